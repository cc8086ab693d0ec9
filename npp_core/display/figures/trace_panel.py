"""One search's trace as a still picture: what the player shows at the end of a run."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from npp_core.display.figures.residue_axis import Reference, ResidueAxis
from npp_core.display.player import assets
from npp_core.display.player.panels import (
    RESIDUE_COLUMNS,
    change_rows,
    dotted_columns,
    kept_rows,
    stride_for,
)
from npp_core.display.player.payload import MOST_DECADES_FOR_T
from npp_core.model.recording import Recording

Trace = dict[str, Any]

# The player's colours on a light page, by series. They are in the first rule of its style sheet.
COLOURS = dict(re.findall(r"--npp-(\w+): (#\w+);", assets.read("player.css").partition("}")[0]))
DOT_LABELS = {"candidate": "Random candidate", "current": "Current"}
DASHES = {"kk": "dash", "optimum": "dot"}
UNDERFLOW = 1e-300  # A T that falls below this reaches 0 only by rounding.


def panel_stride(recording: Recording) -> int:
    """Thin as in the player's grid, because a notebook also shows several panels at once."""
    return stride_for(len(recording) - 1, in_grid=True)


class _Kept(NamedTuple):
    """The rows of a recording that are drawn."""

    iterations: NDArray[Any]
    residues: dict[str, NDArray[Any]]
    temperatures: NDArray[np.float64] | None


def trace_panels(
    recordings: Sequence[Recording], lines: Mapping[str, Reference]
) -> list[dict[str, Any]]:
    """Return the "traces" and "layout" of each, on one scale. `lines` are as in the player."""
    kept = list(map(_kept, recordings))
    sizes = [size for each in kept for size in _sizes_to_show(each, lines)]
    axis = ResidueAxis(sizes, recordings[0].unit)
    return [_panel(each, rows, axis, lines) for each, rows in zip(recordings, kept, strict=True)]


def _kept(recording: Recording) -> _Kept:
    (rows,) = kept_rows([recording], len(recording) - 1, in_grid=True)
    residues = {
        name: column[rows]
        for name in RESIDUE_COLUMNS
        if (column := getattr(recording, name)) is not None
    }
    temperatures = None if recording.temperature is None else recording.temperature[rows]
    return _Kept(recording.iteration[rows], residues, temperatures)


def _panel(
    recording: Recording, kept: _Kept, axis: ResidueAxis, lines: Mapping[str, Reference]
) -> dict[str, Any]:
    iterations, residues, temperatures = kept
    first, last = int(iterations[0]), int(iterations[-1])

    traces = [
        _dots(name, iterations, residues[name], axis)
        for name in dotted_columns(recording, residues)
    ]
    traces.append(_best_line(iterations, residues["best"], axis))
    if temperatures is not None:
        traces.append(_temperature_line(iterations, temperatures, axis))
    for key, (label, residue) in lines.items():
        name = f"{label} {recording.unit.brief(residue)}"
        line = _line(key, name, [first, last], [axis.position(residue)] * 2, dash=DASHES[key])
        traces.append(line)

    margin = max(0.006 * (last - first), 0.5)
    frame = {"showline": True, "mirror": True, "linecolor": COLOURS["frame"]}
    x_axis: dict[str, Any] = {
        "title": "Iteration",
        "range": [first - margin, last + margin],
        "tickformat": ",d",
    }
    if last - first < 10:
        x_axis["dtick"] = 1  # Plotly would put ticks between the iterations.
    y_axis = {**axis.layout(), "title": recording.unit.label("Residue") + " (log scale)"}
    layout = {"xaxis": x_axis | frame, "yaxis": y_axis | frame, "showlegend": True}
    return {"traces": traces, "layout": layout}


