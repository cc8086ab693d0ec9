"""Annealing: set the temperature, and see over many seeds whether it helps."""

import streamlit as st

from npp_core.model.methods import STARTS
from pages.common.frame import page
from pages.common.player import search_player, steering
from pages.common.session import loaded_instance, state
from pages.common.widgets import controls
from pages.common.widgets.compare_button import compare_button
from pages.views.annealing import evidence, tuner

search = state.settings().annealing

heading = page.heading("Annealing")
# On a phone the columns are stacked. If the link names a chart, that chart goes on top.
link_names_chart = bool(state.settings().evidence or state.settings().heat_map)
evidence_first = st.session_state.setdefault(steering.EVIDENCE_FIRST, link_names_chart)
with st.container(key="beside-evidence-first" if evidence_first else "beside"):
    left, right = st.columns([8, 5], gap="medium")

with left, st.container(key="short-stage"):
    with st.container():
        instance = loaded_instance.current_instance()
    playing = None
    if instance:
        settings = state.settings().of_annealing_page
        playing = search_player.play_runs(instance, settings, show_phases=True)
    traced = playing.traced if playing else None
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        controls.representation(width="content")
        starts = {name: f"{label} start" for name, label in STARTS.items()}
        controls.buttons("Start", "start", starts, label_visibility="collapsed", width="content")
        if instance:
            tuner.tune_button(instance)
        with st.popover("More"):
            with st.container(horizontal=True):
                search_player.fit_button(traced)
                compare_button(lambda now: [now.annealing])
            controls.number("Seed", "seed")
            controls.iterations()
            controls.slider("Seeds in the spread", "seeds", (16, 32, 64, 128, 256))
            tuner.tune_options()

if playing:
    with heading:
        search_player.save_run_button(playing)

with right, st.container(key="evidence"):
    view = evidence.pick_view()
    with st.container():
        before_tune = tuner.show_tuning(instance, search) if instance else None
    is_hidden_while_steering = view in ("spread", "acceptance")
    note = "This chart appears at the end of the run." if is_hidden_while_steering else ""
    steering.say_while_unfinished(note)
    with st.container(key=f"view-{view}"):
        if instance and traced:
            evidence.show_view(view, instance, search, traced, before_tune)

with st.container(key="phases"):
    if traced and search.representation in traced.acceptance_summaries:
        st.markdown(traced.acceptance_summaries[search.representation].phases.sentence)
