"""`plot`: several traces in one figure, as in the study's Figure 2."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

import plotly.graph_objects as go

from npp_core.display.descriptions import instance_text
from npp_core.display.figures.base import literal
from npp_core.display.figures.caption import Caption
from npp_core.display.figures.styling import Chart
from npp_core.display.figures.trace_panel import panel_stride, trace_panels
from npp_core.display.notebook.runs import reference_lines, traced
from npp_core.display.recorded import run_text
from npp_core.files.logs.reading import in_one_unit
from npp_core.model.errors import InputError, check_integer, quoted
from npp_core.model.recording import Recording
from npp_core.model.result import Result
from npp_core.model.text import one_line
from npp_core.model.trace import Trace

MOST_PANELS = 12
MOST_COLUMNS = 3
ROW_HEIGHT = 290  # In pixels.
TITLE_HEIGHT, AXIS_HEIGHT = 42, 22
GAP_BETWEEN_COLUMNS = 0.03  # Of the width.
LETTERS_IN_A_TITLE = 28


def plot(results: Iterable[Result | Trace | Recording]) -> go.Figure:
    """Draw up to 12 traces side by side, on one scale. The six searches give the study's Figure 2.

    Args:
        results: Results of `solve(..., trace=True)` or `read_run`, their traces, or what
            `read_traces` returns. Results on the same numbers get lines for KK and the optimum.

    Returns:
        A Plotly figure.

    Raises:
        InputError: There are none or too many, or one has no trace.

    >>> import npp_core as npp
    >>> runs = [npp.solve([10, 8, 7, 6, 5], m, iterations=50, trace=True) for m in ("hc", "sa")]
    >>> [each.text for each in plot(runs).layout.annotations]
    ['<b>1. Prepartition HC</b><br>residue 0', '<b>2. Prepartition SA</b><br>residue 0']
    """
    given = list(results) if isinstance(results, Iterable) else [results]
    check_integer("The count of results", len(given), 1, MOST_PANELS)
    recordings = in_one_unit(list(map(_recording, given)))
    solved = [each for each in given if isinstance(each, Result)]
    instances = {(each.instance, each.instance.unit) for each in solved}
    lines, instance = {}, ""
    if len(solved) == len(given) and len(instances) == 1:
        lines, instance = reference_lines(solved[0]), instance_text(solved[0].instance)
    is_thinned = any(panel_stride(each) > 1 for each in recordings)
    remark = "The dots are thinned. The best lines are whole." if is_thinned else ""
    caption = Caption("Residue at each iteration", instance, _settings_text(given), remark)

    columns = 2 if len(given) == 4 else min(len(given), MOST_COLUMNS)
    figure = _grid(trace_panels(recordings, lines), recordings, columns)
    return Chart(
        "traces", figure, caption, ROW_HEIGHT * math.ceil(len(given) / columns) + 60
    ).on_paper()


def _recording(given: object) -> Recording:
    if isinstance(given, Result):
        given = traced(given)
    if isinstance(given, Trace):
        given = Recording.of(given)
    if not isinstance(given, Recording):
        raise InputError(f"plot takes a list of results or traces, and {quoted(given)} is neither.")
    return given


def _settings_text(given: Sequence[object]) -> str:
    """Give each distinct setting once, with the numbers of its panels."""
    panels: dict[str, list[str]] = {}
    for number, each in enumerate(given, 1):
        if isinstance(each, Result):
            panels.setdefault(run_text(each), []).append(str(number))
    return "\n".join(
        f"Panel{'s' * (len(numbers) > 1)} {', '.join(numbers)}: {text}"
        for text, numbers in panels.items()
    )


def _grid(
    panels: Sequence[dict[str, Any]], recordings: Sequence[Recording], columns: int
) -> dict[str, Any]:
    rows = math.ceil(len(panels) / columns)
    traces: list[dict[str, Any]] = []
    layout: dict[str, Any] = {"showlegend": True, "annotations": []}
    for place, (panel, recording) in enumerate(zip(panels, recordings, strict=True)):
        row, column = divmod(place, columns)
        suffix = str(place + 1) if place else ""
        left = column / columns + GAP_BETWEEN_COLUMNS * column / columns
        right = min(1, left + (1 + GAP_BETWEEN_COLUMNS) / columns - GAP_BETWEEN_COLUMNS)
        top = 1 - (row + TITLE_HEIGHT / ROW_HEIGHT) / rows
        bottom = 1 - (row + 1 - AXIS_HEIGHT / ROW_HEIGHT) / rows

        x_axis = panel["layout"]["xaxis"] | {"domain": [left, right], "anchor": f"y{suffix}"}
        y_axis = panel["layout"]["yaxis"] | {"domain": [bottom, top], "anchor": f"x{suffix}"}
        x_axis |= {"nticks": 4, "tickangle": 0}
        if place + columns < len(panels):  # There is a panel below.
            del x_axis["title"]
        if place:
            y_axis["matches"] = "y"
        if column:
            y_axis |= {"title": "", "showticklabels": False}
        layout |= {f"xaxis{suffix}": x_axis, f"yaxis{suffix}": y_axis}

        title = literal(one_line(recording.title, LETTERS_IN_A_TITLE))
        residue = recording.unit.brief(int(recording.best[-1]))
        text = f"<b>{place + 1}. {title}</b><br>residue {residue}"
        corner = {"xref": "paper", "yref": "paper", "xanchor": "left", "yanchor": "bottom"}
        layout["annotations"].append(
            {"text": text, "x": left, "y": top, "align": "left", "showarrow": False, **corner}
        )
        for trace in panel["traces"]:
            is_new = all(trace["name"] != other["name"] for other in traces)
            trace |= {"xaxis": f"x{suffix}", "yaxis": f"y{suffix}"}
            traces.append(trace | {"legendgroup": trace["name"], "showlegend": is_new})
    return {"traces": traces, "layout": layout}
