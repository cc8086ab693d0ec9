"""Rows around a table that are no part of it: banners, summaries, sentences and statistics."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import zip_longest
from typing import NamedTuple

from npp_core.errors import quoted
from npp_core.tables.averages import could_be_averages
from npp_core.tables.choices import Log
from npp_core.tables.headings import TOTAL_NAMES
from npp_core.tables.numerals import is_number
from npp_core.tables.rules import Rule
from npp_core.tables.shapes import SUMMARY, fits, has_numbers, shape_of, text_of
from npp_core.tables.table import Row, Table

MOST_ROWS_AROUND = 2000
MOST_SUMMARY_ROWS = 8
BANNER = re.compile(r"([-=*_~─═])\1{3}|([-=*]{2,}) .* \2$")
SUMMARY_TITLE = re.compile(r"\b(summary|results?|statistics|totals?|mean|average|median)\b", re.I)
AVERAGES = ("average", "avg", "mean", "median")
EXTREMES = ("min", "minimum", "lowest", "max", "maximum", "highest")
STATISTICS = (*TOTAL_NAMES, *AVERAGES, *EXTREMES, "count", "std")


class Line(NamedTuple):
    """A row above or below the table.

    Attributes:
        neighbour: The next row in the direction of the table.
        is_apart: Whether a blank line lies between the two.
        usual: The shape of the table's rows.
    """

    row: Row
    neighbour: Row
    is_apart: bool
    usual: str

    @property
    def is_unlike_a_row(self) -> bool:
        """A row that differs in one cell may only be mistyped, unless it is a list's sentence."""
        shape = shape_of(self.row)
        differences = sum(own != usual for own, usual in zip_longest(shape, self.usual))
        is_sentence = len(self.usual) == 1 and len(text_of(self.row).split()) > 2
        differs = len(shape) != len(self.usual) or differences > 1 or is_sentence
        return differs and not fits(self.row, self.usual)


def line_at(table: Table, index: int, neighbour: int, usual: str) -> Line:
    lines = table.lines
    spacing = min(lines[at] - lines[at - 1] for at in range(1, min(len(lines), 10)))
    is_apart = abs(lines[index] - lines[neighbour]) > max(spacing, 1)
    return Line(table.rows[index], table.rows[neighbour], is_apart, usual)


def _is_banner(line: Line) -> bool:
    return not fits(line.row, line.usual) and BANNER.match(text_of(line.row)) is not None


def is_summary(line: Line) -> bool:
    return line.is_unlike_a_row and SUMMARY.match(text_of(line.row)) is not None


def is_prose(line: Line) -> bool:
    text = text_of(line.row)
    words = len(re.findall(r"[^\W\d]{2,}", text))
    is_sentence = words > 4 and text.endswith((".", "!", "?"))
    is_note = line.is_apart and (words > 2 or text.endswith(":"))
    introduces = words > 2 and text.endswith(":")  # As in "Here are the 4 weights:".
    return introduces or (line.is_unlike_a_row and (is_sentence or is_note))


def _is_summary_title(line: Line) -> bool:
    is_only_words = not any(map(is_number, line.row))
    return line.is_apart and is_only_words and SUMMARY_TITLE.search(text_of(line.row)) is not None


def _is_statistic(line: Line) -> bool:
    """Max and Total may be names. A lone total is checked by its arithmetic, in totals.py."""
    name = _row_name(line.row)
    return name in AVERAGES or (name in STATISTICS and _row_name(line.neighbour) in TOTAL_NAMES)


# What is not a row of the table. In each example, the last line is set aside.
ASIDE_RULES: tuple[Rule[Callable[[Line], bool]], ...] = (
    Rule("a banner", _is_banner, "a,7\nb,9\n==== end ===="),
    Rule("a summary", is_summary, "a,7\nb,9\n(2 rows)"),
    Rule("a sentence or a note", is_prose, "a,7\nb,9\n\nWeighed on the old scales"),
    Rule("the title of a summary", _is_summary_title, "a,7\nb,9\n\nResults"),
    Rule("a statistic of the rows", _is_statistic, "a,7\nb,9\nAverage,8"),
)


def without_footer(table: Table, model: Row, log: Log) -> Table:
    """Set aside what is below the table, from the first row that one of the rules applies to."""
    rows, usual = table.rows, shape_of(model)
    if table.literal or not has_numbers(usual):
        return table
    for stop in range(_end_of_data(table, usual), len(rows)):
        line = line_at(table, stop, stop - 1, usual)
        if any(rule.apply(line) for rule in ASIDE_RULES):
            log.remarks.append(aside_notice(table, range(stop, len(rows)), "below"))
            return table.part(0, stop)
    return table


def aside_notice(table: Table, indexes: Sequence[int], side: str) -> str:
    first, last = (quoted(text_of(table.rows[index])) for index in (indexes[0], indexes[-1]))
    if len(indexes) == 1:
        return f"{table.place(indexes[0])}, {first}, is {side} the table, and was left out."
    span = f"{table.unit}s {table.lines[indexes[0]]:,} to {table.lines[indexes[-1]]:,}"
    return f"{span}, from {first} to {last}, are {side} the table, and were left out."


def _end_of_data(table: Table, usual: str) -> int:
    """Return the index after the last row that is surely data."""
    rows = table.rows
    # A name such as "average" that comes twice is a category, and not a statistic.
    uses = Counter(map(_row_name, rows[-MOST_ROWS_AROUND:]))
    statistics = {name for name in STATISTICS if uses[name] == 1}
    for name in statistics.intersection(AVERAGES):
        row = next(each for each in reversed(rows) if _row_name(each) == name)
        items = [each for each in rows if _row_name(each) not in STATISTICS]
        if not could_be_averages(row, items):
            statistics.remove(name)
    end = len(rows)
    while end > max(1, len(rows) - MOST_ROWS_AROUND):
        if fits(rows[end - 1], usual) and _row_name(rows[end - 1]) not in statistics:
            break
        end -= 1
    # A short summary under its own title may have rows of the table's shape.
    header = text_of(table.header or ())
    for index in range(max(len(rows) - MOST_SUMMARY_ROWS, len(rows) // 2, 1), end):
        is_new_run = header in map(text_of, rows[index:])
        if not is_new_run and _is_summary_title(line_at(table, index, index - 1, usual)):
            return index
    return end


def _row_name(row: Row) -> str:
    """Return a row's first cell in lower case. A name such as "Class average" becomes "average"."""
    name = next((cell.strip(" :").casefold() for cell in row if cell.strip()), "")
    last_word = name.rpartition(" ")[2]
    return last_word if last_word in AVERAGES else name
