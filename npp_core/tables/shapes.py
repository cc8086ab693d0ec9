"""The shape of a row: which of its cells hold text, plain numbers or measures."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from npp_core.tables.measures import read_measure
from npp_core.tables.numerals import is_number
from npp_core.tables.table import CELLS_TO_JUDGE, Row, sample

TEXT, NUMBER, MEASURE = "tnm"  # A row's shape has one of these letters for each cell.
SUMMARY = re.compile(
    r"\W*(total|sum|mean|average|result|summary|done|finished|elapsed)s?\b.*[\d:]|(source|notes?):"
    r"|\W*\d[\d,.]* (rows?|files?|dirs?|items?|tests?|passed|failed)\b",
    re.I,
)


def shape_of(row: Row) -> str:
    letters = []
    for cell in row[:CELLS_TO_JUDGE]:
        if not is_number(cell):
            letters.append(TEXT)
        else:
            letters.append(MEASURE if read_measure(cell.strip()) else NUMBER)
    return "".join(letters)


def has_numbers(shape: str) -> bool:
    """Whether any cell is a plain number or a measure.

    >>> has_numbers(shape_of(("Ada", "3:41"))), has_numbers(shape_of(("Name", "Length")))
    (True, False)
    """
    return NUMBER in shape or MEASURE in shape


def text_of(row: Row) -> str:
    return " ".join(cell.strip()[:200] for cell in row[:CELLS_TO_JUDGE]).strip()


def fits(row: Row, usual: str) -> bool:
    """Whether a row has its numbers where the table has them. It may be longer or shorter."""
    shape = shape_of(row)
    first_number = len(usual) - len(usual.lstrip(TEXT))
    if len(shape) == len(usual) or len(usual) == 1:
        return TEXT not in (shape if len(usual) == 1 else shape[first_number])
    return len(shape) > first_number and (shape.startswith(usual) or usual.startswith(shape))


def usual_row(rows: Sequence[Row]) -> Row:
    """Return a row from the longest run of one shape, or () if no row has a number.

    Among runs of one length, the commonest shape wins, and then the later run.
    """
    some = sample(rows)
    shapes = list(map(shape_of, some))
    counts = Counter(shapes)
    runs = []
    for shape, group in groupby(range(len(some)), shapes.__getitem__):
        run = list(group)
        if has_numbers(shape):
            is_summed_up = all(SUMMARY.match(text_of(some[index])) for index in run)
            runs.append((not is_summed_up, len(run), counts[shape], run[-1]))
    return some[max(runs)[-1]] if runs else ()
