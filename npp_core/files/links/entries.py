"""Searches as a link writes them: the entries of Compare, and the pins of the spread."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from npp_core.model.errors import InputError, check_integer, quoted
from npp_core.model.parameters import write_value
from npp_core.model.points import Points
from npp_core.model.schedule_base import Schedule
from npp_core.model.schedules import CLASSIC, SCHEDULES, Piecewise
from npp_core.model.search import Search
from npp_core.model.text import shortest

MAX_ENTRIES = 6
MAX_PINS = 4
SAME_POINTS = f"_{Piecewise.name}_points"
# These show that the representation matters most, then the start, then the rule. None of them needs
# its schedule fitted to the numbers.
DEFAULT_ENTRIES = (
    Search(method="rr", representation="sequence"),
    Search(method="late", representation="sequence"),
    Search(method="rr"),
    Search(method="sa"),
    Search(method="hc", start="kk"),
)


def as_entry(search: Search) -> Search:
    """Keep what tells one entry from another. The seed and the iterations are common to all."""
    return replace(search.essential(), seed=Search.seed, iterations=Search.iterations)


def read_entries(text: str, name: str) -> tuple[Search, ...]:
    """Read words such as `sa_sequence_kk_constant_3e11`. What is left off the end is a default.

    >>> write_entries(read_entries("late_sequence_kk_50 bubble hc", "entries"))
    'late_sequence_kk_50 bubble_random hc_prepartition_random'
    """
    entries = _read_each(text, name, _entry, "a search such as sa_sequence_kk_constant_3e11")
    check_integer(f"The count of {name}", len(entries), 1, MAX_ENTRIES)
    return entries


def write_entries(entries: tuple[Search, ...]) -> str:
    return " ".join("_".join(_entry_words(entry)) for entry in entries)


def _entry_words(entry: Search) -> list[str]:
    words = [entry.method]
    if entry.uses_representation:
        words.append(entry.representation)
    words.append(entry.start)
    for name, declared in entry.rule_parameters.items():
        value = getattr(entry, name)
        words.append(str(value) if declared.is_whole else shortest(value))
    if entry.uses_schedule and entry.schedule != CLASSIC:
        words += _schedule_words(entry)
    return words


def read_pins(text: str, name: str) -> tuple[Search, ...]:
    pins = _read_each(text, name, lambda pin: _entry(f"sa_{pin}"), "an annealing setting")
    check_integer(f"The count of {name}", len(pins), 0, MAX_PINS)
    return tuple(dict.fromkeys(pins))


def write_pins(pins: tuple[Search, ...]) -> str:
    return " ".join(
        "_".join([pin.representation, pin.start, *_schedule_words(pin)]) for pin in pins
    )


def _schedule_words(search: Search) -> list[str]:
    return [search.schedule.name, *map(value_word, search.schedule.parameters().values())]


def value_word(value: object) -> str:
    """Write a parameter with no space or plus sign in it, since those end an entry.

    >>> value_word(((0, 1e12), (8000, 1e10)))
    '0_1e12_8000_1e10'
    """
    return write_value(float(value) if isinstance(value, int) else value).replace("+", "_")


def _schedule(name: str, words: list[str]) -> Schedule:
    kind, numbers = SCHEDULES[name], list(map(float, words))
    arguments: list[Any] = numbers
    if kind().is_steered and numbers:
        arguments = [list(zip(numbers[::2], numbers[1::2], strict=True))]
    return kind(*arguments)


def refer_to_points(entries: str, points: Points) -> str:
    """Shorten the entries that have the link's own points, which may fill most of the link.

    >>> refer_to_points("sa_sequence_kk_piecewise_0_5_20_1 hc", ((0, 5.0), (20, 1.0)))
    'sa_sequence_kk_piecewise_points hc'
    """
    return _with_ending(entries, f"_{Piecewise.name}_{value_word(points)}", SAME_POINTS)


def fill_in_points(entries: str, points: Points) -> str:
    return _with_ending(entries, SAME_POINTS, f"_{Piecewise.name}_{value_word(points)}")


def _with_ending(entries: str, old: str, new: str) -> str:
    words = entries.split()
    return " ".join(each.removesuffix(old) + new if each.endswith(old) else each for each in words)


def _read_each(
    text: str, name: str, read: Callable[[str], Search], wanted: str
) -> tuple[Search, ...]:
    searches = []
    for word in text.split():
        try:
            searches.append(read(word))
        except (KeyError, TypeError, ValueError):
            raise InputError(f"{name} has {quoted(word)}, which is not {wanted}.") from None
    return tuple(searches)


def _entry(text: str) -> Search:
    method, *words = text.split("_")
    entry = Search(method=method)
    if words and entry.uses_representation:
        entry = replace(entry, representation=words.pop(0))
    if words:
        entry = replace(entry, start=words.pop(0))
    for name, declared in entry.rule_parameters.items():
        if words:
            value: Any = int(words.pop(0)) if declared.is_whole else float(words.pop(0))
            entry = replace(entry, **{name: value})
    if words and entry.uses_schedule:
        return replace(entry, schedule=_schedule(words[0], words[1:]))
    if words:
        raise ValueError(words)
    return entry
