"""Live traces: the best, random and current residue at every iteration."""

import streamlit as st

from npp_core.methods import search_label
from pages.common.frame import page
from pages.common.player import search_player
from pages.common.session import loaded_instance, state
from pages.common.widgets import controls, instance_controls, result_summary
from pages.common.widgets.compare_button import compare_button
from pages.views.live import demos, exports, notices
from pages.views.live.search_picker import method_controls, search_picker

page.enter()
settings = state.settings()
search, six = settings.search, settings.view == "six"

# The picture goes out first, so that a slider's answer does not wait behind the controls.
with st.container(key="stage"):
    notices.introduce()
    demos.demo_buttons()
    page.notices()
    with st.container():
        notices.announce_reading()
        instance = loaded_instance.current_instance()
        notices.say_if_too_many_to_look_inside(instance)
    shown = None
    if instance:
        inside = settings.looks_inside
        shown = search_player.play_runs(instance, settings.searches, "live", look_inside=inside)
    with st.container(horizontal=True, vertical_alignment="center", key="hint"):
        notices.hint(shown[0] if shown else None)

with st.sidebar:
    controls.buttons(
        "View", "view", {"one": "One search", "six": "All six"}, label_visibility="collapsed"
    )
    with st.container():
        if not six:
            method_controls(search)
            hint = "Show the split itself, each move, and whether the search is stuck."
            controls.switch("Look inside", "inside", help=hint)
    controls.iterations()
    controls.start_and_seed()
    compare_button(settings.searches, width="stretch")
    if opened := controls.fold("Generate numbers"):
        with opened:
            instance_controls.generator_controls()
    instance_controls.upload_control("Or upload your own", "numbers-file")
    instance_controls.reading_notes()

if shown and shown[0].results:
    traced, show = shown
    st.subheader(f"Result: {search_label(search.representation, search.method)}", anchor=False)
    with st.container():
        if six:
            search_picker()
    if result := traced.results.get(search):
        result_summary.show_figures(result)
        st.markdown(result_summary.verdict(result))
        exports.show_downloads(settings, traced, show, result)
        result_summary.show_sets(result)
        exports.show_recipes(exports.as_far_as_run(settings, traced), result.instance)
    else:
        st.markdown("This search may yet improve.")
