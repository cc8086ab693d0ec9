"""A section is a chart with its words. It is built once, here, and each front has a thin renderer.

pages/common/widgets/sections.py shows it on the dashboard, and web_page/blocks.py in a lecture's
web page. A notebook shows only the chart, under its caption: see `Chart.on_paper`.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from npp_core.display.figures.styling import Chart


@dataclass(frozen=True, kw_only=True)
class Section:
    """Its parts are shown in this order. The words are Markdown, and never a user's own text.

    Attributes:
        table: HTML, or anything that makes a DataFrame.
        notes: The small print.
    """

    heading: str = ""
    lead: str = ""
    chart: Chart | None = None
    verdict: str = ""
    table: Any = None
    notes: Sequence[str] = ()
