"""Find the table among a file's rows. It is the longest run of rows of one shape.

Only rows above and below the table are set aside. An odd row inside it stays, and so does one that
may be a mistyped first or last row, so that the reader can name the fault.
"""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import groupby, zip_longest
from typing import NamedTuple

from npp_core.errors import InputError, quoted
from npp_core.tables.choices import Log
from npp_core.tables.headings import ID_HEADINGS, NAME_HEADINGS, TOTAL_NAMES, has_known_heading
from npp_core.tables.measures import read_measure
from npp_core.tables.numerals import is_number, is_word
from npp_core.tables.rules import Rule
from npp_core.tables.table import CELLS_TO_JUDGE, Row, Table, counts_up, sample

MOST_TITLES = 30
MOST_ROWS_AROUND = 2000
MOST_SUMMARY_ROWS = 8
TEXT, NUMBER, MEASURE = "tnm"  # A row's shape has one of these letters for each cell.
HEADER_ANSWERS = {True: "A header", False: "Data"}
BANNER = re.compile(r"([-=*_~─═])\1{3}|([-=*]{2,}) .* \2$")
SUMMARY = re.compile(
    r"\W*(total|sum|mean|average|result|summary|done|finished|elapsed)s?\b.*[\d:]|(source|notes?):"
    r"|\W*\d[\d,.]* (rows?|files?|dirs?|items?|tests?|passed|failed)\b",
    re.I,
)
SUMMARY_TITLE = re.compile(r"\b(summary|results?|statistics|totals?|mean|average|median)\b", re.I)
AVERAGES = ("average", "avg", "mean", "median")
STATISTICS = (*TOTAL_NAMES, *AVERAGES, "min", "minimum", "max", "maximum", "count", "std")

IsHeader = Callable[[Row], bool]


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
        shape = _shape(self.row)
        differences = sum(own != usual for own, usual in zip_longest(shape, self.usual))
        is_sentence = len(self.usual) == 1 and len(_text(self.row).split()) > 2
        differs = len(shape) != len(self.usual) or differences > 1 or is_sentence
        return differs and not _fits(self.row, self.usual)


def _is_banner(line: Line) -> bool:
    return not _fits(line.row, line.usual) and BANNER.match(_text(line.row)) is not None


def _is_summary(line: Line) -> bool:
    return line.is_unlike_a_row and SUMMARY.match(_text(line.row)) is not None


def _is_prose(line: Line) -> bool:
    text = _text(line.row)
    words = len(re.findall(r"[^\W\d]{2,}", text))
    is_sentence = words > 4 and text.endswith((".", "!", "?"))
    is_note = line.is_apart and (words > 2 or text.endswith(":"))
    introduces = words > 2 and text.endswith(":")  # As in "Here are the 4 weights:".
    return introduces or (line.is_unlike_a_row and (is_sentence or is_note))


def _is_summary_title(line: Line) -> bool:
    has_numbers = any(map(is_number, line.row))
    return line.is_apart and not has_numbers and SUMMARY_TITLE.search(_text(line.row)) is not None


def _is_statistic(line: Line) -> bool:
    """Max and Total may be names. A lone total is checked by its arithmetic, in totals.py."""
    name = _row_name(line.row)
    return name in AVERAGES or (name in STATISTICS and _row_name(line.neighbour) in TOTAL_NAMES)


# What is not a row of the table. In each example, the last line is set aside.
ASIDE_RULES: tuple[Rule[Callable[[Line], bool]], ...] = (
    Rule("a banner", _is_banner, "a,7\nb,9\n==== end ===="),
    Rule("a summary", _is_summary, "a,7\nb,9\n(2 rows)"),
    Rule("a sentence or a note", _is_prose, "a,7\nb,9\n\nWeighed on the old scales"),
    Rule("the title of a summary", _is_summary_title, "a,7\nb,9\n\nResults"),
    Rule("a statistic of the rows", _is_statistic, "a,7\nb,9\nAverage,8"),
)


