"""What the figures share: colours for light and dark pages, and a log axis with a place for 0."""

import math
from collections.abc import Iterable
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from npp_core.text import rounded
from pages.components import state

BLUE, RED, GREEN, PURPLE, GOLD, GREY = (
    "#3d94d9",
    "#e2571c",
    "#12997a",
    "#a06cd5",
    "#b08d00",
    "#87909f",
)
MOST_TICKS = 8


def figure(x_title: str = "", y_title: str = "", **layout: Any) -> go.Figure:
    settings = {"showlegend": False, "margin": {"l": 0, "r": 10, "t": 10, "b": 0}, **layout}
    made = go.Figure(layout=settings)
    made.update_layout(xaxis_title_text=x_title, yaxis_title_text=y_title)
    if "title" not in layout:
        made.update_layout(title_text="")
    return made


def heading(text: str) -> dict[str, Any]:
    """Return a title that shares the top margin with the legend."""
    return {"text": text, "x": 0, "y": 1, "yanchor": "top", "pad": {"t": 8}}


def draw(made: go.Figure, key: str, description: str, height: int = 320, **details: Any) -> None:
    """Show a figure. `description` is what a screen reader says."""
    scale = 1.35 if state.settings().presenter else 1
    font = {"size": round(13 * scale), "color": None}
    made.update_layout(font=font, legend_font=font, title_font=font)
    for update in (made.update_xaxes, made.update_yaxes):
        update(tickfont=font, title_font=font, automargin=True)
    config = {"displaylogo": False, "modeBarButtons": [["toImage", "resetScale2d"]]}
    height = round(height * scale)
    st.plotly_chart(made, key=key, alt=description, height=height, config=config, **details)


class ResidueAxis:
    """Places residues of any size by their log10, and 0 a step below the lowest power of ten."""

    def __init__(self, residues: Iterable[int]) -> None:
        values = set(residues)
        logs = [math.log10(value) for value in values if value] or [0.0]
        self.has_zero = 0 in values
        self.low = math.floor(min(logs))
        self.high = max(math.ceil(max(logs)), self.low + 1)
        self.stride = math.ceil((self.high - self.low) / MOST_TICKS)

    def place(self, residue: int) -> float:
        return math.log10(residue) if residue else self.low - self.stride

    def layout(self) -> dict[str, Any]:
        ticks = [0] * self.has_zero + [
            10**power for power in range(self.low, self.high + 1, self.stride)
        ]
        margin = 0.35 * self.stride
        return {
            "tickvals": [self.place(tick) for tick in ticks],
            "ticktext": [rounded(tick) for tick in ticks],
            "range": [self.place(ticks[0]) - margin, self.high + margin],
            "zeroline": False,
            "showgrid": True,
        }


def floor_line(label: str, place: float, axis: str) -> dict[str, Any]:
    """Return a shape that marks the optimum or a lower bound across a figure."""
    other = "y" if axis == "x" else "x"
    ends = {f"{axis}0": place, f"{axis}1": place, f"{other}0": 0, f"{other}1": 1}
    line = {"color": GOLD, "dash": "dot", "width": 2}
    return {
        **ends,
        f"{other}ref": "paper",
        "type": "line",
        "line": line,
        "name": label,
        "showlegend": True,
    }
