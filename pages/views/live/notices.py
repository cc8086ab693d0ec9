"""What Live traces says around its plot."""

import streamlit as st

from npp_core.display.evidence import optimum
from npp_core.display.glossary import explained
from npp_core.display.lecture.built_in import stop_showing
from npp_core.display.player.inside import MOST_VALUES
from npp_core.instances.instance import Instance
from pages.common.jobs.traced_runs import Traced
from pages.common.lecture import bar as lecture_bar
from pages.common.player import search_player
from pages.common.session import lectures, state
from pages.common.widgets import result_summary
from pages.common.widgets.safe_text import say

PROBLEM = "Split numbers into two sets with sums as close as possible. The gap is the residue."
# page.css shows the one that suits the device.
GESTURES = (
    '<span class="npp-mouse">Drag on the plot to zoom. Space plays, ← → step, and Page Down starts '
    'the lecture.</span><span class="npp-touch">Tap the plot for exact values, or a dotted word '
    "for its meaning.</span>"
)
STEERING = "To try a stretch again, seek back and move Temperature. That replaces the rest."


def introduce() -> None:
    """Show the problem and offer the lecture. Presenter and Look inside need the problem's room."""
    settings = state.settings()
    is_in_lecture = lectures.current_stop() is not None
    with st.container(horizontal=True, vertical_alignment="center", key="introduction"):
        if not (settings.presenter or settings.looks_inside or is_in_lecture):
            st.title("NPP Lab", anchor=False, width="content")
            st.markdown(explained(PROBLEM), unsafe_allow_html=True)
    with st.container():
        if not is_in_lecture:
            lecture_bar.show()


def figures(playing: search_player.Playing) -> None:
    result_summary.show_figures(playing.now.result)
    st.markdown(optimum.verdict(playing.now.result))


def hint(playing: search_player.Playing | None) -> None:
    """Say what to watch, that the run is frozen or wandering, or how to use the plot."""
    if lectures.current_stop():
        return  # The lecture's bar has the words.
    with st.container(horizontal=True, vertical_alignment="center", key="hint"):
        _hint(playing.now.traced if playing else None)


def _hint(traced: Traced | None) -> None:
    settings = state.settings()
    summary = traced.acceptance_summaries.get(settings.representation) if traced else None
    if stop := stop_showing(settings):
        st.markdown(explained(stop.tell), unsafe_allow_html=True)
    elif summary and settings.search.schedule.is_steered:
        # Its phases would give away how the run goes on.
        st.caption(STEERING)
    elif summary and (main_phase := summary.phases.main_phase()):
        name, percentage = main_phase
        share = "throughout" if percentage == 100 else f"for {percentage}% of its iterations"
        text = f"This run is **{name}** {share}. Annealing shows whether that does harm."
        st.markdown(explained(text), unsafe_allow_html=True, width="content")
        search_player.fit_button(traced, settings.search)
    elif settings.presenter:
        st.space("xsmall")  # Keeps the row, and so the sliders, in place.
    else:
        st.caption(GESTURES, unsafe_allow_html=True)


def say_if_too_many_to_look_inside(instance: Instance | None) -> None:
    if instance and state.settings().looks_inside and len(instance) > MOST_VALUES:
        limit = f"Look inside shows up to {MOST_VALUES:,} numbers"
        say("info", f"{limit}, and this instance has {len(instance):,}.")
