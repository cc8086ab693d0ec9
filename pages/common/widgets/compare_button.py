"""Compare this: takes the searches on screen to the Compare page."""

from collections.abc import Sequence

import streamlit as st

from npp_core.experiments.comparison import MAX_ENTRIES
from npp_core.heuristics.search import Search
from npp_core.text import listed
from pages.common.frame import navigation
from pages.common.session import state
from pages.common.session.entries import DEFAULT_ENTRIES, as_entry
from pages.common.widgets.schedule_formulas import search_text


def compare_button(searches: Sequence[Search], *, width: str = "content") -> None:
    hint = "Run it many times, beside other searches."
    if st.button("Compare this", help=hint, width=width):  # type: ignore[arg-type]
        _add(list(map(as_entry, searches)))
        st.switch_page(navigation.page("compare"))


def _add(wanted: list[Search]) -> None:
    """To make room, the entries that the page came with give way. The visitor's own never do."""
    before = state.settings().entries
    entries = [*before, *(each for each in wanted if each not in before)]
    spare = [each for each in before if each in DEFAULT_ENTRIES and each not in wanted]
    dropped = spare[: max(0, len(entries) - MAX_ENTRIES)]
    for each in dropped:
        entries.remove(each)
    state.change(entries=tuple(entries[:MAX_ENTRIES]))

    full, notices = f"Compare holds {MAX_ENTRIES} entries", state.visit().notices
    if left_out := entries[MAX_ENTRIES:]:
        notices.append(("warning", f"{full}. Remove one to make room for {_names(left_out)}."))
    if dropped:
        notices.append(("info", f"{full}, so {_names(dropped)} gave way."))


def _names(searches: Sequence[Search]) -> str:
    return listed(list(map(search_text, searches)), "and")
