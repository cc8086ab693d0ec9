"""The reading options: what each decides, which values it takes, and how it is written."""

import re
from collections.abc import Iterable, Mapping
from itertools import groupby
from typing import Any

from npp_core.model.errors import InputError, check_choice, check_integer, quoted

QUESTIONS = {
    "instance": "Which instance",
    "column": "Which column",
    "names": "Which column has the names",
    "sheet": "Which sheet",
    "layout": "How the numbers are laid out",
    "count": "Whether the first number is a count",
    "ids": "Whether each row starts with an id",
    "header": "Whether the first row is a header",
    "total": "Whether the last row is a sum",
    "skip": "Which lines to leave out",
    "separator": "What separates the numbers",
    "decimal": "The decimal mark",
    "encoding": "The text encoding",
    "kilo": "What K means in a size",
}
SWITCHES = ("count", "ids", "header", "total")
KILOS = {1000: "1000", 1024: "1024"}
LAYOUTS = {
    "all": "All the numbers are one list",
    "rows": "Each row is a list",
    "columns": "Each column is a list",
    "quantities": "Each row is a value and how many there are",
}
SEPARATORS = {"comma": ",", "semicolon": ";", "tab": "\t", "bar": "|", "space": " ", "line": "\n"}
DECIMAL_MARKS = {"point": "Decimal point: 1,234.5", "comma": "Decimal comma: 1.234,5"}


def checked(name: str, value: Any) -> Any:
    check_choice("A reading option", name, QUESTIONS)
    choices = {"layout": LAYOUTS, "separator": SEPARATORS, "decimal": DECIMAL_MARKS}
    if name in choices:
        check_choice(name, value, choices[name])
    elif name in SWITCHES and not isinstance(value, bool):
        raise InputError(f"{name} must be True or False, not {quoted(value)}.")
    elif name == "kilo" and value not in list(KILOS):
        raise InputError(f"kilo must be 1000 or 1024, not {quoted(value)}.")
    elif name == "skip":
        if isinstance(value, str | bytes) or not isinstance(value, Iterable):
            raise InputError(f"skip must be a list of lines, such as [7, 9], not {quoted(value)}.")
        return sorted({check_integer("A line to skip", line, 1) for line in value})
    elif name == "instance" or (
        name in ("column", "names", "sheet") and not isinstance(value, str)
    ):
        return check_integer(name, value, 1)
    return value


def find_named(given: object, names: Mapping[int, str], noun: str) -> int:
    """Return the number of the column or sheet that the user gave by name or by number."""
    wanted = str(given).strip().casefold()
    by_name = [number for number, name in names.items() if name.casefold() == wanted]
    by_number = [number for number in names if str(number) == wanted]
    found = by_name + by_number if isinstance(given, str) else by_number
    if not found:
        known = ", ".join(f"{number} ({quoted(names[number])})" for number in list(names)[:10])
        raise InputError(f"There is no {noun} {quoted(given)} to read. There are: {known}.")
    return found[0]


def name_or_number(number: int, names: Mapping[int, str]) -> int | str:
    """Return how a user would best give a column or a sheet: by name, if that is easily typed."""
    name = names[number]
    is_easy = re.fullmatch(r"[^\W\d][\w ]{0,30}", name)
    return name if is_easy and find_named(name, names, "") == number else number


def spans(lines: Iterable[int]) -> list[range]:
    """Join line numbers that follow each other.

    >>> spans([2, 5, 6, 7])
    [range(2, 3), range(5, 8)]
    """
    runs = (list(run) for _, run in groupby(enumerate(lines), lambda pair: pair[1] - pair[0]))
    return [range(run[0][1], run[-1][1] + 1) for run in runs]


def as_argument(name: str, value: Any) -> str:
    """Write an option as Python takes it.

    >>> as_argument("column", "Age"), as_argument("skip", [2, *range(5, 90)])
    ("column='Age'", 'skip=[2, *range(5, 90)]')
    """
    if name != "skip":
        return f"{name}={value!r}"
    parts = (f"*{span}" if span[5:] else ", ".join(map(str, span)) for span in spans(value))
    return f"skip=[{', '.join(parts)}]"
