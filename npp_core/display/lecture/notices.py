"""What a lecturer should know of a lecture that is valid, but may not do what was meant."""

from npp_core.display.lecture import Lecture
from npp_core.display.lecture.waits import wait_notice
from npp_core.files.links import DEFAULTS
from npp_core.model.text import listed


def notices_of(lecture: Lecture) -> list[str]:
    ignores_numbers, ignores_values = [], []
    for number, stop in enumerate(lecture.stops, 1):
        has_numbers, has_values = stop.settings.numbers != DEFAULTS.numbers, stop.settings.values
        if stop.page != "steps" and has_numbers and not has_values:
            ignores_numbers.append(f"stop {number}")
        if stop.page == "steps" and has_values and not has_numbers:
            ignores_values.append(f"stop {number}")

    notices = []
    if ignores_numbers:
        notices.append(
            f"numbers= has no effect at {listed(ignores_numbers, 'and')}, because it is only for "
            "Step by step. To show your own numbers there, write values= instead."
        )
    if ignores_values:
        notices.append(
            f"values= has no effect at {listed(ignores_values, 'and')}, because Step by step has "
            "its own short list. Write numbers= there."
        )
    if slow := wait_notice(lecture):
        notices.append(slow)
    return notices
