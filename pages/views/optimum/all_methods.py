"""Every method on the loaded instance: its residue against its time."""

import streamlit as st

from npp_core.control import RunControl
from npp_core.display.descriptions import annealing_text
from npp_core.display.figures.caption import Caption
from npp_core.display.figures.residue_against_time import residue_against_time
from npp_core.display.glossary import explained
from npp_core.display.settings import Settings
from npp_core.errors import InputError
from npp_core.heuristics.run import Run
from npp_core.heuristics.search import Search
from npp_core.instances.instance import Instance, fingerprint
from npp_core.methods import METHODS, of_kind, search_label
from npp_core.result import Result
from npp_core.solver import solve
from npp_core.units import Unit
from pages.common import jobs
from pages.common.jobs import lower_bounds, pools
from pages.common.widgets.charts import draw
from pages.views.optimum.searching import time_taken

SECONDS_PER_METHOD = 2

Attempts = dict[str, Result | str]  # By label: a method's result, or its reason for refusing.


def show_all_methods(
    instance: Instance, settings: Settings, solved: Result, solved_caption: Caption
) -> None:
    """Run every method, and show the results as a chart and a table.

    `solved` is the result at the top of the page. It is reused, so that the page does not give
    two different times for one method.
    """
    unit = instance.unit
    status = _ask_attempts(instance, settings, solved)
    attempts = status.value or {}
    results = {label: each for label, each in attempts.items() if isinstance(each, Result)}
    with st.container():
        if results:
            caption = _caption(solved_caption, settings, unit)
            draw(residue_against_time(results, unit), "race", caption, 360)
    with st.container():
        jobs.show_progress(status, "Running each method…")
    note = (
        f"{METHODS[settings.solver].short_label} is the solve above, and each other method had up "
        f"to {SECONDS_PER_METHOD} s. RR, HC and SA use the settings of Live traces. CKK is "
        "complete KK, and MITM is meet in the middle."
    )
    st.caption(explained(note), unsafe_allow_html=True)
    if attempts:
        with st.expander("As a table"):
            rows = [_row(label, attempt, unit) for label, attempt in attempts.items()]
            st.table(rows, hide_index=True, border="horizontal")


def _ask_attempts(instance: Instance, settings: Settings, solved: Result) -> jobs.Status[Attempts]:
    def work(job: jobs.Job[Attempts]) -> None:
        searches = {
            search_label(search.representation, search.method): search
            for search in settings.search.all_six()
        }
        methods: dict[str, str | Search] = {**_methods("direct"), **searches, **_methods("exact")}
        attempts: Attempts = {}
        for label, method in methods.items():
            if job.is_set():
                return
            if method == settings.solver:
                attempts[label] = solved
            else:
                attempts[label] = _attempt(instance, method, job)
            job.value = attempts.copy()
            job.progress = len(attempts) / len(methods)

    key = (fingerprint(instance), settings.search, settings.solver, solved.seconds)
    return jobs.ask("race", key, work, pools.HEAVY)


def _attempt(instance: Instance, method: str | Search, job: jobs.Job[Attempts]) -> Result | str:
    try:
        if isinstance(method, Search):
            return Run(instance, method).finish(RunControl(SECONDS_PER_METHOD, job))
        return solve(instance, method, time_limit=SECONDS_PER_METHOD, cancel=job)
    except InputError as error:
        return str(error)


def _caption(solved_caption: Caption, settings: Settings, unit: Unit) -> Caption:
    """Give the exact solution's caption a new title and settings, and keep the rest."""
    limits = f"{solved_caption.settings}; each other method with up to {SECONDS_PER_METHOD} s"
    searches = (
        f"Searches: {settings.iterations:,} iterations, search seed {settings.seed}, "
        f"{annealing_text(settings.search, unit)}"
    )
    title = "Each method's residue against its time"
    return solved_caption._replace(title=title, settings=f"{limits}\n{searches}")


def _methods(kind: str) -> dict[str, str]:
    return {METHODS[name].short_label: name for name in of_kind(kind)}


def _row(label: str, result: Result | str, unit: Unit) -> dict[str, str]:
    if isinstance(result, str):
        return {"Method": label, "Residue": "–", "Time": "–", "Outcome": result}
    outcome = "Best found"
    if result.proven_optimal:
        outcome = "Proven optimal"
    elif result.residue == lower_bounds.known_optimum(result.instance):
        outcome = "Optimal, by another method's proof"
    if result.stopped and not result.proven_optimal:
        outcome += ", cut short"
    return {
        "Method": label,
        "Residue": unit.brief(result.residue),
        "Time": time_taken(result.seconds),
        "Outcome": outcome,
    }
