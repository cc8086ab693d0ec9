"""Shows one step of a lesson, with buttons to go back, go on, or play the rest."""

import time
from collections.abc import Sequence

import streamlit as st

from npp_core.display.figures.caption import Caption
from npp_core.display.figures.styling import Chart
from npp_core.display.lessons.step import Step, source_html
from pages.common import jobs
from pages.common.session import lectures, state
from pages.common.widgets.safe_text import plain
from pages.common.widgets.sections import draw

SECONDS_PER_STEP = 2.5
PLAYING = "lesson playing"  # The session's key for the state that is playing, and when it ends.


def show_steps(title: str, numbers: str, steps: Sequence[Step]) -> None:
    number = _step_number(len(steps))
    # Any other change of the state pauses the lesson.
    played, ends_at = st.session_state.get(PLAYING, (None, 0))
    playing = played is state.settings() and number < len(steps)
    if playing and time.monotonic() >= ends_at:
        _go_to(number + 1, play=True)
        st.rerun()
    if playing:
        jobs.redraw_at(ends_at)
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
        draw(Chart("lesson-picture", step.picture(), caption, 390))
    with right:
        st.caption(plain(step.source_file))
        st.html(source_html(step))


def _step_number(last: int) -> int:
    """Return the step in view. A link may ask for one beyond the last."""
    return min(state.settings().step, last)


def _go_to(step: int, play: bool = False) -> None:
    state.change(step=step)
    played = state.settings() if play else None
    st.session_state[PLAYING] = played, time.monotonic() + SECONDS_PER_STEP


def _show_buttons(number: int, last: int, playing: bool) -> None:
    def move_by(offset: int) -> None:
        # `number` would be out of date after a quick second click, so the step is read again.
        _go_to(max(1, min(_step_number(last) + offset, last)))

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
            on_click=_go_to,
            args=(play_from, not playing),
        )
        st.progress(number / last, f"Step {number} of {last}")
