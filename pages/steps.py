"""Step by step: each algorithm on a few small numbers, with the code that takes each step."""

import streamlit as st

from npp_core.display.lessons.catalogue import TITLES, steps_of
from npp_core.files.links import (
    LARGEST_SMALL_NUMBER,
    MOST_SMALL_NUMBERS,
)
from pages.common.frame import page
from pages.common.session import state, uploads
from pages.common.widgets import controls
from pages.common.widgets.safe_text import plain
from pages.views.steps.stepper import show_steps


def change_and_restart(**values: object) -> None:
    # As two proposals, so that a quick press of the clicker overrules only the restart.
    state.change(step=1)
    state.change(**values)


settings = state.settings()
listed = ", ".join(map(str, settings.numbers))

with st.sidebar:
    controls.radio("Lesson", "lesson", TITLES, change_and_restart)
    hint = f"2 to {MOST_SMALL_NUMBERS} whole numbers from 0 to {LARGEST_SMALL_NUMBER}."
    controls.text("The list", "numbers", listed, change_and_restart)
    st.caption(hint)
    if settings.lesson in ("prepartition", "annealing"):
        controls.number("Seed", "seed", change_and_restart)
    if settings.lesson == "annealing":
        temperatures = [0.0, 0.5, *map(float, controls.round_counts(1, 1000))]
        controls.slider("Temperature", "lesson_t", temperatures, "{:g}".format)

    st.caption(plain(f"The other pages keep their instance: {uploads.instance_name()}."))

title = TITLES[settings.lesson]
page.heading("Step by step", f"{title} on {listed}")
show_steps(title, listed, steps_of(settings))
