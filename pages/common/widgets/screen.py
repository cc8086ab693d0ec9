"""How much larger Presenter draws charts. Their sizes are in pixels, so the server has to know."""

from typing import NamedTuple

from pages.common.session import state

SHARE_UNDER_A_LECTURES_BAR = 0.87


class Scale(NamedTuple):
    """The factors for a chart's font size (`type`) and for its height."""

    type: float = 1
    height: float = 1


def chart_scale() -> Scale:
    if not state.settings().presenter:
        return Scale()
    width, height = state.visit().request.window
    font_scale = max(1, min(width / 850, height / 580, 2))
    height_scale = max(1, min(height / 720, font_scale))
    if state.settings().lecture:
        height_scale *= SHARE_UNDER_A_LECTURES_BAR
    return Scale(font_scale, height_scale)
