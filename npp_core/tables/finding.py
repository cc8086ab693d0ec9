"""Find the table among a file's rows. It is the longest run of rows of one shape.

Only rows above and below the table are set aside. An odd row inside it stays, and so does one that
may be a mistyped first or last row, so that the reader can name the fault.

Throughout, `usual` is the shape of the table's rows (see shapes.py), and `is_known` recognises a
header by its words. Those words differ between an instance's file and a log.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from npp_core.errors import InputError, quoted
from npp_core.tables.asides import (
    BANNER,
    MOST_ROWS_AROUND,
    aside_notice,
    is_prose,
    is_summary,
    line_at,
    without_footer,
)
from npp_core.tables.choices import Log
from npp_core.tables.headings import ID_HEADINGS, NAME_HEADINGS, has_known_heading
from npp_core.tables.numerals import is_number, is_word
from npp_core.tables.shapes import TEXT, fits, has_numbers, shape_of, text_of, usual_row
from npp_core.tables.table import CELLS_TO_JUDGE, Row, Table, counts_up

MOST_TITLES = 30
MOST_WORDS_IN_A_TITLE = 11
HEADER_ANSWERS = {True: "A header", False: "Data"}

IsHeader = Callable[[Row], bool]


def find_table(table: Table, log: Log) -> Table:
    """Return the table's own rows, with their header."""
    if not table.rows:
        raise InputError("There are no numbers to read.")
    model = usual_row(table.rows)
    return without_footer(below_header(table, model, log, has_known_heading), model, log)


def below_header(table: Table, model: Row, log: Log, is_known: IsHeader) -> Table:
    """Set aside what is above the table. `model` is one of its rows."""
    usual = shape_of(model)
    if not usual and table.header is None:
        return _without_numbers(table, log, is_known)
    if table.header is None:
        table, top = _from_last_banner(table, usual, is_known)
        start = _first_data_row(table, top, usual, is_known)
        header = _header_row(table, range(top, start), usual, is_known)
        header, start = _with_users_answer(table, header, start, log)
    else:
        # The splitter gave the header, and left each line that it could not split in one cell.
        header, start = None, 0
        while len(usual) > 1 and not table.literal and len(table.rows[start]) == 1:
            start += 1
    if aside := [index for index in range(start) if index != header]:
        log.remarks.append(aside_notice(table, aside, "above"))
    if header is not None:
        table = replace(table, header=tuple(cell.strip() for cell in table.rows[header]))
    return table.part(start) if start else table


def _without_numbers(table: Table, log: Log, is_known: IsHeader) -> Table:
    """Refuse a header that has no rows. Any other text is left for the reader to refuse."""
    filled = [
        at for at, row in enumerate(table.rows[:MOST_TITLES]) if re.search(r"\w", text_of(row))
    ]
    if filled and not table.literal and len(table.rows) <= MOST_TITLES:
        last = table.rows[filled[-1]]
        is_header = len(filled) == 1 or is_known(tuple(re.split(r"[\s,;|]+", text_of(last))))
        if is_header and any(map(is_word, last)) and not any(map(is_number, last)):
            line = f"{table.place(filled[-1])}, {quoted(text_of(last))},"
            raise InputError(
                f"There are no rows of numbers. {line} looks like a header with no rows under it."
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
        shape, text = shape_of(row), text_of(row)
        if shape == usual:
            break
        has_passed_data = has_passed_data or fits(row, usual)
        place = index - len(underlines)
        if len(row) > 1 and not has_numbers(shape) and is_known(row):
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
        row, line = rows[index], line_at(table, index, index + 1, usual)
        follows_a_title = index == start and start > top
        if follows_a_title and _ends_titles(rows[index - 1], row, usual, is_known):
            break
        if _is_heading(row, usual) or is_summary(line) or is_prose(line):
            start = index + 1
        elif has_numbers(shape_of(row)) and not _is_setting(table, index, usual):
            break  # A row without numbers, such as a date, is a title only if a heading follows.
    # "No" may head a column of row numbers. But under a header, "no,1,68" is data with a flag.
    is_flag = start > top and len(rows[start - 1]) == len(usual) and rows[start][0].lower() == "no"
    if not is_flag and _has_numbers_for_headings(rows[start : start + 2]):
        return start + 1
    return start


def _header_row(table: Table, titles: range, usual: str, is_known: IsHeader) -> int | None:
    """The header is the last title, unless a known header has a row of units or types under it."""
    rows = table.rows
    known = [at for at in titles if len(rows[at]) == len(usual) > 1 and is_known(rows[at])]
    if known and not has_numbers(shape_of(rows[known[-1]])):
        return known[-1]
    if not titles:
        return None
    last = titles[-1]
    line = line_at(table, last, last + 1, usual)
    if len(usual) > 1 and (
        " = " in text_of(line.row) or (line.is_apart and 1 < len(line.row) < len(usual))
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
    described = f"{table.place(header)}, {quoted(text_of(row))},"
    is_header = log.options.get("header", True)
    if len(row) > 1 and _has_figures(row):
        is_header = log.choose("header", True, HEADER_ANSWERS, f"{described} was read as a header.")
    elif len(row) == 1 and is_header:
        log.remarks.append(f"{described} is a heading.")
    if is_header:
        return header, start
    title = header - 1 if header > 0 else None
    return title, header


def _is_heading(row: Row, usual: str) -> bool:
    cells = [cell for cell in row[:CELLS_TO_JUDGE] if cell.strip()]
    words, numbers = sum(map(is_word, cells)), sum(map(is_number, cells))
    if not numbers:
        # A name beside a mistyped number is a faulty row, and not a header.
        return words == len(cells) or (words > 0 and (len(row) != len(usual) or words > 1))
    # Above rows of nothing but numbers, a short line such as "Instance 3 of 10" is a title.
    is_mostly_words = is_word(cells[0]) and numbers <= max(words, 2)
    return TEXT not in usual and is_mostly_words and len(row) <= MOST_WORDS_IN_A_TITLE


def _ends_titles(heading: Row, row: Row, usual: str, is_known: IsHeader) -> bool:
    """Whether `heading` is plainly the header, so that `row` is data however faulty it is."""
    is_units = row[0].strip() in ("", "-") or row[0].strip().startswith(("(", "["))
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
            return is_apart or is_known or shape_of(rows[index]) != usual
    return False


def _has_numbers_for_headings(rows: Sequence[Row]) -> bool:
    """Whether the first of two rows is a header such as pandas' ",0" or "name,2023,2024"."""
    if len(rows) < 2 or len(rows[0]) < 2:
        return False
    corner, *others = (cell.strip().casefold() for cell in rows[0])
    if corner:
        return corner in NAME_HEADINGS | ID_HEADINGS and rows[1][0].strip().casefold() != corner
    return bool(rows[1][0].strip()) and (others == ["0"] or counts_up(others))
