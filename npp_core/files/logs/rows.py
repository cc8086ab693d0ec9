"""From a log's bytes to its columns. The text is split in blocks, to keep few cells in memory."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, compress, pairwise, zip_longest
from statistics import mode
from typing import AnyStr, NamedTuple

import numpy as np
from numpy.typing import NDArray

from npp_core.files.logs.column import BETWEEN_CELLS, LogColumn, Stopped
from npp_core.files.logs.headings import COST, OTHER, RESIDUES, count_named, named_role
from npp_core.files.logs.sentences import Sentences
from npp_core.files.tables.choices import COMMENT, Log, Question
from npp_core.files.tables.delimited import find_separator, first_lines, split_lines
from npp_core.files.tables.finding import HEADER_AGAIN, SUMMARY, WORD, Shape, below_header
from npp_core.files.tables.numerals import decimal_mark, is_number
from npp_core.files.tables.reading import rows_or_text
from npp_core.files.tables.spaced import Spaced
from npp_core.files.tables.table import DIGIT, PREVIEW_ROWS, Item, Row, Table, sample
from npp_core.model.control import RunControl
from npp_core.model.errors import InputError, quoted

MAX_ROWS = 6_000_006  # The dashboard's longest export.
MOST_COLUMNS = 50
BLOCK_CHARACTERS = 40_000  # So much is split at once. More would keep the garbage collector busy.
SPLITTING_SHARE = 0.6  # Of the progress bar. The rest is turning the columns into numbers.
OUR_HEADER = re.compile(
    rb"(method,representation,iteration|algorithm,run,evaluations|evaluations,value),[a-z,]+\r?\n"
)
NEW_RUN = re.compile(r"\W*(run|trial|seed)\W*\d+\W*$", re.I)
RUN_TITLE = "the title of a run"
ANNOUNCES = re.compile(r":$|\b(min|max|mean)\b")  # The line after it holds no residue.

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
    first = _row_as_column(first)
    shape = Shape(_likely_rows(first.rows, " ".join))
    first = below_header(first, shape, log, lambda row: count_named(row) > 1)
    cells_in_a_row = mode(map(len, list(filter(shape.fits, sample(first.rows))) or first.rows))
    headings = first.header or _commented_header(log, cells_in_a_row)
    if first.separator == " ":
        headings = _fitted_headings(headings, cells_in_a_row)
    width = max(cells_in_a_row, len(headings), shape.width)
    if width > MOST_COLUMNS:
        raise InputError(f"{first.place(0)} has {width:,} columns; the limit is {MOST_COLUMNS}.")
    headings += ("",) * (width - len(headings))
    columns = [LogColumn(at, heading, log, control) for at, heading in enumerate(headings, 1)]
    lines = []
    first_rows: Sequence[Row] = ()
    for block in chain([first], blocks):
        block = _without_messages(replace(block, header=first.header), shape, width, log)
        if block.rows:
            first_rows = first_rows or block.rows[:PREVIEW_ROWS]
            lines.append(np.array(block.lines, np.int32))
            cells = chain(zip_longest(*block.rows, fillvalue=""), [[""] * len(block.rows)] * width)
            for column, each in zip(columns, cells, strict=False):
                column.extend(each, lines[-1])
    if not lines:
        raise InputError("There are no rows under the header.")
    _set_decimal_mark(columns, log, first.separator)
    return LogTable(columns, np.concatenate(lines), first_rows)


def _blocks(data: bytes, log: Log, control: RunControl) -> Iterator[Table]:
    line_count = data.count(b"\n") + 1
    if line_count > MAX_ROWS + 100:
        raise InputError(f"The file has more than the limit of {MAX_ROWS:,} rows.")
    # Our own export may fill the memory, and needs no tidying, so it is never decoded whole.
    # A spreadsheet may have saved it again, but then with its own line ends and code page.
    is_ours = OUR_HEADER.match(data) and (b"\r\n" not in data[:200] or data.isascii())
    if is_ours and not log.options and BETWEEN_CELLS.encode() not in data:
        pieces = (each.replace(b"\r\n", b"\n") for each in _pieces(data, b"\n", b'"'))
        texts: Iterator[str] = (each.decode(errors="replace") for each in pieces)
        split: Splitter = partial(_split_at, ",")
    elif isinstance(whole := rows_or_text(data, log), str):
        texts, split = _pieces(whole, "\n", '"'), _splitter(whole[:BLOCK_CHARACTERS], log)
    else:
        rows = [tuple(cell.replace(BETWEEN_CELLS, "") for cell in row) for row in whole.rows]
        yield replace(whole, rows=rows)
        return
    line = 1
    for text in texts:
        if control.should_stop():
            raise Stopped
        yield split(text, line)
        line += text.count("\n")
        control.report(SPLITTING_SHARE * line / line_count)


def _pieces(text: AnyStr, line_end: AnyStr, quote: AnyStr) -> Iterator[AnyStr]:
    start = 0
    while start < len(text):
        stop = text.find(line_end, start + BLOCK_CHARACTERS) + 1 or len(text)
        if text.count(quote, start, stop) % 2:  # A quoted cell may hold line ends.
            stop = text.find(line_end, max(text.find(quote, stop), stop)) + 1 or len(text)
        yield text[start:stop]
        start = stop


def _splitter(start: str, log: Log) -> Splitter:
    """Return the function that splits each block as the log's first lines are split."""
    lines = first_lines(start)
    if "separator" not in log.options:
        # Under a header, a search's name such as "best of 5" must not pass for a sentence.
        has_header = count_named(tuple(re.split(r"[,;\t]|  +", "".join(lines[:1])))) > 1
        sentences = Sentences(start)
        roles = set(map(named_role, sentences.header)) & {"iteration", COST, *RESIDUES}
        if roles and (not has_header or DIGIT.search(lines[0])):
            return sentences.split
        # In a log, 100,640 above 200,410 is an iteration and its residue.
        firsts = [int(found[1]) for line in lines if (found := re.match(r"(\d{1,9})[, ]\d", line))]
        if firsts[1:] and all(before < after for before, after in pairwise(firsts[:3])):
            log = Log({"separator": "space" if " " in lines[len(lines) // 2] else "comma"})
    separator = find_separator(lines, log)
    rows = "\n".join(_likely_rows(start.split("\n"), str))
    return Spaced(rows, None).split if separator == " " else partial(_split_at, separator)


def _likely_rows(rows: Sequence[Item], text: Callable[[Item], str]) -> Sequence[Item]:
    """Rows that begin with a number are the log's own, even among more messages than rows."""
    numbered = [row for row in rows if text(row).lstrip()[:1].isdecimal()]
    return numbered if 5 * len(numbered) >= len(rows) else rows


def _split_at(separator: str, text: str, first_line: int) -> Table:
    every_row, lines = split_lines(text, first_line, separator)
    rows = list(every_row)
    is_filled = list(map(any, rows))
    return Table([*compress(rows, is_filled)], [*compress(lines, is_filled)], separator=separator)


def _row_as_column(table: Table) -> Table:
    """A list of residues may be written across one line."""
    cells = table.rows[0]
    if table.rows[1:] or table.header or len(cells) < 5 or not all(map(is_number, sample(cells))):
        return table
    return replace(table, rows=list(zip(cells)), lines=[table.lines[0]] * len(cells))


def _commented_header(log: Log, width: int) -> Row:
    """gnuplot and numpy.savetxt put the header in a comment."""
    texts = [each.text.lstrip("#/ ") for each in log.left_out[:30] if each.rule == COMMENT]
    rows = [tuple(re.split(r" *[,;|\t] *" if re.search("[,;|\t]", t) else " +", t)) for t in texts]
    return next((row for row in reversed(rows) if count_named(row) and len(row) == width), ())


def _fitted_headings(header: Row, width: int) -> Row:
    """Return a heading for each column, where the header has more words, as "Best cost" is two."""
    headings = list(header)
    for at in range(len(headings) - 1, 0, -1):
        if len(headings) > width and named_role(header[at]) in (COST, OTHER, None):
            headings[at - 1 : at + 1] = [" ".join(headings[at - 1 : at + 1])]
    return tuple(headings) if len(headings) == width else header


def _without_messages(table: Table, shape: Shape, width: int, log: Log) -> Table:
    """Leave out what a program prints between its rows. A row with one mistyped cell stays in."""
    rules: dict[int, str] = {}
    first, label = min(shape.numeric, default=0), None
    for at, row in enumerate(table.rows if shape.numeric else ()):
        is_usual = len(row) == width and row[first].isdecimal() and (first == 0 or row[0] == label)
        label = row[0]
        if is_usual:
            continue
        if rule := _rule_for(table, at, shape, width):
            rules[at] = rule
        elif any(map(DIGIT.search, row[width:])):
            problem = f"{table.place(at)} has {quoted(table.text(at))}, with too many cells."
            raise Question(problem, log.skipping([table.lines[at]]))
    last = len(table.rows) - 1
    if rules.get(last - 1) in ("a message", "a summary") and ANNOUNCES.search(table.text(last - 1)):
        rules[last] = "a summary"
    return log.leave_out(table, rules)


def _rule_for(table: Table, at: int, shape: Shape, width: int) -> str | None:
    row, text = table.rows[at], table.text(at)
    if " ".join(row).lower().split() == " ".join(table.header or ()).lower().split():
        return HEADER_AGAIN
    if NEW_RUN.match(text) and not shape.fits(row):
        return RUN_TITLE
    # A label that several rows have is a search's name, even if it is "Total".
    beside = (each[0] for each in table.rows[max(at - 1, 0) : at + 2] if each is not row)
    if SUMMARY.match(text) and not is_number(row[0]) and row[0] not in beside:
        return "a summary"
    has_words = [WORD.search(cell) is not None for cell in shape.values_in(row)]
    if len(row) != width or (width == 1 and " " in text):
        is_sentence = len(row) == 1 and len(WORD.findall(text)) > 2
        is_message = any(has_words) or is_sentence or not DIGIT.search(text)
    else:
        is_message = sum(has_words) > 1 or (any(has_words) and not is_number(row[shape.numeric[0]]))
    return "a message" if is_message else None


def _set_decimal_mark(columns: list[LogColumn], log: Log, separator: str) -> None:
    """A program writes all its numbers one way, with a decimal point unless it uses semicolons."""
    numeric = [each for each in columns if each.has_plain_numbers]
    cells = [cell for each in numeric for cell in sample(each.cells)]
    if separator == ";" or any("," in cell for cell in cells):
        log.options["decimal"] = decimal_mark(cells, lambda _: "The log", log, separator, True)
    log.options.setdefault("decimal", "point")
