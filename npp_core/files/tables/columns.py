"""A table's columns, and the kind of thing that each holds."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from npp_core.files.tables.dates import is_date
from npp_core.files.tables.headings import IS_TOTAL, says_ids, says_names, words_of
from npp_core.files.tables.measures import read_measure
from npp_core.files.tables.numerals import is_number
from npp_core.files.tables.table import PREVIEW_ROWS, Preview, PreviewColumn, Row, counts_up, sample
from npp_core.model.errors import quoted

PREVIEW_COLUMNS = 50
FLAGS = {
    **dict.fromkeys(("true", "yes", "1", "1.0", "t", "y", "accept", "accepted"), True),
    **dict.fromkeys(("false", "no", "0", "0.0", "f", "n", "reject", "rejected", ""), False),
}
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
        if not self.cells:
            return Kind.TEXT
        if not self.has_plain_numbers and self.share(is_date) > 0.5:
            return Kind.DATE
        if _has_times_of_day(self):
            return Kind.TIME
        if says_ids(self.heading) or (
            not self.is_numeric and self.share(IDENTIFIER.fullmatch) > 0.5
        ):
            return Kind.ID
        if counts_up(self.first_cells):
            return Kind.COUNTER
        texts = {cell.lower() for cell in self.cells}
        if texts <= FLAGS.keys() and (len(texts) > 1 or not self.has_plain_numbers):
            return Kind.FLAG
        return Kind.NUMBER if self.is_numeric else Kind.TEXT

    @cached_property
    def first_cells(self) -> list[str]:
        """Cells that follow each other in the file, without the name of a row of totals."""
        return [cell for cell in self.cells[:50] if not IS_TOTAL.fullmatch(cell[:50])]

    def share(self, test: Callable[[str], object]) -> float:
        some = sample(self.cells)
        return sum(bool(test(cell[:500])) for cell in some) / max(len(some), 1)

    @cached_property
    def has_plain_numbers(self) -> bool:
        return self.share(lambda cell: is_number(cell) and not read_measure(cell)) >= 0.5

    @cached_property
    def has_measures(self) -> bool:
        """Whether it holds durations or sizes. Small sizes lack a unit, and 2B may be a name."""
        with_unit = self.share(lambda cell: read_measure(cell) and not re.fullmatch(r"\d+B", cell))
        is_names = says_names(self.heading)
        return with_unit >= 0.5 and self.share(is_number) > 0.6 and not is_names

    @property
    def is_numeric(self) -> bool:
        return self.has_plain_numbers or self.has_measures


def _has_times_of_day(column: Column) -> bool:
    """14:49 may be a duration, unless its heading or a date before it says otherwise."""
    words = words_of(column.heading)
    follows_date = column.left is not None and column.left.kind == Kind.DATE
    says_so = TIME_OF_DAY_WORDS.search(words) or (follows_date and words in ("", "time"))
    return bool(says_so) and column.share(HOUR_OF_THE_DAY.fullmatch) > 0.5


def cells_in(rows: Sequence[Row], number: int) -> list[str]:
    """Return the cells of the column with this number. A row that is too short gives ""."""
    return [row[number - 1] if len(row) >= number else "" for row in rows]


def preview_of(columns: Sequence[Column], rows: Sequence[Row], roles: Mapping[str, int]) -> Preview:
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
    return Preview(shown, roles)
