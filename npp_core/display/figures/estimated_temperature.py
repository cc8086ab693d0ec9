"""The temperature that a log's moves show, beside the schedule that the course suggests."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from npp_core.checking.logs.temperature import Estimate
from npp_core.display.colours import PURPLE, RED
from npp_core.display.figures.base import MARGIN_WITH_HEADING, figure
from npp_core.display.figures.strip_plots import LEGEND
from npp_core.model.schedule_base import temperatures
from npp_core.model.schedules import CLASSIC
from npp_core.model.text import rounded
from npp_core.model.units import Unit

POINTS_ON_THE_LINE = 250
COLDEST_SHOWN = 0.1  # Below this, no rise of a whole number is ever taken.


def estimated_temperature(estimates: Sequence[Estimate], iterations: int, unit: Unit) -> go.Figure:
    """Plot each estimate with its interval. A triangle marks a bound, and points the open way."""
    along = np.unique(np.linspace(0, iterations, POINTS_ON_THE_LINE).astype(int)).tolist()
    suggested = [float(temperatures(CLASSIC, i, i + 1, iterations)[0]) for i in along]
    line = {
        "type": "scatter",
        "x": along,
        "y": [unit.from_steps(t) if t >= COLDEST_SHOWN else None for t in suggested],
        "mode": "lines",
        "line": {"color": PURPLE, "dash": "dash", "width": 2},
        "name": "Suggested",
        "hoverinfo": "skip",
    }
    known = [each for each in estimates if each.temperature is not None]
    points = [(each.iteration, each.temperature) for each in known]
    dots = _markers("Estimated", "circle", points, unit)
    lows, highs = (
        np.array([unit.from_steps(getattr(each, end)) for each in known]) for end in ("low", "high")
    )
    dots["error_y"] = {
        "array": (highs - dots["y"]).tolist(),
        "arrayminus": (dots["y"] - lows).tolist(),
        "color": RED,
    }
    above = [(each.iteration, each.low) for each in estimates if each.high is None]
    below = [(each.iteration, each.high) for each in estimates if each.low is None]
    bounds = [
        _markers("At least", "triangle-up-open", above, unit),
        _markers("At most", "triangle-down-open", below, unit),
    ]
    return figure(
        "Iteration",
        unit.label("T") + " (log scale)",
        [line, *(each for each in (dots, *bounds) if each["x"])],
        xaxis={"range": [0, iterations], "tickformat": ",d"},
        yaxis={"type": "log", "exponentformat": "power"},
        showlegend=True,
        legend=LEGEND,
        margin=MARGIN_WITH_HEADING,
    )


def _markers(
    name: str, symbol: str, points: Sequence[tuple[int, Any]], unit: Unit
) -> dict[str, Any]:
    heights = [unit.from_steps(temperature) for _, temperature in points]
    return {
        "type": "scatter",
        "x": [iteration for iteration, _ in points],
        "y": heights,
        "text": [f"{name}: {rounded(height, 2)}" for height in heights],
        "hoverinfo": "text",
        "mode": "markers",
        "marker": {"color": RED, "symbol": symbol, "size": 9},
        "name": name,
    }
