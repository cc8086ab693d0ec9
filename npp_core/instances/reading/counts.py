"""Numbers at the top of a file that say how much follows, and are not values.

They are left out only if they agree with what follows. Unless they have lines of their own, they
must also look unlike the values, since the agreement may be a coincidence.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, chain, islice
from typing import NamedTuple

from npp_core.errors import quoted
from npp_core.tables.choices import Log
from npp_core.tables.numerals import is_number
from npp_core.tables.table import Row, Table, sample

COUNT_ANSWERS = {True: "A count of what follows", False: "One of the numbers"}
# A number is taken for a value if each integer near it has at least this share of the values.
DENSITY_OF_A_COINCIDENCE = 1 / 40
VALUES_TO_JUDGE = 2000
MACHINES = "a number of machines"


class Counted(NamedTuple):
    """One way to read the leading numbers. `rest` is the table without them."""

    numbers: list[int]
    meaning: str
    rest: Table
    likely: bool
    machines: int | None = None


def without_leading_counts(table: Table, log: Log) -> Table:
    """Remove leading numbers such as machines and jobs, rows and columns, or cases."""
    found = [] if table.literal else list(_arrangements(table))
    if not found:
        return table
    best = max(found, key=lambda each: each.likely)
    start = f"The file starts with {' and '.join(f'{number:,}' for number in best.numbers)}"
    why = (
        f"{start}, which could be {best.meaning}. These may be ordinary values, so they were kept."
    )
    if best.likely:
        why = f"{start}, read as {best.meaning}."
    if not log.choose("count", best.likely, COUNT_ANSWERS, why):
        return table
    log.machines = best.machines
    return best.rest


def seems_counted(rows: Sequence[Row]) -> bool:
    """Whether the first numbers agree with what follows, so that they could pass for counts."""
    found = _arrangements(Table(rows, range(len(rows))))
    return counts(rows[0][0], sum(map(len, rows)) - 1) or any(each.likely for each in found)


def _arrangements(table: Table) -> Iterator[Counted]:
    table = _with_first_line_split(table)
    cells = list(chain.from_iterable(table.rows))
    if len(cells) < 4 or _whole(cells[0]) is None or counts(cells[0], len(cells) - 1):
        return
    yield from _cases(table, cells)
    for length in (2, 3):
        head = [number for cell in cells[:length] if (number := _whole(cell)) is not None]
        if len(head) == length < len(cells) - 1:
            yield from _sizes(table, cells, head)


def counts(cell: str, count: int) -> bool:
    return cell.strip().lstrip("0") == str(count)


def _whole(cell: str) -> int | None:
    cell = cell.strip()
    return int(cell) if cell.isdecimal() and len(cell) < 300 else None


def _with_first_line_split(table: Table) -> Table:
    """The line of sizes may have a separator of its own, as "6 3" has above a CSV."""
    first, *others = sample(table.rows)
    mark = re.fullmatch(r" *\d+([ ,\t])[\d ,\t]+", first[0]) if len(first) == 1 else None
    if mark is None or any(mark[1] in cell.strip() for row in others for cell in row[:50]):
        return table
    return replace(table, rows=[tuple(re.findall(r"\d+", first[0])), *table.rows[1:]])


def _shape(row: Row) -> tuple[int, bool]:
    return len(row), all(map(is_number, row[:20]))


def _sizes(table: Table, cells: list[str], head: list[int]) -> Iterator[Counted]:
    """Read two or three numbers: one counts the values or the rows, or two give a table's shape."""
    ends = list(accumulate(map(len, table.rows[: len(head)])))
    lines = ends.index(len(head)) + 1 if len(head) in ends else 0
    values, below = cells[len(head) :], table.part(lines)
    shapes = {_shape(row) for row in table.rows[:lines]}
    apart = lines > 0 and shapes.isdisjoint(map(_shape, below.rows[:2]))
    apart = apart and len(values) > len(head)
    in_grid = not lines and len(table.rows) > 1 and len(set(map(len, table.rows))) == 1
    if not apart and (len(head) > 2 or table.header is not None or in_grid):
        return

    if len(values) in head:
        rest = replace(_after(table, len(head)), layout=("all", ""), counted=True)
        yield from _count_and_others(head, len(values), "values", values, rest, apart)
    elif len(head) == 2 and min(head) > 1 and head[0] * head[1] == len(values):
        in_lines = lines > 0 and len(below.rows) in head and len(set(map(len, below.rows))) == 1
        rest = below if in_lines else _reshaped(_after(table, 2), head[1])
        tall = len(rest.rows) >= len(rest.rows[0])
        why = f"The table has {len(rest.rows):,} rows of {len(rest.rows[0]):,} numbers, so a "
        layout = ("columns", why + "column was read.") if tall else ("rows", why + "row was read.")
        likely = apart or all(_is_unlike_values(size, values) for size in head)
        if likely or in_lines:
            rest = replace(rest, layout=layout, counted=True)
            yield Counted(head, "the numbers of rows and columns", rest, likely)
    elif lines and len(below.rows) in head and len(set(map(len, below.rows))) == 1:
        last_column, rest = [row[-1] for row in below.rows], replace(below, counted=True)
        if len(below.rows) > 2 or apart:
            yield from _count_and_others(head, len(below.rows), "rows", last_column, rest, apart)


