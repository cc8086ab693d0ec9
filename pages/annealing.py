"""Annealing: set the temperature, and see over many seeds whether it helps."""

from dataclasses import replace

import streamlit as st

from npp_core.heuristics.schedules import end_temperature
from npp_core.text import rounded
from pages.common.frame import page
from pages.common.player import search_player
from pages.common.session import loaded_instance, state
from pages.common.widgets import controls
from pages.common.widgets.charts import draw
from pages.common.widgets.schedule_formulas import schedule_latex
from pages.views.annealing import heat_map, spread, tuner
from pages.views.annealing.figures import acceptance_curve

page.enter()
settings = state.settings()
search = replace(settings.search, method="sa")

with st.container(key="short-stage"):
    page.heading("Annealing")
    with st.container():
        if instance := loaded_instance.current_instance():
            tuner.show_tuning(instance, search)
    shown = (
        search_player.play_runs(instance, [search], "annealing", study_heat=True)
        if instance
        else None
    )
    traced = shown[0] if shown else None
    heat = traced.heats.get(search.representation) if traced else None
    st.markdown(heat.phases.sentence if heat else "")

with st.sidebar:
    controls.representation()
    controls.schedule_kind()
    with st.container():
        controls.schedule(loaded_instance.rough_total())
    formula = schedule_latex(search.schedule, search.iterations)
    last = rounded(end_temperature(search.schedule, search.iterations))
    st.markdown(f"${formula}$  \nEnd temperature: **{last}**")
    with st.container(horizontal=True, gap="xsmall"):
        search_player.fit_button(traced, search)
        if instance:
            tuner.tune_button(instance, search)
    controls.start_and_seed()
    with st.expander("More"):
        controls.iterations()
        controls.slider("Seeds in the spread", "seeds", (16, 32, 64, 128, 256))
        tuner.tune_options()

if instance and traced and heat:
    left, right = st.columns([2, 3])
    with left:
        draw(
            acceptance_curve(*heat.rates, search.iterations),
            "acceptance",
            "Acceptance rate by iteration",
            210,
        )
    with right:
        residues = spread.show_spread(instance, search)
    with st.container():
        spread.show_comparison(residues)
    with st.container():
        spread.show_pins(search)
    with st.container(border=True):
        controls.switch("Heat map over start and end temperature", "heat_map")
        if settings.heat_map:
            heat_map.show_heat_map(instance, search, traced.rises[search.representation])
