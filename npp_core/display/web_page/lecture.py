"""A whole lecture as one HTML file. lecture.js walks through it."""

import base64
import gzip
import html
import json
from concurrent.futures import CancelledError, Executor
from string import Template
from typing import Any

from npp_core.control import Cancel, Progress
from npp_core.display.bundler import bundle
from npp_core.display.lecture import Lecture, Stop, bar
from npp_core.display.player import assets
from npp_core.display.web_page import FOLDER, STYLE, read
from npp_core.display.web_page.plotly_source import plotly_source
from npp_core.display.web_page.runs import pack_run, run_searches
from npp_core.display.web_page.views import PageViews
from npp_core.errors import InputError, quoted


def lecture_page(
    lecture: Lecture, cancel: Cancel, progress: Progress, executor: Executor | None = None
) -> str:
    """Return the page. If `cancel` is set meanwhile, raise a CancelledError."""
    packed = [_packed("plotly", plotly_source().encode())]
    for number, stop in enumerate(lecture.stops, 1):
        try:
            slide = _slide(stop, cancel, executor)
        except InputError as error:
            raise InputError(f"Stop {number} ({quoted(stop.title)}): {error}") from None
        if cancel.is_set():
            raise CancelledError
        packed.append(_packed(f"slide-{number}", json.dumps(slide).encode()))
        progress(number / len(lecture.stops))
    return Template(read("lecture.html")).substitute(
        title=html.escape(lecture.title),
        css=STYLE + bar.STYLE + assets.CHART_STYLE + read("lecture.css"),
        packed="\n".join(packed),
        script=bundle(FOLDER / "lecture.js", OUTLINE=bar.outline(lecture), **assets.CONSTANTS),
    )


def _slide(stop: Stop, cancel: Cancel, executor: Executor | None) -> dict[str, Any]:
    settings = stop.settings
    page_views = PageViews(settings, cancel, executor)
    run = None
    if stop.page in ("live", "annealing"):
        instance = page_views.instance
        searches = settings.searches if stop.page == "live" else [settings.annealing]
        can_look_inside = stop.page == "live" and len(searches) == 1
        payload = run_searches(instance, searches, cancel, look_inside=can_look_inside)
        run = pack_run(payload, instance, searches)
    first_step, _ = stop.steps
    views = page_views.of_page(stop.page)[first_step - 1 :]
    return {
        "page": stop.page,
        "words": bar.words(stop),
        "run": run,
        "inside": settings.looks_inside,
        "views": [view._asdict() for view in views],
    }


def _packed(name: str, data: bytes) -> str:
    """Return an element that holds the data, compressed. The browser unpacks it when it is due."""
    text = base64.b64encode(gzip.compress(data, compresslevel=6, mtime=0)).decode()
    return f'<script id="{name}" type="application/gzip">{text}</script>'
