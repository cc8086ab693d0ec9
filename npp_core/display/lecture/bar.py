"""What Python gives to bar.js. display/types.d.ts has these shapes."""

from pathlib import Path
from typing import Any

from npp_core.display.lecture import Lecture, Stop
from npp_core.display.player.tuning import browser_settings

STYLE = Path(__file__).with_name("bar.css").read_text(encoding="utf-8")
# These have something to show before the answer: a run that waits, or a lesson's first step.
PAGES_SHOWN_WHILE_ASKING = ("live", "annealing", "steps")


def outline(lecture: Lecture) -> dict[str, Any]:
    """Return what it takes to list the stops and to walk through them."""
    stops = [
        {
            "title": stop.title,
            "asks": bool(stop.ask),
            "steps": stop.steps,
            "page": stop.page,
            "settings": browser_settings(stop.settings, stop.changed_fields),
        }
        for stop in lecture.stops
    ]
    return {"id": lecture.id, "title": lecture.title, "stops": stops}


def words(stop: Stop) -> dict[str, Any]:
    """Return a stop's words, and the settings that must not change if they are to hold."""
    return {
        "ask": stop.ask,
        "tell": stop.tell,
        "fillsScreen": stop.page not in PAGES_SHOWN_WHILE_ASKING,
        "fixed": browser_settings(stop.settings, stop.fixed_fields),
    }
