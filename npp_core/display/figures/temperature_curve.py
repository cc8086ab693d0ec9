"""The median final residue against the start temperature."""

import math
from typing import Any

from npp_core.display.colours import BLUE, RED
from npp_core.display.figures.base import vertical_line
from npp_core.display.figures.residue_axis import ResidueAxis
from npp_core.experiments.temperature_curve import Curve
from npp_core.model.text import rounded
from npp_core.model.units import Unit

MOST_TICKS = 6
PADDING = 0.4  # How far the axis extends past each end of the curve, in powers of ten.
BAND_COLOUR = f"{BLUE}40"  # The last two hex digits make it a quarter opaque.


def temperature_figure(
    curve: Curve | None, powers: tuple[int, int], t0: float, unit: Unit
) -> dict[str, Any]:
    """Return the "traces" and "layout" for temperature_curve.js to draw.

    Args:
        curve: The medians and their confidence intervals. With None, the axes stay empty.
        powers: The lowest and the highest power of ten on the temperature axis.
        t0: The start temperature to mark in a saved picture.
        unit: The instance's unit.
    """
    points = curve.points if curve else ()
    lows = [point.low for point in points]
    highs = [point.high for point in points]
    axis = ResidueAxis(lows + highs, unit)
    x = [math.log10(point.t0) for point in points]

    edge = {"x": x, "mode": "lines", "line": {"width": 0}, "hoverinfo": "skip"}
    lower_edge = {**edge, "y": axis.positions(lows)}
    upper_edge = {**edge, "y": axis.positions(highs), "fill": "tonexty", "fillcolor": BAND_COLOUR}
    medians = {
        "x": x,
        "y": axis.positions(point.median for point in points),
        "text": [
            f"T = {unit.write_real(point.t0)}<br>median {unit.brief(point.median)}"
            for point in points
        ],
        "hoverinfo": "text",
        "mode": "lines+markers",
        "line": {"color": BLUE, "width": 3},
    }
    layout = {
        "xaxis": _temperature_axis(powers, unit),
        "yaxis": {
            **axis.layout(),
            "title": unit.label("Median final residue"),
            "showticklabels": bool(points),
            "fixedrange": True,
        },
        "showlegend": False,
        "dragmode": False,
    }
    # Only a saved picture needs this line. On the page, a script draws one that follows the slider.
    paper = {"shapes": [_t0_line(t0, powers)]}
    return {"traces": [lower_edge, upper_edge, medians], "layout": layout, "paper": paper}


def _temperature_axis(powers: tuple[int, int], unit: Unit) -> dict[str, Any]:
    low, high = powers
    spacing = math.ceil((high - low) / MOST_TICKS)
    ticks = list(range(high, low - 1, -spacing))
    return {
        "title": unit.label("Start temperature") + " (log scale)",
        "range": [low - PADDING, high + PADDING],
        "tickvals": ticks,
        "ticktext": [rounded(10.0 ** (power - unit.decimals)) for power in ticks],
        "fixedrange": True,
    }


def _t0_line(t0: float, powers: tuple[int, int]) -> dict[str, Any]:
    """Mark `t0`, or the nearer end of the axis if `t0` is beyond it."""
    low, high = powers
    on_axis = min(max(t0, 10 ** (low - PADDING)), 10 ** (high + PADDING))
    return vertical_line(math.log10(on_axis), {"color": RED, "width": 3})
