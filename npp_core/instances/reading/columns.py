"""Pick the column of values, and the column of names, from a table."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from npp_core.errors import InputError, quoted
from npp_core.instances.reading.choices import Log
from npp_core.instances.reading.measures import read_measure
from npp_core.instances.reading.numerals import is_number, is_word
from npp_core.instances.reading.table import Row, Selection, Table, are_padded, counts_up, sample
from npp_core.instances.reading.titles import (
    ID_HEADINGS,
    NAME_HEADINGS,
    TOTAL_NAMES,
    VALUE_HEADINGS,
)

MOST_COLUMNS = 1000
TIME_OF_DAY = re.compile(
    r"start|begin|\bend|date|stamp|clock|arriv|depart|\b(due|at|from|to)\b", re.I
)


class Column(NamedTuple):
    """A column's heading, and a sample of its cells that begins with the first 50."""

    heading: str
    cells: list[str]

    def share(self, test: Callable[[str], object]) -> float:
        filled = [cell for cell in self.cells if cell]
        return sum(bool(test(cell)) for cell in filled) / max(len(filled), 1)

    @property
    def is_numeric(self) -> bool:
        return self.share(is_number) >= 0.5


def pick_column(table: Table, log: Log) -> Selection:
    width = max(map(len, table.rows))
    headings = _headings(table, width)
    some = sample(table.rows)
    columns = {
        number: Column(headings[number - 1], [cell.strip() for cell in _cells(some, number)])
        for number in range(1, min(width, len(headings), MOST_COLUMNS) + 1)
    }
    columns = {number: column for number, column in columns.items() if any(column.cells)}
    texts = [number for number in columns if not _holds_values(columns[number])]
    texts.sort(key=lambda other: headings[other - 1].casefold() not in NAME_HEADINGS)
    number = _choose(columns, texts[:1], table, log)

    texts = [other for other in texts if other != number]
    cells = _cells(table.rows, number)
    labels = list(map(_name, _cells(table.rows, texts[0]))) if texts else None
    stop = len(cells)
    while not labels and stop > 1 and not cells[stop - 1].strip():
        stop -= 1  # Columns of separate instances may differ in length.
    if stop < len(cells):
        log.remarks.append(f"The column ends early: from {table.place(stop).lower()} it is empty.")

    def place(index: int) -> str:
        return f"{table.place(index)}, column {quoted(headings[number - 1] or number)},"

    if not all(cells[:stop]):
        index = cells.index("")
        raise InputError(f"{place(index)} is empty, beside {quoted(' '.join(table.rows[index]))}.")
    return Selection(cells[:stop], place, labels, table.rows[stop - 1])


def _choose(columns: dict[int, Column], naming: list[int], table: Table, log: Log) -> int:
    """Take the likeliest column, and name and offer every other that might be the data."""
    if not columns:
        raise InputError("There are no numbers to read.")
    ranks = {n: _rank(each, n == min(columns), n in table.hidden) for n, each in columns.items()}
    likely = max(ranks, key=ranks.__getitem__)
    # Names such as "item 12" have figures too. They are suspect only if little else is there.
    ids_only = _is_id(columns[likely]) or counts_up(columns[likely].cells[:50])
    rivals = [
        number
        for number, column in columns.items()
        if number != likely and _might_be_data(column, number in naming and not ids_only)
    ]
    offered = columns if "column" in log.options else sorted([likely, *rivals])
    names = {number: columns[number].heading or f"Column {number}" for number in offered}
    said = {
        n: quoted(each.heading) if each.heading else f"column {n}" for n, each in columns.items()
    }
    if ids_only and "column" not in log.options and columns[likely].is_numeric:
        log.remarks.append(
            f"The values, from {said[likely]}, look like ids, but nothing else fits."
        )

    others = ", ".join(said[number] for number in rivals[:5]) + ", …" * (len(rivals) > 5)
    why = f"The values were taken from {said[likely]}, and not from {others}."
    for number in [number for number in rivals if not columns[number].is_numeric][:2]:
        odd = next(cell for cell in columns[number].cells if cell and not is_number(cell))
        why += f" In {said[number]}, {quoted(odd)} is not a number."
    return log.choose_named("column", likely, names, why)


