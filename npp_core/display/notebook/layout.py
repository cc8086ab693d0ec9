"""Gives a figure what the dashboard's page would: a heading, colours, margins and a height."""

import textwrap
from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

from npp_core.display.colours import GREY, INK, TEXT_COLOUR, translucent
from npp_core.display.figures.base import FONT_SIZE, literal
from npp_core.text import one_line

TITLE_SIZE = 16
TITLE_PIXELS = 40
PIXELS_PER_LINE = 17
# Plotly does not wrap text. These many letters fit a saved picture, which is 700 pixels wide.
LETTERS_IN_TITLE = 76
LETTERS_IN_A_LINE = 100
MOST_LINES_OF_A_NOTE = 3
# With these, the toolbar would be wide enough to cover the title.
UNUSED_BUTTONS = ["lasso", "select", "zoomIn", "zoomOut", "autoscale", "sendChartToCloud"]
LEGEND = {
    "orientation": "h",
    "x": 0,
    "xanchor": "left",
    "yref": "container",
    "y": 0,
    "yanchor": "bottom",
    "itemsizing": "constant",
}


def finished(
    drawing: go.Figure | dict[str, Any], title: str, notes: Sequence[str], plot_height: int
) -> go.Figure:
    """Return a figure that stands alone, from a figure or from what chart.js would draw.

    `title` and `notes` are plain text. The notes go under the title.
    """
    if isinstance(drawing, go.Figure):
        traces, layout = drawing.to_dict()["data"], drawing.layout.to_plotly_json()
    else:
        traces, layout = drawing["traces"], drawing["layout"]
    # A new figure is validated, so a user's later changes to it get Plotly's usual checks.
    figure = go.Figure([_in_ink(trace) for trace in traces], {**layout, "template": "none"})

    lines = []
    for note in notes:
        lines += textwrap.wrap(one_line(note), LETTERS_IN_A_LINE, max_lines=MOST_LINES_OF_A_NOTE)
    top = TITLE_PIXELS + PIXELS_PER_LINE * len(lines) + 8
    figure.update_layout(
        title={
            "text": literal(one_line(title, LETTERS_IN_TITLE)),
            "font": {"size": TITLE_SIZE, "weight": "bold"},
            "subtitle": {"text": "<br>".join(map(literal, lines)), "font": {"size": 12}},
            "x": 0,
            "y": 1,
            "yanchor": "top",
            "pad": {"l": 10, "t": 10},
        },
        height=top + plot_height,
        margin={"l": 10, "r": 24, "t": top, "b": 10},
        font={"color": INK, "size": FONT_SIZE, "family": "system-ui, sans-serif"},
        paper_bgcolor="white",
        plot_bgcolor="white",
        legend=LEGEND,
        modebar={"remove": UNUSED_BUTTONS},
    )
    axis = {"automargin": True, "zeroline": False, "gridcolor": translucent(GREY, 0.2)}
    figure.update_xaxes(axis, title_standoff=8)
    figure.update_yaxes(axis, title_standoff=8, ticklabelstandoff=4)
    return figure


def _in_ink(trace: dict[str, Any]) -> dict[str, Any]:
    """Plotly does not know CSS's name for the colour of the page's text."""
    if trace.get("line", {}).get("color") == TEXT_COLOUR:
        return {**trace, "line": {**trace["line"], "color": INK}}
    return trace
