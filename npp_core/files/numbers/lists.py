"""Find the instance in a table: one list, one of its rows, or one of its columns."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, repeat

from npp_core.files.numbers import counts
from npp_core.files.numbers.picking import pick_columns
from npp_core.files.numbers.selection import Selection
from npp_core.files.tables.choices import COUNT, Answer, Log, Question
from npp_core.files.tables.finding import Shape
from npp_core.files.tables.numerals import is_word, whole
from npp_core.files.tables.options import LAYOUTS
from npp_core.files.tables.table import DIGIT, Row, Table, are_padded, counts_up, sample
from npp_core.model.errors import InputError, quoted

ID_ANSWERS = {True: "It is an id", False: "It is one of the numbers"}
# Nobody types one list over so many lines of equal length, with commas and no spaces.
FEWEST_UNMARKED_ROWS = 30


def select(table: Table, log: Log) -> Selection:
    """Return the instance's cells."""
    if max(map(len, table.rows)) == 1 and len(table.header or ()) < 2:
        if "names" in log.options:
            name = quoted(log.options["names"])
            raise InputError(f"There is no column {name} of names: the numbers are a list.")
        return _after_own_counts(table, log) or _one_list(table, log)

    shape, layout = Shape(table.rows), log.options.get("layout")
    is_across = len(table.rows) == 1 and shape.width > 2  # Its header names the items.
    is_bare = shape.is_list and not table.hidden and (len(table.header or ()) < 2 or is_across)
    if log.options.keys() & {"column", "names"} and layout != "quantities":
        layout = "columns"
    elif "instance" in log.options and len(table.rows) > 1:
        layout = layout or "rows"
    if layout is None and not is_bare:
        return pick_columns(table, log)
    if layout in (None, "rows") and (found := _after_own_counts(table, log)):
        return found
    has_one_row = len(table.rows) == 1 or (len(table.rows) == 2 and len(table.rows[0]) == 1)
    if layout is None and (has_one_row or table.is_one_list or _is_counted(table)):
        return _one_list(table, log)

    if is_bare or "layout" in log.options:
        layout = log.choose("layout", [layout or _layout(table, log)], LAYOUTS, "")
    if layout == "all":
        return _one_list(table, log)
    table = _without_sizes(table, log)
    return _one_row(table, log) if layout == "rows" else pick_columns(table, log)


def _is_counted(table: Table) -> bool:
    """Whether the first numbers count all the others. In a grid of equal rows, that is chance."""
    is_grid = len(table.rows) > 1 and len(set(map(len, table.rows))) == 1 < len(table.rows[0])
    cells = list(chain.from_iterable(table.rows))
    return not (is_grid or table.literal) and bool(counts.agreeing_head(table, cells))


def _after_own_counts(table: Table, log: Log) -> Selection | None:
    blocks = [] if table.literal else counts.counted_blocks(table, log)
    if not blocks or (len(blocks) == 1 and _is_counted(table)):
        return None
    return _chosen(table, blocks, log)


def _layout(table: Table, log: Log) -> str:
    """Return how rows of nothing but numbers are laid out, if ids or counts show it. Else ask."""
    _flat(table).check_all_numbers(log)
    rows = _without_sizes(table, Log({})).rows
    widths, firsts = set(map(len, rows)), [row[0].strip() for row in rows]
    has_ids = (counts_up(firsts) and len(rows) > 2) or are_padded(firsts)
    has_gaps = any(not cell.strip() for row in sample(rows) for cell in row)
    if has_gaps or (widths == {2} and has_ids):
        return "columns"
    is_written = table.separator != " " and " " not in "".join(rows[0]) and len(widths) == 1
    is_many = is_written and len(rows) >= FEWEST_UNMARKED_ROWS
    if ((has_ids or is_many) and min(widths) > 5) or _all_counted(rows, 0) or _all_counted(rows, 1):
        return "rows"

    is_plausible = {"all": True, "rows": min(widths) > 2, "columns": len(widths) == 1}
    is_plausible["quantities"] = widths == {2}
    answers = [Answer(LAYOUTS[key], {"layout": key}) for key in LAYOUTS if is_plausible.get(key)]
    for at in (-1, 0):  # A short line may hold a setting, such as the number of machines.
        if len(table.rows[at]) <= min(counts.LONGEST_HEAD, max(widths) - 1):
            answers += log.skipping([table.lines[at]])
    raise Question(f"The numbers stand in {len(table.rows):,} rows. How are they meant?", answers)


def _without_sizes(table: Table, log: Log) -> Table:
    """Leave out the short lines above a table, if one of their numbers counts its rows."""
    for length in range(1, min(3, len(table.rows) - 1)):
        head = " ".join(chain(*table.rows[:length])).split()
        is_short = max(map(len, table.rows[:length])) < len(table.rows[length])
        if is_short and len(head) <= counts.LONGEST_HEAD and str(len(table.rows) - length) in head:
            return log.leave_out(table, dict.fromkeys(range(length), "the table's size"))
    return table


def _all_counted(rows: Sequence[Row], at: int) -> bool:
    return all(len(row) > at + 2 and whole(row[at]) == len(row) - at - 1 for row in rows)


def _flat(table: Table) -> Selection:
    cells = list(chain.from_iterable(table.rows))
    rows = chain.from_iterable(repeat(at, len(row)) for at, row in enumerate(table.rows))
    is_column = len(cells) == len(table.rows)
    header = table.header or ()
    names = header if len(table.rows) == 1 and len(header) == len(cells) > 1 else ()
    return Selection(table, cells, range(len(cells)) if is_column else list(rows), names)


def _one_row(table: Table, log: Log) -> Selection:
    rows, skip = table.rows, 0
    if all(is_word(row[0]) for row in sample(rows)):
        skip = 1
    elif "ids" in log.options or counts_up(row[0] for row in rows) or _all_counted(rows, 1):
        why = "The first number of each row was read as an id."
        skip = int(log.choose("ids", [True], ID_ANSWERS, why))
    if _all_counted(rows, skip) or "count" in log.options:
        why = "Each row has a count of its numbers, which is not one of them."
        skip += int(log.choose("count", [True], counts.COUNT_ANSWERS, why))
    table = replace(table, rows=[row[skip:] for row in rows], header=(table.header or ())[skip:])
    return _chosen(table, [range(at, at + 1) for at in range(len(rows))], log)


def _chosen(table: Table, blocks: list[range], log: Log) -> Selection:
    """Return one of several instances. `blocks` has the rows of each."""
    instances = [_flat(table.part(block.start, block.stop)) for block in blocks]
    for each in instances:
        each.check_all_numbers(log)
    why = f"The file holds {len(instances):,} instances, and the first was read."
    number: int = log.choose("instance", [1], range(1, len(instances) + 1), why)
    if number > len(instances):
        raise InputError(f"There is no instance {number:,}: the file holds {len(instances):,}.")
    return instances[number - 1]


def _one_list(table: Table, log: Log) -> Selection:
    # A line of sizes may have spaces, as "6 3" has above one number to a line.
    first = table.text(0)
    if re.fullmatch(r"\d+( \d+){1,2}", first) and str(len(table.rows) - 1) in first.split():
        table = replace(table, rows=[tuple(first.split()), *table.rows[1:]])
    found = _flat(table)
    if len(table.rows[0]) > 2 and is_word(found.cells[0]) and not DIGIT.search(found.cells[0]):
        found = found if table.literal else found.without({0: "a label"}, log)
    if not found.names and (not table.literal or "count" in log.options):
        length = counts.leading_counts(table, found.cells, log)
        found = found.without(dict.fromkeys(range(length), COUNT), log)
    return found