def _cells(rows: Sequence[Row], number: int) -> list[str]:
    return [row[number - 1] if len(row) >= number else "" for row in rows]


def _name(cell: str) -> str:
    """Drop the mark that stands between a name and its number."""
    return cell.strip().rstrip(" :=").removesuffix(" -")


def _headings(table: Table, width: int) -> Sequence[str]:
    header = table.header or ()
    narrowest = min(map(len, table.rows))
    if len(header) + 1 == narrowest == width and counts_up(row[0] for row in table.rows[:50]):
        return ("", *header)  # R and printed DataFrames give the row numbers no heading.
    if len(header) < 2:
        _check_even(table, width if narrowest == width else len(table.rows[0]), "the first row")
        return [""] * width
    _check_even(table, len(header), "the header")
    return header


def _check_even(table: Table, width: int, model: str) -> None:
    """Refuse a row with extra numbers, which an unquoted 1,234 or 12,50 would make."""
    for index, row in enumerate(table.rows):
        if len(row) > width and any(map(is_number, row[width:])):
            raise InputError(
                f"{table.place(index)} has {quoted(' | '.join(row))}: {len(row)} cells, where "
                f"{model} has {width}. Put quotes around any cell that holds the separator."
            )


def _holds_values(column: Column) -> bool:
    """Names such as 1A and 2B, or 4K and HD, have some cells that could pass for sizes."""
    plain = column.share(lambda cell: is_number(cell) and not read_measure(cell))
    named = column.heading.casefold() in NAME_HEADINGS
    return plain >= 0.5 or (_is_measured(column) and not named)


def _might_be_data(column: Column, gives_names: bool) -> bool:
    if column.is_numeric or column.heading.casefold().startswith(VALUE_HEADINGS):
        return True
    if gives_names and column.share(is_word) > 0.5:
        return False
    return column.share(is_number) > 0 or column.share(re.compile(r"\d").search) >= 0.5


def _is_measured(column: Column) -> bool:
    """Whether a column holds durations or sizes. Among sizes, small ones may lack a letter."""
    with_unit = column.share(lambda cell: read_measure(cell) and not re.fullmatch(r"\d+B", cell))
    return with_unit >= 0.5 and column.share(is_number) > 0.6


def _is_time_of_day(column: Column) -> bool:
    cells = column.cells[:50]
    on_a_clock = all(re.fullmatch(r"([01]?\d|2[0-3])(:\d\d){1,2}", cell) for cell in cells)
    in_order = [cell.zfill(8) for cell in cells] == sorted(cell.zfill(8) for cell in cells)
    in_the_day = len(cells) > 2 and in_order and on_a_clock and int(cells[0].split(":")[0]) > 5
    return on_a_clock and (in_the_day or bool(TIME_OF_DAY.search(column.heading)))


def _is_id(column: Column) -> bool:
    heading = column.heading.casefold()
    return heading.rstrip(".") in ID_HEADINGS - {""} or heading.endswith(("_id", " id"))


def _is_serial(cells: Sequence[str], is_first: bool) -> bool:
    """Whether cells are padded, or come first and go up by one as 101, 102 and 103 do."""
    whole = len(cells) > 2 and all(cell.isdecimal() and len(cell) < 20 for cell in cells)
    by_one = whole and all(int(b) - int(a) == 1 for a, b in pairwise(cells))
    return are_padded(cells) or (is_first and by_one)


def _rank(column: Column, is_first: bool, is_hidden: bool) -> tuple[bool, ...]:
    """Rank a column as the likely home of the values. Of equals, the leftmost wins."""
    heading = column.heading.casefold()
    cells = [cell for cell in column.cells[:50] if cell.casefold() not in TOTAL_NAMES]
    # A column of "12 kg" should be picked and refused, not passed over for the row numbers.
    figures = column.is_numeric or column.share(lambda cell: cell[:1].isdecimal()) >= 0.5
    varied = not counts_up(cells)
    named = heading.startswith(VALUE_HEADINGS)
    readable = _holds_values(column) and not _is_time_of_day(column)
    return (
        figures,
        not _is_id(column),
        varied and not is_hidden,
        named and varied,
        varied,
        named,
        readable,
        not named and _is_measured(column),
        not _is_serial(cells, is_first),
    )
