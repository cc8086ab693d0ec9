"""From pairs such as "P=14, Q=9" or "Ada (1888)" to a table."""

import re

from npp_core.tables.measures import CLOCK
from npp_core.tables.numerals import is_number
from npp_core.tables.table import Row, Table, counts_up

Pair = tuple[str, str]

# A colon between digits belongs to a time.
COLON = re.compile(r"(?<!\d):|:(?!\d\d(?!\d))")
BETWEEN_PAIRS = re.compile(r"[,;|\t&]")
IN_BRACKETS = re.compile(r"[(\[] ?([-−$€£]?\d[^()\[\]]{0,40})[)\]]")
# What may come before a name: a separator, "and", a bullet or a number in a list.
BEFORE_NAME = re.compile(r"[\s,;|&]*(?:and |[-*•] |\d+[.)] )?")


def has_pairs(lines: list[str]) -> bool:
    """Whether the lines are pairs that no separator would split. A few may be titles or notes."""
    paired = {at: pairs for at, line in enumerate(lines) if (pairs := _pairs(line))}
    if not paired:
        return False
    others = [re.split(r"[\s,;|]+", line) for at, line in enumerate(lines) if at not in paired]
    numbered = [words for words in others if any(map(is_number, words))]
    if len(numbered) > len(paired) or any(all(map(is_number, each)) for each in numbered):
        return False
    if 2 * len(paired) <= len(lines) - min(paired):
        return False
    names, values = zip(*(pair for pairs in paired.values() for pair in pairs), strict=True)
    if not 2 * sum(map(is_number, values)) > len(values) > 1:
        return False
    has_several_to_a_line = len(values) > len(paired)
    if 2 * sum(bool(_bracketed_pairs(lines[at])) for at in paired) > len(paired):
        # In "Ada 12 (3)" the brackets hold a second column. Times in brackets are read as cells.
        endings = [name.rpartition(" ")[2] for name in names]
        is_table = 2 * sum(map(is_number, endings)) > len(names) and not counts_up(endings)
        return not is_table and (has_several_to_a_line or not any(map(CLOCK.fullmatch, values)))
    return has_several_to_a_line or any(re.search(r"[=:]\S", lines[at]) for at in paired)


def split_pairs(text: str, first_line: int = 1) -> Table:
    """Lines that repeat the same names are records, as in a log. Otherwise a pair is an item."""
    lines = [
        (number, line.strip(), _pairs(line))
        for number, line in enumerate(text.split("\n"), first_line)
        if line.strip()
    ]
    keys = [tuple(name for name, _ in pairs) for _, _, pairs in lines if pairs]
    are_records = len(keys) > 1 and len(keys[-1]) > 1 and 2 * keys.count(keys[-1]) > len(keys)
    header = keys[-1] if are_records else None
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


def _pairs(line: str) -> list[Pair]:
    return _bracketed_pairs(line) or _marked_pairs(line)


def _bracketed_pairs(line: str) -> list[Pair]:
    *pieces, rest = IN_BRACKETS.split(line)
    if not pieces or rest.strip(" \t,;."):
        return []
    names = [BEFORE_NAME.sub("", piece, count=1).strip(" ") for piece in pieces[::2]]
    if len(names) > 1:
        names[0] = names[0].rpartition(": ")[2]  # A title may lead the line.
    # In a CSV, "Rent,(1200)" is a negative number, and "12,Ada (1888)" is two cells.
    if any(re.search(r"^$|[=;|\t]|,(?! )|\d,", name) for name in names):
        return []
    return list(zip(names, pieces[1::2], strict=True))


def _marked_pairs(line: str) -> list[Pair]:
    """Split at each = or colon. Between two of them lie a value and then the next name."""
    name, *parts = line.split("=") if "=" in line else COLON.split(line)
    is_title = parts == [""] and line.endswith(":")
    if not parts or is_title or not name.strip() or re.search(r"[,;|\t]", name.strip()):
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
