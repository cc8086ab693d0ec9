"""Every method on the loaded instance: its residue against its time."""

import streamlit as st

from npp_core.display.descriptions import annealing_text
from npp_core.display.evidence import optimum
from npp_core.display.evidence.optimum import SECONDS_PER_METHOD, Attempts, time_taken
from npp_core.display.figures.caption import Caption
from npp_core.display.figures.residue_against_time import residue_against_time
from npp_core.display.glossary import explained
from npp_core.display.settings import Settings
from npp_core.experiments import lower_bounds
from npp_core.instances.instance import Instance, fingerprint
from npp_core.result import Result
from npp_core.units import Unit
from pages.common import jobs
from pages.common.jobs import pools
from pages.common.widgets.charts import draw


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
            draw(residue_against_time(results, unit), "race", caption, 320)
    with st.container():
        jobs.show_progress(status, "Running each method…")
    st.caption(explained(optimum.attempts_note(settings)), unsafe_allow_html=True)
    if attempts:
        with st.expander("As a table"):
            rows = [_row(label, attempt, unit) for label, attempt in attempts.items()]
            st.table(rows, hide_index=True, border="horizontal")


def _ask_attempts(instance: Instance, settings: Settings, solved: Result) -> jobs.Status[Attempts]:
    def work(job: jobs.Job[Attempts]) -> None:
        for attempts in optimum.attempts(instance, settings, solved, job):
            job.value = attempts
            job.progress = len(attempts) / len(optimum.methods(settings))

    key = (fingerprint(instance), settings.search, settings.solver, solved.seconds)
    return jobs.ask("race", key, work, pools.HEAVY)


def _caption(solved_caption: Caption, settings: Settings, unit: Unit) -> Caption:
    """Give the exact solution's caption a new title and settings, and keep the rest."""
    limits = f"{solved_caption.settings}; each other method with up to {SECONDS_PER_METHOD} s"
    searches = (
        f"Searches: {settings.iterations:,} iterations, search seed {settings.seed}, "
        f"{annealing_text(settings.search, unit)}"
    )
    title = "Each method's residue against its time"
    return solved_caption._replace(title=title, settings=f"{limits}\n{searches}")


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
