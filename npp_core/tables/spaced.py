"""Lines whose cells are separated by spaces, although a date, a measure or a name may hold some."""

import re
from collections.abc import Sequence
from itertools import groupby

from npp_core.tables.dates import HAS_TIMESTAMP, TIMESTAMP, is_date
from npp_core.tables.measures import CLOCK, join_measures
from npp_core.tables.numerals import is_number
from npp_core.tables.table import Row, sample

TIMESTAMP_OR_WORD = re.compile(rf"\[?{TIMESTAMP}\S*|\S+", re.I)
# A line of `ls -l`, `tar -tv` or `find -ls`. The months may be in any language.
LISTED_FILE = re.compile(
    r"[ \d]{0,40}([-dl][-rwxsStT]{9}[.+@]?) +(?:\d+ +)?((?:\S+ +){0,4}?)(\d[\d.,]*[A-Za-z]{0,3}) +"
    rf"({TIMESTAMP}|(?:\w+\.? +\d\d?|\d\d?\.? +\w+\.?) +(?:\d\d:\d\d|\d{{4}})) +(.+)",
    re.I,
)
LISTING_HEADER = ("permissions", "owner", "size", "modified", "name")


def is_listing(lines: Sequence[str]) -> bool:
    return 2 * sum(LISTED_FILE.fullmatch(line) is not None for line in lines) >= len(lines) > 0


def split_listed_file(line: str) -> Row:
    found = LISTED_FILE.fullmatch(line)
    return found.groups() if found else (line,)


def has_spaced_dates(lines: Sequence[str]) -> bool:
    """Whether to keep each timestamp in one cell. A header may give its parts a column each."""
    dated = [line for line in lines[:200] if HAS_TIMESTAMP.search(line[:500])]
    if 2 * len(dated) <= sum(any(map(str.isdecimal, line)) for line in lines[:200]):
        return False
    line = dated[len(dated) // 2]
    header_widths = {len(each.split()) for each in lines[:30] if not re.search(r"\d", each)}
    if len(line.split()) in header_widths:
        return False
    has_letters = any(re.search("[a-z]", found[0], re.I) for found in HAS_TIMESTAMP.finditer(line))
    return has_letters or len(TIMESTAMP_OR_WORD.findall(line)) in header_widths


def with_words_joined(rows: Sequence[Row], names_too: bool) -> Sequence[Row]:
    """Undo the splits inside a measure such as "3m 41s", and perhaps inside names."""
    some = [row[:50] for row in sample(rows) if any(map(is_number, row[:50]))]
    joins = [set(join_measures(row)) - set(row) for row in some]
    # In "10 B" the letter may be a name, unless every line has such a letter.
    is_certain = any(not re.fullmatch(r"\S+ [A-Za-z]", cell) for join in joins for cell in join)
    if any(joins) and (is_certain or all(joins)):
        rows = list(map(join_measures, rows))
    return _with_titles_joined(list(map(_join_words, rows))) if names_too else rows


def _join_words(row: Row) -> Row:
    """Keep a name of several words in one cell, but leave a header's words apart."""
    if len(row) < 3 or not any(map(is_number, row)):
        return row
    cells: list[str] = []
    for stands_alone, group in groupby(row, _stands_alone):
        words = list(group)
        cells += words if stands_alone else [" ".join(words)]
    return tuple(cells)


def _stands_alone(cell: str) -> bool:
    is_joined_date = " " in cell and is_date(cell)
    return any(map(str.isdecimal, cell[:2])) or is_joined_date or is_number(cell)


def _is_time(cell: str) -> bool:
    return CLOCK.fullmatch(cell) is not None or (" " in cell and is_date(cell))


def _with_titles_joined(rows: list[Row]) -> list[Row]:
    """Beside a time, the figures in a title such as "Song 2" belong to the title."""
    timed = [row for row in sample(rows) if len(row) < 20 and any(map(_is_time, row))]
    shortest = min((row for row in timed if not all(map(is_number, row))), key=len, default=())
    texts = [at for at, cell in enumerate(shortest) if not is_number(cell)]
    if len(texts) > 1 and texts[-1] == len(shortest) - 1 and not is_date(shortest[-1]):
        # A listing ends in the file's name, after its date.
        texts = [at for at in texts if not is_date(shortest[at])]
    if len(texts) != 1 or 2 * len(timed) < len(sample(rows)):
        return rows

    def joined(row: Row) -> Row:
        first, stop = texts[0], texts[0] + len(row) - len(shortest) + 1
        is_title = len(row) > len(shortest) and not any(map(_is_time, row[first:stop]))
        if is_title and any(map(_is_time, row)):
            return (*row[:first], " ".join(row[first:stop]), *row[stop:])
        return row

    return list(map(joined, rows))
