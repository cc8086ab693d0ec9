"""Web pages that need no server and no network. A run's page is a lecture of one stop."""

import base64
import gzip
import html
import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from string import Template
from typing import Any

from npp_core.display.bundler import bundle
from npp_core.display.lecture import bar
from npp_core.display.player import assets
from npp_core.display.player.payload import PlayerPayload
from npp_core.display.player.tuning import schedule_settings
from npp_core.display.web_page.plotly_source import plotly_source
from npp_core.display.web_page.runs import pack_run
from npp_core.model.instance import Instance
from npp_core.model.search import Search

FOLDER = Path(__file__).parent


def _read(name: str) -> str:
    return (FOLDER / name).read_text(encoding="utf-8")


STYLE = assets.STYLE + assets.PAGE_STYLE + bar.STYLE + assets.CHART_STYLE + _read("page.css")


def web_page(
    payload: PlayerPayload, instance: Instance, searches: Sequence[Search], hint: str = ""
) -> str:
    """Return the page of one run. `hint` says what to look for, while the schedule is unchanged."""
    schedule = searches[0].schedule
    fixed = {"schedule": schedule.name, **schedule_settings(schedule.parameters())}
    return page_of_run(payload, pack_run(payload, instance, searches), hint, fixed if hint else {})


def page_of_run(
    payload: PlayerPayload, run: Mapping[str, object], hint: str = "", fixed: object = None
) -> str:
    """Return the page of a run that runs.py has packed."""
    stop = {"title": payload.title, "asks": False, "steps": (1, 1), "page": "live", "settings": {}}
    slide = {
        "page": "live",
        "words": {"ask": "", "tell": hint, "fillsScreen": False, "fixed": fixed or {}},
        "run": run,
        "inside": payload.inside is not None,
        "views": [{"sentence": "", "columns": []}],
    }
    outline = {"id": "", "title": payload.title, "stops": [stop]}
    return page_of_slides(outline, [slide], "npp-one-run")


def page_of_slides(outline: Mapping[str, Any], slides: Sequence[object], style: str = "") -> str:
    """`outline` is as bar.py makes it. `style` is a class for the page's body."""
    packed = [_packed("plotly", plotly_source())]
    packed += [_packed(f"slide-{at}", json.dumps(slide)) for at, slide in enumerate(slides, 1)]
    return Template(_read("page.html")).substitute(
        title=html.escape(outline["title"]),
        css=STYLE,
        style=style,
        packed="\n".join(packed),
        script=bundle(FOLDER / "lecture.js", OUTLINE=outline, **assets.CONSTANTS),
    )


def _packed(name: str, text: str) -> str:
    """Return an element that holds the text, compressed. The browser unpacks it when it is due."""
    # Without a time stamp, the same run always gives the same page.
    data = gzip.compress(text.encode(), compresslevel=6, mtime=0)
    return f'<script id="{name}" type="application/gzip">{base64.b64encode(data).decode()}</script>'
