"""Rows of text, each with its place in the file. Every kind of file is first turned into these."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import compress
from typing import NamedTuple, TypeVar

Row = tuple[str, ...]
Item = TypeVar("Item")

CELLS_TO_JUDGE = 20  # The rest of a long row is taken to be alike.


@dataclass(frozen=True)
class Table:
    """The rows of a file that are not empty.

    Attributes:
        lines: Each row's line number in the file.
        unit: What a row is called in messages.
        literal: Whether the rows come from code or JSON, where no cell is a title or a count.
        header: The column names, where they are known.
        comma_likely: Whether the file's separator suggests decimal commas.
        layout: The layout and the reason for it, if the kind of file decides it.
        counted: Whether leading counts have already been removed.
        hidden: The columns, from 1, that a spreadsheet does not show.
    """

    rows: Sequence[Row]
    lines: Sequence[int]
    unit: str = "Line"
    literal: bool = False
    header: Row | None = None
    comma_likely: bool = False
    layout: tuple[str, str] | None = None
    counted: bool = False
    hidden: frozenset[int] = frozenset()

    def place(self, row: int) -> str:
        return f"{self.unit} {self.lines[row]:,}"

    def part(self, first: int, stop: int | None = None) -> "Table":
        return replace(self, rows=self.rows[first:stop], lines=self.lines[first:stop])

    def without(self, indexes: Collection[int]) -> "Table":
        if not indexes:
            return self
        kept = [index not in indexes for index in range(len(self.rows))]
        return replace(
            self, rows=list(compress(self.rows, kept)), lines=list(compress(self.lines, kept))
        )


class PreviewColumn(NamedTuple):
    number: int
    heading: str
    kind: str
    is_numeric: bool
    cells: Sequence[str]


class Preview(NamedTuple):
    """The first rows of a table, for a page to show.

    Attributes:
        roles: The number of the column that was taken for each role, such as "values" or "best".
        in_doubt: Whether another column could as well have been taken.
    """

    columns: Sequence[PreviewColumn]
    roles: Mapping[str, int]
    in_doubt: bool


def tidy_rows(rows: Iterable[Row], lines: Iterable[int]) -> tuple[list[Row], list[int]]:
    """Drop empty rows, empty cells at the ends of rows, and empty columns on the left."""
    trimmed = [row if row and row[-1].strip() else _trimmed(row) for row in rows]
    kept = list(filter(None, trimmed))
    margin = 0
    while kept and not any(row[margin].strip() for row in kept):
        margin += 1
    return [row[margin:] for row in kept] if margin else kept, list(compress(lines, trimmed))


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
