"""The pieces that a lecture's web page lays out beside its player. views.js draws them."""

import html
import json
import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import pandas as pd
import plotly.graph_objects as go
import plotly.io

from npp_core.display.figures.base import FONT_SIZE
from npp_core.display.glossary import explained

Block = dict[str, Any]


class View(NamedTuple):
    """What is on screen at one step: a sentence, and under it columns of blocks."""

    columns: Sequence[Sequence[Block]] = ()
    sentence: str = ""


def chart(figure: go.Figure, description: str, height: float | None = None) -> Block:
    """Without a `height`, in em, the chart takes what its column has left."""
    drawn = json.loads(plotly.io.to_json(figure, validate=False))
    layout = {**drawn["layout"], "meta": {"caption": [description]}}
    layout.pop("template", None)  # The page has its own colours, for light and for dark.
    drawing = {"traces": drawn["data"], "layout": layout, "madeForFont": FONT_SIZE}
    return {"chart": drawing, "height": height}


def paragraph(markdown: str, style: str = "") -> Block:
    """Of Markdown, only the bold and the line break are understood."""
    text = explained(html.escape(markdown, quote=False)).replace("  \n", "<br>")
    text = re.sub(r"\*\*(.+?)\*\*", r"<b>\1</b>", text)
    return {"html": f'<p class="{style}">{text}</p>'}


def note(markdown: str) -> Block:
    return paragraph(markdown, "npp-small-print")


def table(cells: pd.DataFrame | Mapping[str, list[str]] | list[dict[str, str]]) -> Block:
    return {"html": pd.DataFrame(cells).to_html(index=False, border=0, justify="left")}
