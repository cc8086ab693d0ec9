"""The headings and row names that mean the same in any table."""

import re

from npp_core.tables.table import CELLS_TO_JUDGE, Row

NAME_HEADINGS = {"name", "names", "item", "items", "label", "job", "task", "player", "description"}
VALUE_HEADINGS = ("value", "weight", "size", "amount", "number", "cost", "price", "duration")
ID_HEADINGS = {"", "#", "id", "idx", "index", "i", "no", "nr", "row", "year", "unnamed: 0"}
ID_WORDS = re.compile(
    r"\b(ids?|ur[il]|[gu]uid|isrc|isbn|sku|e ?mail|phone|zip|post(al )?code|hash)( s| address)?$"
    r"|\b(track|disc|phone|student|member|serial|order|room|shirt|ticket|invoice) (number|no|nr)$"
)
TOTAL_NAMES = ("total", "sum", "grand total")


def words_of(heading: str) -> str:
    """Split a heading into lower-case words, however they were joined.

    >>> words_of("BestCost"), words_of("curr_fitness")
    ('best cost', 'curr fitness')
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:100])
    return " ".join(re.findall(r"[^\W\d_]+", spaced.lower()))


def says_values(heading: str) -> bool:
    return heading.casefold().startswith(VALUE_HEADINGS) or "duration" in heading.casefold()


def says_ids(heading: str) -> bool:
    is_listed = heading.casefold().rstrip(".") in ID_HEADINGS - {""}
    return is_listed or ID_WORDS.search(words_of(heading)) is not None


def has_known_heading(row: Row) -> bool:
    """Whether a row has a usual heading for names or values."""
    known = NAME_HEADINGS | {name + end for name in VALUE_HEADINGS for end in ("", "s")}
    return any(cell.strip().casefold() in known for cell in row[:CELLS_TO_JUDGE])
