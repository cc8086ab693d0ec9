"""Which of the six searches the result below the plot is of."""

import streamlit as st

from npp_core.methods import SIX_SEARCHES, search_label
from pages.common.session import state
from pages.common.widgets.controls import bound


def search_picker() -> None:
    """Pick one of the six searches in a single row."""
    searches = {search_label(*search): search for search in SIX_SEARCHES}
    shown = search_label(state.settings().representation, state.settings().method)

    def pick(label: str) -> None:
        state.change(representation=searches[label][0], method=searches[label][1])

    tie = bound("search", shown, pick)
    st.pills("Show the result of", list(searches), default=shown, required=True, **tie)