def _sizes_to_show(kept: _Kept, lines: Mapping[str, Reference]) -> list[int]:
    """Return what the axis needs room for: the residues, the lines and the hottest T."""
    _, residues, temperatures = kept
    shown = [residue for _, residue in lines.values()]
    for column in residues.values():
        shown += column.tolist()
    if temperatures is not None:
        hottest = temperatures.max(initial=0, where=np.isfinite(temperatures))
        room = 10**MOST_DECADES_FOR_T
        sizes = [residue for residue in shown if residue] or [1]
        # A T that is very far from the residues would press them into a line.
        if min(sizes) // room < math.ceil(hottest) <= max(sizes) * room:
            shown.append(math.ceil(hottest))
        if _rests_at_zero(temperatures):
            shown.append(0)
    return shown


def _rests_at_zero(temperatures: NDArray[np.float64]) -> bool:
    """Whether T is set to 0 for a while, and is not merely too small for a float."""
    underflows = np.any((temperatures > 0) & (temperatures < UNDERFLOW))
    return bool(np.count_nonzero(temperatures == 0) > 1 and not underflows)


def _dots(name: str, iterations: NDArray[Any], residues: NDArray[Any], axis: ResidueAxis) -> Trace:
    """Dots grow as they get fewer. They are SVG, as a page may hold only a few WebGL figures."""
    size = min(8, max(2.5, 12 - math.log(len(residues))))
    return {
        "type": "scatter",
        "name": DOT_LABELS[name],
        "x": iterations,
        # Single precision is finer than a pixel, and halves the size of a saved notebook.
        "y": np.array(axis.positions(residues.tolist()), np.float32),
        "mode": "markers",
        "marker": {"color": COLOURS[name], "size": size},
        "hoverinfo": "skip",
    }


def _best_line(iterations: NDArray[Any], best: NDArray[Any], axis: ResidueAxis) -> Trace:
    corners = _corners(best)
    x, residues = iterations[corners].tolist(), best[corners].tolist()
    texts = [
        f"Iteration {iteration:,}: best {axis.unit.brief(residue)}"
        for iteration, residue in zip(x, residues, strict=True)
    ]
    line = _line("best", "Best so far", x, axis.positions(residues), width=3)
    if len(x) == 1:
        line |= {"mode": "markers", "marker": {"color": COLOURS["best"], "size": 8}}
    return {**line, "hovertext": texts, "hoverinfo": "text"}


def _temperature_line(
    iterations: NDArray[Any], temperatures: NDArray[np.float64], axis: ResidueAxis
) -> Trace:
    """The line stops at the bottom of the log scale, so that a small T is not mistaken for 0."""
    corners = _corners(temperatures)
    levels = temperatures[corners]
    with np.errstate(divide="ignore", invalid="ignore"):
        heights = np.log10(levels)
    bottom = axis.lowest_power - axis.tick_spacing / 2
    heights[~np.isfinite(heights) | (heights < bottom)] = np.nan
    if _rests_at_zero(temperatures):
        heights[levels == 0] = axis.position(0)
    is_on_scale = np.any(heights <= axis.highest_power)
    name = "Temperature T" if is_on_scale else "Temperature T (off the scale)"

    # A step before a gap needs a point at its end, or Plotly would leave the step out.
    x = iterations[corners]
    gaps = 1 + np.flatnonzero(np.isnan(heights[1:]) & ~np.isnan(heights[:-1]))
    x, heights = np.insert(x, gaps, x[gaps]), np.insert(heights, gaps, heights[gaps - 1])
    return _line("temperature", name, x, heights.astype(np.float32))


def _corners(values: NDArray[Any]) -> NDArray[np.intp]:
    """Return the rows that a line of steps needs: each change, and the last row."""
    return np.union1d(change_rows(values), [len(values) - 1])


def _line(key: str, name: str, x: Any, y: Any, width: int = 2, dash: str = "solid") -> Trace:
    style = {"color": COLOURS[key], "width": width, "dash": dash, "shape": "hv"}
    trace = {"type": "scatter", "name": name, "x": x, "y": y, "mode": "lines"}
    return {**trace, "line": style, "hoverinfo": "skip"}
