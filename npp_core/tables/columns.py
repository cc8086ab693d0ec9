"""A table's columns, and the kind of thing that each holds."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from itertools import groupby, pairwise

from npp_core.errors import quoted
from npp_core.tables.dates import YEAR, is_date
from npp_core.tables.headings import NAME_HEADINGS, TOTAL_NAMES, says_ids, says_values, words_of
from npp_core.tables.measures import read_measure
from npp_core.tables.numerals import is_number
from npp_core.tables.rules import Rule
from npp_core.tables.table import Preview, PreviewColumn, Row, counts_up, sample

PREVIEW_ROWS = 4
PREVIEW_COLUMNS = 50
FLAGS = {
    **dict.fromkeys(("true", "yes", "1", "1.0", "t", "y", "accept", "accepted"), True),
    **dict.fromkeys(("false", "no", "0", "0.0", "f", "n", "reject", "rejected", ""), False),
}
UNIX_TIME = re.compile(r"1[2-9]\d{8}(\d{3})?(\.\d+)?")
COMPACT_DATE = re.compile(rf"{YEAR}(0[1-9]|1[0-2])[0-3]\d(\d{{6}})?")
DATE_WORDS = re.compile(r"date\b|\b(time|timestamp|year|born|created|modified|updated|released?)\b")
HOUR_OF_THE_DAY = re.compile(r"([01]?\d|2[0-3])(:\d\d){1,2}([.,]\d+)?")
TIME_OF_DAY_WORDS = re.compile(
    r"start|begin|\bend|date|stamp|clock|arriv|depart|\b(due|at|from|to)\b"
)
IDENTIFIER = re.compile(
    r"([a-z]+:(//|[a-z]+:)|www\.)\S+|[^\s@]+@\S+\.\w+|\d+(\.\d+){3}"  # Addresses.
    r"|(?=.*\d)[\da-fA-F-]{7,}|[A-Z]{1,5}-?\d{3,}"  # Hashes, UUIDs and codes such as S1001.
    r"|(?=.*\d[A-Za-z])(?=.*[a-z][A-Z])[\w-]{10,}"  # Random letters and digits.
)


class Kind(StrEnum):
    NUMBER = "number"
    DURATION = "duration"
    SIZE = "size"
    COUNTER = "counter"
    DATE = "date"
    TIME = "time of day"
    ID = "id or address"
    FLAG = "flag"
    TEXT = "text"


@dataclass(eq=False)
class Column:
    """One column of a table.

    Attributes:
        number: Its place in the table, from 1.
        cells: A sample of the cells that are not empty. It begins with the first 50 rows.
        left: The column before it.
        is_sparse: Whether most of its cells are empty.
        is_hidden: Whether its spreadsheet hides it.
    """

    number: int
    heading: str
    cells: list[str]
    left: "Column | None" = None
    is_sparse: bool = False
    is_hidden: bool = False

    @property
    def name(self) -> str:
        """What a message calls the column."""
        return quoted(self.heading) if self.heading else f"column {self.number}"

    @cached_property
    def kind(self) -> Kind:
        found = (Kind(rule.gives) for rule in KIND_RULES if self.cells and rule.apply(self))
        return next(found, Kind.TEXT)

    @cached_property
    def first_cells(self) -> list[str]:
        """Cells that follow each other in the file, without the name of a row of totals."""
        return [cell for cell in self.cells[:50] if cell.casefold() not in TOTAL_NAMES]

    def share(self, test: Callable[[str], object]) -> float:
        some = sample(self.cells)
        return sum(bool(test(cell)) for cell in some) / max(len(some), 1)

    @cached_property
    def has_plain_numbers(self) -> bool:
        return self.share(lambda cell: is_number(cell) and not read_measure(cell)) >= 0.5

    @cached_property
    def has_measures(self) -> bool:
        """Whether it holds durations or sizes. Small sizes lack a unit, and 2B may be a name."""
        with_unit = self.share(lambda cell: read_measure(cell) and not re.fullmatch(r"\d+B", cell))
        is_names = self.heading.casefold() in NAME_HEADINGS
        return with_unit >= 0.5 and self.share(is_number) > 0.6 and not is_names

    @property
    def is_numeric(self) -> bool:
        return self.has_plain_numbers or self.has_measures


def _has_dates(column: Column) -> bool:
    return not column.has_plain_numbers and column.share(is_date) > 0.5


def _has_dates_as_numbers(column: Column) -> bool:
    """Years and Unix times look like any other numbers, so the heading or the order must agree."""
    cells = column.first_cells
    if says_values(column.heading) or not cells:
        return False
    is_unix_time = all(map(UNIX_TIME.fullmatch, cells))
    is_compact = all(map(COMPACT_DATE.fullmatch, cells))
    if DATE_WORDS.search(words_of(column.heading)):
        return is_unix_time or is_compact or all(re.fullmatch(YEAR, cell) for cell in cells)
    rises = len(cells) > 2 and cells == sorted(cells) and cells[0] != cells[-1]
    return rises and (is_compact or (is_unix_time and cells[0][:3] == cells[-1][:3]))


def _has_times_of_day(column: Column) -> bool:
    """14:49 may be a duration, unless its heading, its order or a date beside it says otherwise."""
    cells, words = column.first_cells, words_of(column.heading)
    if says_values(column.heading) or not cells or not all(map(HOUR_OF_THE_DAY.fullmatch, cells)):
        return False
    padded = [cell if cell[2] == ":" else "0" + cell for cell in cells]
    runs_through_a_day = len(cells) > 2 and padded == sorted(padded) and padded[0] >= "06"
    follows_date = column.left is not None and column.left.kind == Kind.DATE
    belongs_to_date = (
        follows_date and words in ("", "time") and (padded == cells or max(padded) >= "06")
    )
    return runs_through_a_day or belongs_to_date or bool(TIME_OF_DAY_WORDS.search(words))


def _has_identifiers(column: Column) -> bool:
    return (
        not column.is_numeric and column.share(lambda cell: IDENTIFIER.fullmatch(cell[:200])) > 0.5
    )


def _counts_a_loop(column: Column) -> bool:
    """An inner loop gives 0 1 2 0 1 2, and an outer loop gives 0 0 0 1 1 1."""
    cells = column.first_cells
    if len(cells) < 6 or cells[0] not in ("0", "1") or not all(map(str.isdecimal, cells)):
        return False
    groups = [(int(cell[:20]), len(list(repeats))) for cell, repeats in groupby(cells)]
    values = [value for value, _ in groups]
    rises = sum(after == before + 1 for before, after in pairwise(values))
    restarts = values.count(values[0]) - 1
    is_regular = len({repeats for _, repeats in groups[:-1]}) == 1
    return is_regular and rises + restarts == len(values) - 1 and rises >= 2 * restarts


def _has_flags(column: Column) -> bool:
    texts = {cell.lower() for cell in column.cells}
    return texts <= FLAGS.keys() and (len(texts) > 1 or not column.has_plain_numbers)


def _has_sizes(column: Column) -> bool:
    forms = [measure.form for measure in map(read_measure, column.first_cells) if measure]
    return column.has_measures and 2 * forms.count("size") > len(forms)


# The first rule that applies gives the kind, and any other column is text.
# In each example, the last column is of the rule's kind.
KIND_RULES: tuple[Rule[Callable[[Column], bool]], ...] = (
    Rule("written as a date", _has_dates, "7,4/7/2025 10:42\n9,4/8/2025 9:38", Kind.DATE),
    Rule("a date as a number", _has_dates_as_numbers, "x,born\n7,1990\n9,1985", Kind.DATE),
    Rule("a time of day", _has_times_of_day, "7,2025-03-21,14:49\n9,2025-03-24,09:18", Kind.TIME),
    Rule("headed as ids", lambda c: says_ids(c.heading), "x,user_id\n7,512\n9,340", Kind.ID),
    Rule("written as ids", _has_identifiers, "7,ada@example.org\n9,bo@example.org", Kind.ID),
    Rule("row numbers", lambda c: counts_up(c.first_cells), "a,7,1\nb,9,2", Kind.COUNTER),
    Rule("a loop's counter", _counts_a_loop, "x,y\n7,0\n9,1\n4,2\n8,0\n5,1\n3,2", Kind.COUNTER),
    Rule("true or false", _has_flags, "7,yes\n9,no", Kind.FLAG),
    Rule("sizes", _has_sizes, "7,640M\n9,1.5G", Kind.SIZE),
    Rule("durations", lambda c: c.has_measures, "7,3:41\n9,2m 5s", Kind.DURATION),
    Rule("numbers", lambda c: c.has_plain_numbers, "7,12.5\n9,40", Kind.NUMBER),
)


def cells_in(rows: Sequence[Row], number: int) -> list[str]:
    """Return the cells of the column with this number. A row that is too short gives ""."""
    return [row[number - 1] if len(row) >= number else "" for row in rows]


def preview_of(
    columns: Sequence[Column], rows: Sequence[Row], roles: Mapping[str, int], in_doubt: bool
) -> Preview:
    shown = [
        PreviewColumn(
            each.number,
            each.heading,
            each.kind,
            each.is_numeric,
            cells_in(rows[:PREVIEW_ROWS], each.number),
        )
        for index, each in enumerate(columns)
        if index < PREVIEW_COLUMNS or each.number in roles.values()
    ]
    return Preview(shown, roles, in_doubt)
