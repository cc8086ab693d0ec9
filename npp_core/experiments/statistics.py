"""Medians and paired comparisons for residues, which scatter over orders of magnitude."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from npp_core.text import rounded

CONFIDENCE = 0.95
FEWEST_PAIRS = 6  # With fewer, even winning every time happens by luck more than once in 20.


def median(residues: Iterable[int]) -> int:
    """Return the median in exact arithmetic, rounded down.

    >>> median([1, 8, 3, 4])
    3
    """
    ordered = sorted(map(int, residues))
    return (ordered[len(ordered) // 2] + ordered[(len(ordered) - 1) // 2]) // 2


def median_interval(residues: Iterable[int]) -> tuple[int, int] | None:
    """Return two of the values that hold the true median between them at least 95% of the time.

    The count of values below the median is binomial whatever their distribution.
    """
    from scipy.special import bdtr

    ordered = sorted(map(int, residues))
    chances = bdtr(np.arange(len(ordered) // 2), len(ordered), 0.5)
    rank = int(np.count_nonzero(chances <= (1 - CONFIDENCE) / 2))
    return (ordered[rank - 1], ordered[-rank]) if rank else None


def log_residues(residues: Iterable[int]) -> NDArray[np.float64]:
    """Return ln(residue + 1). The 1 gives a perfect split a finite logarithm."""
    return np.array([math.log(int(residue) + 1) for residue in residues])


class Comparison(NamedTuple):
    """How many times larger one thing is than another, from a paired t-test on their logarithms.

    Attributes:
        ratio: The geometric mean of the pairs' ratios.
        low, high: Its 95% confidence interval; 0 and infinity with too few pairs.
        p: The two-sided p-value against a true ratio of 1.
        pairs: How many pairs there were.
    """

    ratio: float
    low: float
    high: float
    p: float
    pairs: int

    @property
    def effect(self) -> str:
        known = self.pairs >= FEWEST_PAIRS
        interval = f" ({rounded(self.low)} to {rounded(self.high)})" if known else ""
        return rounded(self.ratio) + interval

    @property
    def p_text(self) -> str:
        if self.pairs < FEWEST_PAIRS:
            return "–"
        return "< 0.001" if self.p < 0.001 else f"{self.p:.2g}"


def share_of(outcomes: Sequence[bool]) -> Comparison:
    """Return the share that are true, with Clopper and Pearson's interval, and p against a half."""
    from scipy.special import bdtr, betaincinv

    count, hits, tail = len(outcomes), sum(outcomes), (1 - CONFIDENCE) / 2
    low = float(betaincinv(hits, count - hits + 1, tail)) if hits else 0.0
    high = float(betaincinv(hits + 1, count - hits, 1 - tail)) if hits < count else 1.0
    p = min(1.0, 2 * float(bdtr(min(hits, count - hits), count, 0.5)))
    return Comparison(hits / count, low, high, p, count)


def compare_logs(log_ratios: NDArray[np.floating]) -> Comparison:
    from scipy.special import stdtr, stdtrit  # Much quicker to import than scipy.stats.

    pairs, mean = len(log_ratios), float(np.mean(log_ratios))
    if pairs < FEWEST_PAIRS:
        return Comparison(math.exp(mean), 0, math.inf, 1, pairs)
    error = float(np.std(log_ratios, ddof=1)) / math.sqrt(pairs)
    reach = error * stdtrit(pairs - 1, (1 + CONFIDENCE) / 2)
    p = 2 * float(stdtr(pairs - 1, -abs(mean) / error)) if error else float(mean == 0)
    low, high = (math.exp(min(end, 700)) for end in (mean - reach, mean + reach))
    return Comparison(math.exp(mean), low, high, p, pairs)


def holm(p_values: Sequence[float]) -> list[float]:
    """Correct p-values for how many there are, by Holm's step-down method.

    >>> holm([0.04, 0.01, 0.3])
    [0.08, 0.03, 0.3]
    """
    corrected, floor = list(p_values), 0.0
    for smaller, place in enumerate(sorted(range(len(corrected)), key=p_values.__getitem__)):
        floor = corrected[place] = min(1, max(floor, (len(corrected) - smaller) * p_values[place]))
    return corrected


def compare(residues: Sequence[int], others: Sequence[int]) -> Comparison:
    """Say how many times larger `residues` are than the `others` that they are paired with."""
    return compare_logs(log_residues(residues) - log_residues(others))
