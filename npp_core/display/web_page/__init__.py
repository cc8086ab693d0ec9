"""Web pages that need no server and no network. A run's page is a lecture of one stop."""

import base64
import gzip
import html
import io
import json
import re
import zlib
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
from npp_core.display.web_page.runs import pack_run, packed
from npp_core.display.web_page.task import NO_TASK, Task
from npp_core.files.links import Settings
from npp_core.model.errors import InputError
from npp_core.model.instance import Instance
from npp_core.model.schedules import CLASSIC

FOLDER = Path(__file__).parent
MOST_BYTES_OF_A_SLIDE = 200 * 2**20


def _read(name: str) -> str:
    return (FOLDER / name).read_text(encoding="utf-8")


STYLE = assets.STYLE + assets.PAGE_STYLE + bar.STYLE + assets.CHART_STYLE + _read("page.css")


def web_page(
    payload: PlayerPayload,
    instance: Instance,
    settings: Settings,
    hint: str = "",
    task: Task = NO_TASK,
) -> str:
    """Return the page of one run. `hint` says what to look for, while the schedule is unchanged."""
    schedule = settings.search.schedule
    fixed = {"schedule": schedule.name, **schedule_settings(schedule.parameters())}
    run = pack_run(payload, instance, settings, rival=schedule if task.ask else CLASSIC)
    return page_of_run(payload, run, hint, fixed if hint else {}, task)


def page_of_run(
    payload: PlayerPayload,
    run: Mapping[str, object],
    hint: str = "",
    fixed: object = None,
    task: Task = NO_TASK,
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
    outline = {"id": "", "title": task.title or payload.title, "stops": [stop]}
    return page_of_slides(outline, [slide], "npp-one-run", task)


def page_of_slides(
    outline: Mapping[str, Any], slides: Sequence[object], style: str = "", task: Task = NO_TASK
) -> str:
    """`outline` is as bar.py makes it. `style` is a class for the page's body."""
    elements = [_element("plotly", plotly_source())]
    elements += [_element(f"slide-{at}", json.dumps(slide)) for at, slide in enumerate(slides, 1)]
    return Template(_read("page.html")).substitute(
        title=html.escape(outline["title"]),
        heading=f"<h1>{html.escape(task.title)}</h1>" if task.title else "",
        ask=html.escape(task.ask),
        css=STYLE,
        style=style,
        packed="\n".join(elements),
        script=bundle(FOLDER / "lecture.js", OUTLINE=outline, **assets.CONSTANTS),
    )


def _element(name: str, text: str) -> str:
    """Return an element that holds the text, compressed. The browser unpacks it when it is due."""
    return f'<script id="{name}" type="application/gzip">{packed(text)}</script>'


def saved_run_in(page: bytes) -> bytes:
    """Return the saved run that the page of one run holds."""
    slides = re.findall(rb'<script id="slide-\d+"[^>]*>([^<]*)', page)
    if len(slides) > 1:
        raise InputError("This is the web page of a lecture, and not of one run.")
    try:
        slide = gzip.GzipFile(fileobj=io.BytesIO(base64.b64decode(slides[0])))
        saved = json.loads(slide.read(MOST_BYTES_OF_A_SLIDE))["run"]["saved"]
    except (ValueError, LookupError, TypeError, OSError, EOFError, RecursionError, zlib.error):
        saved = ""
    if not (saved and isinstance(saved, str)):
        raise InputError(
            "This web page holds no run that can be repeated. Write it again with npp page, or use "
            "a file from Save run."
        )
    return saved.encode(errors="replace")
