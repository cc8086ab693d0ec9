"""Convergence curves: the best residue so far above, and the share of runs at a target below."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from typing import Any, NamedTuple

from npp_core.display.colours import GOLD, GREY, TEXT_COLOUR, translucent
from npp_core.display.figures.base import vertical_line
from npp_core.display.figures.marks import MARKS, Mark
from npp_core.display.figures.residue_axis import Reference, ResidueAxis, power_of_ten
from npp_core.execution.batch import Outcome
from npp_core.experiments.convergence import (
    Quartiles,
    best_at,
    hitting_times,
    log_grid,
    quartiles,
    random_signs_are_normal,
    random_signs_median,
)
from npp_core.model.instance import Instance
from npp_core.model.search import Search
from npp_core.model.text import rounded
from npp_core.model.units import Unit

Trace = dict[str, Any]

MARKS_ON_A_LINE = 4
THEORY = "Theory for sequence RR"


class Series(NamedTuple):
    """One search of a comparison, with its finished runs.

    `ms_per_iteration` is given if the x axis shows time, and is None if it shows iterations.
    """

    name: str
    search: Search
    mark: Mark
    outcomes: list[Outcome]
    ms_per_iteration: float | None

    @property
    def grid(self) -> list[int]:
        """The iterations at which its curves have points."""
        iterations: list[int] = log_grid(self.search.iterations).tolist()
        return iterations

    def x_positions(self, iterations: Sequence[int]) -> list[float]:
        scale = self.ms_per_iteration or 1
        return [math.log10(iteration * scale) for iteration in iterations]


class _Level(NamedTuple):
    """A horizontal line at a residue."""

    label: str
    residue: int
    colour: str
    dash: str


def convergence_figure(
    all_series: Sequence[Series],
    instance: Instance,
    kk: int,
    bound: Reference | None,
    target: int,
    ranked_at_ms: float | None,
) -> dict[str, Any]:
    """Return the "traces" and the "layout" for chart.js to draw.

    Args:
        all_series: The searches. Each one's curves end at its own last iteration.
        instance: The numbers that they ran on.
        kk: Karmarkar-Karp's residue.
        bound: The optimum or a lower bound, if one is known.
        target: The residue that a run must reach to count in the lower plot.
        ranked_at_ms: If the x axis shows time, the time at which the searches are ranked.
    """
    unit = instance.unit
    spreads = [quartiles(best_at(series.outcomes, series.grid)) for series in all_series]
    levels = _levels(kk, bound, target)
    residues = [level.residue for level in levels]
    for spread in spreads:
        residues += spread.lower + spread.median + spread.upper
    axis = ResidueAxis(residues, unit)
    x_span = _x_span(all_series)

    bands, curves, references = [], [], []
    for index, (series, spread) in enumerate(zip(all_series, spreads, strict=True)):
        grid = series.grid
        bands.append(_quartile_band(series, grid, spread, axis))
        curves += _median_curve(series, index, grid, spread, axis)
        curves += _share_curve(series, index, grid, target)
    for level in levels:
        name = f"{level.label} {unit.brief(level.residue)}"
        y = axis.position(level.residue)
        references.append(_reference_line(name, x_span, [y, y], level.colour, level.dash))
    with_theory = [series for series in all_series if _has_theory(series.search)]
    if with_theory and random_signs_are_normal(instance.values):
        references.append(_theory_curve(with_theory[0], instance, axis))

    layout = _layout(x_span, axis, unit, ranked_at_ms)
    return {"traces": [*bands, *curves, *references], "layout": layout}


def _levels(kk: int, bound: Reference | None, target: int) -> list[_Level]:
    levels = [_Level("KK", kk, TEXT_COLOUR, "dash")]
    if bound is not None:
        label, residue = bound
        levels.append(_Level(label, residue, GOLD, "dot"))
    if all(level.residue != target for level in levels):
        levels.append(_Level("Target", target, TEXT_COLOUR, "dashdot"))
    return levels


def _x_span(all_series: Sequence[Series]) -> list[float]:
    """Return the lowest and the highest x, at least one power of ten apart."""
    ends = []
    for series in all_series:
        ends += series.x_positions([1, series.search.iterations])
    left = min(ends)
    return [left, max(*ends, left + 1)]


def _layout(
    x_span: list[float], axis: ResidueAxis, unit: Unit, ranked_at_ms: float | None
) -> dict[str, Any]:
    left, right = x_span
    padding = 0.02 * (right - left)
    powers = list(range(math.ceil(left), math.floor(right) + 1))
    x_title = "Iteration" if ranked_at_ms is None else "Processor time in ms"
    shapes = []
    if ranked_at_ms:
        shapes.append(vertical_line(math.log10(ranked_at_ms), {"color": GREY, "width": 1}))
    return {
        "xaxis": {
            "title": x_title,
            "range": [left - padding, right + padding],
            "tickvals": powers,
            "ticktext": [power_of_ten(power) for power in powers],
            "anchor": "y2",
            "automargin": True,
        },
        "yaxis": {
            **axis.layout(),
            "title": unit.label("Best residue"),
            "domain": [0.32, 1],
            "automargin": True,
        },
        "yaxis2": {
            "title": "At target",
            "domain": [0, 0.26],
            "range": [-0.08, 1.08],
            "tickvals": [0, 0.5, 1],
            "tickformat": ".0%",
            "fixedrange": True,
            "automargin": True,
        },
        "shapes": shapes,
        "showlegend": True,
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "tracegroupgap": 0},
        "hovermode": "closest",
        "uirevision": x_title,  # Keeps the reader's zoom while more runs come in.
    }


def _quartile_band(series: Series, grid: list[int], spread: Quartiles, axis: ResidueAxis) -> Trace:
    """Shade the middle half of the runs. The outline goes out below and comes back above."""
    x = series.x_positions(grid)
    return {
        "type": "scatter",
        "x": [*x, *reversed(x)],
        "y": axis.positions([*spread.lower, *reversed(spread.upper)]),
        "mode": "none",
        "hoverinfo": "skip",
        "fill": "toself",
        "fillcolor": translucent(series.mark.colour, 0.16),
        "legendgroup": series.name,
        "showlegend": False,
    }


def _median_curve(
    series: Series, index: int, grid: list[int], spread: Quartiles, axis: ResidueAxis
) -> list[Trace]:
    brief = axis.unit.brief
    texts = [
        f"median {brief(middle)}<br>middle half {brief(low)} to {brief(high)}"
        for low, middle, high in zip(spread.lower, spread.median, spread.upper, strict=True)
    ]
    return _marked_line(series, index, grid, axis.positions(spread.median), texts)


def _share_curve(series: Series, index: int, grid: list[int], target: int) -> list[Trace]:
    """Return the lower plot's curve: the share of runs that have reached the target."""
    runs = len(series.outcomes)
    reached_at = hitting_times(series.outcomes, target)
    counts = [bisect_right(reached_at, iteration) for iteration in grid]
    texts = [f"{count:,} of {runs:,} runs at the target" for count in counts]
    traces = _marked_line(series, index, grid, [count / runs for count in counts], texts)
    return [{**trace, "yaxis": "y2", "showlegend": False} for trace in traces]


