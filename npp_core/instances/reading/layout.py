"""Find the instance in a table: one list, one of its rows, or one of its columns."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, chain

from npp_core.errors import InputError, quoted
from npp_core.instances.reading.counts import (
    COUNT_ANSWERS,
    counts,
    starts_with_count,
    without_leading_counts,
)
from npp_core.instances.reading.picking import Selection, pick_columns, preview_of_list
from npp_core.tables.choices import LAYOUTS, Log
from npp_core.tables.dates import is_date
from npp_core.tables.headings import ID_HEADINGS
from npp_core.tables.numerals import is_number, is_word
from npp_core.tables.table import Row, Table, counts_up, sample

ID_ANSWERS = {True: "An id", False: "One of the numbers"}
SHORTEST_WRAPPED_LINE = 40


def select(table: Table, log: Log) -> Selection:
    """Return the instance's cells, and put a preview of them in the log."""
    found = _select(table, log)
    log.preview = log.preview or preview_of_list(found)
    return found


def _select(table: Table, log: Log) -> Selection:
    table = without_leading_counts(table, log)
    if max(map(len, table.rows)) == 1 and len(table.header or ()) < 2:
        return _one_list(table, log)
    if not table.counted:
        if _is_list_after_count(table):
            return _one_list(table, log)
        table = _join_counts_to_rows(_without_count_of_rows(table, log))

    layout, why = table.layout or _likely_layout(table)
    if "column" in log.options or "names" in log.options:
        layout, why = "columns", ""
    elif "instance" in log.options and len(table.rows) > 1:
        layout, why = "rows", ""
    if why or "layout" in log.options:
        layout = log.choose("layout", layout, LAYOUTS, why)
    if layout == "columns":
        return pick_columns(table, log)
    return _one_row(table, log) if layout == "rows" else _one_list(table, log)


def _without_count_of_rows(table: Table, log: Log) -> Table:
    if len(table.rows) < 3 or table.rows[0] != (str(len(table.rows) - 1),) or table.literal:
        return table
    log.remarks.append(f"{table.place(0)} was read as the count of the rows below it.")
    return table.part(1)


def _likely_layout(table: Table) -> tuple[str, str]:
    """Return the likeliest layout, and the reason for it if there is any doubt."""
    rows, header = table.rows, table.header or ()
    some = [row[:20] for row in sample(rows)]
    widths = list(map(len, rows))
    if len(rows) == 1:
        is_record = 1 < len(header) < 4 and (
            any(map(is_word, rows[0])) or header[0].casefold() in ID_HEADINGS
        )
        return "columns" if is_record else "all", ""
    worded = sum(not all(is_number(cell) for cell in row if cell.strip()) for row in some)
    if 2 * worded > len(some):
        labelled_rows = all(len(row) > 4 and all(map(is_number, row[1:])) for row in some)
        if labelled_rows and len(header) < 2 and not is_date(some[0][0]):
            return "rows", "Each row was read as a name and an instance."
        return "columns", ""
    if len(header) > 1 and len(header) - 1 <= max(widths) <= len(header) + 1:
        many = "The table has a header, so a column was read." if len(header) > 3 else ""
        return "columns", many
    numbered = counts_up(row[0] for row in rows)
    if set(widths) == {2}:
        return (
            "columns",
            "" if numbered else "The rows hold only two numbers, so a column was read.",
        )
    if any(not cell.strip() for row in some for cell in row):
        return "columns", "The rows have gaps, so a column was read."
    if (numbered and len(rows) > 2) or _all_counted(rows, 0) or _all_counted(rows, 1):
        return "rows", "Each row was read as an instance, since it starts with an id or a count."
    wrapped = len(set(widths[:-1])) == 1 and widths[-1] < widths[0]
    if not table.literal and (wrapped or min(widths) < 3 or _fills_lines(rows)):
        return "all", "The rows look like one list that runs over several lines, and were read so."
    return "rows", f"Each of the {len(rows):,} rows was read as an instance of its own."


def _fills_lines(rows: Sequence[Row]) -> bool:
    """Whether rows of uneven counts are alike in length, as an editor's wrapping leaves them."""
    if len(rows) < 3 or len({len(row) for row in rows}) == 1:
        return False
    lengths = [sum(map(len, row)) + len(row) for row in rows[:-1]]
    slack = 2 * max(len(cell) for row in sample(rows) for cell in row[:50])
    return min(lengths) >= max(SHORTEST_WRAPPED_LINE, max(lengths) - slack)


def _all_counted(rows: Sequence[Row], at: int) -> bool:
    return all(len(row) > at + 1 and counts(row[at], len(row) - at - 1) for row in rows)


def _is_list_after_count(table: Table) -> bool:
    first = table.rows[0]
    return len(first) == 1 and counts(first[0], sum(map(len, table.rows)) - 1)


def _join_counts_to_rows(table: Table) -> Table:
    """Put each count that has a line to itself in front of the row that it counts."""
    heads, rows = table.rows[::2], table.rows[1::2]
    if len(heads) != len(rows) or any(len(head) > 1 for head in heads):
        return table
    joined = [head + row for head, row in zip(heads, rows, strict=True)]
    return (
        replace(table, rows=joined, lines=table.lines[1::2]) if _all_counted(joined, 0) else table
    )


def _one_row(table: Table, log: Log) -> Selection:
    rows, skip = table.rows, 0
    is_all_values = table.counted and table.layout is not None  # The counts were removed.
    numbered = counts_up(row[0] for row in rows)
    if all(is_word(row[0]) for row in sample(rows)):
        skip = 1
    elif "ids" in log.options or (not is_all_values and (numbered or _all_counted(rows, 1))):
        reason = "they count up row by row" if numbered else "a count follows each"
        why = f"The first number of each row was read as an id: {reason}."
        skip = 1 if log.choose("ids", True, ID_ANSWERS, why) else 0
    if not is_all_values and (
        _all_counted(rows, skip) or ("count" in log.options and not table.counted)
    ):
        why = "Each row has a count of its numbers, which is not one of them."
        skip += 1 if log.choose("count", True, COUNT_ANSWERS, why) else 0
    why = f"The file holds {len(rows):,} instances, and the first was read."
    number = log.choose("instance", 1, range(1, len(rows) + 1), why)
    if number > len(rows):
        raise InputError(f"There is no instance {number:,}: the file holds {len(rows):,}.")
    index = int(number) - 1
    return Selection(rows[index][skip:], lambda _: table.place(index))


def _one_list(table: Table, log: Log) -> Selection:
    cells = list(chain.from_iterable(table.rows))
    skip = 0
    if len(table.rows[0]) > 2 and is_word(cells[0]) and not table.literal:
        log.remarks.append(f"{table.place(0)} starts with the heading {quoted(cells[0].strip())}.")
        skip = 1
    if not table.counted and (not table.literal or "count" in log.options):
        skip += 1 if starts_with_count(cells[skip:], table, log) else 0

    def place(index: int) -> str:
        return table.place(bisect_right(list(accumulate(map(len, table.rows))), index + skip))

    across = len(table.rows) == 1 and len(table.header or ()) == len(cells) > 1
    return Selection(cells[skip:], place, table.header[skip:] if table.header and across else None)
