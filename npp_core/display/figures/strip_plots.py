"""Strip plots: a row for each setting, with a dot for each run and a bar at the median."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import plotly.graph_objects as go

from npp_core.display.colours import GOLD, INK, translucent
from npp_core.display.figures.base import (
    FIXED_AXIS,
    MARGIN_WITH_HEADING,
    TIME_AXIS,
    figure,
    vertical_line,
)
from npp_core.display.figures.residue_axis import Reference, ResidueAxis
from npp_core.experiments.statistics import median
from npp_core.model.units import PLAIN, Unit

Trace = dict[str, Any]

MOST_DOTS = 300
GOLDEN_RATIO = 0.6180339887
LEGEND = {"orientation": "h", "x": 0.92, "xanchor": "right", "y": 1, "yanchor": "bottom"}


class Strip(NamedTuple):
    """A row of the plot. `names` says which seed or trial each value came from."""

    label: str
    colour: str
    values: Sequence[Any]
    names: Sequence[str]


def residue_strips(
    strips: Sequence[Strip], bound: Reference | None, unit: Unit = PLAIN, *, fit: bool = False
) -> go.Figure:
    """Plot residues, with a line at `bound`, which is the optimum or a lower bound.

    With `fit`, the axis spans only the runs, and a bound below it is named at the axis's end.
    """
    medians = {row: median(strip.values) for row, strip in enumerate(strips) if strip.values}
    shown = list(medians.values())
    for strip in strips:
        shown += strip.values[:MOST_DOTS]
    if bound is not None and not fit:
        _, bound_residue = bound
        shown.append(bound_residue)
    axis = ResidueAxis(shown, unit)

    traces = []
    for row, middle in medians.items():
        residues = strips[row].values[:MOST_DOTS]
        texts = [unit.brief(residue) for residue in residues]
        traces.append(_dots(row, strips[row], axis.positions(residues), texts))
        traces.append(_median_bar(row, axis.position(middle), unit.brief(middle)))

    shapes, annotations = [], []
    if bound is not None:
        name, bound_residue = bound
        label = f"{name}: {unit.brief(bound_residue)}"
        if axis.covers(bound_residue):
            shapes.append(_bound_line(label, axis.position(bound_residue)))
        else:
            annotations.append(_off_scale_label(label))
    x_title = unit.label("Residue") + " (log scale)"
    return _strip_figure(
        strips, x_title, traces, xaxis=axis.layout(), shapes=shapes, annotations=annotations
    )


def time_strips(strips: Sequence[Strip]) -> go.Figure:
    """Plot run times, which are given in milliseconds."""
    traces = []
    for row, strip in enumerate(strips):
        times = list(strip.values[:MOST_DOTS])
        middle = float(np.median(strip.values))
        traces.append(_dots(row, strip, times, [f"{time:,.2f} ms" for time in times]))
        traces.append(_median_bar(row, middle, f"{middle:,.2f} ms"))
    return _strip_figure(strips, "Run time in ms (log scale)", traces, xaxis=TIME_AXIS)


def _strip_figure(
    strips: Sequence[Strip], x_title: str, traces: list[Trace], **layout: Any
) -> go.Figure:
    rows = {
        "tickvals": list(range(len(strips))),
        "ticktext": [strip.label for strip in strips],
        "range": [len(strips) - 0.5, -0.5],
        **FIXED_AXIS,
    }
    return figure(
        x_title,
        traces=traces,
        yaxis=rows,
        showlegend=True,
        legend=LEGEND,
        margin=MARGIN_WITH_HEADING,
        **layout,
    )


def _dots(row: int, strip: Strip, x: list[float], texts: list[str]) -> Trace:
    # Multiples of the golden ratio spread the dots evenly, and the same way every time.
    fractions = (np.arange(1, len(x) + 1) * GOLDEN_RATIO) % 1
    jitter = 0.56 * (fractions - 0.5)
    return {
        "type": "scatter",
        "x": x,
        "y": (row + jitter).round(3).tolist(),
        "text": [f"{name}: {text}" for name, text in zip(strip.names, texts, strict=False)],
        "hoverinfo": "text",
        "marker": {
            "color": translucent(strip.colour, 0.45),
            "line": {"color": strip.colour, "width": 1},
            "size": 7 if len(x) < 99 else 5,
        },
        "mode": "markers",
        "showlegend": False,
    }


def _median_bar(row: int, x: float, text: str) -> Trace:
    return {
        "type": "scatter",
        "x": [x, x],
        "y": [row - 0.42, row + 0.42],
        "text": f"Median: {text}",
        "hoverinfo": "text",
        "line": {"color": INK, "width": 3},
        "mode": "lines",
        "name": "Median",
        "showlegend": row == 0,
    }


def _bound_line(label: str, x: float) -> dict[str, Any]:
    line = vertical_line(x, {"color": GOLD, "dash": "dot", "width": 2})
    return {**line, "name": label, "showlegend": True}


def _off_scale_label(label: str) -> dict[str, Any]:
    top_left = {"xref": "paper", "x": 0, "xanchor": "left", "yref": "paper", "y": 1}
    return {"text": f"◀ {label}", "showarrow": False, "yanchor": "bottom", **top_left}
