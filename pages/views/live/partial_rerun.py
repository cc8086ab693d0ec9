"""Answers a slider's release by rendering only the player, the hint and the figures again.

With many visitors most requests are such releases, and whole pages would overload the server.
Whenever anything else might have changed, the whole page is rendered as usual.
"""

import time
from dataclasses import replace

import streamlit as st

from npp_core.display.settings import values_of
from npp_core.heuristics.schedules import SCHEDULE_PARAMETERS
from pages.common import jobs
from pages.common.jobs import traced_runs
from pages.common.jobs.rendering import render_slot
from pages.common.lecture import bar as lecture_bar
from pages.common.player import component, search_player
from pages.common.session import lectures, links, state, uploads
from pages.common.widgets import result_summary
from pages.common.workarounds.streamlit_internals import asks_for_home_page
from pages.views.live import exports

HINT, FIGURES = "hint", "figures"  # The fragments' keys.
SCHEDULE_SETTINGS = ("schedule", *SCHEDULE_PARAMETERS)
EXPANDERS_THAT_SHOW_THE_RUN = (result_summary.SETS_FOLD, exports.RECIPES_FOLD)
# A new request discards whatever the last rendering has yet to send, so that gets time to arrive.
SECONDS_TO_SEND = 0.5


def offer(playing: search_player.Playing) -> None:
    """Allow a partial rerun for the next release, unless more of this page depends on the run."""
    visit = state.visit()
    rendered = visit.settings
    stop = lectures.current_stop()
    rendered_at = time.monotonic()

    def rest_of_page_is_current() -> bool:
        with_old_schedule = replace(visit.settings, **values_of(rendered, SCHEDULE_SETTINGS))
        return (
            with_old_schedule == rendered
            and (stop is None or stop.holds_for(visit.settings) == stop.holds_for(rendered))
            and lecture_bar.open_request() is None
            and not visit.notices
            and asks_for_home_page()
            and time.monotonic() - rendered_at >= SECONDS_TO_SEND
        )

    def rerun_fragments() -> None:
        """Called from the patch's callback. If it returns, Streamlit renders the whole page."""
        if not rest_of_page_is_current():
            return
        with render_slot():
            instance, searches = playing.instance, visit.settings.searches
            status = traced_runs.ask_traces(instance, searches)
            if not status.complete or status.value is None:
                return
            playing.now = search_player.render_run(
                instance, searches, status.value, look_inside=rendered.looks_inside
            )
            links.write_address()
        st.rerun([component.FRAGMENT, HINT, FIGURES])

    has_notice = visit.notices or uploads.upload_state().settings_on_loading is rendered
    is_expanded = any(st.session_state.get(key) for key in EXPANDERS_THAT_SHOW_THE_RUN)
    is_whole = min(playing.now.traced.rows) > rendered.iterations
    if is_whole and not (has_notice or is_expanded or jobs.page_jobs().awaited):
        visit.partial_rerun = rerun_fragments
