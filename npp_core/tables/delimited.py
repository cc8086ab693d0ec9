"""From text to a table: comments, and the separator between cells."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import compress

from npp_core.errors import InputError, quoted
from npp_core.tables import limits, spaced
from npp_core.tables.choices import SEPARATORS, Log
from npp_core.tables.dates import MILLISECONDS_COMMA
from npp_core.tables.limits import MAX_DIGITS
from npp_core.tables.numerals import MISSING, is_number, is_word
from npp_core.tables.pairs import has_pairs, split_pairs
from npp_core.tables.table import Row, Table, are_padded, counts_up, tidy_rows

SAMPLE_CHARACTERS = 20_000
# Ways to split a line that take the place of a separator.
PAIRS, LISTING, DATES_AND_SPACES = "pairs", "listing", "dates and spaces"
COMMENT = re.compile(r"^ *(?:#|//).*", re.M)
COMMENT_AFTER_NUMBERS = re.compile(
    r"^([-+.,;\d\t ]*\d[,;]?)[ \t]+(?:#|//)(?![A-Z/0]+[!?]?$).*", re.M
)
QUOTED = re.compile(r'"[^"]*"')
GROUPED = {
    "comma": re.compile(
        r"\D?(?:[1-9]\d{0,2}(?:,\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3}|0)(?:\.\d+)?\D{0,4}"
    ),
    "space": re.compile(r"\D?(?:[1-9]\d{0,2}(?: \d{3})*|0)(?:[.,]\d+)?\D{0,2}"),
}
DECIMAL_COMMA = re.compile(
    r"\D?(?:\d+|\d{1,3}(?:[._ ]\d{3})+)(?:,\d{1,3}|,\d+[eE][-+]?\d+)?\D{0,4}"
)
LABELS = {"comma": "Commas", "space": "Spaces", "line": "Only line ends: one number to a line"}

# Each reader has its own signs that lines such as 100,512 hold several numbers. It is given the
# lines split, and returns its reason or "".
WhySeveral = Callable[[Sequence[Row]], str]


def split_text(text: str, log: Log, why_several: WhySeveral) -> Table:
    """Split a whole file, within the limits for an instance."""
    limits.check_table(limits.count_runs(text, "\n"), 0)
    limits.check_table(limits.MAX_ROWS, text.count("\n"))
    text, separator = find_separator(text, log, why_several)
    filled = limits.count_runs(text, "\n")
    has_spaces = separator in (" ", DATES_AND_SPACES)
    if has_spaces or separator == PAIRS:
        limits.check_table(filled, limits.count_runs(text, " \t\n" if has_spaces else "=:([\n"))
    elif separator == LISTING:
        limits.check_table(filled, filled * len(spaced.LISTING_HEADER))
    elif separator != "\n":
        limits.check_table(filled, text.count(separator) + filled)
    if separator in (PAIRS, LISTING):
        return split_rows(text, 1, separator)
    table = Table(*tidy_rows(*_split(text, 1, separator)), comma_likely=separator == ";")
    if has_spaces and re.search(r"[^\W\deE_]", text):
        return replace(table, rows=spaced.with_words_joined(table.rows, '"' not in text))
    return table


def split_rows(text: str, first_line: int, separator: str) -> Table:
    """Split a block of a file. Blank lines are dropped, and empty cells keep their places."""
    if separator == PAIRS:
        return split_pairs(text, first_line)
    every_row, lines = _split(text, first_line, separator)
    rows = list(every_row)
    table = Table(list(filter(any, rows)), list(compress(lines, map(any, rows))))
    if separator == LISTING:
        return replace(table, header=spaced.LISTING_HEADER, layout=("columns", ""))
    return table


def find_separator(text: str, log: Log, why_several: WhySeveral) -> tuple[str, str]:
    """Return the text without its comments, and what separates its cells."""
    if declared := re.match(r'"?sep=(.)"?\n', text):  # Excel's way to name the separator.
        text = text[declared.end() - 1 :]
    text = _without_comments(text)
    by_mark = {mark: name for name, mark in SEPARATORS.items()}
    name = by_mark.get(declared[1]) if declared else None
    lines = _first_lines(text)
    if name is None and "separator" not in log.options:
        if spaced.is_listing(lines):
            return text, LISTING
        if has_pairs(lines):
            return text, PAIRS
    name = log.options.get("separator", name or _separator(lines, log, why_several))
    if name == "space" and '"' not in text and spaced.has_spaced_dates(lines):
        return text, DATES_AND_SPACES
    return text, SEPARATORS[name]


def _without_comments(text: str) -> str:
    if "#" not in text and "//" not in text:
        return text
    last_lines = COMMENT.sub("", text[-SAMPLE_CHARACTERS:]).strip().split("\n")[-5:]
    separator_counts = {len(re.findall(r"[,;\t]", line)) for line in last_lines}

    def blank(comment: re.Match[str]) -> str:
        line = comment[0].strip()
        first, *others = re.split(r"[,;\t]", line)
        # A spreadsheet's #N/A, a column headed #, and an item called #1 are all data.
        in_table = others and len(others) in separator_counts
        named = re.match(r"#\S", first) and any(map(is_number, others))
        error_value = MISSING.fullmatch(first) and first.isupper()
        return line if error_value or (in_table and (first == "#" or named)) else ""

    return COMMENT_AFTER_NUMBERS.sub(r"\1", COMMENT.sub(blank, text))


def _first_lines(text: str) -> list[str]:
    start = text[:SAMPLE_CHARACTERS] if len(text) > SAMPLE_CHARACTERS else text + "\n"
    if start.count('"') % 2:  # A long quoted cell must not take up the whole sample.
        start = QUOTED.sub('"0"', text[: 100 * SAMPLE_CHARACTERS])[:SAMPLE_CHARACTERS] + "\n"
    lines = re.sub(MILLISECONDS_COMMA, ".", QUOTED.sub('"0"', start)).split("\n")
    lines = [line.strip(" ") for line in lines[:-1] or lines if line.strip()]
    if len(text) > SAMPLE_CHARACTERS and len(lines) < 5:  # The numbers may be in one long line.
        lines += filter(None, [start.rpartition("\n")[2]])
    return lines


def _separator(lines: list[str], log: Log, why_several: WhySeveral) -> str:
    # Titles above the numbers may hold any punctuation, so the lines with numbers decide.
    data = [line for line in lines if any(map(is_number, re.split(r"[\s,;|]+", line)))]
    if len(data) > 1:
        numeric = [line for line in data if not any(map(is_word, re.split(r"[\s,;|]+", line)))]
        data = numeric if 2 * len(numeric) >= len(data) else data
    if not data:
        return "line"
    heading = lines[lines.index(data[0]) - 1] if lines[0] != data[0] else ""

    for name in ("tab", "semicolon", "bar", "comma"):
        mark = SEPARATORS[name]
        having = [line for line in data if mark in line]
        if not having or (name != "comma" and _only_at_ends(having, mark) and "," in data[-1]):
            continue
        if 2 * len(having) < len(data) and any(re.search(r"[^\W\d]{2}", line) for line in having):
            continue  # It is part of a name or a title.
        if name != "comma":
            return name
        return _one_per_line(name, data, heading, log, why_several) or _commas(data, heading, log)
    if any(" " in line for line in data):
        return _one_per_line("space", data, heading, log, why_several) or "space"
    return "line"


def _only_at_ends(lines: list[str], mark: str) -> bool:
    return len(lines) == 1 and mark not in lines[0].strip(mark)


def _commas(data: list[str], heading: str, log: Log) -> str:
    """Tell commas between numbers from commas inside them."""
    # In "1,234 5,678" and "1,234, 5,678" it is the spaces that separate.
    cells = [cell.removesuffix(",") for line in data for cell in line.split()]
    inside = [cell for cell in cells if "," in cell]
    if len(cells) > len(data) and inside and all(map(is_number, inside)) and "," not in heading:
        example = quoted(inside[0])
        uneven = len({line.count(",") for line in data}) > 1
        aligned = all(re.search(r"[^,\s]  +\S", line) for line in data)
        if all(map(is_number, cells)) or uneven or aligned:
            why = f"Spaces separate the cells, so {example} was read as one number."
            return log.choose("separator", "space", {k: LABELS[k] for k in ("space", "comma")}, why)
    return "comma"


def _one_per_line(
    name: str, data: list[str], heading: str, log: Log, why_several: WhySeveral
) -> str | None:
    """Return the separator for lines such as 1,234,567 or 12,50, or None for any other lines."""
    mark = SEPARATORS[name]
    grouped = all(GROUPED[name].fullmatch(line) for line in data)
    decimal = name == "comma" and all(DECIMAL_COMMA.fullmatch(line) for line in data)
    if len(data) < 2 or not (grouped or decimal) or not all(map(is_number, data)):
        return None
    cells = [tuple(line.split(mark)) for line in data]
    widths = {len(row) for row in cells}
    if 3 * max(widths) > MAX_DIGITS + 2:
        return name
    if name == "comma" and len(widths) == 1 and heading.count(",") + 1 in widths:
        return name
    firsts = [row[0] for row in cells]
    example = quoted(next(line for line in data if mark in line))
    if reason := why_several(cells):
        likely, why = name, f"{example} was read as several numbers, since {reason}."
    elif min(widths) > 1 and (are_padded(firsts) or (len(data) > 2 and counts_up(firsts))):
        likely, why = name, f"{example} was read as an id and what follows it."
    else:
        likely, why = "line", f"{example} was read as one number, since every line has such a form."
    return log.choose("separator", likely, {key: LABELS[key] for key in (name, "line")}, why)


def _split(text: str, first_line: int, separator: str) -> tuple[Iterable[Row], Iterable[int]]:
    rows: Iterable[Row]
    numbers: Iterable[int] = range(first_line, first_line + text.count("\n") + 1)
    if separator == LISTING:
        rows = (spaced.split_listed_file(line.strip()) for line in text.split("\n"))
    elif separator == DATES_AND_SPACES:
        rows = (tuple(spaced.TIMESTAMP_OR_WORD.findall(line)) for line in text.split("\n"))
    elif '"' in text:
        rows, numbers = _split_quoted(text, separator, first_line)
    elif separator == "\n":
        rows = zip(text.split("\n"))
    elif separator != " ":
        rows = (tuple(line.split(separator)) for line in text.split("\n"))
    else:
        text = (text + "\n").replace(", ", " ").replace(",\n", "\n")[:-1] if "," in text else text
        rows = (tuple(line.split()) for line in text.split("\n"))
    return rows, numbers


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
