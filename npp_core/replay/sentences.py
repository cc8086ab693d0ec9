"""Logs that name each number on every line, as "Iteration 100: best = 512, T = 3.4" does."""

import re
from collections import Counter
from collections.abc import Callable

from npp_core.instances.reading.table import Row, Table
from npp_core.replay.headings import COST, named_role

NUMBER = re.compile(
    r"(?<![\w.])(\d{1,3}(?:,\d{3})+(?![\d.])|-?\d+(?:\.\d+)?(?:e[-+]?\d+)?|(?:true|false|inf|nan)\b)",
    re.I,
)
LINES_TO_JUDGE = 200


def sentence_splitter(start: str) -> Callable[[str, int], Table] | None:
    """Return a function that makes a table of such lines, if most of the first lines are such."""
    lines = [line[:1000] for line in start.split("\n") if line.strip()][:LINES_TO_JUDGE]
    found = Counter(labels for line in lines if (labels := _parts(line)[0]))
    for labels, count in found.most_common(1):
        names_a_residue = {"best", "current", COST} & set(map(named_role, labels))
        if names_a_residue and 2 * count >= len(lines):
            return lambda text, first_line: _split(text, first_line, labels)
    return None


def _parts(line: str) -> tuple[Row, Row]:
    """Return the words before each number, and the numbers."""
    pieces = NUMBER.split(line)
    labels = (" ".join(re.findall(r"[^\W\d]\w*", piece)[-3:]) for piece in pieces[:-1:2])
    return tuple(labels), tuple(pieces[1::2])


def _split(text: str, first_line: int, header: Row) -> Table:
    rows, lines = [], []
    for number, line in enumerate(text.split("\n"), first_line):
        if line.strip():
            labels, numbers = _parts(line)
            rows.append(numbers if labels == header else (line,))
            lines.append(number)
    return Table(rows, lines, header=header)
