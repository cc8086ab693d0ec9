"""How durations and sizes are spelled: 3:41, 0:03:41, 3m 41s, PT3M41S, 640M, 1.5 GB."""

import re
from typing import NamedTuple

from npp_core.files.tables.limits import LONGEST_CELL

MILLISECONDS = {
    **dict.fromkeys(("d", "day", "days"), 86_400_000),
    **dict.fromkeys(("h", "hr", "hrs", "hour", "hours"), 3_600_000),
    **dict.fromkeys(("m", "min", "mins", "minute", "minutes"), 60_000),
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds"), 1000),
    "ms": 1,
}
NUMBER = r"\d[\d.,_]*+"
SIZE = re.compile(rf"({NUMBER})( ?(?:[KMGTP](?:i?[Bb]|i)?|k[Bb]?|[mgt]b|B|[Bb]ytes?))")
CLOCK = re.compile(
    r"[(\[]?(?:(\d+) days?,? )?(?:(\d+):(?=\d\d?:))?(\d+):([0-5]\d(?:[.,]\d+)?)[)\]]?"
)
ISO_DURATION = re.compile(rf"P(?:\d+D)?T(?:{NUMBER}[HMS]){{1,3}}")
SPELLED = re.compile(rf"(?<!\d)({NUMBER})( ?[A-Za-z]{{1,7}})\.?")


class Term(NamedTuple):
    """A number and the word after it. A duration may have several, and is their sum."""

    number: str
    suffix: str


class Measure(NamedTuple):
    """`form` is "size", "words" as in 3m 41s, or a clock's "m:ss" or "h:mm:ss"."""

    form: str
    terms: list[Term]


def read_measure(cell: str) -> Measure | None:
    """Split a duration or a size into its terms. A lone M is mega, and a lone m is minutes."""
    if len(cell) > LONGEST_CELL:
        return None
    if size := SIZE.fullmatch(cell):
        return Measure("size", [Term(*size.groups())])
    if clock := CLOCK.fullmatch(cell):
        if clock[2] and int(clock[3]) > 59:
            return None
        parts = zip(clock.groups(), "dhms", strict=True)
        terms = [Term(number.replace(",", "."), word) for number, word in parts if number]
        return Measure("h:mm:ss" if clock[1] or clock[2] else "m:ss", terms)
    if ISO_DURATION.fullmatch(cell):
        cell = cell[1:].replace("T", "").lower()
    if not cell[:1].isdecimal() or SPELLED.sub("", cell).strip():
        return None
    terms = [Term(*parts) for parts in SPELLED.findall(cell)]
    lengths = [MILLISECONDS.get(term.suffix.strip().lower(), 0) for term in terms]
    # Each part is in a smaller unit than the last: "5m 10m" is two durations.
    falling = all(lengths) and lengths == sorted(set(lengths), reverse=True)
    is_name = re.fullmatch(r"\d+[A-Z]", cell)  # 3D is a name, and not three days.
    return Measure("words", terms) if falling and not is_name else None


def join_measures(words: tuple[str, ...]) -> tuple[str, ...]:
    """Join the words of each measure, after a line was split at its spaces.

    >>> join_measures(("intro", "3m", "41s", "5m", "1.5", "GB"))
    ('intro', '3m 41s', '5m', '1.5 GB')
    """
    cells, first = [], 0
    while first < len(words):
        longest = 8 if words[first][:1].isdecimal() else 1
        stops = range(min(first + longest, len(words)), first + 1, -1)
        stop = next((at for at in stops if read_measure(" ".join(words[first:at]))), first + 1)
        cells.append(" ".join(words[first:stop]))
        first = stop
    return tuple(cells)
