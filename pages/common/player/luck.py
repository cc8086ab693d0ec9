"""The player's Was it luck?, which runs a steered schedule and the classic one on many seeds."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from npp_core.heuristics.schedules import CLASSIC
from npp_core.heuristics.search import Search
from pages.common.frame import navigation
from pages.common.session import state
from pages.common.widgets.compare_button import open_compare

SEEDS = 64


def answer_if_asked(searches: Sequence[Search]) -> None:
    """Open Annealing's spread. That shows one SA search only, so any others go to Compare."""
    visit = state.visit()
    if not visit.asks_about_luck:
        return
    visit.asks_about_luck = False
    steered = [each for each in searches if each.uses_schedule]
    if [each.method for each in steered] == ["sa"]:
        state.change(evidence="spread", heat_map=False, seeds=max(SEEDS, visit.settings.seeds))
        st.switch_page(navigation.page("annealing"))
    open_compare([*steered, *(replace(each, schedule=CLASSIC) for each in steered)])
