"""Strip plots: a dot for each run, and a bar at the median."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import plotly.graph_objects as go

from npp_core.experiments.statistics import median
from npp_core.text import brief
from pages.components.figures.style import ResidueAxis, figure, floor_line
from pages.components.floors import Floor

MOST_DOTS = 300
GOLDEN_RATIO = 0.6180339887
LEGEND = {"orientation": "h", "x": 1, "xanchor": "right", "y": 1, "yanchor": "bottom"}


class Strip(NamedTuple):
    """A row of the plot. `names` says which seed or trial each value came from."""

    label: str
    colour: str
    values: Sequence[Any]
    names: Sequence[str]


def residue_strips(strips: Sequence[Strip], floor: Floor | None) -> go.Figure:
    residues = [value for strip in strips for value in strip.values[:MOST_DOTS]]
    axis = ResidueAxis([*residues, *([floor.value] if floor else [])])
    made = _frame(strips, "Residue (log scale)", axis.layout())
    for row, strip in enumerate(strips):
        if strip.values:
            values = [*strip.values[:MOST_DOTS], median(strip.values)]
            _add_row(made, row, strip, list(map(axis.place, values)), list(map(brief, values)))
    if floor is not None:
        made.add_shape(
            floor_line(f"{floor.label}: {brief(floor.value)}", axis.place(floor.value), "x")
        )
    return made


def time_strips(strips: Sequence[Strip]) -> go.Figure:
    axis = {"type": "log", "showgrid": True, "dtick": 1, "exponentformat": "none"}
    made = _frame(strips, "Run time in ms (log scale)", axis)
    for row, strip in enumerate(strips):
        values = [*strip.values[:MOST_DOTS], float(np.median(strip.values))]
        _add_row(made, row, strip, values, [f"{value:,.2f} ms" for value in values])
    return made


def _frame(strips: Sequence[Strip], title: str, x_axis: Mapping[str, Any]) -> go.Figure:
    rows = {
        "tickvals": list(range(len(strips))),
        "ticktext": [strip.label for strip in strips],
        "range": [len(strips) - 0.5, -0.5],
        "showgrid": False,
        "zeroline": False,
        "fixedrange": True,
    }
    margin = {"l": 0, "r": 10, "t": 30, "b": 0}
    return figure(title, xaxis=x_axis, yaxis=rows, showlegend=True, legend=LEGEND, margin=margin)


def _add_row(
    made: go.Figure, row: int, strip: Strip, places: list[float], texts: list[str]
) -> None:
    """Add the dots, and a bar for the last of `places`, which is the median."""
    # Multiples of the golden ratio spread the dots evenly, and the same way every time.
    jitter = 0.56 * (np.arange(1, len(places)) * GOLDEN_RATIO % 1 - 0.5)
    made.add_scatter(
        x=places[:-1],
        y=row + jitter,
        text=[f"{name}: {text}" for name, text in zip(strip.names, texts[:-1], strict=False)],
        marker={"color": strip.colour, "size": 7 if len(places) < 100 else 5, "opacity": 0.55},
        mode="markers",
        hoverinfo="text",
        showlegend=False,
    )
    made.add_scatter(
        x=[places[-1]] * 2,
        y=[row - 0.42, row + 0.42],
        text=f"Median: {texts[-1]}",
        line={"color": strip.colour, "width": 4},
        mode="lines",
        hoverinfo="text",
        name="Median",
        showlegend=row == 0,
    )
