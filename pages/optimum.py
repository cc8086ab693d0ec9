"""Optimum: the best split there is, what it costs to prove, and when that is hard."""

import streamlit as st

from npp_core.files.links import SOLVERS
from npp_core.model.methods import METHODS
from pages.common.frame import page
from pages.common.session import loaded_instance, state
from pages.common.widgets import controls
from pages.views.optimum import many_sets, solution, transition

settings = state.settings()

with st.sidebar:
    tabs = {"solve": "This instance", "transition": "Easy and hard"}
    controls.buttons("Show", "optimum_tab", tabs, label_visibility="collapsed")
    if settings.optimum_tab == "solve":
        many_sets.set_controls()
        if settings.is_two_way:
            controls.menu("Method", "solver", {name: METHODS[name].label for name in SOLVERS})
        controls.slider("Time limit in seconds", "time_limit", (1, 2, 5, 10, 20, 30, 60, 120))
    else:
        controls.slider("Numbers in each instance", "transition_n", range(8, 33))
        controls.number("Seed", "seed")

random_instances = f"Random instances of {settings.transition_n} numbers"
page.heading("Optimum", random_instances if settings.optimum_tab == "transition" else None)
with st.container(key=settings.optimum_tab):
    if settings.optimum_tab == "transition":
        transition.show_transition(settings.transition_n, settings.seed)
    else:
        instance = loaded_instance.current_instance()
        if instance and settings.is_two_way:
            solution.show_solution(instance, settings)
        elif instance:
            many_sets.show_split(instance, settings)
