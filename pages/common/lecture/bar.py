"""The lecture's bar on the dashboard. Its buttons and keys go to the browser's store."""

from typing import Any

from npp_core.display.lecture import bar, waits
from npp_core.execution.estimates import duration
from pages.common import jobs
from pages.common.frame import script
from pages.common.session import lectures, state
from pages.common.widgets.safe_text import say


def show() -> None:
    """Outside a lecture, the bar offers one."""
    script.hand_over("lecture-bar")


def warn_of_wait() -> None:
    """Say how long a slow stop may take, from when its page asks for the work until that ends."""
    stop, is_computing = lectures.stop_on_screen(), bool(jobs.page_jobs().awaited)
    if stop and is_computing and waits.is_slow(stop) and stop.holds_for(state.settings()):
        say("warning", f"This stop may take about {duration(waits.stop_seconds(stop))} to compute.")


def bar_state() -> dict[str, Any]:
    settings, stop = state.settings(), lectures.current_stop()
    outlines = {lecture.id: bar.outline(lecture) for lecture in lectures.offered()}
    shown = {"lectures": list(outlines.values()), "scene": settings.scene}
    if stop is None:
        return {**shown, "place": None, "words": None, "holds": True}
    # The visitor may have given a lesson other numbers, and so another count of steps.
    first, last = stop.steps_with(settings)
    outlines[settings.lecture]["stops"][settings.stop - 1]["steps"] = first, last
    place = {
        "lecture": settings.lecture,
        "stop": settings.stop,
        "answer": settings.answer and bool(stop.ask),
        "step": min(settings.step, last),
    }
    words, is_on_its_page = bar.words(stop), stop.page == settings.page
    words["fillsScreen"] &= is_on_its_page
    return {**shown, "place": place, "words": words, "holds": is_on_its_page}
