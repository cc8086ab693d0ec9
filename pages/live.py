"""Live traces: the best, random and current residue at every iteration."""

import streamlit as st

from npp_core.methods import search_label
from pages.common.frame import page
from pages.common.player import search_player, steering
from pages.common.session import loaded_instance, state
from pages.common.widgets import controls, instance_controls, result_summary
from pages.common.widgets.compare_button import compare_button
from pages.views.live import exports, notices, partial_rerun, reading
from pages.views.live.search_picker import method_controls, search_picker

page.enter()
settings = state.settings()
search, six = settings.search, settings.view == "six"

# The player comes before the sidebar, so that the answer to a slider reaches the browser sooner.
with st.container(key="stage"):
    notices.introduce()
    page.notices()
    with st.container():
        reading.announce_reading()
        instance = loaded_instance.current_instance()
        notices.say_if_too_many_to_look_inside(instance)
    playing = None
    if instance:
        inside = settings.looks_inside
        playing = search_player.play_runs(instance, settings.searches, "live", look_inside=inside)
    st.fragment(notices.hint, key=partial_rerun.HINT)(playing)

with st.sidebar:
    controls.buttons(
        "View", "view", {"one": "One search", "six": "All six"}, label_visibility="collapsed"
    )
    with st.container():
        if not six:
            method_controls(search, instance.total if instance else 0)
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

if playing and playing.now.traced.results:
    with st.container(key="result"):
        st.subheader(f"Result: {search_label(search.representation, search.method)}", anchor=False)
        with st.container():
            if six:
                search_picker()
        if result := playing.now.traced.results.get(search):
            steering.say_while_unfinished(
                "It appears at the end of the run. Downloads hold all of it."
            )
            with st.container(key="outcome-figures"):
                st.fragment(notices.figures, key=partial_rerun.FIGURES)(playing)
            exports.show_downloads(playing)
            with st.container(key="outcome-sets"):
                result_summary.show_sets(result)
            exports.show_recipes(playing)
            partial_rerun.offer(playing)
        else:
            st.markdown("This search may yet improve.")
