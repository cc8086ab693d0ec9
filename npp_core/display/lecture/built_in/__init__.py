"""The lectures that come with the program. Each is a file in this folder.

tests/experiments/test_lecture_answers.py holds each answer to the run shown, and to many seeds.
"""

from dataclasses import replace
from pathlib import Path

from npp_core.display.lecture import Lecture, Stop
from npp_core.display.lecture.reading import read_lecture
from npp_core.files.links import DEFAULTS, Settings

FILES = {"1": "annealing.toml", "2": "going_further.toml", "3": "new_here.toml"}


def _read(lecture_id: str, name: str) -> Lecture:
    data = Path(__file__).with_name(name).read_bytes()
    return replace(read_lecture(data, name), id=lecture_id)


LECTURES = {lecture_id: _read(lecture_id, name) for lecture_id, name in FILES.items()}
# The first screen has no stop's words, so the stop that shows the default run is left out.
# So is the lecture New here?, whose stops make sense only in their order.
RUN_STOPS = [
    stop
    for lecture in (LECTURES["1"], LECTURES["2"])
    for stop in lecture.stops
    if stop.page == "live" and not stop.holds_for(DEFAULTS)
]


def stop_showing(settings: Settings) -> Stop | None:
    """Return a stop whose words are true of this run. A plain link to the run shows them too."""
    return next((stop for stop in RUN_STOPS if stop.holds_for(settings)), None)
