"""How much larger Presenter draws charts. Their sizes are in pixels, so the server has to know."""

from pathlib import Path
from typing import NamedTuple

import streamlit as st

from pages.common.session import state

KEY = "screen"
SHARE_UNDER_A_LECTURES_BAR = 0.87
SCRIPT = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")


class Scale(NamedTuple):
    """The factors for a chart's font size (`type`) and for its height."""

    type: float = 1
    height: float = 1


def chart_scale() -> Scale:
    if not state.settings().presenter:
        return Scale()
    width, height = state.visit().screen
    font_scale = max(1, min(width / 850, height / 580, 2))
    height_scale = max(1, min(height / 720, font_scale))
    if state.settings().lecture:
        height_scale *= SHARE_UNDER_A_LECTURES_BAR
    return Scale(font_scale, height_scale)


def measure_screen() -> None:
    """Have the browser report its window's size, whenever that differs from the one known."""
    visit = state.visit()

    def store_size() -> None:
        match st.session_state.get(KEY, {}).get("size"):
            case [int(width), int(height), *_]:
                visit.screen = width, height

    component = st.components.v2.component("npp_screen", js=SCRIPT)
    component(key=KEY, data=list(visit.screen), on_size_change=store_size)
