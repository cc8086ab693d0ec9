"""The one style of all charts. On a screen, chart.js adds only the box's size, font and ink."""

import json
import textwrap
from typing import Any, NamedTuple

import plotly.graph_objects as go
import plotly.io

from npp_core.display.colours import GREY, INK, TEXT_COLOUR, translucent
from npp_core.display.figures.base import FONT_SIZE, literal
from npp_core.display.figures.caption import Caption
from npp_core.model.text import one_line

AXIS = {"zeroline": False, "gridcolor": translucent(GREY, 0.2), "ticklabelstandoff": 4}
TITLE_SIZE, SUBTITLE_SIZE = 16, 12
TITLE_PIXELS, PIXELS_PER_LINE = 48, 16
# Plotly does not wrap text. These many letters fit a picture of Plotly's usual 700 pixels.
LETTERS_IN_TITLE, LETTERS_IN_A_LINE = 76, 100
MOST_LINES_OF_A_NOTE = 6
LEAST_HEIGHT_ON_PAPER = 160
# With these, a notebook's toolbar would be wide enough to cover the title.
UNUSED_BUTTONS = ["lasso", "select", "zoomIn", "zoomOut", "autoscale", "sendChartToCloud"]
LEGEND_AT_THE_BOTTOM = {
    "orientation": "h",
    "x": 0,
    "xanchor": "left",
    "yref": "container",
    "y": 0,
    "yanchor": "bottom",
    "itemsizing": "constant",
}


class Chart(NamedTuple):
    """A figure and its caption.

    Attributes:
        key: Names it on a page.
        figure: A dict has the "traces" and the "layout", and may have more for its own script.
        height: In pixels, at the usual size of text.
    """

    key: str
    figure: go.Figure | dict[str, Any]
    caption: Caption
    height: int = 320

    def drawing(self) -> dict[str, Any]:
        """Return what chart.js draws. It saves a picture with the layout in "paper"."""
        drawing = self.figure
        if isinstance(drawing, go.Figure):
            plain = json.loads(plotly.io.to_json(drawing, validate=False))
            drawing = {"traces": plain["data"], "layout": plain["layout"], "madeForFont": FONT_SIZE}
        layout = {**drawing["layout"], "template": {}}
        for name in layout:
            if name.startswith(("xaxis", "yaxis")):
                layout[name] = {**layout[name], **AXIS}
        paper = self._paper(layout) | drawing.get("paper", {})
        words = {"key": self.key, "caption": self.caption.lines, "height": self.height}
        return {**drawing, **words, "layout": layout, "paper": paper}

    def _paper(self, layout: dict[str, Any]) -> dict[str, Any]:
        """Return the changes that let the figure stand alone: on white, and under its caption."""
        title, *notes = self.caption.lines
        lines = []
        for note in map(one_line, notes):
            lines += textwrap.wrap(note, LETTERS_IN_A_LINE, max_lines=MOST_LINES_OF_A_NOTE)
        top = TITLE_PIXELS + PIXELS_PER_LINE * len(lines)
        subtitle = {"text": "<br>".join(map(literal, lines)), "font": {"size": SUBTITLE_SIZE}}
        axes = [name for name in layout if name.startswith(("xaxis", "yaxis"))]
        return {
            **{name: {**layout[name], "automargin": True} for name in axes},
            "title": {
                "text": literal(one_line(title, LETTERS_IN_TITLE)),
                "font": {"size": TITLE_SIZE, "weight": "bold"},
                "subtitle": subtitle,
                "x": 0,
                "y": 1,
                "yanchor": "top",
                "pad": {"l": 10, "t": 10},
            },
            "height": top + max(LEAST_HEIGHT_ON_PAPER, self.height),
            "margin": {"l": 10, "r": 24, "t": top, "b": 10},
            "font": {"color": INK, "size": FONT_SIZE, "family": "Arial, Helvetica, sans-serif"},
            "paper_bgcolor": "white",
            "plot_bgcolor": "white",
            "legend": LEGEND_AT_THE_BOTTOM,
        }

    def on_paper(self) -> go.Figure:
        """Return a figure for a notebook. It is validated, as a user's later changes then are."""
        drawing = self.drawing()
        in_notebook = {"template": "none", "modebar": {"remove": UNUSED_BUTTONS}}
        layout = drawing["layout"] | drawing["paper"] | in_notebook
        return go.Figure(_in_ink(drawing["traces"]), layout)


def _in_ink(part: Any) -> Any:
    """Replace CSS's name for the colour of the page's text, which Plotly's Python does not know."""
    if isinstance(part, dict):
        return {name: _in_ink(each) for name, each in part.items()}
    if isinstance(part, list):
        return [_in_ink(each) for each in part]
    return INK if isinstance(part, str) and part == TEXT_COLOUR else part
