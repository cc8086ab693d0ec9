"""What a page adds around a steered run: a note while its end is hidden, and Was it luck?"""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from npp_core.model.schedules import CLASSIC
from npp_core.model.search import Search
from pages.common.session import state
from pages.common.widgets.compare_button import open_compare

SEEDS = 64
EVIDENCE_FIRST = "evidence first"  # The session's key: on a phone, the chart is above the player.


def answer_about_luck(searches: Sequence[Search]) -> None:
    """Open Annealing's spread. That shows one SA search only, so any others go to Compare."""
    settings = state.settings()
    if not settings.asks_about_luck:
        return
    state.change(asks_about_luck=False)
    steered = [each for each in searches if each.uses_schedule]
    if [each.method for each in steered] == ["sa"]:
        st.session_state[EVIDENCE_FIRST] = True
        seeds = max(SEEDS, settings.seeds)
        state.change(page="annealing", evidence="spread", heat_map=False, seeds=seeds)
    elif steered:
        open_compare([*steered, *(replace(each, schedule=CLASSIC) for each in steered)])
    st.rerun()


def say_while_unfinished(text: str) -> None:
    """Show a note that page.css reveals only while it hides how a steered run ends."""
    st.container(key="outcome-pending").markdown(text)
