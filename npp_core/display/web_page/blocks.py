"""Turns sections into the blocks that views.js lays out beside a web page's player."""

import html
import re
from collections.abc import Iterator
from typing import Any

import pandas as pd

from npp_core.display.glossary import explained
from npp_core.display.sections import Section


def blocks_of(section: Section) -> Iterator[dict[str, Any]]:
    if section.heading:
        yield _paragraph(f"**{section.heading}**")
    if section.lead:
        yield _paragraph(section.lead)
    if section.chart:
        yield {"chart": section.chart.drawing()}
    if section.verdict:
        yield _paragraph(section.verdict)
    if isinstance(section.table, str):
        yield {"html": section.table}
    elif section.table is not None:
        yield {"html": pd.DataFrame(section.table).to_html(index=False, border=0, justify="left")}
    for note in section.notes:
        yield _paragraph(note, "npp-small-print")


def _paragraph(markdown: str, style: str = "") -> dict[str, str]:
    """Of Markdown, only the bold and the line break are understood."""
    text = explained(html.escape(markdown, quote=False)).replace("  \n", "<br>")
    text = re.sub(r"\*\*(.+?)\*\*", r"<b>\1</b>", text)
    return {"html": f'<p class="{style}">{text}</p>'}
