"""From text to rows of cells: find what separates the cells, and split there."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from npp_core.files.tables import limits
from npp_core.files.tables.choices import Log
from npp_core.files.tables.dates import MILLISECONDS_COMMA
from npp_core.files.tables.numerals import is_number
from npp_core.files.tables.options import SEPARATORS
from npp_core.files.tables.pairs import has_pairs, split_pairs
from npp_core.files.tables.spaced import Spaced, split_listing
from npp_core.files.tables.table import Row, Table, are_padded, counts_up, tidy_rows
from npp_core.files.tables.wrappers import LONGEST_TYPED, cut_out
from npp_core.model.errors import InputError, quoted

SAMPLE_CHARACTERS = 20_000
FEWEST_IDS = 5  # Fewer lines may begin with 1, 2, 3 by chance.
QUOTED = re.compile(r'"[^"]*"')
MARKS = ("tab", "semicolon", "bar", "comma", "space")
# The "6 crates:" before several numbers. One row of three shows that the lines are no pairs.
LABEL_TEXT = r"^((?=.*[^\W\d])[^:=,;\t\n]+(?:=|(?<!\d):|:(?= )))"
NUMBER_AND_GAP = r"[ \t]*\d[^\s,;:]*+[ \t,;]+"
LABEL = re.compile(rf"{LABEL_TEXT}(?={NUMBER_AND_GAP}\d)", re.M)
LABELLED_ROW = re.compile(rf"{LABEL_TEXT}(?:{NUMBER_AND_GAP}){{2}}\d")
NAME_AND_NUMBER = re.compile(r"(?=.*?[^\W\d]{2}).* \D{0,9}\d\S*+$")
SEPARATOR_ANSWERS = {
    "comma": "Commas separate the numbers",
    "space": "Spaces separate the numbers",
    "line": "Each line has one number",
}


def split_text(text: str, log: Log) -> Table:
    """Split a whole file, within the limits for an instance."""
    filled = limits.count_runs(text, "\n")
    limits.check_table(filled, 0)
    limits.check_table(limits.MAX_ROWS, text.count("\n"))
    lines = first_lines(text)
    if "separator" not in log.options:
        if listing := split_listing(text, lines):
            return listing
        if has_pairs(lines):
            limits.check_table(filled, limits.count_runs(text, "=:([\n"))
            return split_pairs(text)
    if any(map(LABELLED_ROW.match, lines)) and len(text) < LONGEST_TYPED:
        text = cut_out(LABEL, text, "a label", log)
        lines = first_lines(text)
    separator = find_separator(lines, log)
    if separator == "\n" and 2 * len(list(filter(NAME_AND_NUMBER.match, lines))) > len(lines):
        return split_pairs(text, is_one_to_a_line=True)
    if separator == " ":
        limits.check_table(filled, limits.count_runs(text, " \t\n"))
        return Spaced(text, log).split(text)
    if separator != "\n":
        limits.check_table(filled, text.count(separator) + filled)
    rows, numbers = tidy_rows(*split_lines(text, 1, separator))
    return Table(rows, numbers, separator=separator, is_one_list=_goes_on(lines, separator))


def first_lines(text: str) -> list[str]:
    """Return enough lines to tell the separator by. Quoted cells are reduced to one word."""
    start = text[:SAMPLE_CHARACTERS] if len(text) > SAMPLE_CHARACTERS else text + "\n"
    if start.count('"') % 2:  # A long quoted cell must not take up the whole sample.
        start = QUOTED.sub('"0"', text[: 100 * SAMPLE_CHARACTERS])[:SAMPLE_CHARACTERS] + "\n"
    lines = re.sub(MILLISECONDS_COMMA, ".", QUOTED.sub('"0"', start)).split("\n")
    lines = [line.strip(" ") for line in lines[:-1] or lines if line.strip()]
    if len(text) > SAMPLE_CHARACTERS and len(lines) < 5:  # The numbers may be in one long line.
        lines += filter(None, [start.rpartition("\n")[2]])
    return lines


def find_separator(lines: list[str], log: Log) -> str:
    """Return the first mark that most lines of numbers have, unless it is part of the numbers."""
    shares = [_share_of_numbers(line) for line in lines]
    data = [line for line, share in zip(lines, shares, strict=True) if share]
    lists = [line for line, share in zip(lines, shares, strict=True) if share >= 0.75]
    if 2 * len(lists) >= len(data):  # The others are titles, which may hold any mark.
        data = lists
    name = next((name for name in MARKS if _is_common(SEPARATORS[name], data, lists)), "line")
    if name == "line" and any(re.fullmatch(r"\d{1,3}( \d{3})+", line) for line in data):
        name = "space"  # A lone 135 608 may be one number or two.
    if name in ("comma", "space"):
        heading = lines[lines.index(data[0]) - 1] if lines[0] != data[0] else ""
        is_headed = name == "comma" and {line.count(",") for line in data} == {heading.count(",")}
        if not is_headed and not lines[0].startswith(","):  # pandas heads a Series with ",0".
            name = _unless_inside_numbers(name, data, log)
    return SEPARATORS[log.options.get("separator", name)]


def _share_of_numbers(line: str) -> float:
    cells = re.findall(r"[^\s,;|]+", line[:1000])
    return sum(map(is_number, cells)) / max(len(cells), 1)


def _is_common(mark: str, data: list[str], lists: list[str]) -> bool:
    """One long row may stand among lines of counts. A lone semicolon may only close a line."""
    having = [line for line in data if mark in (line if mark == "," else line.strip(mark))]
    return 2 * len(having) >= len(data) > 0 or any(line.count(mark) > 1 for line in lists)


def _unless_inside_numbers(name: str, data: list[str], log: Log) -> str:
    """Tell the comma or space between numbers from the one in 12,50 or 1 200."""
    other, cells = "line", [line.rstrip(",") for line in data]
    lines_of_words = sum(" " in line and not is_number(line) for line in cells)
    if name == "comma" and 2 * lines_of_words >= len(data):
        # In "Tea 4,10" and "1,200, 3,400" it is the spaces that separate.
        other, cells = "space", [word.rstrip(",") for line in data for word in line.split()]
    marked = [cell for cell in cells if SEPARATORS[name] in cell]
    numbers = [cell for cell in marked if len(cell) < 400 and is_number(cell)]
    is_one_row = len(cells) == 1 and not re.search(r"[, ]0\d", cells[0])
    if is_one_row or 3 * len(numbers) <= 2 * len(marked):
        return name

    firsts, seconds = zip(*([*re.findall(r"\d+", each), ""][:2] for each in numbers), strict=True)
    in_every_line = all(SEPARATORS[name] in line for line in data)
    has_ids = in_every_line and (are_padded(firsts) or counts_up(firsts))
    parts = [each.count(SEPARATORS[name]) + 1 for each in marked]
    is_counted = {str(parts[0]), str(sum(parts))} & set(data[:2])
    has_one_word = other == "space" and len({line.split()[0] for line in data}) == 1 < len(data)
    if is_counted or has_one_word or (has_ids and (len(data) >= FEWEST_IDS or are_padded(firsts))):
        return name
    # One number has a shorter first part, and second parts of one length, as 1,200 and 7,25 do.
    lengths = set(map(len, seconds))
    are_alike = lengths == set(map(len, firsts))
    looks_several = name == "space" or (are_alike and lengths == {3})
    looks_several |= in_every_line and (are_alike or len(lengths) > 1)
    has_zero_first = any(re.match(r"0\d", second) for second in seconds)
    plausible, why = [other], f"{quoted(numbers[0])} was read as one number."
    if has_ids or (looks_several and not has_zero_first):
        plausible, why = [other, name], f"Is {quoted(numbers[0])} one number, or several?"
    answers = {key: SEPARATOR_ANSWERS[key] for key in (other, name)}
    return str(log.choose("separator", plausible, answers, why))


def _goes_on(lines: list[str], separator: str) -> bool:
    """Whether lines end in the separator because a list goes on, and not to fill up a table."""
    data = [line for line in lines if _share_of_numbers(line) > 0.5]
    is_even = len({line.count(separator) for line in data}) == 1
    is_typed = not is_even or any(separator + " " in line for line in data)
    return is_typed and len(data) > 1 and all(line.endswith(separator) for line in data[:-1])


def split_lines(text: str, first_line: int, separator: str) -> tuple[Iterable[Row], Sequence[int]]:
    """Return every line's cells, and the lines' numbers."""
    if '"' in text:
        return _split_quoted(text, separator, first_line)
    lines = text.rstrip("\n").split("\n")
    rows = zip(lines) if separator == "\n" else (tuple(line.split(separator)) for line in lines)
    return rows, range(first_line, first_line + len(lines))


def _split_quoted(text: str, separator: str, first_line: int) -> tuple[list[Row], list[int]]:
    # csv has one limit on a cell's length for the whole process, so never lower it.
    csv.field_size_limit(max(csv.field_size_limit(), limits.MAX_BYTES))
    delimiter = "\x1f" if separator == "\n" else separator
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows, lines, line = [], [], 1
    try:
        for row in reader:
            # A name may run over two lines, but a quote that is never closed takes in whole rows.
            if reader.line_num > line and _holds_whole_rows(row, delimiter):
                raise csv.Error
            rows.append(tuple(row))
            lines.append(line + first_line - 1)
            line = reader.line_num + 1
    except csv.Error:
        shown = quoted(text.split("\n", line)[line - 1])
        place = f"Line {line + first_line - 1:,}"
        raise InputError(f"{place} has {shown}, with a quote that is not closed.") from None
    return rows, lines


def _holds_whole_rows(row: list[str], delimiter: str) -> bool:
    inner = (line for cell in row if "\n" in cell for line in cell.split("\n"))
    return any(is_number(line.rpartition(delimiter)[2]) for line in inner)
