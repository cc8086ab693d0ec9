"""What every kind of file is first turned into: rows of text, each with its place in the file."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import compress
from typing import TypeVar

Row = tuple[str, ...]
Item = TypeVar("Item")


@dataclass(frozen=True)
class Table:
    """Rows that are not empty and do not end in an empty cell.

    Attributes:
        lines: The number that the user knows each row by.
        unit: What a row is called in messages.
        literal: Whether the file itself marks its lists, so that no cell is a title or a count.
        header: The column names, where they are known.
        comma_likely: Whether the file's separator suggests decimal commas.
        layout: The layout and the reason for it, if the file's form tells it.
        counted: Whether counts have been taken off already.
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


@dataclass(frozen=True)
class Selection:
    """The cells that make the instance. `place` says where the cell at an index came from."""

    cells: Sequence[str]
    place: Callable[[int], str]
    names: Sequence[str] | None = None
    last_row: Row = ()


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
    """Return enough rows, from all over a table, to judge its shape by."""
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
