"""Tell the titles and the header at the top of a table from its data."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from npp_core.errors import quoted
from npp_core.instances.reading.choices import Log
from npp_core.instances.reading.numerals import is_number, is_word
from npp_core.instances.reading.table import Row, Table, counts_up, sample

MOST_TITLES = 30
CELLS_TO_JUDGE = 20
NAME_HEADINGS = {"name", "names", "item", "items", "label", "job", "task", "player", "description"}
VALUE_HEADINGS = ("value", "weight", "size", "amount", "number", "cost", "price", "duration")
TOTAL_NAMES = ("total", "sum", "grand total")
ID_HEADINGS = {"", "#", "id", "idx", "index", "i", "no", "nr", "row", "year", "unnamed: 0"}


def without_titles(table: Table, log: Log) -> Table:
    """Return the table's data, with the last row above it as the header."""
    if table.header is not None:
        return table
    start = 0 if table.literal and len(table.rows[0]) == 1 else _first_data_row(table)
    told = log.options.get("header")
    if start == 0 and told is not None:
        start = int(log.choose("header", False, {True: "A header", False: "Data"}, ""))
    elif start and len(table.rows[start - 1]) > 1 and _has_figures(table.rows[start - 1]):
        why = f"{table.place(start - 1)}, {_shown(table.rows[start - 1])}, was read as a header."
        start -= not log.choose("header", True, {True: "A header", False: "Data"}, why)
    elif start and told is False:
        start -= 1
    elif start and len(table.rows[start - 1]) == 1:
        log.remarks.append(
            f"{table.place(start - 1)}, {_shown(table.rows[start - 1])}, is a heading."
        )
    if start > 1:
        log.remarks.append(
            f"The numbers start at {table.place(start).lower()}. What stands above, from "
            f"{_shown(table.rows[0])} to {_shown(table.rows[start - 1])}, was read as titles."
        )
    header = tuple(cell.strip() for cell in table.rows[start - 1]) if start else None
    return replace(table.part(start), header=header) if start else table


def _shown(row: Row) -> str:
    return quoted(" ".join(cell.strip() for cell in row[:CELLS_TO_JUDGE]).strip())


def _shape(row: Row) -> tuple[bool, ...]:
    return tuple(map(is_number, row[:CELLS_TO_JUDGE]))


def _first_data_row(table: Table) -> int:
    rows = table.rows
    shapes = Counter(shape for row in reversed(sample(rows)) if any(shape := _shape(row)))
    if not shapes or len(rows) == 1:
        return int(len(rows) > 1 and all(map(is_word, rows[0])))
    usual = shapes.most_common(1)[0][0]
    start = 0
    for index, row in enumerate(rows[: min(MOST_TITLES, len(rows) - 1)]):
        shape = _shape(row)
        if index == start > 0 and _is_last_heading(rows[index - 1], row, usual):
            break
        if _is_heading(row, usual):
            start = index + 1
        elif not any(shape):
            continue  # A date is a title if a heading follows it, and a mistake otherwise.
        elif not (is_word(row[0]) and _set_apart(table, index, usual)):
            break
    return start + _has_numbers_for_names(rows[start:])


def _is_heading(row: Row, usual: tuple[bool, ...]) -> bool:
    cells = [cell for cell in row[:CELLS_TO_JUDGE] if cell.strip()]
    words, numbers = sum(map(is_word, cells)), sum(map(is_number, cells))
    if not numbers:
        # Beside a name, a botched number makes a faulty row and not a header.
        return words == len(cells) or (words > 0 and (len(row) != len(usual) or words > 1))
    return all(usual) and is_word(cells[0]) and numbers <= max(words, 2) and len(row) < 12


def _is_last_heading(heading: Row, row: Row, usual: tuple[bool, ...]) -> bool:
    """Whether `heading` is plainly the header, so that `row` is data however faulty it is."""
    if len(heading) != len(usual) or not row[0].strip() or row[0].strip()[0] in "([":
        return False  # A row of units has no name, or is in brackets.
    if names_columns(row):
        return False
    return names_columns(heading) or (
        len(usual) > 1 and (len(row) < len(usual) or _has_figures(row))
    )


def names_columns(row: Row) -> bool:
    known = NAME_HEADINGS | {name + end for name in VALUE_HEADINGS for end in ("", "s")}
    return any(cell.strip().casefold() in known for cell in row[:CELLS_TO_JUDGE])


def _has_figures(row: Row) -> bool:
    return any(is_number(word) for cell in row[:CELLS_TO_JUDGE] for word in cell.split()[:5])


def _set_apart(table: Table, index: int, usual: tuple[bool, ...]) -> bool:
    """Whether a row such as "Year,2024" stands above the real header."""
    for below in range(index + 1, min(index + 6, len(table.rows) - 1)):
        row = table.rows[below]
        if len(row) == len(usual) and all(map(is_word, row)):
            gap = table.lines[below] > table.lines[below - 1] + 1
            known = row[0].strip().casefold() in NAME_HEADINGS | ID_HEADINGS
            return gap or known or _shape(table.rows[index]) != usual
    return False


def _has_numbers_for_names(rows: Sequence[Row]) -> bool:
    """Whether the first row is a header such as pandas' ",0" or "name,2023,2024"."""
    if len(rows) < 2 or len(rows[0]) < 2:
        return False
    corner, *others = (cell.strip().casefold() for cell in rows[0])
    if corner:
        return corner in NAME_HEADINGS | ID_HEADINGS and rows[1][0].strip().casefold() != corner
    return bool(rows[1][0].strip()) and (others == ["0"] or counts_up(others))
