"""The Compare this button, which adds the searches on screen to the Compare page."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import streamlit as st

from npp_core.display.descriptions import search_text
from npp_core.files.links import Settings
from npp_core.files.links.entries import DEFAULT_ENTRIES, MAX_ENTRIES, as_entry
from npp_core.model.methods import STUDY_SEARCHES
from npp_core.model.schedules import CLASSIC
from npp_core.model.search import Search
from npp_core.model.text import listed
from pages.common.session import state, uploads

# The session's key for the entries as this button left them, and those that it only suggested.
LAST_ADDED = "last added"


def compare_button(
    searches_of: Callable[[Settings], Sequence[Search]], *, width: str = "content"
) -> None:
    st.button(
        "Compare this",
        help="Run it many times, beside the classic schedule.",
        width=width,  # type: ignore[arg-type]
        on_click=lambda: open_compare(searches_of(state.settings())),
    )


def _baselines(search: Search) -> list[Search]:
    """Return what to compare a search with: its classic schedule, or else RR, HC and SA."""
    if search.uses_schedule and search.schedule != CLASSIC:
        return [replace(search, schedule=CLASSIC)]
    return [as_entry(replace(search, method=method)) for method in STUDY_SEARCHES]


def open_compare(searches: Sequence[Search]) -> None:
    """Add searches to Compare. They replace suggestions, unless the visitor has edited the list."""
    wanted, present = [as_entry(search) for search in searches], state.settings().entries
    untouched, suggested = st.session_state.get(LAST_ADDED, (DEFAULT_ENTRIES, DEFAULT_ENTRIES))
    if present != untouched:
        suggested = DEFAULT_ENTRIES if present == DEFAULT_ENTRIES else ()
    own = [each for each in present if each not in suggested]
    chosen = [*own, *(each for each in wanted if each not in own)]
    baselines = _baselines(wanted[0]) if len(wanted) == 1 else []
    baselines = [each for each in baselines if each not in chosen]
    entries = [*chosen, *baselines]
    st.session_state[LAST_ADDED] = tuple(entries[:MAX_ENTRIES]), baselines
    state.change(page="compare", entries=tuple(entries[:MAX_ENTRIES]))

    left_out = entries[MAX_ENTRIES:]
    if left_out:
        unit = uploads.instance_unit()
        names = listed([search_text(each, unit) for each in left_out], "and")
        text = f"Compare holds {MAX_ENTRIES} entries. Remove some to make room for {names}."
        state.visit().notices.append(("warning", text))
