"""Live traces: the best, random and current residue at every iteration."""

import streamlit as st

from npp_core.methods import METHODS, SEARCHES, search_label
from pages.components import controls, shell, sources, splits, stage, state
from pages.components.sections import demos, takeaways

shell.enter()
settings = state.settings()
search, six = settings.search, settings.view == "six"

# The picture goes out first, so that a slider's answer does not wait behind the controls.
with st.container(key="stage"):
    with st.container(horizontal=True, vertical_alignment="center"):
        demos.demo_buttons()
        shell.presenter_switch()
    shell.notices()
    with st.container():
        sources.announce_reading()
        instance = sources.current_instance()
    shown = stage.play_runs(instance, settings.searches, "live") if instance else None
    heat = shown[0].heats.get(search.representation) if shown else None
    with st.container(horizontal=True, vertical_alignment="center", key="hint"):
        if demo := demos.current_demo():
            st.markdown(demos.DEMOS[demo].watch)
        elif shown and heat and (misfit := heat.misfit):
            st.markdown(
                f"This schedule is far **{misfit}** for {search.representation} moves on these "
                "numbers."
            )
            stage.fit_button(shown[0], search)
        elif not settings.presenter:
            st.caption("Drag on the plot to zoom. After a click on it, Space plays and ← → step.")

with st.sidebar:
    controls.buttons(
        "View", "view", {"one": "One search", "six": "All six"}, label_visibility="collapsed"
    )
    with st.container():
        if not six:
            controls.representation()
            labels = {method: METHODS[method].short_label for method in SEARCHES}
            controls.buttons("Search", "method", labels, label_visibility="collapsed")
    with st.container():
        if six or settings.method == "sa":
            if settings.schedule != "geometric":
                controls.schedule_kind()
            controls.schedule(sources.rough_total())
    controls.iterations()
    controls.start_and_seed()
    if opened := controls.fold("Generate numbers"):
        with opened:
            sources.generator_controls()
    sources.upload_control("Or upload your own", "numbers-file")
    sources.reading_notes()

if shown and shown[0].results:
    traced, show = shown
    st.subheader(f"Result: {search_label(search.representation, search.method)}", anchor=False)
    with st.container():
        if six:
            controls.search_picker()
    result = traced.results[settings.searches.index(search)]
    splits.show_figures(result)
    st.markdown(splits.verdict(result))
    takeaways.show_downloads(settings, traced, show, result)
    splits.show_sets(result)
    takeaways.show_recipes(settings, result.instance, result.stopped)
