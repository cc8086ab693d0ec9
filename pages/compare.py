"""Compare: a few searches over many runs, from their first iteration to their last."""

import streamlit as st

from npp_core.files.links import MAX_RUNS
from pages.common.frame import page
from pages.common.session import loaded_instance, state
from pages.common.widgets import controls
from pages.views.compare import entry_controls, results

page.heading("Compare")
with st.container():
    instance = loaded_instance.current_instance()
with st.container(key="comparison"):
    if instance:
        results.show_comparison(instance, state.settings())

with st.sidebar:
    entry_controls.show_entries(instance)
    controls.slider("Runs of each", "runs", controls.round_counts(10, MAX_RUNS))
    controls.iterations()
    controls.number("First seed", "seed")
