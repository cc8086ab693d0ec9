"""The lessons' diagrams: numbers drawn as nodes on a grid, with edges between them."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import plotly.graph_objects as go

from npp_core.display.colours import GOLD, GREY, INK, NO_SET, SET_A, SET_B, USED_UP
from npp_core.display.figures.base import figure

# By sign. The two sets differ in shape too, for readers who cannot tell the colours apart.
COLOURS = {1: SET_A, -1: SET_B, 0: NO_SET}
SYMBOLS = {1: "circle", -1: "square", 0: "circle"}
HIDDEN_AXIS = {"visible": False, "fixedrange": True}
MOST_LARGE_NODES_ACROSS = 7
GAP = 6  # In pixels, between two nodes.


class Node(NamedTuple):
    """A number or a label in a diagram. `sign` is 0 until it has been put in a set."""

    x: float
    y: float
    text: str
    sign: int = 0
    highlighted: bool = False
    used_up: bool = False


def node_diagram(
    nodes: Sequence[Node],
    edges: Sequence[tuple[Node, Node]],
    columns: int,
    rows: Sequence[str] | int,
) -> go.Figure:
    """Draw nodes on a grid with row 0 at the top. `rows` is the rows' names, or their count."""
    names, count = ((), rows) if isinstance(rows, int) else (rows, len(rows))
    is_large = columns <= MOST_LARGE_NODES_ACROSS
    size = 46 if is_large else 34
    fig = figure(
        xaxis={**HIDDEN_AXIS, "range": [-0.6, columns - 0.4]},
        yaxis={**HIDDEN_AXIS, "range": [count - 0.4, -0.6]},
        # Beside the rows, their names would take half of a narrow chart's width.
        annotations=[_name_above(row, name) for row, name in enumerate(names)],
        hovermode=False,
        meta={"leastWidth": (columns + 0.2) * (size + GAP)},  # chart.js shrinks the nodes to fit.
    )
    # One trace draws all the edges, because Plotly breaks a line at each None.
    fig.add_scatter(
        x=[x for start, end in edges for x in (start.x, end.x, None)],
        y=[y for start, end in edges for y in (start.y, end.y, None)],
        mode="lines",
        line={"color": GREY, "width": 2},
    )
    fills = [_fill(node) for node in nodes]
    fig.add_scatter(
        x=[node.x for node in nodes],
        y=[node.y for node in nodes],
        text=[node.text for node in nodes],
        mode="markers+text",
        textfont={
            "color": [INK if fill == USED_UP else "white" for fill in fills],
            "size": 18 if is_large else 14,
        },
        marker={
            "size": size,
            "opacity": 1,
            "color": fills,
            "symbol": [SYMBOLS[node.sign] for node in nodes],
            "line": {"color": GOLD, "width": [5 if node.highlighted else 0 for node in nodes]},
        },
    )
    return fig


def _name_above(row: int, name: str) -> dict[str, Any]:
    place = {"xref": "paper", "x": 0, "xanchor": "left", "y": row - 0.4, "yanchor": "middle"}
    return {"text": name, "showarrow": False, **place}


def _fill(node: Node) -> str:
    if node.used_up and node.sign == 0:
        return USED_UP
    return COLOURS[node.sign]
