"""Rows of text, each with its place in the file. Every kind of file is first turned into these."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import compress
from operator import itemgetter
from typing import NamedTuple, TypeVar

Row = tuple[str, ...]
Item = TypeVar("Item")

CELLS_TO_JUDGE = 20  # The rest of a long row is taken to be alike.
PREVIEW_ROWS = 4
MOST_TYPED_ROWS = 20_000  # A longer table was not made by hand, so it has no subtotals or slips.
DIGIT = re.compile(r"\d|####")  # A spreadsheet shows #### for a number that does not fit its cell.


@dataclass(frozen=True)
class Table:
    """The rows of a file that are not empty.

    Attributes:
        lines: Each row's line number in the file.
        unit: What a row is called in messages.
        literal: Whether the rows come from code or JSON, where no cell is a title or a count.
        header: The column names, where they are known.
        separator: What stood between the cells. It is empty for a workbook.
        is_one_list: Whether each line ends in a separator, and so goes on in the next.
        hidden: The columns, from 1, that a spreadsheet does not show.
        computed: The lines in which a spreadsheet has a formula.
    """

    rows: Sequence[Row]
    lines: Sequence[int]
    unit: str = "Line"
    literal: bool = False
    header: Row | None = None
    separator: str = ""
    is_one_list: bool = False
    hidden: frozenset[int] = frozenset()
    computed: frozenset[int] = frozenset()

    def place(self, row: int) -> str:
        return f"{self.unit} {self.lines[row]:,}"

    def text(self, row: int) -> str:
        """Return about what a row looks like in its file."""
        between = self.separator if self.separator in (",", ";") else " "
        return between.join(self.rows[row][:CELLS_TO_JUDGE]).strip()[:500]

    def part(self, first: int, stop: int | None = None) -> "Table":
        return replace(self, rows=self.rows[first:stop], lines=self.lines[first:stop])

    def without(self, indexes: Collection[int]) -> "Table":
        return replace(self, rows=without(self.rows, indexes), lines=without(self.lines, indexes))


class PreviewColumn(NamedTuple):
    number: int
    heading: str
    kind: str
    is_numeric: bool
    cells: Sequence[str]


class Preview(NamedTuple):
    """A table's first rows. `roles` has the column that was taken for "values", "best" or such."""

    columns: Sequence[PreviewColumn]
    roles: Mapping[str, int]


def without(items: Sequence[Item], indexes: Collection[int]) -> Sequence[Item]:
    if not indexes or not items:
        return items
    is_kept = [True] * len(items)
    for index in indexes:
        is_kept[index] = False
    return list(compress(items, is_kept))


def tidy_rows(every_row: Iterable[Row], lines: Sequence[int]) -> tuple[list[Row], Sequence[int]]:
    """Drop empty rows, empty cells at the ends of rows, and empty columns on the left."""
    rows = list(every_row)
    if not (all(rows) and all(map(str.strip, map(itemgetter(-1), rows)))):
        trimmed = [row if row and row[-1].strip() else _trimmed(row) for row in rows]
        rows, lines = list(filter(None, trimmed)), list(compress(lines, trimmed))
    margin = 0
    while rows and not any(row[margin].strip() for row in rows):
        margin += 1
    return [row[margin:] for row in rows] if margin else rows, lines


def _trimmed(row: Row) -> Row:
    stop = len(row)
    while stop and not row[stop - 1].strip():
        stop -= 1
    return row[:stop]


def sample(rows: Sequence[Item]) -> Sequence[Item]:
    """Return enough rows, from all over a table, to judge it by. The first 50 are in order."""
    return rows if len(rows) <= 200 else [*rows[:50], *rows[50 :: len(rows) // 150]]


def counts_up(cells: Iterable[str]) -> bool:
    """Whether the cells read 0, 1, 2, ... or 01, 02, 03, ..., as row numbers do."""
    stripped = [cell.strip().rstrip(".:)") for cell in cells]
    if len(stripped) < 2 or not re.fullmatch("0{0,20}[01]", stripped[0]):
        return False
    numbered = enumerate(stripped, int(stripped[0]))
    return all(cell == str(number).zfill(len(stripped[0])) for number, cell in numbered)


def are_padded(cells: Sequence[str]) -> bool:
    """Whether zeros in front make the cells one length, as in the ids 007, 012 and 250."""
    alike = all(cell.isdecimal() and len(cell) == len(cells[0]) < 20 for cell in cells)
    return alike and any(cell.startswith("0") and len(cell) > 1 for cell in cells)
