"""From lines that name each number, such as "Iteration 100: best = 512, T = 3.4", to a table."""

import re
from collections import Counter
from functools import lru_cache

from npp_core.tables.dates import SECONDS, TIMESTAMP
from npp_core.tables.table import Row, Table

NUMBER = r"\d{1,3}(?:,\d{3})+(?![\d.])|-?\d+(?:\.\d+)?(?:e[-+]?\d+)?|(?:true|false|inf|nan)\b"
TIME = rf"{TIMESTAMP}|\d\d?:\d\d{SECONDS}|(?<![^\[])\d\d:\d\d(?!\d)"
# The settings of a trial differ from line to line, and none of them is a result.
SETTINGS = re.compile(r"\bparam\w*:? *\{[^{}]*\}")
LINES_TO_JUDGE = 200


class Sentences:
    """Splits lines that have the same words as most of the lines in `start`.

    Attributes:
        header: The words before each number. It is empty if the lines have too little in common.
    """

    def __init__(self, start: str) -> None:
        lines = [line[:1000] for line in start.split("\n") if line.strip()][:LINES_TO_JUDGE]
        # A timestamp is one cell. Looking for it is slow, so that is done only if there is one.
        has_times = any(re.search(TIME, line, re.I) for line in lines[:: len(lines) // 10 + 1])
        cell = f"{TIME}|{NUMBER}" if has_times else NUMBER
        self._cell = re.compile(rf"(?<![\w.])({cell})", re.I)
        found = Counter(labels for line in lines if (labels := self._split_line(line)[0]))
        labels, count = found.most_common(1)[0] if found else ((), 0)
        self.header: Row = labels if 2 * count >= len(lines) else ()

    def split(self, text: str, first_line: int) -> Table:
        rows, lines = [], []
        for number, line in enumerate(text.split("\n"), first_line):
            if line.strip():
                labels, cells = self._split_line(line)
                rows.append(cells if labels == self.header else (line,))
                lines.append(number)
        return Table(rows, lines, header=self.header)

    def _split_line(self, line: str) -> tuple[Row, Row]:
        """Return the words before each number, and the numbers."""
        pieces = self._cell.split(SETTINGS.sub("", line) if "{" in line else line)
        return tuple(_label(piece[-200:]) for piece in pieces[:-1:2]), tuple(pieces[1::2])


@lru_cache(maxsize=200)
def _label(text: str) -> str:
    return " ".join(re.findall(r"[^\W\d]\w*", text)[-3:])