def _marked_line(
    series: Series, index: int, grid: list[int], y: list[float], texts: list[str]
) -> list[Trace]:
    """Return a line and a few marks on it."""
    x = series.x_positions(grid)
    hover_texts = []
    for iteration, text in zip(grid, texts, strict=True):
        when = f"Iteration {iteration:,}"
        if series.ms_per_iteration:
            when += f", {rounded(series.ms_per_iteration * iteration)} ms"
        hover_texts.append(f"<b>{series.name}</b><br>{when}: {text}")

    # Marks are counted from the right end. Each series starts a little further left, so that
    # lines which coincide can still be told apart.
    spacing = max(1, len(grid) // MARKS_ON_A_LINE)
    offset = index * spacing // len(MARKS)
    marked = slice(-1 - offset, None, -spacing)

    shared = {"type": "scatter", "name": series.name, "legendgroup": series.name}
    line = {
        **shared,
        "x": x,
        "y": y,
        "mode": "lines",
        "line": {"color": series.mark.colour, "width": 2.5},
        "hovertext": hover_texts,
        "hoverinfo": "text",
        "showlegend": False,
    }
    marks = {
        **shared,
        "x": x[marked],
        "y": y[marked],
        "mode": "markers",
        "marker": {"color": series.mark.colour, "symbol": series.mark.symbol, "size": 10},
        "hoverinfo": "skip",
    }
    return [line, marks]


def _reference_line(name: str, x: list[float], y: list[float], colour: str, dash: str) -> Trace:
    style = {"mode": "lines", "line": {"color": colour, "dash": dash, "width": 1.5}}
    return {"type": "scatter", "name": name, "x": x, "y": y, "hoverinfo": "name", **style}


def _has_theory(search: Search) -> bool:
    return (search.method, search.representation, search.start) == ("rr", "sequence", "random")


def _theory_curve(series: Series, instance: Instance, axis: ResidueAxis) -> Trace:
    """Return the median that theory predicts for random signs, as far down as the axis goes."""
    grid = series.grid
    draws = [iteration + 1 for iteration in grid]  # The start is a random draw too.
    medians = random_signs_median(instance.values, draws)
    y = [math.log10(median) for median in medians if median >= 10**axis.lowest_power]
    return _reference_line(THEORY, series.x_positions(grid[: len(y)]), y, TEXT_COLOUR, "dot")
