"""Shows one step of a lesson, with buttons to go back, go on, or play the rest."""

import time
from collections.abc import Sequence

import streamlit as st

from npp_core.display.figures.caption import Caption
from npp_core.display.lessons.step import Step, source_html
from pages.common.session import lectures, state
from pages.common.widgets.charts import draw
from pages.common.widgets.safe_text import plain

SECONDS_PER_STEP = 2.5


def show_steps(title: str, numbers: str, steps: Sequence[Step]) -> None:
    number = _step_number(len(steps))
    playing = state.visit().plays_lesson and number < len(steps)
    state.visit().plays_lesson = playing
    with st.container():
        if lectures.stop_on_screen() is None:  # A lecture's bar has buttons of its own.
            _show_buttons(number, len(steps), playing)

    step = steps[number - 1]
    with st.container(key="sentence"):
        st.markdown(step.sentence)
    left, right = st.columns([9, 11])
    with left:
        settings = f"Step {number} of {len(steps)}"
        caption = Caption(title, numbers, settings, step.sentence)
        draw(step.picture(), "lesson-picture", caption, 390)
    with right:
        st.caption(plain(step.source_file))
        st.html(source_html(step))
    if playing:
        _advance(number, time.monotonic() + SECONDS_PER_STEP / 2)


def _step_number(last: int) -> int:
    """Return the step in view. A link may ask for one beyond the last."""
    return min(state.settings().step, last)


def _show_buttons(number: int, last: int, playing: bool) -> None:
    def go_to(step: int, play: bool = False) -> None:
        state.change(step=max(1, min(step, last)))
        state.visit().plays_lesson = play

    def move_by(offset: int) -> None:
        # `number` would be out of date after a quick second click, so the step is read again.
        go_to(_step_number(last) + offset)

    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Back", key="back-step", shortcut="Left", on_click=move_by, args=(-1,))
        st.button(
            "Next", key="next-step", shortcut="Right", type="primary", on_click=move_by, args=(1,)
        )
        play_from = number if number < last else 1
        st.button(
            "Pause" if playing else "Play",
            key="play-step",
            icon=":material/pause:" if playing else ":material/play_arrow:",
            on_click=go_to,
            args=(play_from, not playing),
        )
        st.progress(number / last, f"Step {number} of {last}")


@st.fragment(run_every=SECONDS_PER_STEP)
def _advance(number: int, not_before: float) -> None:
    """Go on when the timer fires. `not_before` skips the call made while the page is drawn."""
    if time.monotonic() > not_before:
        state.change(step=number + 1)
        st.rerun()
