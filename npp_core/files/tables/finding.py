"""Find the table among a file's rows, and its header.

A row above or below the table is left out only if it is past a banner such as "== Results ==", or
if `_is_aside` says so. Any other stays in, as does every row inside the table, so that the reader
stops at it and names the fault.
"""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

from npp_core.files.tables.choices import Log
from npp_core.files.tables.dates import YEAR, is_date
from npp_core.files.tables.headings import TOTAL, has_known_heading
from npp_core.files.tables.numerals import is_number, is_word
from npp_core.files.tables.table import CELLS_TO_JUDGE, DIGIT, Row, Table, counts_up, sample
from npp_core.model.errors import InputError, quoted

MOST_ROWS_AROUND = 2000
MOST_SETTINGS = 6  # Rows such as "Year,2024" above a header.
BANNER = re.compile(r"([-=*]{2,}) .* \1$")
# Such as "Total: 12 kg", "Source: the club" or "(4 rows)".
SUMMARY = re.compile(
    rf"\W*({TOTAL}|insgesamt|mean|average|result|summary|done|finished|elapsed)s?\b.*[\d:]"
    r"|(source|notes?):|.*\bdtype:|\W*\d[\d,.]* (rows?|files?|dirs?|items?|tests?|passed|failed)\b",
    re.I,
)
WORD = re.compile(r"[^\W\d]{3}")
LIKE_A_NUMBER = re.compile(r"\s*([-+lIOo]?\d|####)")  # The start of 7O, l36 or a narrow cell.
UNITS = re.compile(r"\s*([(\[]\D*[)\]]|-?)\s*")  # A cell in a row such as ",(kg)".
HEADER_ANSWERS = {True: "It is a header", False: "It is data"}
HEADER_AGAIN = "the header again"

IsKnown = Callable[[Row], bool]


class Shape:
    """How wide most of a table's rows are, and where they have their numbers."""

    def __init__(self, rows: Sequence[Row]) -> None:
        some = [row[:CELLS_TO_JUDGE] for row in sample(rows)]
        shapes = [tuple(map(is_number, row)) for row in some]
        counts = Counter(shapes)
        # Of shapes that are as common, the last is taken, because titles come first.
        usual = max(reversed(counts), key=lambda shape: (any(shape), counts[shape]))
        self.width = len(usual)
        self.numeric = [at for at, has_number in enumerate(usual) if has_number]
        # In a list, every cell is a value. If no other row has this shape, as when a list is all
        # in one line, a few words among its numbers are faults and not columns.
        words = sum(not _is_number_or_typo(cell) for cell in some[shapes.index(usual)])
        self.is_list = all(usual) or (counts[usual] == 1 and 3 * words < self.width)

    def values_in(self, row: Row) -> list[str]:
        """Return the cells that should be numbers."""
        return [row[at] for at in self.numeric if at < len(row)]

    def fits(self, row: Row) -> bool:
        cells = row[:CELLS_TO_JUDGE] if self.is_list else self.values_in(row)
        return 2 * sum(map(_is_number_or_typo, cells)) > len(
            cells if self.is_list else self.numeric
        )


def _is_number_or_typo(cell: str) -> bool:
    return is_number(cell) or (LIKE_A_NUMBER.match(cell) is not None and not WORD.search(cell))


def find_table(table: Table, log: Log) -> Table:
    """Return the table's own rows, with their header."""
    if not table.rows:
        raise InputError("There are no numbers to read.")
    shape = Shape(table.rows)
    table = below_header(table, shape, log, has_known_heading)
    if table.literal:  # Code and JSON have nothing around their lists.
        return table
    rows = table.rows
    last_rows = range(len(rows) - 1, max(len(rows) - MOST_ROWS_AROUND, 0), -1)
    last = next((at for at in last_rows if shape.fits(rows[at])), 0)
    rules = _rules_outwards(table, shape, last, range(last + 1, len(rows)))
    rules |= {at: HEADER_AGAIN for at in last_rows if rows[at] == table.header}
    return log.leave_out(table, rules)


def below_header(table: Table, shape: Shape, log: Log, is_known: IsKnown) -> Table:
    """Set aside what is above the table. `is_known` recognises a header by its words."""
    if table.literal and (table.header or shape.width < 2):
        return table
    if not shape.numeric:
        shown = next((at for at, row in enumerate(table.rows) if DIGIT.search("".join(row))), -1)
        raise InputError(
            f"There are no rows of numbers. {table.place(shown)} has {quoted(table.text(shown))}."
        )
    first = next((at for at, row in enumerate(table.rows) if shape.fits(row)), 0)
    at = None if table.header else _find_header(table, shape, first, is_known)
    if at is None:
        rules = _rules_outwards(table, shape, first, range(first - 1, -1, -1))
        if table.header or not log.options.get("header"):
            return log.leave_out(table, rules)
        at = min(set(range(first + 1)) - set(rules))  # The user says that there is a header.

    header = tuple(cell.strip() for cell in table.rows[at])
    described = f"{table.place(at)}, {quoted(table.text(at))},"
    if at + 1 == len(table.rows):
        raise InputError(f"{described} is a header with no rows under it.")
    rules = dict.fromkeys(range(at), "a title")
    for below in range(at + 1, first):
        if all(map(UNITS.fullmatch, table.rows[below])):
            rules[below] = "units"
    table = log.leave_out(table, rules)  # That makes the header the first row.
    is_certain = is_known(header) and "header" not in log.options
    why = f"{described} was read as a header."
    if not is_certain and not log.choose("header", [True], HEADER_ANSWERS, why):
        return table
    table = table.part(1)
    return replace(
        table, header=("", *header) if _lacks_corner(header, table.rows, shape) else header
    )


