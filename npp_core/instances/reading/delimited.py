"""From text to a table: comments, and the separator between cells."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import compress, groupby

from npp_core.errors import InputError, quoted
from npp_core.instances.instance import MAX_DIGITS
from npp_core.instances.reading import limits
from npp_core.instances.reading.choices import SEPARATORS, Log
from npp_core.instances.reading.counts import seems_counted
from npp_core.instances.reading.measures import CLOCK, join_measures
from npp_core.instances.reading.numerals import MISSING, is_number, is_word
from npp_core.instances.reading.pairs import has_pairs, split_pairs
from npp_core.instances.reading.table import Row, Table, are_padded, counts_up, sample, tidy_rows

SAMPLE_CHARACTERS = 20_000
PAIRS = "="  # In place of a separator.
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


def split_text(text: str, log: Log) -> Table:
    limits.check_table(limits.count_runs(text, "\n"), 0)
    limits.check_table(limits.MAX_ROWS, text.count("\n"))
    text, separator = find_separator(text, log)
    filled = limits.count_runs(text, "\n")
    if separator in (" ", PAIRS):
        limits.check_table(filled, limits.count_runs(text, " \t\n" if separator == " " else "=:\n"))
    elif separator != "\n":
        limits.check_table(filled, text.count(separator) + filled)
    if separator == PAIRS:
        return split_pairs(text)
    table = Table(*tidy_rows(*_split(text, 1, separator)), comma_likely=separator == ";")
    if separator == " " and re.search(r"[^\W\deE_]", text):
        return replace(table, rows=_with_words_joined(table.rows, '"' not in text))
    return table


def find_separator(text: str, log: Log) -> tuple[str, str]:
    """Return the text without its comments, and what separates its cells."""
    if declared := re.match(r'"?sep=(.)"?\n', text):  # Excel's way to name the separator.
        text = text[declared.end() - 1 :]
    text = _without_comments(text)
    by_mark = {mark: name for name, mark in SEPARATORS.items()}
    name = by_mark.get(declared[1]) if declared else None
    lines = _first_lines(text)
    if name is None and "separator" not in log.options and has_pairs(lines):
        return text, PAIRS
    return text, SEPARATORS[log.options.get("separator", name or _separator(lines, log))]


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


def _first_lines(text: str) -> list[str]:
    start = text[:SAMPLE_CHARACTERS] if len(text) > SAMPLE_CHARACTERS else text + "\n"
    if start.count('"') % 2:  # A long quoted cell must not take up the whole sample.
        start = QUOTED.sub('"0"', text[: 100 * SAMPLE_CHARACTERS])[:SAMPLE_CHARACTERS] + "\n"
    lines = QUOTED.sub('"0"', start).split("\n")
    lines = [line.strip(" ") for line in lines[:-1] or lines if line.strip()]
    if len(text) > SAMPLE_CHARACTERS and len(lines) < 5:  # The numbers may be in one long line.
        lines += filter(None, [start.rpartition("\n")[2]])
    return lines


def _separator(lines: list[str], log: Log) -> str:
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
    cells = [tuple(line.split(mark)) for line in data]
    widths = {len(row) for row in cells}
    if 3 * max(widths) > MAX_DIGITS + 2:
        return name
    if name == "comma" and len(widths) == 1 and heading.count(",") + 1 in widths:
        return name
    firsts = [row[0] for row in cells]
    example = quoted(next(line for line in data if mark in line))
    if len(cells[0]) == 1 and seems_counted(cells):
        likely, why = name, f"{example} was read as several numbers, since the count above agrees."
    elif min(widths) > 1 and (are_padded(firsts) or (len(data) > 2 and counts_up(firsts))):
        likely, why = name, f"{example} was read as an id and what follows it."
    else:
        likely, why = "line", f"{example} was read as one number, since every line has such a form."
    return log.choose("separator", likely, {key: LABELS[key] for key in (name, "line")}, why)


def split_rows(text: str, first_line: int, separator: str) -> Table:
    """Return the rows that are not blank lines. Empty cells keep their places."""
    if separator == PAIRS:
        return split_pairs(text, first_line)
    every_row, lines = _split(text, first_line, separator)
    rows = list(every_row)
    return Table(list(filter(any, rows)), list(compress(lines, map(any, rows))))


def _split(text: str, first_line: int, separator: str) -> tuple[Iterable[Row], Iterable[int]]:
    rows: Iterable[Row]
    numbers: Iterable[int] = range(first_line, first_line + text.count("\n") + 1)
    if '"' in text:
        rows, numbers = _split_quoted(text, separator, first_line)
    elif separator == "\n":
        rows = zip(text.split("\n"))
    elif separator != " ":
        rows = (tuple(line.split(separator)) for line in text.split("\n"))
    else:
        text = (text + "\n").replace(", ", " ").replace(",\n", "\n")[:-1] if "," in text else text
        rows = (tuple(line.split()) for line in text.split("\n"))
    return rows, numbers


def _with_words_joined(rows: Sequence[Row], names_too: bool) -> Sequence[Row]:
    """Undo the splits at spaces inside a measure or a name."""
    some = [row[:50] for row in sample(rows) if any(map(is_number, row[:50]))]
    joins = [set(join_measures(row)) - set(row) for row in some]
    # In "10 B" the letter may be a name, unless every line has such a letter.
    plain = any(not re.fullmatch(r"\S+ [A-Za-z]", cell) for join in joins for cell in join)
    if any(joins) and (plain or all(joins)):
        rows = list(map(join_measures, rows))
    return _with_titles_whole(list(map(_join_words, rows))) if names_too else rows


def _with_titles_whole(rows: list[Row]) -> list[Row]:
    """Beside a time, the figures in a title such as "Song 2" belong to the title."""
    timed = [row for row in sample(rows) if len(row) < 20 and any(map(CLOCK.fullmatch, row))]
    model = min((row for row in timed if not all(map(is_number, row))), key=len, default=())
    texts = [at for at, cell in enumerate(model) if not is_number(cell)]
    if len(texts) != 1 or 2 * len(timed) < len(sample(rows)):
        return rows

    def joined(row: Row) -> Row:
        first, stop = texts[0], texts[0] + len(row) - len(model) + 1
        is_title = len(row) > len(model) and not any(map(CLOCK.fullmatch, row[first:stop]))
        is_timed = is_title and any(map(CLOCK.fullmatch, row))
        return (*row[:first], " ".join(row[first:stop]), *row[stop:]) if is_timed else row

    return list(map(joined, rows))


def _join_words(row: Row) -> Row:
    """Keep a name of several words in one cell, but leave a header's words apart."""
    if len(row) < 3 or not any(map(is_number, row)):
        return row
    cells: list[str] = []
    for numeric, run in groupby(
        row, lambda cell: any(map(str.isdecimal, cell[:2])) or is_number(cell)
    ):
        words = list(run)
        cells += words if numeric else [" ".join(words)]
    return tuple(cells)


def _split_quoted(text: str, separator: str, first_line: int) -> tuple[list[Row], list[int]]:
    # The module has one limit on a cell for the whole process, so it is only ever raised.
    csv.field_size_limit(max(csv.field_size_limit(), limits.MAX_BYTES))
    delimiter = "\x1f" if separator == "\n" else separator
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows, lines, line = [], [], 1
    try:
        for row in reader:
            # A name may run over two lines, but a quote that never closes swallows whole rows.
            if reader.line_num > line and _swallows_rows(row, delimiter):
                raise csv.Error
            rows.append(tuple(row))
            lines.append(line + first_line - 1)
            line = reader.line_num + 1
    except csv.Error:
        shown = quoted(text.split("\n", line)[line - 1])
        place = f"Line {line + first_line - 1:,}"
        raise InputError(f"{place} has {shown}, with a quote that is not closed.") from None
    return rows, lines


def _swallows_rows(row: list[str], delimiter: str) -> bool:
    inner = (line for cell in row if "\n" in cell for line in cell.split("\n"))
    return any(is_number(line.rpartition(delimiter)[2]) for line in inner)
