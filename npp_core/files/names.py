"""Names for downloads. Each says what tells its file from the others in a folder.

A name is a kind, a subject and an extension, as in
`trace_sequence-sa_instance1_random-start_seed1_constant-3e11.csv`.
"""

import re
import unicodedata
import zlib
from collections.abc import Sequence
from pathlib import PurePath
from typing import Any

from npp_core.files.links import DEFAULTS, Settings, write_setting
from npp_core.model.instance import Instance
from npp_core.model.points import points_in_javascript
from npp_core.model.schedule_base import Schedule
from npp_core.model.search import Search
from npp_core.model.text import as_in_javascript, in_ascii, magnitude

LONGEST_WORDS = 30


def slug(text: str) -> str:
    """Keep what every system allows in a file's name.

    >>> slug("Zoë's ../list"), slug("数")
    ('zoe-s-list', '')
    """
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return "-".join(re.findall(r"[a-z0-9]+", plain.lower()))[:LONGEST_WORDS].strip("-")


def instance_part(settings: Settings, own: Instance | None) -> str:
    """`own` counts only if the settings say so."""
    if settings.own and own:  # Two files may have one name, and all pasted numbers have.
        words = slug(PurePath(own.name).stem) or "numbers"
        return f"{words}-{own.fingerprint.hex()[:4]}"
    if listed := settings.listed_instance:
        if settings.values:
            return f"{len(listed)}-numbers-{listed.fingerprint.hex()[:4]}"
        return settings.example
    others = _changed(settings, "n", "low", "high", "distribution")
    return "-".join([f"instance{settings.instance_seed}", *others])


def search_part(searches: Sequence[Search], instance: str) -> str:
    """Return the part of a run's subject that no control of a web page can change."""
    first = searches[0]
    words = [first.representation] if first.uses_representation else []
    words += [
        first.method,
        *(as_in_javascript(getattr(first, each)) for each in first.rule_parameters),
    ]
    parts = ["six-searches" if searches[1:] else "-".join(words), instance, f"{first.start}-start"]
    if first.iterations != DEFAULTS.iterations:
        parts.append(f"{first.iterations}-iterations")
    return "_".join(parts)


def run_subject(searches: Sequence[Search], instance: str) -> str:
    """player/tuning/description.js ends it in the same way, for the sliders' values."""
    parts = [search_part(searches, instance), f"seed{searches[0].seed}"]
    if any(each.uses_schedule for each in searches):
        parts.append(_schedule_part(searches[0].schedule))
    return "_".join(parts)


def page_subject(page: str, settings: Settings, own: Instance | None) -> str:
    """Return the subject of the files and pictures of one of the dashboard's pages."""
    instance = instance_part(settings, own)
    match page:
        case "live":
            return run_subject(settings.searches, instance)
        case "annealing":
            parts = [run_subject([settings.annealing], instance), *_changed(settings, "seeds")]
            if settings.pins:
                parts.append(f"pins-{_digest(settings, 'pins')}")
        case "compare":
            others = _changed(settings, "runs", "iterations", "axis", "target")
            entries = f"entries-{_digest(settings, 'entries')}"
            parts = [entries, instance, f"seed{settings.seed}", *others]
        case "study":
            others = _changed(settings, "study_n", "study_low", "study_high", "study_iterations")
            start, seed = f"{settings.study_start}-start", f"seed{settings.study_seed}"
            parts = [f"{settings.trials}-trials", *others, start, seed]
            if settings.study_schedule != "classic":
                parts.append(_schedule_part(settings.search.schedule))
        case "optimum" if settings.optimum_tab == "transition":
            parts = [f"n{settings.transition_n}", f"seed{settings.seed}"]
        case "optimum":
            sets = f"{settings.sets}-{'equal-' * settings.equal_sizes}sets"
            parts = [settings.solver if settings.is_two_way else sets, instance]
        case "steps":
            numbers = "-".join(map(str, settings.numbers))
            others = _changed(settings, "seed", "lesson_t")
            parts = [settings.lesson, numbers, *others, f"step{settings.step}"]
        case _:
            parts = [instance]
    return "_".join(parts)


def _changed(settings: Settings, *names: str) -> list[str]:
    """Name those of these settings that do not have their defaults."""
    parts = []
    for name in names:
        value = getattr(settings, name)
        if value != getattr(DEFAULTS, name):
            label = name.removeprefix("study_").removeprefix("lesson_")
            parts.append(value if isinstance(value, str) else label + _number(value))
    return parts


def _number(value: float) -> str:
    """
    >>> [_number(each) for each in (60, 10**12, 2**48, 9 * 10**11, 0.5)]
    ['60', '1e12', '2p48', '9e11', '0.5']
    """
    if isinstance(value, int) and (power := re.fullmatch(r"2\^(\d+)", in_ascii(magnitude(value)))):
        return f"2p{power[1]}"
    return as_in_javascript(float(value))


def _digest(settings: Settings, name: str) -> str:
    text = write_setting(name, getattr(settings, name))
    return f"{zlib.crc32(text.encode()):08x}"[:4]


def _schedule_part(schedule: Schedule) -> str:
    words = [schedule.name]
    values: dict[str, Any] = schedule.parameters()
    for value in values.values():
        if isinstance(value, tuple):  # Points are too many to list.
            text = points_in_javascript(value)
            words.append(str(sum(place * ord(letter) for place, letter in enumerate(text, 1))))
        else:
            words.append(as_in_javascript(float(value)))
    return "-".join(words)