def _lacks_corner(header: Row, rows: Sequence[Row], shape: Shape) -> bool:
    """R and pandas print no heading over the row numbers, and a timestamp may take two cells."""
    firsts = [row[0] for row in rows[:9]]
    return len(header) + 1 == shape.width and (counts_up(firsts) or all(map(is_date, firsts)))


def _find_header(table: Table, shape: Shape, first: int, is_known: IsKnown) -> int | None:
    """Return the index of the header. As a rule it is above `first`, the first row that fits."""
    rows = table.rows
    found = [at for at in range(first) if _could_be_header(table, shape, at, first, is_known)]
    if known := [at for at in found if is_known(rows[at])]:
        return known[-1]
    # A header that holds numbers may itself fit, or nearly.
    for at in (max(first - 1, 0), first):
        if _has_numbers_for_headings(rows[at]) and at + 1 < len(rows):
            return at
    # Settings such as "Year,2024" fit too, but then a blank line and a known header follow.
    for at in range(first + 1, min(first + MOST_SETTINGS, len(rows) - 1)):
        is_words = len(rows[at]) > 1 and all(map(is_word, rows[at]))
        if is_words and is_known(rows[at]) and is_apart(table, at - 1, at):
            return at
    # Of two that follow each other, the second may be a row with a word for its value.
    has_cells = table.separator not in (" ", "\n")
    while has_cells and len(found) > 1 and not is_apart(table, found[-2], found[-1]):
        found.pop()
    return found[-1] if found else None


def _could_be_header(table: Table, shape: Shape, at: int, first: int, is_known: IsKnown) -> bool:
    row = table.rows[at]
    # A last column of notes may lack a heading. But words between spaces may be any title.
    covers_numbers = len(row) > max(shape.numeric[-1], 1) and table.separator != " "
    is_wide_enough = len(row) == shape.width or covers_numbers
    is_wide_enough |= _lacks_corner(row, table.rows[first : first + 9], shape)
    if is_known(row):
        return is_wide_enough or (len(row) > 1 and not DIGIT.search("".join(row)))
    cells = shape.values_in(row) or list(row)
    if len(cells) == 1 and DIGIT.search(cells[0]):
        return False  # One cell such as t0 may be a typo, where several are headings.
    has_number = any(map(_is_number_or_typo, " ".join(row).split()))
    return is_wide_enough and any(map(is_word, cells)) and not has_number


def _has_numbers_for_headings(row: Row) -> bool:
    """Whether a row is a header such as pandas' ",0" or "name,2023,2024"."""
    corner, *others = (cell.strip() for cell in row[:CELLS_TO_JUDGE])
    if corner and not has_known_heading((corner,)):
        return False
    are_years = bool(corner and others) and all(re.fullmatch(YEAR, cell) for cell in others)
    return are_years or counts_up(others) or (corner, others) == ("", ["0"])


def is_apart(table: Table, upper: int, lower: int) -> bool:
    """Whether a blank line lies between two rows, in a file that has none after every row."""
    steps = [after - before for before, after in pairwise(table.lines[-50:])]  # A sample will do.
    lines_per_row = max(min(steps, default=1), 1)
    return table.lines[lower] - table.lines[upper] > lines_per_row * (lower - upper)


def _rules_outwards(table: Table, shape: Shape, edge: int, outside: range) -> dict[int, str]:
    """Return the rules for the rows on one side of the table, whose last row there is `edge`."""
    rules, is_past_banner = {}, False
    for at in outside:
        is_past_banner = is_past_banner or BANNER.match(table.text(at)) is not None
        if is_past_banner or _is_aside(table, shape, at, edge):
            rules[at] = "a title" if at < edge else "a note or a summary"
    return rules


def _is_aside(table: Table, shape: Shape, at: int, edge: int) -> bool:
    """Whether a row that does not fit is a sentence, a summary or a title, and no faulty row."""
    text, is_above = table.text(at), at < edge
    words = text.split() or [""]
    has_cells = table.separator not in (" ", "\n") and not shape.is_list
    is_sentence = len(words) > 4 and text.endswith((".", "!"))
    if is_sentence or (text.endswith(":") and WORD.search(text)):
        return True
    if has_cells and len(table.rows[at]) == shape.width:
        return False
    stands_apart = is_apart(table, *sorted((at, edge))) and (is_above or len(words) > 1)
    if stands_apart or SUMMARY.match(text):
        return True
    # Words right above are a title. But in a table of cells, one or two may be an item's name.
    may_be_name = has_cells and len(words) < 3 and not has_known_heading((text,))
    return is_above and is_word(words[-1]) and not DIGIT.search(text) and not may_be_name
