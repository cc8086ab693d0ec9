"""A whole lecture as one HTML file. lecture.js walks through it."""

from concurrent.futures import CancelledError, Executor
from typing import Any

from npp_core.display.lecture import Lecture, Stop, bar
from npp_core.display.web_page import page_of_slides
from npp_core.display.web_page.blocks import blocks_of
from npp_core.display.web_page.runs import pack_run, run_searches
from npp_core.display.web_page.views import PageViews, View
from npp_core.model.control import Cancel, Progress
from npp_core.model.errors import InputError, quoted


def lecture_page(
    lecture: Lecture, cancel: Cancel, progress: Progress, executor: Executor | None = None
) -> str:
    """Return the page. If `cancel` is set meanwhile, raise a CancelledError."""
    slides = []
    for number, stop in enumerate(lecture.stops, 1):
        try:
            slides.append(_slide(stop, cancel, executor))
        except InputError as error:
            raise InputError(f"Stop {number} ({quoted(stop.title)}): {error}") from None
        if cancel.is_set():
            raise CancelledError
        progress(number / len(lecture.stops))
    return page_of_slides(bar.outline(lecture), slides)


def _slide(stop: Stop, cancel: Cancel, executor: Executor | None) -> dict[str, Any]:
    settings = stop.settings
    page_views = PageViews(settings, cancel, executor)
    run = None
    if stop.page in ("live", "annealing"):
        instance = page_views.instance
        shown = settings if stop.page == "live" else settings.of_annealing_page
        searches = shown.searches
        can_look_inside = stop.page == "live" and len(searches) == 1
        payload = run_searches(instance, searches, cancel, look_inside=can_look_inside)
        run = pack_run(payload, instance, shown)
    first_step, _ = stop.steps
    views = page_views.of_page(stop.page)[first_step - 1 :]
    return {
        "page": stop.page,
        "words": bar.words(stop),
        "run": run,
        "inside": settings.looks_inside,
        "views": list(map(_laid_out, views)),
    }


def _laid_out(view: View) -> dict[str, Any]:
    columns = [[block for each in column for block in blocks_of(each)] for column in view.columns]
    return {"sentence": view.sentence, "columns": columns}
