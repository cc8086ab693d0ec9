"""Figures about temperature: the acceptance rate, and the map of start against end."""

import math
from collections.abc import Mapping
from typing import Any

import plotly.graph_objects as go
from numpy.typing import NDArray

from npp_core.experiments.acceptance import FROZEN_RATE, HOT_RATE
from npp_core.text import brief, rounded
from pages.common.widgets.charts import GREY, RED, figure, heading

Cell = tuple[float, float]


def acceptance_curve(iterations: NDArray[Any], rates: NDArray[Any], total: int) -> go.Figure:
    made = figure(
        "Iteration",
        title=heading("Uphill moves accepted"),
        xaxis={"range": [0, total], "tickformat": ",d"},
        yaxis={"range": [-0.03, 1.03], "tickformat": ".0%"},
        margin={"l": 0, "r": 10, "t": 30, "b": 0},
        shapes=[
            {
                "type": "line",
                "xref": "paper",
                "x0": 0,
                "x1": 1,
                "y0": rate,
                "y1": rate,
                "line": {"color": GREY, "dash": "dot", "width": 1},
            }
            for rate in (HOT_RATE, FROZEN_RATE)
        ],
    )
    hover = "Around iteration %{x:,.0f}: %{y:.0%}<extra></extra>"
    made.add_scatter(x=iterations, y=rates, line={"color": RED, "width": 3}, hovertemplate=hover)
    return made


def heat_map(levels: list[float], medians: Mapping[Cell, int], now: Cell) -> go.Figure:
    """Colour each (start, end) cell by its median residue, and ring the present setting."""
    logs = [math.log10(level) for level in levels]
    axis = {
        "tickvals": logs,
        "ticktext": [rounded(level) for level in levels],
        "range": [logs[0] - 0.5, logs[-1] + 0.5],
        "showgrid": False,
        "zeroline": False,
        "fixedrange": True,
    }
    made = figure("Start temperature", "End temperature", xaxis=axis, yaxis=axis, hoverdistance=40)
    grid = [[medians.get((start, end)) for start in levels] for end in levels]
    lowest = math.log10(min(medians.values(), default=0) + 1)
    made.add_heatmap(
        x=logs,
        y=logs,
        z=[[None if cell is None else math.log10(cell + 1) for cell in row] for row in grid],
        text=[["" if cell is None else rounded(cell, 2) for cell in row] for row in grid],
        texttemplate="%{text}",
        colorscale="Viridis_r",
        # At least a factor of ten from end to end, so that luck does not look like a pattern.
        zmin=lowest,
        zmax=max(lowest + 1, math.log10(max(medians.values(), default=0) + 1)),
        showscale=False,
        hoverinfo="skip",
        xgap=2,
        ygap=2,
    )
    # Streamlit reports clicks on markers only, so each cell has an unseen one.
    made.add_scatter(
        x=[math.log10(start) for start, _ in medians],
        y=[math.log10(end) for _, end in medians],
        text=[
            f"From {rounded(start)} to {rounded(end)}: median {brief(residue)}. Click to use it."
            for (start, end), residue in medians.items()
        ],
        mode="markers",
        marker={"symbol": "square", "size": 36, "color": "rgba(0,0,0,0)"},
        hoverinfo="text",
    )
    if min(now) > 0:
        x, y = (round(math.log10(temperature)) for temperature in now)
        corners = {"x0": x - 0.5, "x1": x + 0.5, "y0": y - 0.5, "y1": y + 0.5}
        made.add_shape(type="rect", line={"color": RED, "width": 4}, **corners)
    return made