def find_table(table: Table, log: Log) -> Table:
    """Return the table's own rows, with their header."""
    if not table.rows:
        raise InputError("There are no numbers to read.")
    usual = usual_row(table.rows)
    return without_footer(below_header(table, usual, log, has_known_heading), usual, log)


def usual_row(rows: Sequence[Row]) -> Row:
    """Return a row from the longest run of one shape, or () if no row has a number.

    Among runs of one length, the commonest shape wins, and then the later run.
    """
    some = sample(rows)
    shapes = list(map(_shape, some))
    counts = Counter(shapes)
    runs = []
    for shape, group in groupby(range(len(some)), shapes.__getitem__):
        run = list(group)
        if shape.strip(TEXT):
            is_summary = all(SUMMARY.match(_text(some[index])) for index in run)
            runs.append((not is_summary, len(run), counts[shape], run[-1]))
    return some[max(runs)[-1]] if runs else ()


def below_header(table: Table, model: Row, log: Log, is_known: IsHeader) -> Table:
    """Set aside what is above the table. `is_known` recognises a header by its words."""
    usual = _shape(model)
    if not usual and table.header is None:
        return _without_numbers(table, log, is_known)
    if table.header is None:
        table, top = _from_last_banner(table, usual, is_known)
        start = _first_data_row(table, top, usual, is_known)
        header = _header_row(table, range(top, start), usual, is_known)
        header, start = _with_users_answer(table, header, start, log)
    else:
        # The splitter gave the header, and left each line that it could not split in one cell.
        is_whole = (len(row) > 1 or len(usual) < 2 or table.literal for row in table.rows)
        header, start = None, next((index for index, whole in enumerate(is_whole) if whole), 0)
    if aside := [index for index in range(start) if index != header]:
        log.remarks.append(_set_aside(table, aside, "above"))
    if header is not None:
        table = replace(table, header=tuple(cell.strip() for cell in table.rows[header]))
    return table.part(start) if start else table


