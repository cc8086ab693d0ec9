"""From text to a table: comments, and the separator between cells."""

import csv
import io
import re
from itertools import groupby

from npp_core.errors import InputError, quoted
from npp_core.instances.reading import limits
from npp_core.instances.reading.choices import SEPARATORS, Log
from npp_core.instances.reading.numerals import MISSING, is_number, is_word
from npp_core.instances.reading.table import Row, Table, counts_up, tidy_rows

SAMPLE_CHARACTERS = 20_000
COMMENT = re.compile(r"^ *(?:#|//).*", re.M)
COMMENT_AFTER_NUMBERS = re.compile(
    r"^([-+.,;\d\t ]*\d[,;]?)[ \t]+(?:#|//)(?![A-Z/0]+[!?]?$).*", re.M
)
QUOTED = re.compile(r'"[^"]*"')
GROUPED = {
    "comma": re.compile(
        r"\D?(?:[1-9]\d{0,2}(?:,\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3}|0)(?:\.\d+)?\D{0,2}"
    ),
    "space": re.compile(r"\D?(?:[1-9]\d{0,2}(?: \d{3})*|0)(?:[.,]\d+)?\D{0,2}"),
}
DECIMAL_COMMA = re.compile(
    r"\D?(?:\d+|\d{1,3}(?:[._ ]\d{3})+)(?:,\d{1,3}|,\d+[eE][-+]?\d+)?\D{0,2}"
)
LABELS = {"comma": "Commas", "space": "Spaces", "line": "Only line ends: one number to a line"}


def split_text(text: str, log: Log) -> Table:
    limits.check_table(limits.count_runs(text, "\n"), 0)
    limits.check_table(limits.MAX_ROWS, text.count("\n"))
    if declared := re.match(r'"?sep=(.)"?\n', text):  # Excel's way to name the separator.
        text = text[declared.end() - 1 :]
    text = _without_comments(text)
    by_mark = {mark: name for name, mark in SEPARATORS.items()}
    name = by_mark.get(declared[1]) if declared else None
    likely = name or _separator(text, log)
    separator = SEPARATORS[log.options.get("separator", likely)]
    return Table(*_split(text, separator), comma_likely=separator == ";")


def _without_comments(text: str) -> str:
    if "#" not in text and "//" not in text:
        return text
    last = COMMENT.sub("", text[-SAMPLE_CHARACTERS:]).strip().rpartition("\n")[2]

    def blank(comment: re.Match[str]) -> str:
        line = comment[0].strip()
        first, *others = re.split(r"[,;\t]", line)
        # A spreadsheet's #N/A, a column headed #, and an item called #1 are all data.
        in_table = others and len(others) == len(re.findall(r"[,;\t]", last))
        named = re.match(r"#\S", first) and any(map(is_number, others))
        error_value = MISSING.fullmatch(first) and first.isupper()
        return line if error_value or (in_table and (first == "#" or named)) else ""

    return COMMENT_AFTER_NUMBERS.sub(r"\1", COMMENT.sub(blank, text))


def _separator(text: str, log: Log) -> str:
    start = text[:SAMPLE_CHARACTERS] if len(text) > SAMPLE_CHARACTERS else text + "\n"
    lines = QUOTED.sub('"0"', start).split("\n")
    lines = [line.strip(" ") for line in lines[:-1] or lines if line.strip()]
    if len(text) > SAMPLE_CHARACTERS and len(lines) < 5:  # The numbers may be in one long line.
        lines.append(start.rpartition("\n")[2])
    # Titles above the numbers may hold any punctuation, so the later lines decide.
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
        return _commas(data, heading, log) if name == "comma" else name
    if any(" " in line for line in data):
        return _one_per_line("space", data, heading, log) or "space"
    return "line"


def _only_at_ends(lines: list[str], mark: str) -> bool:
    return len(lines) == 1 and mark not in lines[0].strip(mark)


