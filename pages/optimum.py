"""Optimum: the best split there is, what it costs to prove, and when that is hard."""

import streamlit as st

from npp_core.methods import METHODS
from pages.components import controls, shell, sources, state
from pages.components.sections import optimum_views
from pages.components.settings import MAX_SEED, SOLVERS

shell.enter()
settings = state.settings()

with st.sidebar:
    tabs = {"solve": "This instance", "transition": "Easy and hard"}
    controls.buttons("Show", "optimum_tab", tabs, label_visibility="collapsed")
    if settings.optimum_tab == "solve":
        controls.menu("Method", "solver", {name: METHODS[name].label for name in SOLVERS})
        controls.slider("Time limit in seconds", "time_limit", (1, 2, 5, 10, 20, 30, 60, 120))
    else:
        controls.slider("Numbers in each instance", "transition_n", range(8, 33))
        controls.number("Seed", "seed", 0, MAX_SEED)

shell.heading("Optimum")
with st.container(key=settings.optimum_tab):
    if settings.optimum_tab == "transition":
        optimum_views.show_transition(settings.transition_n, settings.seed)
    elif instance := sources.current_instance():
        optimum_views.show_solution(instance, settings)
