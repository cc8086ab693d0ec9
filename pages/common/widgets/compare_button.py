"""The Compare this button, which adds the searches on screen to the Compare page."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from npp_core.display.descriptions import search_text
from npp_core.display.settings.entries import DEFAULT_ENTRIES, as_entry
from npp_core.experiments.comparison import MAX_ENTRIES
from npp_core.heuristics.schedules import CLASSIC
from npp_core.heuristics.search import Search
from npp_core.methods import STUDY_SEARCHES
from npp_core.text import listed
from pages.common.frame import navigation
from pages.common.session import state, uploads

SUGGESTED = "suggested_entries"  # The session's key for entries that the visitor did not choose.


def compare_button(searches: Sequence[Search], *, width: str = "content") -> None:
    hint = "Run it many times, beside the classic schedule."
    if st.button("Compare this", help=hint, width=width):  # type: ignore[arg-type]
        open_compare(searches)


def open_compare(searches: Sequence[Search]) -> None:
    _add([as_entry(search) for search in searches])
    st.switch_page(navigation.page("compare"))


def _baselines(search: Search) -> list[Search]:
    """Return what to compare a search with: its classic schedule, or else RR, HC and SA."""
    if search.uses_schedule and search.schedule != CLASSIC:
        return [replace(search, schedule=CLASSIC)]
    return [as_entry(replace(search, method=method)) for method in STUDY_SEARCHES]


def _add(wanted: list[Search]) -> None:
    """Add searches to Compare. They replace suggested entries, but never the visitor's own."""
    suggested = st.session_state.get(SUGGESTED, DEFAULT_ENTRIES)
    own = [each for each in state.settings().entries if each not in suggested]
    chosen = [*own, *(each for each in wanted if each not in own)]
    baselines = _baselines(wanted[0]) if len(wanted) == 1 else []
    baselines = [each for each in baselines if each not in chosen]
    entries = [*chosen, *baselines]
    unchosen_defaults = [each for each in DEFAULT_ENTRIES if each not in chosen]
    st.session_state[SUGGESTED] = (*baselines, *unchosen_defaults)
    state.change(entries=tuple(entries[:MAX_ENTRIES]))

    left_out = entries[MAX_ENTRIES:]
    if left_out:
        unit = uploads.instance_unit()
        names = listed([search_text(each, unit) for each in left_out], "and")
        text = f"Compare holds {MAX_ENTRIES} entries. Remove some to make room for {names}."
        state.visit().notices.append(("warning", text))
