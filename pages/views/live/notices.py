"""What Live traces says around its plot."""

import streamlit as st

from npp_core.display.glossary import explained
from npp_core.display.player.inside import MOST_VALUES
from npp_core.model.instance import Instance
from pages.common.lecture import bar as lecture_bar
from pages.common.session import lectures, state
from pages.common.widgets.safe_text import say

PROBLEM = (
    "Split numbers into two sets with close sums. The gap is the residue: 10 + 7 against "
    "8 + 6 + 5 leaves 2."
)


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


def say_if_too_many_to_look_inside(instance: Instance | None) -> None:
    if instance and state.settings().looks_inside and len(instance) > MOST_VALUES:
        limit = f"Look inside shows up to {MOST_VALUES:,} numbers"
        say("info", f"{limit}, and this instance has {len(instance):,}.")
