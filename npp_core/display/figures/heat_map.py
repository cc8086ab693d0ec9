"""A heat map of the median residue, by start temperature and end temperature."""

import math
from collections.abc import Iterable, Mapping

import plotly.graph_objects as go

from npp_core.display.colours import HEAT_MAP_SCALE, INK, RED, TRANSPARENT
from npp_core.display.figures.base import FIXED_AXIS, figure
from npp_core.model.schedule_base import describe
from npp_core.model.search import Search
from npp_core.model.text import rounded
from npp_core.model.units import Unit

Cell = tuple[float, float]  # A start and an end temperature, each a power of ten.

DIGITS_IN_A_CELL = 3
FAR_ABOVE_TYPICAL = 10


def heat_map(
    searches: Mapping[Cell, Search], medians: Mapping[Cell, int], framed: Cell, unit: Unit
) -> go.Figure:
    """Colour each cell by its median residue. A click on one sets its search's schedule."""
    temperatures = sorted({start for start, _ in searches})
    logs = [math.log10(temperature) for temperature in temperatures]
    labels = [rounded(unit.from_steps(temperature)) for temperature in temperatures]
    y_axis = {
        "tickvals": logs,
        "ticktext": labels,
        "range": [logs[0] - 0.5, logs[-1] + 0.5],
        **FIXED_AXIS,
    }
    x_axis = {**y_axis, "tickvals": logs[::2], "ticktext": labels[::2], "tickangle": 0}
    fig = figure(
        unit.label("Start temperature"),
        unit.label("End temperature"),
        xaxis=x_axis,
        yaxis=y_axis,
        hoverdistance=40,
    )
    scale = cell_scale(medians.values())
    grid = [[medians.get((start, end)) for start in temperatures] for end in temperatures]
    lowest = _colour_value(min(medians.values(), default=0))
    highest = _colour_value(max(medians.values(), default=0))
    fig.add_heatmap(
        x=logs,
        y=logs,
        z=[[None if cell is None else _colour_value(cell) for cell in row] for row in grid],
        text=[[_cell_text(cell, scale) for cell in row] for row in grid],
        texttemplate="%{text}",
        textfont={"color": INK, "size": 13},
        colorscale=HEAT_MAP_SCALE,
        # The colours span at least a factor of ten, so that noise does not look like a pattern.
        zmin=lowest,
        zmax=max(lowest + 1, highest),
        showscale=False,
        hoverinfo="skip",
        xgap=2,
        ygap=2,
    )
    _add_click_targets(fig, searches, medians, unit)
    if framed in medians:
        x, y = map(math.log10, framed)
        corners = {"x0": x - 0.5, "x1": x + 0.5, "y0": y - 0.5, "y1": y + 0.5}
        fig.add_shape(type="rect", line={"color": RED, "width": 4}, **corners)
    return fig


def cell_scale(medians: Iterable[int]) -> int:
    """Return the power of ten to divide the medians by, so that each fits its cell on a phone.

    Cells far above the typical one do not set the scale, or all the good cells would read "<1".

    >>> cell_scale([51_000_000, 260_000_000]), cell_scale([13, 140])
    (1000000, 1)
    >>> cell_scale([2000, 3000, 10**11])
    100
    """
    ordered = sorted(medians) or [0]
    typical = ordered[len(ordered) // 2]
    most_digits = len(str(min(ordered[-1], FAR_ABOVE_TYPICAL * typical)))
    return int(10 ** max(0, most_digits - DIGITS_IN_A_CELL))


def nearest_cell(start: float, end: float) -> Cell:
    """Round two temperatures to powers of ten. 0 stays 0, and so is in no cell of the map."""
    return _nearest_power_of_ten(start), _nearest_power_of_ten(end)


def _nearest_power_of_ten(temperature: float) -> float:
    # Cells are compared exactly, and `10.0**power` can be off in the last digit.
    return float(f"1e{round(math.log10(temperature))}") if temperature else 0.0


def _colour_value(residue: int) -> float:
    return math.log10(residue + 1)  # Adding 1 gives a residue of 0 a logarithm.


def _cell_text(residue: int | None, scale: int) -> str:
    if residue is None:
        return ""
    if 0 < residue < scale:
        return "<1"
    nearest = (residue + scale // 2) // scale
    return str(nearest) if nearest < 10**DIGITS_IN_A_CELL else "1k+"  # ">999" would not fit.


def _add_click_targets(
    fig: go.Figure, searches: Mapping[Cell, Search], medians: Mapping[Cell, int], unit: Unit
) -> None:
    """Put an invisible marker on each cell, to take its hover and its click."""
    fig.add_scatter(
        x=[math.log10(start) for start, _ in medians],
        y=[math.log10(end) for _, end in medians],
        text=[
            f"From {unit.write_real(start)} to {unit.write_real(end)}: "
            f"median {unit.brief(residue)}. Click to use it."
            for (start, end), residue in medians.items()
        ],
        customdata=[describe(searches[cell].schedule) for cell in medians],
        mode="markers",
        marker={"symbol": "square", "size": 36, "color": TRANSPARENT},
        hoverinfo="text",
    )
