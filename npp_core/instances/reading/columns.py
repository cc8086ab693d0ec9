"""Pick the column of values, and the column of names, from a table."""

from collections.abc import Sequence

from npp_core.errors import InputError, quoted
from npp_core.instances.reading.choices import Log
from npp_core.instances.reading.numerals import is_number
from npp_core.instances.reading.table import Selection, Table, counts_up, sample
from npp_core.instances.reading.titles import ID_HEADINGS, NAME_HEADINGS, VALUE_HEADINGS

MOST_COLUMNS = 1000


def pick_column(table: Table, log: Log) -> Selection:
    width = max(map(len, table.rows))
    headings = _headings(table, width)
    some = sample(table.rows)
    columns = {
        number: [row[number - 1].strip() for row in some if len(row) >= number]
        for number in range(1, min(width, MOST_COLUMNS) + 1)
    }
    columns = {number: cells for number, cells in columns.items() if any(cells)}
    ranks = {number: _rank(headings[number - 1], columns[number][:50]) for number in columns}
    likely = max(ranks, key=ranks.__getitem__)
    numeric = [number for number in columns if _share_of_numbers(columns[number]) >= 0.5]
    offered = columns if "column" in log.options else sorted({*numeric, likely})
    names = {number: headings[number - 1] or f"Column {number}" for number in offered}
    why = f"The values were taken from {quoted(names[likely])}, of {len(names)} with numbers."
    number = log.choose_named("column", likely, names, why)

    texts = [other for other in columns if other != number and other not in numeric]
    texts.sort(key=lambda other: headings[other - 1].casefold() not in NAME_HEADINGS)
    cells = _cells(table, number)
    labels = [name.strip().rstrip(" :=") for name in _cells(table, texts[0])] if texts else None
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
    return Selection(cells[:stop], place, labels)


def _cells(table: Table, number: int) -> list[str]:
    return [row[number - 1] if len(row) >= number else "" for row in table.rows]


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


def _share_of_numbers(cells: Sequence[str]) -> float:
    filled = [cell for cell in cells if cell]
    return sum(map(is_number, filled)) / max(len(filled), 1)


def _rank(heading: str, cells: Sequence[str]) -> tuple[bool, ...]:
    """Rank a column as the likely home of the values. Of equals, the leftmost wins."""
    heading = heading.casefold()
    numbers = _share_of_numbers(cells) >= 0.5
    # A column of "12 kg" should be picked and refused, not passed over for the row numbers.
    figures = numbers or 2 * sum(cell[:1].isdecimal() for cell in cells) >= len(cells)
    is_id = (heading.rstrip(".") in ID_HEADINGS and heading != "") or heading.endswith(
        ("_id", " id")
    )
    is_index = counts_up(cells)
    named = heading.startswith(VALUE_HEADINGS)
    return figures, not is_id, named and not is_index, not is_index, named, numbers
