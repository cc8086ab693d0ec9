"""Lines whose cells are separated by spaces, although a name, a date or a measure may hold some."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from npp_core.files.tables.choices import Answer, Log, Question
from npp_core.files.tables.dates import HAS_TIMESTAMP, TIMESTAMP, is_date
from npp_core.files.tables.measures import join_measures, read_measure
from npp_core.files.tables.numerals import REMARK, is_number
from npp_core.files.tables.table import DIGIT, Row, Table, tidy_rows
from npp_core.model.errors import quoted

WORD = re.compile(r'"[^"]*"|\S+')
TIMESTAMP_OR_WORD = re.compile(rf'\[?{TIMESTAMP}\S*|"[^"]*"|\S+', re.I)
MARKS_AROUND = re.compile(r"^[-–—:]+(?: |$)|[-–—:]$| [-–—:=>→.]+$")
LINES_TO_JUDGE = 200
# The lines of `ls -l`, `tar -tv` or `find -ls`, with months in any language, and those of pytest.
# Each group is a column. Any text will do for the value, so that a typo is named.
FILES = re.compile(
    r"[ \d]{0,40}(?P<permissions>[-dl][-rwxsStT]{9}[.+@]?) +(?:\d+ +)?"
    rf"(?P<owner>\S+/\S+|\S+(?: +\S+)??) +(?P<size>\S+) +(?P<modified>{TIMESTAMP}"
    r"|(?:[^\W\d]+\.? +\d\d?|\d\d?\.? +[^\W\d]+\.?) +(?:\d\d:\d\d|\d{4})) +(?P<name>.+)",
    re.I,
)
TESTS = re.compile(r"(?P<duration>\S+) +(?P<phase>call|setup|teardown) +(?P<name>.+)")


def split_listing(text: str, lines: Sequence[str]) -> Table | None:
    """Split the output of a program that we know. `lines` are its first lines."""
    pattern = TESTS if "= slowest " in text else FILES
    if pattern is FILES and 2 * len(list(filter(FILES.fullmatch, lines))) < max(len(lines), 1):
        return None
    stripped = map(str.strip, text.split("\n"))
    rows = [found.groups() if (found := pattern.fullmatch(line)) else (line,) for line in stripped]
    header = tuple(pattern.groupindex)
    return Table(*tidy_rows(rows, range(1, len(rows) + 1)), header=header, separator=" ")


class Spaced:
    """Splits every line into the cells that most of the first lines have.

    The words between two numbers are one cell. In a line that then has other cells than usual, the
    numbers are taken from their usual places, so that a typo ends up among the values.
    """

    def __init__(self, text: str, log: Log | None) -> None:
        """With a `log`, a name that holds a number draws a question."""
        self._log = log
        lines = [line[:2000] for line in text[:40_000].split("\n") if DIGIT.search(line)]
        lines = lines[:LINES_TO_JUDGE] or [""]
        stamp = HAS_TIMESTAMP.search(lines[len(lines) // 2])
        self._word = TIMESTAMP_OR_WORD if stamp and re.search("[A-Za-z]", stamp[0]) else WORD
        # In "10 B" the letter may be a name, so it is a unit only beside longer units.
        measures = (cell for line in lines for cell in join_measures(tuple(line.split())))
        self._has_measures = any(re.search(r" \S\S", cell) for cell in measures)
        rows = {line: _cells(self._words(line)) for line in lines}
        shapes = Counter(_shape(rows[line]) for line in lines)
        self._shape = max(shapes, key=lambda shape: ("n" in shape, shapes[shape], -len(shape)))
        usual = {line: row for line, row in rows.items() if _shape(row) == self._shape}
        self._is_word_for_cell = all(row == tuple(line.split()) for line, row in usual.items())
        # In "seat 1 640" the word is the same in every line, so the number is part of the name.
        words = {row[0] for row in usual.values() if row}
        self._has_numbered_names = self._shape == "tnn" and len(words) == 1 < len(usual)

    def split(self, text: str, first_line: int = 1) -> Table:
        rows = []
        for number, line in enumerate(text.split("\n"), first_line):
            row = tuple(line.split())
            is_usual = self._is_word_for_cell and len(row) == len(self._shape) and '"' not in line
            if row and not is_usual and ("t" in self._shape or not "".join(row).isdecimal()):
                row = self._row(line, number)
            if self._has_numbered_names and len(row) == 3:
                row = f"{row[0]} {row[1]}", row[2]
            rows.append(row)
        return Table(*tidy_rows(rows, range(first_line, first_line + len(rows))), separator=" ")

    def _words(self, line: str) -> Row:
        words = [word.strip('"') for word in self._word.findall(line)]
        row = tuple(word.removesuffix(",") if word[-2:-1].isdecimal() else word for word in words)
        return join_measures(row) if self._has_measures else row

    def _row(self, line: str, number: int) -> Row:
        words = self._words(line)
        if not DIGIT.search(line):  # Wide gaps may set off headings of several words.
            headings = tuple(re.split(r"\s{2,}", line.strip()))
            return headings if len(headings) == len(self._shape) else words
        if "t" not in self._shape:
            return words
        if (remark := REMARK.search(line)) and self._shape.endswith("n"):
            row = self._row(line[: remark.start()], number)
            return (*row[:-1], row[-1] + remark[0])
        cells = _cells(words)
        return cells if _shape(cells) == self._shape else self._fitted(words, line, number)

    def _fitted(self, words: Row, line: str, number: int) -> Row:
        """Give each cell one word, and the last text all that are left over."""
        first = self._shape.rindex("t")
        stop = len(words) - (len(self._shape) - first - 1)
        if stop < first:
            return words
        row = (*words[:first], " ".join(words[first:stop]), *words[stop:])
        values = [cell for cell, letter in zip(row, self._shape, strict=True) if letter == "n"]
        is_plain = all(is_number(cell) and not read_measure(cell) for cell in values)
        if self._log and is_plain and any(map(is_number, words[first:stop])):
            last = Answer("The last number of each line is its value", {"separator": "line"})
            raise Question(
                f"Line {number:,} has {quoted(line.strip())}, with more numbers than other lines.",
                [last] * (self._shape == "tn") + self._log.skipping([number]),
            )
        return row


def _cells(words: Row) -> Row:
    cells: list[str] = []
    for is_figure, run in groupby(words, _is_figure):
        group = list(run)
        cells += group if is_figure else [MARKS_AROUND.sub("", " ".join(group))]
    return tuple(filter(None, cells))


def _is_figure(cell: str) -> bool:
    return is_number(cell.removesuffix("%")) or is_date(cell)


def _shape(row: Row) -> str:
    """Return an n for each number or date, and a t for each text."""
    return "".join("n" if _is_figure(cell) else "t" for cell in row)
