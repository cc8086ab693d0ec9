"""How dates and times of day are spelled."""

import re

# The first letters of the months in English, German, French, Spanish, Italian and Dutch.
MONTH = (
    r"(?:jan|ene|gen|f[eé][bv]|m[aä]r|mr[tz]|a[pbv]r|ma[yig]|mei|ju[nli]|giu|lug|aug|ao[uû]|ago"
    r"|se[pt]|o[ckt]t|nov|d[eéi][cz])[^\W\d]{0,6}\.?"
)
WEEKDAY = r"(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? "
# Python's logging puts a comma before the milliseconds. In a CSV, no space would follow them.
MILLISECONDS_COMMA = r"(?<=:\d\d:\d\d),(?=\d{3}[ \t\]|;])"
SECONDS = rf":\d\d(?:(?:\.|{MILLISECONDS_COMMA})\d+)?"
TIME = (
    rf"\d\d?:\d\d(?:{SECONDS})?(?: ?[ap]m\b)?(?:Z| ?[-+]\d\d:?[03]0| UTC| GMT| [a-z]{{1,2}}[SD]T)?"
)
DAY_IN_FIGURES = r"\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d{4}|\d\d)"
DAY_AND_MONTH = rf"(?:{WEEKDAY})?(?:{MONTH} +\d\d?(?:st|nd|rd|th)?|\d\d?\.?[-/ ]{MONTH})"
YEAR = r"(?:19|20)\d\d"

# A month's name needs a year or a time beside it, since "May 12" may be a person and her score.
TIMESTAMP = (
    rf"(?:(?:{DAY_IN_FIGURES})(?:(?:T|_|,? +)(?:{TIME}|\d\d-\d\d-\d\d))?"
    rf"|{DAY_AND_MONTH}(?:,?[-/ ]+{YEAR}(?:(?::|,? +| at ){TIME})?|,? +{TIME}(?: {YEAR}\b)?)"
    rf"|{YEAR}\d{{4}}[-_T]\d{{6}})(?!\d)"
)
HAS_TIMESTAMP = re.compile(rf"(?<![\w.]){TIMESTAMP}", re.I)
DATE_CELL = re.compile(
    rf"\[?(?:{TIMESTAMP}[\w +:,]{{0,10}}|{DAY_AND_MONTH}(?:-\d\d)?|{YEAR}-[01]\d|{MONTH} {YEAR}"
    r"|\d\d?(?::\d\d){0,2} ?[ap]m)\]?",
    re.I,
)


def is_date(cell: str) -> bool:
    """Whether a cell is a date or a time of day, and cannot be anything else.

    >>> [is_date(cell) for cell in ("4/7/2025 9:38:29", "Mar 21 14:49", "2:49 PM", "14:49")]
    [True, True, True, False]
    """
    return len(cell) < 60 and DATE_CELL.fullmatch(cell) is not None
