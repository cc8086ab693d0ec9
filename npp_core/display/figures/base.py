"""The layout that all figures start from, and pieces that several of them use."""

import html
from collections.abc import Sequence
from typing import Any

# Plotly uses these two whenever they are in `sys.modules`, even if another thread is still
# importing them. Importing them here means that they are complete before any figure is made.
import pandas  # noqa: F401
import PIL.Image  # noqa: F401
import plotly.graph_objects as go

FONT_SIZE = 13
MARGIN = {"l": 0, "r": 10, "t": 10, "b": 0}
MARGIN_WITH_HEADING = {**MARGIN, "t": 30}  # The top has room for a title or a legend.
TIME_AXIS = {
    "type": "log",
    "showgrid": True,
    "dtick": 1,
    "exponentformat": "none",
    "autotickangles": [0, 90],
}
# An axis of rows or cells, which needs neither a grid nor zooming.
FIXED_AXIS = {"showgrid": False, "zeroline": False, "fixedrange": True}


def figure(
    x_title: str = "", y_title: str = "", traces: Sequence[Any] = (), **layout: Any
) -> go.Figure:
    """Start a figure. Plotly's validation is skipped, because it takes longer than the searches."""
    layout = {"showlegend": False, "margin": MARGIN, **layout}
    for name, title in (("xaxis", x_title), ("yaxis", y_title)):
        layout[name] = {**layout.get(name, {}), "title": {"text": title}, "automargin": True}
    return go.Figure(list(traces), {"title": {"text": ""}, **layout}, _validate=False)


def literal(text: str) -> str:
    """Keep Plotly from reading a user's text as tags, or as a formula between dollar signs."""
    return html.escape(text, quote=False).replace("$", "&#36;")


def heading(text: str) -> dict[str, Any]:
    """Return a title that shares the top margin with the legend."""
    return {"text": text, "x": 0, "y": 1, "yanchor": "top", "pad": {"t": 8}}


def vertical_line(x: float, style: dict[str, Any]) -> dict[str, Any]:
    """Return a shape that spans the plot's whole height."""
    return {"type": "line", "x0": x, "x1": x, "yref": "paper", "y0": 0, "y1": 1, "line": style}


def horizontal_line(y: float, style: dict[str, Any]) -> dict[str, Any]:
    """Return a shape that spans the plot's whole width."""
    return {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "y0": y, "y1": y, "line": style}
