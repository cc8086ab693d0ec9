"""The names of Compare's entries, on the page and in exported files."""

from collections import Counter
from collections.abc import Sequence

from npp_core.display.descriptions import search_text
from npp_core.model.schedules import CLASSIC
from npp_core.model.search import Search
from npp_core.model.text import in_ascii
from npp_core.model.units import Unit


def shown_names(entries: Sequence[Search], unit: Unit) -> list[str]:
    """Name the entries. The classic schedule is mentioned only if some entry has another.

    >>> from npp_core import Constant
    >>> shown_names([Search(schedule=Constant(69)), Search()], Unit(2))
    ['Prepartition SA, T = 0.69, constant', 'Prepartition SA, classic']
    """
    any_is_tuned = any(each.schedule != CLASSIC for each in entries)
    names = []
    for entry in entries:
        is_classic = entry.uses_schedule and entry.schedule == CLASSIC
        name = search_text(entry, unit)
        names.append(f"{name}, classic" if is_classic and any_is_tuned else name)
    return _numbered(names)


def exported_names(entries: Sequence[Search]) -> list[str]:
    """Name the entries for a file: in ASCII, and with T in steps, not in the instance's unit."""
    return _numbered([in_ascii(search_text(entry)) for entry in entries])


def _numbered(names: list[str]) -> list[str]:
    """Number the repeats of a name.

    >>> _numbered(["a", "b", "a"])
    ['a', 'b', 'a (2)']
    """
    seen: Counter[str] = Counter()
    numbered = []
    for name in names:
        seen[name] += 1
        numbered.append(name if seen[name] == 1 else f"{name} ({seen[name]})")
    return numbered
