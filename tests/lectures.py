"""The built-in stops by title, and a short lecture that is quick to work out."""

from npp_core.display.lecture.built_in import LECTURES

STOPS = {stop.title: stop for lecture in LECTURES.values() for stop in lecture.stops}
MARKUP = "</script><b>*x*</b> $title"

SHORT_LECTURE = f"""
title = "Short {MARKUP}"

[[stop]]
title = "Warm {MARKUP}"
link = "/?n=30&iterations=400&schedule=constant&t0=1e9"
ask = "Will it sink? {MARKUP}"
tell = "It wanders. {MARKUP}"
holds_for_any = ["seed"]

[[stop]]
title = "A lesson"
link = "/steps?numbers=5+3+1&step=7"
tell = "The last steps."

[[stop]]
title = "Many runs"
link = "/compare?n=30&iterations=200&runs=10"
ask = "Who wins?"
tell = "See the ranking."

[[stop]]
title = "By hand"
link = "/?n=30&iterations=400&schedule=piecewise&points=0_1e9"
tell = "Steer it."
holds_for_any = ["points"]
"""


def place_of(title):
    """Return the id of a built-in stop's lecture, and the stop's number."""
    for lecture in LECTURES.values():
        if STOPS[title] in lecture.stops:
            return lecture.id, lecture.stops.index(STOPS[title]) + 1
