"""From lines that name each number, such as "Iteration 100: best = 512, T = 3.4", to a table."""

import re
from collections import Counter
from functools import lru_cache

from npp_core.files.logs.headings import COST, RESIDUES, named_role
from npp_core.files.tables.dates import SECONDS, TIMESTAMP
from npp_core.files.tables.table import Row, Table

# A number runs on through any letters, so that a typo is named and not cut off.
NUMBER = r"\d{1,3}(?:,\d{3})+(?![\w.])|-?[lO]?\d(?:e[-+]\d|\.*\w|\?)*|(?:true|false|inf|nan)\b"
TIME = rf"{TIMESTAMP}|\d\d?:\d\d{SECONDS}|(?<![^\[])\d\d:\d\d(?!\d)"
# The settings of a trial differ from line to line, and none of them is a result.
SETTINGS = re.compile(r"\bparam\w*:? *\{[^{}]*\}")
LINES_TO_JUDGE = 200


class Sentences:
    """Takes the words before each number for its column's heading, in whatever order they come.

    Attributes:
        header: The headings that most of the lines in `start` have. It may be empty.
    """

    def __init__(self, start: str) -> None:
        lines = [line[:1000] for line in start.split("\n") if line.strip()][:LINES_TO_JUDGE]
        # A timestamp is one cell. Looking for it is slow, so that is done only if there is one.
        has_times = any(re.search(TIME, line, re.I) for line in lines[:: len(lines) // 10 + 1])
        self._cell = re.compile(rf"(?<![\w.])({f'{TIME}|' * has_times}{NUMBER})", re.I)
        # Words such as "accepted" and "refused" may come before a heading, and then fewer fit best.
        fits = {words: self._usual(lines, words) for words in (3, 2, 1)}
        most = max(count for _, count in fits.values())
        self._words = next(words for words in fits if fits[words][1] >= 0.75 * most)
        keys, count = fits[self._words]
        self._keys = keys if 2 * count >= len(lines) else ()
        self.header: Row = tuple(key.rstrip("'") for key in self._keys)
        self._results = [name for name in self.header if named_role(name) in (*RESIDUES, COST)]

    def _usual(self, lines: list[str], words: int) -> tuple[Row, int]:
        records = [keys for line in lines if (keys := self._split_line(line, words)[0])]
        counts = Counter(map(frozenset, records))
        usual = max(records, key=lambda keys: counts[frozenset(keys)], default=())
        return usual, counts[frozenset(usual)]

    def split(self, text: str, first_line: int) -> Table:
        """A line that lacks a number and names no residue is a message, and stays in one cell."""
        rows, lines = [], []
        for number, line in enumerate(text.split("\n"), first_line):
            if line.strip():
                keys, row = self._split_line(line, self._words)
                if keys != self._keys:
                    row = tuple(row[keys.index(key)] if key in keys else "" for key in self._keys)
                is_row = all(row) or (any(row) and any(name in line for name in self._results))
                rows.append(row if is_row else (line.strip(),))
                lines.append(number)
        return Table(rows, lines, header=self.header, separator=" ")

    def _split_line(self, line: str, words: int) -> tuple[Row, Row]:
        """Return a key for each number, and the numbers."""
        pieces = self._cell.split(SETTINGS.sub("", line) if "{" in line else line)
        return _keys_of(tuple(pieces[:-1:2]), words), tuple(pieces[1::2])


@lru_cache(maxsize=200)
def _keys_of(texts: Row, words: int) -> Row:
    """Take the last words of the text before each number. A key that repeats gets a prime."""
    uses: Counter[str] = Counter()
    keys = []
    for text in texts:
        heading = " ".join(re.findall(r"[^\W\d]\w*", text[-200:])[-words:])
        keys.append(heading + "'" * min(uses[heading], 50))
        uses[heading] += 1
    return tuple(keys)