def _commas(data: list[str], heading: str, log: Log) -> str:
    """Tell commas between numbers from commas inside them."""
    if decided := _one_per_line("comma", data, heading, log):
        return decided
    # In "1,234 5,678" and "1,234, 5,678" it is the spaces that separate.
    cells = [cell.removesuffix(",") for line in data for cell in line.split()]
    inside = [cell for cell in cells if "," in cell]
    if len(cells) > len(data) and inside and all(map(is_number, inside)) and "," not in heading:
        example = quoted(inside[0])
        uneven = len({line.count(",") for line in data}) > 1
        if all(map(is_number, cells)) or uneven:
            why = f"Spaces separate the cells, so {example} was read as one number."
            return log.choose("separator", "space", {k: LABELS[k] for k in ("space", "comma")}, why)
    return "comma"


def _one_per_line(name: str, data: list[str], heading: str, log: Log) -> str | None:
    """Settle the doubt in lines such as 1,234,567 or 12,50, which may each be one number."""
    mark = SEPARATORS[name]
    grouped = all(GROUPED[name].fullmatch(line) for line in data)
    decimal = name == "comma" and all(DECIMAL_COMMA.fullmatch(line) for line in data)
    if len(data) < 2 or not (grouped or decimal) or not all(map(is_number, data)):
        return None
    cells = [line.split(mark) for line in data]
    widths = {len(row) for row in cells}
    if name == "comma" and len(widths) == 1 and heading.count(",") + 1 in widths:
        return name
    example = quoted(next(line for line in data if mark in line))
    if data[0] == str(sum(map(len, cells[1:]))):
        likely, why = name, f"{example} was read as several numbers, since the count above agrees."
    elif len(data) > 2 and min(widths) > 1 and counts_up(row[0] for row in cells):
        likely, why = name, f"{example} was read as a row number and what follows it."
    else:
        likely, why = "line", f"{example} was read as one number, since every line has such a form."
    return log.choose("separator", likely, {key: LABELS[key] for key in (name, "line")}, why)


def _split(text: str, separator: str) -> tuple[list[Row], list[int]]:
    filled = limits.count_runs(text, "\n")
    if separator == " ":
        limits.check_table(filled, limits.count_runs(text, " \t\n"))
    elif separator != "\n":
        limits.check_table(filled, text.count(separator) + filled)

    if '"' in text:
        return _split_quoted(text, separator)
    lines = text.split("\n")
    numbers = range(1, len(lines) + 1)
    if separator == "\n":
        return tidy_rows(zip(lines), numbers)
    if separator != " ":
        return tidy_rows((tuple(line.split(separator)) for line in lines), numbers)
    if "," in text:
        lines = (text + "\n").replace(", ", " ").replace(",\n", "\n").split("\n")[:-1]
    rows = (tuple(line.split()) for line in lines)
    return tidy_rows(map(_join_words, rows) if re.search(r"[^\W\deE_]", text) else rows, numbers)


def _join_words(row: Row) -> Row:
    """Keep a name of several words in one cell, but leave a header's words apart."""
    if len(row) < 3 or not any(map(is_number, row)):
        return row
    cells: list[str] = []
    for numeric, run in groupby(row, lambda cell: any(map(str.isdecimal, cell[:2]))):
        words = list(run)
        cells += words if numeric else [" ".join(words)]
    return tuple(cells)


def _split_quoted(text: str, separator: str) -> tuple[list[Row], list[int]]:
    delimiter = "\x1f" if separator == "\n" else separator
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows, lines, line = [], [], 1
    try:
        for row in reader:
            # A name may run over two lines, but a quote that never closes swallows whole rows.
            if reader.line_num > line and _swallows_rows(row, delimiter):
                raise csv.Error
            rows.append(tuple(row))
            lines.append(line)
            line = reader.line_num + 1
    except csv.Error:
        shown = quoted(text.split("\n", line)[line - 1])
        raise InputError(f"Line {line:,} has {shown}, with a quote that is not closed.") from None
    return tidy_rows(rows, lines)


def _swallows_rows(row: list[str], delimiter: str) -> bool:
    inner = (line for cell in row if "\n" in cell for line in cell.split("\n"))
    return any(is_number(line.rpartition(delimiter)[2]) for line in inner)