def _count_and_others(
    head: list[int], count: int, what: str, cells: list[str], rest: Table, apart: bool
) -> Iterator[Counted]:
    other = head[1] if head[0] == count else head[0]
    values = _values(cells) or [0]
    machines = 0 < other < count and (2 * other <= count or other < min(values))
    unusual = _is_unlike_values(count, cells)
    fits = (machines and what == "values") or (other > max(values) and other % 10 == 0)
    if apart or fits or stands_out(count, cells)[0]:
        # A bin's capacity holds any value, and follows the count. Machines are fewer than jobs.
        capacity = other >= max(values) and (not machines or head[0] == count)
        scheduling = machines or (apart and what == "values" and 0 < other < count)
        others = "the problem's other settings"
        if len(head) == 2 and (fits or scheduling):
            others = "a capacity" if capacity else MACHINES
        parts = [f"the count of the {what}", others]
        meaning = " and ".join(parts if head[0] == count else parts[::-1])
        likely = apart or (fits and unusual and not _goes_on_rising(head, values))
        yield Counted(head, meaning, rest, likely, other if others == MACHINES else None)


def _is_unlike_values(size: int, cells: list[str]) -> bool:
    """Whether a size is unlike the values. With few values, they must all be far larger."""
    enough = len(cells) > 6 or all(value > 3 * size for value in _values(cells))
    return enough and stands_out(size, cells)[0]


def _goes_on_rising(head: list[int], values: list[int]) -> bool:
    """Whether the numbers rise from the first without a large jump, as 1, 3, 9, 27 do."""
    return [*head, *values] == sorted([*head, *values]) and values[0] ** 2 <= head[-1] * values[-1]


def _cases(table: Table, cells: list[str]) -> Iterator[Counted]:
    """Read a number of cases, and a count before each. A second size may follow each count."""
    cases = int(cells[0])
    if not 0 < 2 * cases < len(cells):
        return
    starts = dict(zip(accumulate(map(len, table.rows), initial=0), table.lines, strict=False))
    for sizes in (1, 2):
        rows: list[Row] = []
        heads, at = [], 1
        while at < len(cells) and len(rows) < cases and (count := _whole(cells[at])):
            heads.append(at)
            rows.append(tuple(cells[at + sizes : at + sizes + count]))
            at += sizes + count
        if at != len(cells) or len(rows) != cases or max(map(len, rows)) < 2:
            continue
        apart = len(starts) < len(cells) and all(head in starts for head in heads)
        if sizes == 2 and not (apart and all(head + 2 in starts for head in heads)):
            continue
        values = list(islice(chain.from_iterable(rows), VALUES_TO_JUDGE))
        unusual = all(_is_unlike_values(len(row), values) for row in rows[:5])
        rising = _goes_on_rising([cases, len(rows[0])], _values(cells[2:VALUES_TO_JUDGE]) or [0])
        lines = _after(table, 0).lines
        rest = Table(rows, [lines[head + sizes] for head in heads], table.unit, counted=True)
        rest = replace(rest, layout=("rows", ""), comma_likely=table.comma_likely)
        likely = apart or (unusual and not rising and table.header is None)
        yield Counted([cases], "the number of cases, with a count before each", rest, likely)


def _after(table: Table, skip: int) -> Table:
    """Return the cells after the first few, one to a row."""
    cells = chain.from_iterable(table.rows)
    lines = (line for line, row in zip(table.lines, table.rows, strict=True) for _ in row)
    return replace(table, rows=list(zip(cells))[skip:], lines=list(lines)[skip:], header=None)


def _reshaped(column: Table, width: int) -> Table:
    cells = chain.from_iterable(column.rows)
    return replace(
        column, rows=list(zip(*[cells] * width, strict=True)), lines=column.lines[::width]
    )


def starts_with_count(cells: list[str], table: Table, log: Log) -> bool:
    """Whether the first number of one list is the count of the others."""
    first, others = cells[0].strip(), len(cells) - 1
    alone = len(table.rows) > 1 and len(table.rows[0]) == 1 < len(table.rows[1])
    if not counts(first, others):
        if log.options.get("count") or (alone and first.isdecimal()):
            mismatch = f"{table.place(0)} has {quoted(first)}, but {others:,} numbers follow"
            why = f"{mismatch}, so it was read as a value and not as their count."
            if log.choose("count", False, COUNT_ANSWERS, why):
                log.remarks.append(f"{mismatch}. It was left out, as asked.")
                return True
        return False
    if alone:
        likely, reason = True, "it has a line to itself"
    elif table.header is not None:
        likely, reason = False, "it stands under a heading"
    else:
        likely, reason = stands_out(others, cells[1:])
    role = "their count" if likely else "a value, not a count"
    why = f"The first number is {others:,} and as many follow. It was read as {role}: {reason}."
    return log.choose("count", likely, COUNT_ANSWERS, why)


def _values(cells: Sequence[str]) -> list[int]:
    return [value for value in map(_whole, cells[:VALUES_TO_JUDGE]) if value is not None]


def stands_out(count: int, cells: Sequence[str]) -> tuple[bool, str]:
    """Return whether a number is more likely a count than a value, and the reason."""
    values = _values(cells)
    if len(set(values)) > 3:
        for ordered in (sorted(values), sorted(values, reverse=True)):
            if values == ordered and (count - values[0]) * (values[-1] - values[0]) > 0:
                return True, "the others are in order, and it is not"
    near = sum(count <= 2 * value <= 4 * count for value in values)
    if near / min(len(cells), VALUES_TO_JUDGE) / (1.5 * count + 1) >= DENSITY_OF_A_COINCIDENCE:
        return False, "the others are of the same size, so that is no great coincidence"
    return True, "among these numbers, that would be a rare coincidence"
