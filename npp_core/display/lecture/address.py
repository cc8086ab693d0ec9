"""What an address means at a place in a lecture: it lists only what differs from the stop."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from npp_core.display.lecture import Lecture, Stop
from npp_core.files.links import LECTURE_FIELDS, Settings, from_parameters, to_parameters, values_of


def read_address(
    parameters: Mapping[str, str], find: Callable[[str], Lecture | None]
) -> tuple[Settings, list[str]]:
    """As `from_parameters`. `find` gives the lecture that has an id."""
    of_place = {name: text for name, text in parameters.items() if name in LECTURE_FIELDS}
    place, faults = from_parameters(of_place)
    lecture = find(place.lecture)
    if lecture is None:
        return from_parameters(parameters)
    if place.stop > len(lecture.stops):
        faults.append(f"stop must be at most {len(lecture.stops)} here, not {place.stop}.")
        place = replace(place, stop=1)
    merged = {**_parameters_of(lecture.stops[place.stop - 1]), **parameters}
    # Empty text puts a setting of the stop's back to having no value, such as no example.
    settings, more_faults = from_parameters(
        {name: text for name, text in merged.items() if text and name not in LECTURE_FIELDS}
    )
    return replace(settings, **values_of(place, LECTURE_FIELDS)), faults + more_faults


def _parameters_of(stop: Stop) -> dict[str, str]:
    return {
        name: text for name, text in to_parameters(stop.settings).items() if name in stop.fields
    }
