"""From pairs such as "P=14, Q=9" to a table."""

import re

from npp_core.instances.reading.numerals import is_number
from npp_core.instances.reading.table import Row, Table

Pair = tuple[str, str]

# A colon between digits belongs to a time.
COLON = re.compile(r"(?<!\d):|:(?!\d\d(?!\d))")
BETWEEN_PAIRS = re.compile(r"[,;|\t&]")


def has_pairs(lines: list[str]) -> bool:
    """Whether lines end in pairs that no separator would take apart. Titles may stand above."""
    found = [_pairs(line) for line in lines]
    titles = next((at for at, pairs in enumerate(found) if pairs), len(found))
    if not found[titles:] or not all(found[titles:]) or any(map(_is_data, lines[:titles])):
        return False
    values = [value for pairs in found for _, value in pairs]
    glued = any(re.search(r"[=:]\S", line) for line in lines[titles:])
    several = len(values) > len(found) - titles
    return 2 * sum(map(is_number, values)) > len(values) > 1 and (glued or several)


def split_pairs(text: str, first_line: int = 1) -> Table:
    """Lines that repeat the same names are records, as in a log. Otherwise a pair is an item."""
    lines = [
        (number, line.strip(), _pairs(line))
        for number, line in enumerate(text.split("\n"), first_line)
        if line.strip()
    ]
    keys = [tuple(name for name, _ in pairs) for _, _, pairs in lines if pairs]
    header = (
        keys[-1]
        if keys and len(keys[-1]) > 1 and 2 * keys.count(keys[-1]) > len(keys) > 1
        else None
    )
    rows: list[Row] = []
    numbers: list[int] = []
    for number, line, pairs in lines:
        if header is None:
            rows += pairs or [(line,)]
        elif (record := dict(pairs)).keys() & header or rows:
            rows.append(tuple(record.get(key, "") for key in header) if pairs else (line,))
        numbers += [number] * (len(rows) - len(numbers))
    titled = bool(lines) and not lines[0][2]
    return Table(rows, numbers, header=header or (None if titled else ("name", "value")))


def _is_data(line: str) -> bool:
    return all(map(is_number, re.split(r"[\s,;|]+", line.strip())))


def _pairs(line: str) -> list[Pair]:
    """Split at the marks. What lies between two of them is a value, and then the next name."""
    name, *parts = line.split("=") if "=" in line else COLON.split(line)
    if not parts or not name.strip() or re.search(r"[,;|\t]", name.strip()):
        return []
    pairs = []
    for part in parts[:-1]:
        part = part.strip()
        cuts = [mark.start() for mark in BETWEEN_PAIRS.finditer(part)][-1:]
        spaces = [at for at, mark in enumerate(part[:60]) if mark == " "]
        cuts = cuts or [at for at in spaces if is_number(part[:at])][-1:] or spaces[:1]
        if not cuts:
            return []
        pairs.append((name, part[: cuts[0]]))
        name = part[cuts[0] + 1 :]
    pairs.append((name, parts[-1].rstrip(" ,;")))
    return [(name.strip(" \t\"'`"), value.strip()) for name, value in pairs]
