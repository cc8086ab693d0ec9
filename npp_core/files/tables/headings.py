"""The headings and row names that mean the same in any table."""

import re

from npp_core.files.tables.table import CELLS_TO_JUDGE, Row

NAME_HEADINGS = re.compile(r"(name|item|label|job|task|player|description)s?")
VALUE_WORDS = re.compile(
    r"\b(value|weight|size|amount|cost|price|duration|rating|score|point|skill|length|time|elo"
    r"|min|minute|sec|second|hour|total)s?\b(?! (count|id|rank))|^numbers$"
)
ID_WORDS = re.compile(
    r"\b(ids?|ur[il]|[gu]uid|isrc|isbn|sku|e ?mail|phone|zip|post(al )?code|hash)( s| address)?$"
    r"|\b(track|disc|phone|student|member|serial|order|room|shirt|ticket|invoice) (number|no|nr)$"
    r"|^(idx|index|i|no|nr|row|year|unnamed)$"
)
# "Total" in the languages of most spreadsheets.
TOTAL = (
    r"(?:sub-?|zwischen|gesamt)?"
    r"(?:total[se]?|totaal|sum|summe|suma|somme|gesamt|razem|toplam|итого|合[计計])"
)
SAYS_TOTAL = re.compile(rf"\b{TOTAL}\b", re.I)
IS_TOTAL = re.compile(rf"(?:.*\W)?{TOTAL}\W*", re.I)  # "Red total" is one, "Total Recall" may be.


def words_of(heading: str) -> str:
    """Split a heading into lower-case words, however they were joined.

    >>> words_of("BestCost"), words_of("curr_fitness")
    ('best cost', 'curr fitness')
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:100])
    return " ".join(re.findall(r"[^\W\d_]+", spaced.lower()))


def says_names(heading: str) -> bool:
    return NAME_HEADINGS.fullmatch(heading.strip().casefold()) is not None


def says_values(heading: str) -> bool:
    return VALUE_WORDS.search(words_of(heading)) is not None


def says_ids(heading: str) -> bool:
    return heading.strip() == "#" or ID_WORDS.search(words_of(heading)) is not None


def has_known_heading(row: Row) -> bool:
    """Whether a row has a usual heading for names, ids or values.

    A heading for values does not count in the first cell, where it may be part of a name.
    """
    first, *others = row[:CELLS_TO_JUDGE]
    is_corner = says_names(first) or first.strip().casefold() in ("#", "id")
    is_value = VALUE_WORDS.fullmatch(first.strip().casefold()) is not None
    return is_corner or is_value or any(says_names(cell) or says_values(cell) for cell in others)
