"""Five runs to start a lecture from, each with what to watch."""

from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from pages.common.session import state
from pages.common.session.settings import DEFAULTS, RUN_FIELDS, Settings, values_of
from pages.common.widgets import controls


@dataclass(frozen=True)
class Demo:
    settings: Settings
    watch: str


def _demo(watch: str, **settings: Any) -> Demo:
    return Demo(replace(DEFAULTS, **settings), watch)


DEMOS = {
    "Figure 2": _demo(
        "Watch the red dots at the bottom right leave the blue band and sink with the temperature. "
        "After Figure 2 of George Zhang's 2016 study.",
        view="six",
    ),
    "Why prepartition wins": _demo(
        "Compare the blue bands: a typical random prepartition, below, beats the best that a "
        "sequence search finds in the whole run, above.",
        view="six",
        iterations=1000,
    ),
    "Too hot": _demo(
        "The temperature stays far above every candidate, so nearly all are accepted and red "
        "covers blue: a random walk.",
        schedule="constant",
    ),
    "Frozen": _demo(
        "The temperature is below almost every rise, so red hides under the green line and "
        "hardly a move is accepted: hill climbing.",
        schedule="constant",
        t0=1.0,
    ),
    "The KK start": _demo(
        "The green line begins on KK's dashed line and drops at once. Switch Start to Random to "
        "see what that was worth.",
        method="hc",
        start="kk",
    ),
}


def current_demo() -> str | None:
    now = values_of(state.settings(), RUN_FIELDS)
    return next(
        (name for name, demo in DEMOS.items() if values_of(demo.settings, RUN_FIELDS) == now), None
    )


def demo_buttons() -> None:
    shown = current_demo()

    def start(name: str | None) -> None:
        # Clicking the chosen demo again unselects it, which here means: once more.
        state.show_afresh(**values_of(DEMOS[name or shown or "Figure 2"].settings, RUN_FIELDS))

    tie = controls.bound("demo", shown, start)
    st.caption("Demos", width="content")
    st.pills(
        "Demos", list(DEMOS), default=shown, label_visibility="collapsed", width="stretch", **tie
    )
