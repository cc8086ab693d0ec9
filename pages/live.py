"""Live traces: the best, random and current residue at every iteration."""

import streamlit as st

from npp_core.display.sections import optimum
from npp_core.model.methods import search_label
from pages.common.frame import page
from pages.common.player import search_player, steering
from pages.common.session import loaded_instance, state
from pages.common.widgets import controls, instance_controls, result_summary
from pages.common.widgets.compare_button import compare_button
from pages.views.live import exports, notices, outcome, reading
from pages.views.live.search_picker import method_controls, search_picker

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
    playing = search_player.play_runs(instance, settings) if instance else None
    outcome.show_hint(playing)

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
    st.caption("It fixes the search's luck, and not the numbers.")
    compare_button(lambda now: now.searches, width="stretch")
    if opened := controls.fold("Generate numbers"):
        with opened:
            instance_controls.generator_controls()
    instance_controls.upload_control("Or upload your own", "numbers-file")
    instance_controls.reading_notes()

if playing and playing.traced.results:
    with st.container(key="result"):
        st.subheader(f"Result: {search_label(search.representation, search.method)}", anchor=False)
        with st.container():
            if six:
                search_picker()
        if result := playing.traced.results.get(search):
            steering.say_while_unfinished(
                "It appears at the end of the run. Downloads hold all of it."
            )
            with st.container(key="outcome-figures"):
                result_summary.show_figures(result)
                st.markdown(optimum.verdict(result))
            exports.show_downloads(playing, result)
            with st.container(key="outcome-sets"):
                result_summary.show_sets(result)
            exports.show_recipes(playing)
        else:
            st.markdown("This search may yet improve.")
