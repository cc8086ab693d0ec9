"""The Annealing page's Tune button."""

from collections.abc import Hashable
from dataclasses import replace
from typing import NamedTuple

import streamlit as st

from npp_core.display.descriptions import annealing_text
from npp_core.experiments.statistics import FEWEST_PAIRS
from npp_core.experiments.tuning import Tuner
from npp_core.model.instance import Instance
from npp_core.model.schedule_base import describe
from npp_core.model.search import Search
from npp_core.model.units import Unit
from pages.common import jobs
from pages.common.jobs import pools
from pages.common.session import state
from pages.common.widgets import controls
from pages.common.widgets.safe_text import say
from pages.views.annealing.advice import show_advice


class TuneResult(NamedTuple):
    before: Search
    after: Search
    seeds: int
    medians: tuple[int, ...]

    @property
    def found_nothing(self) -> bool:
        return self.after == self.before and self.seeds >= FEWEST_PAIRS

    def report(self, unit: Unit, spread_seeds: int) -> str:
        """Say what Tune did. Its residues are left out, as its seeds are not the spread's."""
        if self.after != self.before:
            fewer = f", or even Spread's {spread_seeds} seeds," if spread_seeds < self.seeds else ""
            return (
                f"Tune chose {annealing_text(self.after, unit)}. On {self.seeds:,} fresh seeds, "
                f"that clearly beat {annealing_text(self.before, unit)}. The plot's one run{fewer} "
                "can hide that by luck."
            )
        if self.seeds < FEWEST_PAIRS:
            return "Too few runs ended to tell. Under More, allow more time or fewer iterations."
        return f"Tune found nothing clearly better on {self.seeds:,} fresh seeds, so yours stays."


def tune_button(instance: Instance) -> None:
    def start() -> None:
        jobs.forget("tune")
        st.session_state["tuning"] = _tuning_key(instance, state.settings().annealing)

    st.button(
        "Tune", help="Race many schedules, and take the winner if it is better.", on_click=start
    )


def tune_options() -> None:
    controls.switch("Tune may change the start", "tune_start")
    controls.slider("Seconds for Tune", "tune_seconds", (1, 2, 5, 10, 20, 30, 60))


def show_tuning(instance: Instance, search: Search) -> Search | None:
    """Show Tune's progress, and later its report. Changing a setting ends either.

    Returns:
        The search that Tune replaced, for as long as Tune's choice is in use. Otherwise None.
    """
    key = _tuning_key(instance, search)
    if st.session_state.get("tuning") == key:
        status = _ask_tuning(instance, search)
        if not status.ended or status.error:
            jobs.show_progress(status, "Tuning: racing schedules, then checking the winner…")
            return None
        st.session_state["tuning"] = None
        if status.value is not None and not status.stopped:
            _apply(status.value, instance, search)
            st.rerun()
    else:
        st.session_state["tuning"] = None

    tuned_key, result = st.session_state.get("tuned", (None, None))
    if tuned_key != key:
        return None
    say("info", result.report(instance.unit, state.settings().seeds))
    if result.found_nothing:
        show_advice(instance, search, result.medians)
    return result.before if result.before != search else None


def has_found_nothing(instance: Instance, search: Search) -> bool:
    """Whether Tune's report is on the page, with its advice."""
    key, result = st.session_state.get("tuned", (None, None))
    return bool(key == _tuning_key(instance, search) and result.found_nothing)


def _ask_tuning(instance: Instance, search: Search) -> jobs.Status[TuneResult]:
    settings = state.settings()

    def work(job: jobs.Job[TuneResult]) -> None:
        tuner = Tuner(instance, search, job.control(settings.tune_seconds), pools.WORKERS)
        best = tuner.run(settings.tune_start)
        tuned = replace(search, start=best.start, schedule=best.schedule)
        job.value = TuneResult(search, tuned, tuner.seeds_checked, tuner.medians_checked)

    return jobs.ask("tune", _tuning_key(instance, search), work, pools.COORDINATORS)


def _apply(result: TuneResult, instance: Instance, search: Search) -> None:
    """Take over Tune's choice. If it is a change, open the spread, which shows old and new."""
    st.session_state["tuned"] = (_tuning_key(instance, result.after), result)
    state.change(start=result.after.start, **describe(result.after.schedule))
    if result.after != search:
        state.change(evidence="spread", heat_map=False)


def _tuning_key(instance: Instance, search: Search) -> Hashable:
    """Identify what is being tuned."""
    return instance.fingerprint, search
