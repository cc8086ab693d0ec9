"""The Annealing page's Tune button."""

from collections.abc import Hashable
from dataclasses import replace

import streamlit as st

from npp_core.experiments.tuning import Tuner, Tuning
from npp_core.heuristics.schedules import describe
from npp_core.heuristics.search import Search
from npp_core.instances.instance import Instance, fingerprint
from pages.common import jobs
from pages.common.session import state
from pages.common.widgets import controls
from pages.common.widgets.safe_text import say


def tune_button(instance: Instance, search: Search) -> None:
    def start() -> None:
        jobs.forget("tune")
        st.session_state["tuning"] = _subject(instance, search)

    st.button(
        "Tune", help="Race many schedules, and take the winner if it is better.", on_click=start
    )


def tune_options() -> None:
    controls.switch("Tune may change the start", "tune_start")
    controls.slider("Seconds for Tune", "tune_seconds", (1, 2, 5, 10, 20, 30, 60))


def show_tuning(instance: Instance, search: Search) -> None:
    """Follow the tuning while the settings are those that it began with, then report on it."""
    settings, subject = state.settings(), _subject(instance, search)

    def work(job: jobs.Job[Tuning]) -> None:
        tuner = Tuner(instance, search, job.watch(settings.tune_seconds), jobs.WORKERS)
        job.value = tuner.run(settings.tune_start)

    if st.session_state.get("tuning") != subject:
        st.session_state["tuning"] = None
    else:
        status = jobs.ask("tune", subject, work, jobs.FANNING)
        if not status.ended or status.error:
            jobs.show_progress(status, "Tuning: racing schedules, then checking the winner…")
            return
        st.session_state["tuning"] = None
        if (found := status.value) is not None and not status.stopped:
            tuned = replace(search, start=found.start, schedule=found.schedule)
            st.session_state["tuned"] = _subject(instance, tuned), found
            state.change(start=found.start, **describe(found.schedule))
            st.rerun()

    about, last = st.session_state.get("tuned", (None, None))
    if about == subject:
        say("info", "Tuned, here and on Live traces. " * bool(last.gain) + last.summary)


def _subject(instance: Instance, search: Search) -> Hashable:
    return fingerprint(instance), search
