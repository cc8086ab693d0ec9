"""Several methods on one instance: the residue that each reached, against the time it took."""

from collections.abc import Mapping

import plotly.graph_objects as go

from npp_core.display.colours import BLUE, GOLD, GREEN, GREY, MAGENTA, PURPLE, RED
from npp_core.display.figures.base import MARGIN_WITH_HEADING, TIME_AXIS, figure, heading
from npp_core.display.figures.residue_axis import ResidueAxis
from npp_core.model.methods import METHODS
from npp_core.model.result import Result
from npp_core.model.units import Unit

SHORTEST_MS = 0.01  # Shorter times are drawn here, since a log axis has no 0.
EXACT_COLOURS = {"dp": GREY, "ckk": PURPLE, "mitm": MAGENTA, "exact": GOLD}
REPRESENTATION_COLOURS = {"sequence": BLUE, "prepartition": GREEN}
SYMBOLS = {"kk": "star", "greedy": "x", "rr": "circle", "hc": "triangle-up", "sa": "square"}


def residue_against_time(results: Mapping[str, Result], unit: Unit) -> go.Figure:
    """Draw a point for each heuristic, and a staircase of improvements for each exact method."""
    paths = {
        name: [*result.improvements, (result.seconds, result.residue)]
        for name, result in results.items()
    }
    axis = ResidueAxis((residue for path in paths.values() for _, residue in path), unit)
    fig = figure(
        "Time in ms (log scale)",
        unit.label("Residue") + " (log scale)",
        title=heading("All methods: residue against time"),
        margin=MARGIN_WITH_HEADING,
        xaxis=TIME_AXIS,
        yaxis=axis.layout(),
        showlegend=True,
        legend={"maxheight": 1000, "tracegroupgap": 0},
    )
    for name, result in results.items():
        path = paths[name]
        colour = _colour(result)
        is_exact = METHODS[result.method].kind == "exact"
        fig.add_scatter(
            x=[max(1000 * seconds, SHORTEST_MS) for seconds, _ in path],
            y=[axis.position(residue) for _, residue in path],
            text=[
                f"{name}: {unit.brief(residue)} after {1000 * seconds:,.2f} ms"
                for seconds, residue in path
            ],
            hoverinfo="text",
            name=name,
            mode="lines+markers" if is_exact else "markers",
            line={"shape": "hv", "color": colour, "width": 2},
            marker={
                "color": colour,
                "opacity": 1,
                "symbol": SYMBOLS.get(result.method, "diamond"),
                "size": [4] * len(result.improvements) + [12],  # The final result is larger.
            },
        )
    return fig


def _colour(result: Result) -> str:
    if result.method in EXACT_COLOURS:
        return EXACT_COLOURS[result.method]
    representation = str(result.settings.get("representation"))
    return REPRESENTATION_COLOURS.get(representation, RED)  # KK and greedy have none.
