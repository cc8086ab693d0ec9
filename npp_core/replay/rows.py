"""From a log's bytes to its columns. The text is split a block at a time."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, pairwise, zip_longest
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from npp_core.control import RunControl
from npp_core.errors import InputError, quoted
from npp_core.replay.column import BETWEEN_CELLS, LogColumn, Stopped
from npp_core.replay.headings import COST, OTHER, count_named, named_role
from npp_core.tables.asides import without_footer
from npp_core.tables.blocks import BLOCK_CHARACTERS, blocks_of, is_long_and_plain, plain_sections
from npp_core.tables.choices import Log
from npp_core.tables.columns import PREVIEW_ROWS
from npp_core.tables.dates import HAS_TIMESTAMP
from npp_core.tables.delimited import COMMENT, PAIRS, find_separator, split_rows
from npp_core.tables.finding import MOST_TITLES, below_header
from npp_core.tables.numerals import decimal_mark, is_number, is_word
from npp_core.tables.reading import rows_or_text
from npp_core.tables.sentences import Sentences
from npp_core.tables.shapes import usual_row
from npp_core.tables.table import Row, Table, counts_up, sample

MAX_ROWS = 6_000_006  # The dashboard's longest export.
MOST_COLUMNS = 50
SPLITTING_SHARE = 0.6  # Of the progress bar. The rest is turning the columns into numbers.
# In these exports a search's name, such as "best_of" or "T = 5", must not suggest another layout.
OUR_HEADERS = ("method,representation,iteration,", "algorithm,run,evaluations,best")

Splitter = Callable[[str, int], Table]


class LogTable(NamedTuple):
    columns: list[LogColumn]
    lines: NDArray[np.int32]  # Each row's line in the file.
    first_rows: Sequence[Row]


def read_columns(data: bytes, log: Log, control: RunControl) -> LogTable:
    blocks = (block for block in _blocks(data, log, control) if block.rows)
    first = next(blocks, None)
    if first is None:
        raise InputError("The file is empty.")
    model = usual_row(first.rows)
    first = below_header(first, model, log, lambda row: count_named(row) > 1)
    model = usual_row(first.rows) or first.rows[0]
    headings = _fitted_headings(first, len(model))
    width = min(max(len(model), len(headings)), MOST_COLUMNS)
    columns: list[LogColumn] = []
    for number, heading in enumerate((*headings, *[""] * width)[:width], 1):
        columns.append(LogColumn(number, heading, columns[-1] if columns else None, control))
    lines, strays = [], []
    first_rows: Sequence[Row] = ()
    for block, following in pairwise(chain([first], blocks, [None])):
        assert block is not None
        block, skipped = _without_strays(
            block if following else without_footer(block, model, log), model
        )
        strays += skipped
        if block.rows:
            first_rows = first_rows or block.rows[:PREVIEW_ROWS]
            lines.append(np.array(block.lines, np.int32))
            cells = chain(zip_longest(*block.rows, fillvalue=""), [[""] * len(block.rows)] * width)
            for column, each in zip(columns, cells, strict=False):
                column.extend(each, lines[-1])
    if strays:
        more = f", and so were {len(strays) - 1:,} more" if len(strays) > 1 else ""
        log.remarks.append(f"{strays[0]} is not a row of the trace, and was left out{more}.")
    if not lines:
        raise InputError("There are no rows under the header.")
    _set_decimal_mark(columns, log, b";" in data[:BLOCK_CHARACTERS])
    return LogTable(columns, np.concatenate(lines), first_rows)


def _blocks(data: bytes, log: Log, control: RunControl) -> Iterator[Table]:
    if "encoding" not in log.options and is_long_and_plain(data):
        yield from _blocks_of_text(plain_sections(data), data.count(b"\n") + 1, log, control)
    elif isinstance(whole := rows_or_text(data, log), str):
        yield from _blocks_of_text(iter([whole]), whole.count("\n") + 1, log, control)
    else:
        rows = [tuple(cell.replace(BETWEEN_CELLS, "") for cell in row) for row in whole.rows]
        yield _row_as_column(replace(whole, rows=rows))


def _blocks_of_text(
    sections: Iterator[str], line_count: int, log: Log, control: RunControl
) -> Iterator[Table]:
    """The first section decides how all are split."""
    if line_count > MAX_ROWS + MOST_TITLES:
        raise InputError(f"The file has more than the limit of {MAX_ROWS:,} rows.")
    first = next(sections)
    comments = COMMENT.findall(first[:BLOCK_CHARACTERS])
    first, splitter = _splitter(first, log)
    line = 1
    for text in blocks_of(chain([first], sections)):
        if control.should_stop():
            raise Stopped
        block = splitter(text, line)
        if line == 1 and block.rows:
            block = _row_as_column(_with_commented_header(block, comments))
        yield block
        line += text.count("\n")
        control.report(SPLITTING_SHARE * line / line_count)


def _splitter(text: str, log: Log) -> tuple[str, Splitter]:
    """Return the text without its comments, and the function that splits a block of it."""
    if text.startswith(OUR_HEADERS) and "separator" not in log.options:
        return text, partial(split_rows, separator=",")
    trial = Log(log.options)  # Its choices do not count if the lines turn out to be sentences.
    text, separator = find_separator(text, trial, _why_several)
    start = next(blocks_of([text]), "")
    keys = (split_rows(start, 1, PAIRS).header or ()) if separator == PAIRS else ()
    are_records = count_named(keys) > 1 and not HAS_TIMESTAMP.search(keys[0])
    if not are_records and "separator" not in log.options:
        sentences = Sentences(start)
        if {"best", "current", COST} & set(map(named_role, sentences.header)):
            return text, sentences.split
    log.choices += trial.choices
    return text, partial(split_rows, separator=separator)


def _why_several(rows: Sequence[Row]) -> str:
    firsts = [int(row[0]) for row in rows[:MOST_TITLES] if row[1:] and row[0].isdecimal()]
    rises = len(firsts) > 1 and all(before < after for before, after in pairwise(firsts[:3]))
    return "the first parts rise as iterations do" if rises else ""


def _row_as_column(table: Table) -> Table:
    """A list of residues may be written across one line."""
    if len(table.rows) > 1 or not table.rows or table.header or len(table.rows[0]) < 5:
        return table
    cells = table.rows[0]
    if not all(map(is_number, sample(cells))):
        return table
    return replace(table, rows=list(zip(cells)), lines=[table.lines[0]] * len(cells))


def _with_commented_header(table: Table, comments: list[str]) -> Table:
    """gnuplot and numpy.savetxt put the header in a comment."""
    if table.header or not all(is_number(cell) for cell in table.rows[0] if cell.strip()):
        return table
    for comment in reversed(comments[:MOST_TITLES]):
        text = comment.lstrip("#/ ")
        names = tuple(
            re.split(r" *[,;|\t] *", text) if re.search("[,;|\t]", text) else text.split()
        )
        if count_named(names) and len(names) == len(table.rows[0]):
            return replace(table, header=names)
    return table


def _fitted_headings(table: Table, width: int) -> Sequence[str]:
    """Return a heading for each column, where the header has more words or fewer."""
    headings = list(table.header or ())
    roles = list(map(named_role, headings))
    if len(headings) == width - 1 > 0:
        # R and printed DataFrames give the row numbers no heading.
        at = 1 if roles[0] == "iteration" else 0
        if counts_up(row[at] for row in table.rows[:50] if row[at:]):
            return ["", *headings]
    for at in range(len(headings) - 1, 0, -1):
        if len(headings) > width and roles[at] in (COST, OTHER, None):  # As in "Best cost".
            headings[at - 1 : at + 1] = [" ".join(headings[at - 1 : at + 1])]
    if len(headings) == 1 < width:
        return []  # It is a title.
    return headings if len(headings) == width else table.header or ()


def _without_strays(table: Table, model: Row) -> tuple[Table, list[str]]:
    """Leave out repeated headers and messages between the rows. A mistyped number stays in."""
    numeric = [at for at, cell in enumerate(model[:MOST_COLUMNS]) if is_number(cell)]
    if not numeric:
        return table, []
    first = numeric[0]

    def is_stray(row: Row) -> bool:
        cells = [row[at].strip() if at < len(row) else "" for at in numeric]
        if len(model) > 1 and not any(map(is_number, row)):
            return True
        if is_number(cells[0]) or not any(map(is_word, row)):
            return not any(cell.strip() for cell in row)
        if len(model) == 1:
            return len(row) > 1 or " " in cells[0] or row is table.rows[-1]
        faults = sum(not is_number(cell) for cell in cells)
        return len(row) != len(model) or faults >= min(len(cells), 2)

    strays = {
        at
        for at, row in enumerate(table.rows)
        if not (len(row) > first and row[first].isdecimal()) and is_stray(row)
    }
    texts = ((at, " ".join(table.rows[at]).strip()) for at in sorted(strays))
    shown = [f"{table.place(at)}, {quoted(text)}," for at, text in texts if text]
    return table.without(strays), shown


def _set_decimal_mark(columns: list[LogColumn], log: Log, semicolons: bool) -> None:
    """A program writes all its numbers one way, with a decimal point unless it uses semicolons."""
    cells = [
        (each, cell) for each in columns if each.has_plain_numbers for cell in sample(each.cells)
    ]
    mark = log.options.get("decimal", "point")
    if semicolons or any("," in cell for _, cell in cells):
        texts = [cell for _, cell in cells]
        mark = decimal_mark(
            texts, lambda at: f"Column {cells[at][0].number}", log, semicolons, measured=True
        )
    for column in columns:
        column.decimal_mark = mark
