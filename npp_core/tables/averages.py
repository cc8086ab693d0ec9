"""Tells a row of averages from an item that is merely called Mean or Average."""

from collections.abc import Sequence
from contextlib import suppress
from statistics import fmean, median

from npp_core.tables.measures import MILLISECONDS, read_measure
from npp_core.tables.table import Row

TOLERANCE = 0.005  # Of the average. Half of a whole number or of a second is allowed too.


def could_be_averages(row: Row, others: Sequence[Row]) -> bool:
    """Whether one of its numbers is its column's mean or median, or else none can be checked."""
    verdicts = []
    for index, cell in enumerate(row):
        value = _rough_value(cell)
        if value is None:
            continue
        cells = (_rough_value(other[index]) for other in others if index < len(other))
        column = [each for each in cells if each is not None]
        if column:
            slack = 0.5 + TOLERANCE * abs(value)
            verdicts += [
                abs(value - average) <= slack for average in (fmean(column), median(column))
            ]
    return any(verdicts) or not verdicts


def _rough_value(cell: str) -> float | None:
    """Return a plain number, or a duration in seconds. Any other form gives None."""
    with suppress(ValueError):
        measure = read_measure(cell.strip())
        if measure is None:
            return float(cell)
        if measure.form != "size":
            return (
                sum(float(term.number) * MILLISECONDS[term.word] for term in measure.terms) / 1000
            )
    return None
