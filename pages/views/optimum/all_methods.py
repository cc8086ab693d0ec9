"""Every method on the loaded instance: its residue against its time."""

import streamlit as st

from npp_core.display.sections import optimum
from npp_core.display.sections.optimum import Attempts, time_taken
from npp_core.experiments import lower_bounds
from npp_core.files.links import Settings
from npp_core.model.instance import Instance
from npp_core.model.result import Result
from npp_core.model.status import status_of
from npp_core.model.units import Unit
from pages.common import jobs
from pages.common.jobs import pools
from pages.common.session import uploads
from pages.common.widgets.sections import show


def show_all_methods(instance: Instance, settings: Settings, solved: Result) -> None:
    """Run every method, and show the results as a chart and a table.

    `solved` is the result at the top of the page. It is reused, so that the page does not give
    two different times for one method.
    """
    unit = instance.unit
    status = _ask_attempts(instance, settings, solved)
    attempts = status.value or {}
    with st.container():
        show(optimum.race(attempts, solved, settings, uploads.instance_name()))
    with st.container():
        jobs.show_progress(status, "Running each method…")
    if attempts:
        with st.expander("As a table"):
            rows = [_row(label, attempt, unit) for label, attempt in attempts.items()]
            st.table(rows, hide_index=True, border="horizontal")


def _ask_attempts(instance: Instance, settings: Settings, solved: Result) -> jobs.Status[Attempts]:
    def work(job: jobs.Job[Attempts]) -> None:
        for attempts in optimum.attempts(instance, settings, solved, job):
            job.value = attempts
            job.progress = len(attempts) / len(optimum.methods(settings))

    key = (instance.fingerprint, settings.search, settings.solver, solved.seconds)
    return jobs.ask("race", key, work, pools.HEAVY)


def _row(label: str, result: Result | str, unit: Unit) -> dict[str, str]:
    if isinstance(result, str):
        return {"Method": label, "Residue": "–", "Time": "–", "Outcome": result}
    outcome = status_of(result, lower_bounds.known_optimum(result.instance)).label
    if result.stopped and not result.proven_optimal:
        outcome += ", cut short"
    return {
        "Method": label,
        "Residue": unit.brief(result.residue),
        "Time": time_taken(result.seconds),
        "Outcome": outcome,
    }
