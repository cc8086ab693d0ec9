"""Which search runs, and which of the six the result below the plot is of."""

import streamlit as st

from npp_core.model.methods import METHODS, SEARCHES, SIX_SEARCHES, STUDY_SEARCHES, search_label
from npp_core.model.search import Search
from pages.common.session import state
from pages.common.widgets import controls
from pages.common.widgets.parameter_slider import parameter_slider

MORE = "more"
OTHER_SEARCHES = [method for method in SEARCHES if method not in STUDY_SEARCHES]
LARGEST_COUNT = 100_000


def method_controls(search: Search, total: int) -> None:
    """The study's three searches are in view, and the others are one click away."""
    controls.representation(disabled=not search.uses_representation)
    shown = search.method if search.method in STUDY_SEARCHES else MORE

    def pick(choice: str) -> None:
        state.change(method=OTHER_SEARCHES[0] if choice == MORE else choice)

    labels = {method: METHODS[method].short_label for method in STUDY_SEARCHES} | {MORE: "More"}
    tie = controls.bound("family", shown, pick)
    controls.button_row("Search", labels, shown, label_visibility="collapsed", **tie)
    if shown == MORE:
        labels = {method: METHODS[method].label for method in OTHER_SEARCHES}
        controls.radio("More searches", "method", labels, label_visibility="collapsed")
    else:
        st.caption(", ".join(METHODS[each].label.lower() for each in STUDY_SEARCHES).capitalize())
    for declared in search.rule_parameters.values():
        parameter_slider(declared, total=total, largest_count=LARGEST_COUNT)


def search_picker() -> None:
    """Pick one of the six searches in a single row."""
    searches = {search_label(*search): search for search in SIX_SEARCHES}
    shown = search_label(state.settings().representation, state.settings().search.method)

    def pick(label: str) -> None:
        state.change(representation=searches[label][0], method=searches[label][1])

    tie = controls.bound("search", shown, pick)
    st.pills("Show the result of", list(searches), default=shown, required=True, **tie)
