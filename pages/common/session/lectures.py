"""Where the visitor is in a lecture, and the lectures that they upload."""

from npp_core.display.lecture import Lecture, Stop
from npp_core.display.lecture.built_in import LECTURES
from npp_core.display.lecture.notices import notices_of
from npp_core.display.lecture.reading import read_lecture
from npp_core.execution.caches import Cache
from npp_core.files.links import DEFAULTS, LECTURE_FIELDS, values_of
from npp_core.model.errors import InputError
from pages.common.session import state

# Uploaded lectures by their ids, so that a reload, or a student with the address, finds one again.
UPLOADED = Cache(16 * 2**20)
BYTES_FOR_A_STOP = 5000  # A guess at a stop's memory, for that cache's limit.


def find(lecture_id: str) -> Lecture | None:
    """Look among the built-in lectures, the visitor's own, and those that others have uploaded."""
    by_id = {lecture.id: lecture for lecture in offered()}
    found: Lecture | None = by_id.get(lecture_id) or UPLOADED.get(lecture_id)
    return found


def keep(lecture: Lecture) -> None:
    """Give the visitor an uploaded lecture of their own, since the cache may drop it."""
    if lecture.id not in LECTURES:
        state.visit().own_lecture = lecture


def offered() -> list[Lecture]:
    own = state.visit().own_lecture
    return [*LECTURES.values(), *([own] if own else [])]


def current_lecture() -> Lecture | None:
    return find(state.settings().lecture)


def current_stop() -> Stop | None:
    lecture = current_lecture()
    return lecture.stops[state.settings().stop - 1] if lecture else None


def stop_on_screen() -> Stop | None:
    """Return the current stop, unless the visitor has gone to another page."""
    stop = current_stop()
    return stop if stop and stop.page == state.settings().page else None


def is_asking() -> bool:
    """Whether the stop's question is open. Nothing may give its answer away."""
    stop = stop_on_screen()
    return stop is not None and bool(stop.ask) and not state.settings().answer


def is_lecture_gone() -> bool:
    """Whether the address names an uploaded lecture that this server does not have."""
    return bool(state.settings().lecture) and current_lecture() is None


def _open_stop(lecture: Lecture, number: int) -> None:
    """Propose a stop of a lecture that has just arrived. The browser goes to all other stops."""
    number = min(number, len(lecture.stops))
    stop = lecture.stops[number - 1]
    place = {"lecture": lecture.id, "stop": number, "answer": False, "page": stop.page}
    state.show_afresh(**place, **values_of(stop.settings, stop.fields), shows_lecture_files=False)


def resume_if_uploaded_again() -> None:
    """Go on with a lecture that had gone, once someone else has uploaded it again."""
    lecture = current_lecture()
    if lecture is not None and lecture not in offered():
        keep(lecture)
        _open_stop(lecture, state.settings().stop)


def leave() -> None:
    state.change(**values_of(DEFAULTS, LECTURE_FIELDS), shows_lecture_files=False)


def open_file(data: bytes, name: str) -> None:
    """Start an uploaded lecture. One that had gone is taken up where it was left."""
    try:
        lecture = read_lecture(data, name)
    except InputError as error:
        state.refuse(error)
        return
    UPLOADED.put(lecture.id, lecture, len(data) + BYTES_FOR_A_STOP * len(lecture.stops))
    keep(lecture)
    settings = state.settings()
    _open_stop(lecture, settings.stop if settings.lecture == lecture.id else 1)
    for notice in notices_of(lecture):
        state.visit().notices.append(("warning", notice))