def without_footer(table: Table, model: Row, log: Log) -> Table:
    """Set aside what is below the table, from the first row that one of the rules applies to."""
    rows, usual = table.rows, _shape(model)
    if table.literal or not usual.strip(TEXT):
        return table
    end = len(rows)
    while end > max(1, len(rows) - MOST_ROWS_AROUND) and (
        not _fits(rows[end - 1], usual) or _row_name(rows[end - 1]) in STATISTICS
    ):
        end -= 1
    # A short summary under its own title may have rows of the table's shape.
    for index in range(max(len(rows) - MOST_SUMMARY_ROWS, len(rows) // 2, 1), end):
        repeats_header = any(_text(row) == _text(table.header or ()) for row in rows[index:])
        if not repeats_header and _is_summary_title(_line(table, index, index - 1, usual)):
            end = index
            break
    for stop in range(end, len(rows)):
        line = _line(table, stop, stop - 1, usual)
        if any(rule.apply(line) for rule in ASIDE_RULES):
            log.remarks.append(_set_aside(table, range(stop, len(rows)), "below"))
            return table.part(0, stop)
    return table


def _shape(row: Row) -> str:
    letters = []
    for cell in row[:CELLS_TO_JUDGE]:
        if not is_number(cell):
            letters.append(TEXT)
        else:
            letters.append(MEASURE if read_measure(cell.strip()) else NUMBER)
    return "".join(letters)


def _fits(row: Row, usual: str) -> bool:
    """Whether a row has its numbers where the table has them. It may be longer or shorter."""
    shape = _shape(row)
    first_number = len(usual) - len(usual.lstrip(TEXT))
    if len(shape) == len(usual) or len(usual) == 1:
        return TEXT not in (shape if len(usual) == 1 else shape[first_number])
    return len(shape) > first_number and (shape.startswith(usual) or usual.startswith(shape))


def _text(row: Row) -> str:
    return " ".join(cell.strip()[:200] for cell in row[:CELLS_TO_JUDGE]).strip()


def _row_name(row: Row) -> str:
    return next((cell.strip(" :").casefold() for cell in row[:CELLS_TO_JUDGE] if is_word(cell)), "")


def _line(table: Table, index: int, neighbour: int, usual: str) -> Line:
    lines = table.lines
    spacing = min(lines[at] - lines[at - 1] for at in range(1, min(len(lines), 10)))
    is_apart = abs(lines[index] - lines[neighbour]) > max(spacing, 1)
    return Line(table.rows[index], table.rows[neighbour], is_apart, usual)


def _set_aside(table: Table, indexes: Sequence[int], side: str) -> str:
    first, last = (quoted(_text(table.rows[index])) for index in (indexes[0], indexes[-1]))
    if len(indexes) == 1:
        return f"{table.place(indexes[0])}, {first}, is {side} the table, and was left out."
    span = f"{table.unit}s {table.lines[indexes[0]]:,} to {table.lines[indexes[-1]]:,}"
    return f"{span}, from {first} to {last}, are {side} the table, and were left out."


def _without_numbers(table: Table, log: Log, is_known: IsHeader) -> Table:
    """Refuse a header that has no rows. Any other text is left for the reader to refuse."""
    filled = [at for at, row in enumerate(table.rows[:MOST_TITLES]) if re.search(r"\w", _text(row))]
    if filled and not table.literal and len(table.rows) <= MOST_TITLES:
        last = table.rows[filled[-1]]
        is_header = len(filled) == 1 or is_known(tuple(re.split(r"[\s,;|]+", _text(last))))
        if is_header and any(map(is_word, last)) and not any(map(is_number, last)):
            raise InputError(
                f"There are no rows of numbers. {table.place(filled[-1])}, {quoted(_text(last))}, "
                "looks like a header with no rows under it."
            )
    first = table.rows[0]
    has_header = len(table.rows) > 1 and all(map(is_word, first)) and not table.literal
    if has_header and log.options.get("header", True):
        return replace(table.part(1), header=tuple(cell.strip() for cell in first))
    return table


def _from_last_banner(table: Table, usual: str, is_known: IsHeader) -> tuple[Table, int]:
    """Return the row from which to look for titles: after a banner, or at a known header.

    Anything may stand above those, such as a program's settings. Underlines are dropped.
    """
    underlines: list[int] = []
    top, has_header, has_passed_data = 0, False, False
    for index, row in enumerate(table.rows[:MOST_ROWS_AROUND]):
        shape, text = _shape(row), _text(row)
        if shape == usual:
            break
        has_passed_data = has_passed_data or _fits(row, usual)
        place = index - len(underlines)
        if len(row) > 1 and not shape.strip(TEXT) and is_known(row):
            top, has_header = place, len(row) == len(usual)
        elif BANNER.match(text) and not has_passed_data:
            is_underline = not any(map(str.isalnum, text))
            if is_underline:
                underlines.append(index)
            if is_underline and place > 0 and len(table.rows[index - 1]) >= len(usual):
                top = place - 1
            elif not has_header:
                top = place if is_underline else place + 1
    else:
        return table, 0
    return table.without(underlines), top


def _first_data_row(table: Table, top: int, usual: str, is_known: IsHeader) -> int:
    rows, start = table.rows, top
    if table.literal and len(rows[0]) == 1:
        return 0
    for index in range(top, min(top + MOST_TITLES, len(rows) - 1)):
        row, line = rows[index], _line(table, index, index + 1, usual)
        if index == start > top and _ends_titles(rows[index - 1], row, usual, is_known):
            break
        if _is_heading(row, usual) or _is_summary(line) or _is_prose(line):
            start = index + 1
        elif _shape(row).strip(TEXT) and not _is_setting(table, index, usual):
            break  # A row without numbers, such as a date, is a title only if a heading follows.
    # Under a header, "no,1,68" is data, although "no" could be a heading.
    is_flag = start > top and len(rows[start - 1]) == len(usual) and rows[start][0].lower() == "no"
    if not is_flag and _has_numbers_for_headings(rows[start : start + 2]):
        return start + 1
    return start


def _header_row(table: Table, titles: range, usual: str, is_known: IsHeader) -> int | None:
    """The header is the last title, unless a known header has a row of units or types under it."""
    rows = table.rows
    known = [at for at in titles if len(rows[at]) == len(usual) > 1 and is_known(rows[at])]
    if known and not _shape(rows[known[-1]]).strip(TEXT):
        return known[-1]
    if not titles:
        return None
    last = titles[-1]
    line = _line(table, last, last + 1, usual)
    if len(usual) > 1 and (
        " = " in _text(line.row) or (line.is_apart and 1 < len(line.row) < len(usual))
    ):
        return None  # It is a setting, or a title that happens to hold the separator.
    is_header = _is_heading(line.row, usual) or _has_numbers_for_headings(rows[last : last + 2])
    return last if is_header else None


def _with_users_answer(
    table: Table, header: int | None, start: int, log: Log
) -> tuple[int | None, int]:
    """Return the header's row and the first row of data, as the option `header` has them."""
    if header is None:
        if "header" in log.options and log.choose("header", False, HEADER_ANSWERS, ""):
            if start + 1 == len(table.rows):
                raise InputError(f"{table.place(start)} is a header with no rows under it.")
            return start, start + 1
        return None, start
    row = table.rows[header]
    described = f"{table.place(header)}, {quoted(_text(row))},"
    is_header = log.options.get("header", True)
    if len(row) > 1 and _has_figures(row):
        is_header = log.choose("header", True, HEADER_ANSWERS, f"{described} was read as a header.")
    elif len(row) == 1 and is_header:
        log.remarks.append(f"{described} is a heading.")
    if is_header:
        return header, start
    return header - 1 if header else None, header


def _is_heading(row: Row, usual: str) -> bool:
    cells = [cell for cell in row[:CELLS_TO_JUDGE] if cell.strip()]
    words, numbers = sum(map(is_word, cells)), sum(map(is_number, cells))
    if not numbers:
        # A name beside a mistyped number is a faulty row, and not a header.
        return words == len(cells) or (words > 0 and (len(row) != len(usual) or words > 1))
    return TEXT not in usual and is_word(cells[0]) and numbers <= max(words, 2) and len(row) < 12


def _ends_titles(heading: Row, row: Row, usual: str, is_known: IsHeader) -> bool:
    """Whether `heading` is plainly the header, so that `row` is data however faulty it is."""
    is_units = not row[0].strip(" -") or row[0].strip()[0] in "(["
    if len(heading) != len(usual) or is_units or has_known_heading(row) or is_known(row):
        return False
    is_faulty_data = len(usual) > 1 and (len(row) < len(usual) or _has_figures(row))
    return has_known_heading(heading) or is_faulty_data


def _has_figures(row: Row) -> bool:
    return any(is_number(word) for cell in row[:CELLS_TO_JUDGE] for word in cell.split()[:5])


def _is_setting(table: Table, index: int, usual: str) -> bool:
    """Whether a row such as "Year,2024" stands above the real header."""
    rows = table.rows
    if not is_word(rows[index][0]):
        return False
    for below in range(index + 1, min(index + 6, len(rows) - 1)):
        if len(rows[below]) == len(usual) and all(map(is_word, rows[below])):
            is_apart = table.lines[below] > table.lines[below - 1] + 1
            is_known = rows[below][0].strip().casefold() in NAME_HEADINGS | ID_HEADINGS
            return is_apart or is_known or _shape(rows[index]) != usual
    return False


def _has_numbers_for_headings(rows: Sequence[Row]) -> bool:
    """Whether the first of two rows is a header such as pandas' ",0" or "name,2023,2024"."""
    if len(rows) < 2 or len(rows[0]) < 2:
        return False
    corner, *others = (cell.strip().casefold() for cell in rows[0])
    if corner:
        return corner in NAME_HEADINGS | ID_HEADINGS and rows[1][0].strip().casefold() != corner
    return bool(rows[1][0].strip()) and (others == ["0"] or counts_up(others))
