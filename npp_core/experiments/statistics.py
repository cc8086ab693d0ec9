"""Medians and paired comparisons for residues, which scatter over orders of magnitude.

The tests are built on scipy.special. scipy.stats has them ready, but importing it would add about
half a second to every comparison's first result.
"""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from npp_core.model.text import rounded

CONFIDENCE = 0.95
FEWEST_PAIRS = 6  # With fewer, one side wins every pair by chance more than 5% of the time.


def median(residues: Iterable[int]) -> int:
    """Return the median in exact arithmetic, rounded down.

    >>> median([1, 8, 3, 4])
    3
    """
    ordered = sorted(map(int, residues))
    return (ordered[len(ordered) // 2] + ordered[(len(ordered) - 1) // 2]) // 2


def median_interval(residues: Iterable[int]) -> tuple[int, int] | None:
    """Return a 95% confidence interval for the median, or None if there are too few values.

    Its ends are two of the values. That works for any distribution, because the number of values
    below the true median is always binomial.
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
    """Return the share that are true, its confidence interval, and p against a share of 1/2.

    Clopper and Pearson (1934), "The use of confidence or fiducial limits illustrated in the case of
    the binomial", Biometrika 26(4).
    """
    from scipy.special import bdtr, betaincinv

    count, hits = len(outcomes), sum(outcomes)
    tail = (1 - CONFIDENCE) / 2
    low = float(betaincinv(hits, count - hits + 1, tail)) if hits else 0.0
    high = float(betaincinv(hits + 1, count - hits, 1 - tail)) if hits < count else 1.0
    p = min(1.0, 2 * float(bdtr(min(hits, count - hits), count, 0.5)))
    return Comparison(hits / count, low, high, p, count)


def compare_logs(log_ratios: NDArray[np.floating]) -> Comparison:
    """Run a t-test on the logarithms of the pairs' ratios."""
    from scipy.special import stdtr, stdtrit

    pairs, mean = len(log_ratios), float(np.mean(log_ratios))
    if pairs < FEWEST_PAIRS:
        return Comparison(math.exp(mean), 0, math.inf, 1, pairs)
    error = float(np.std(log_ratios, ddof=1)) / math.sqrt(pairs)
    margin = error * stdtrit(pairs - 1, (1 + CONFIDENCE) / 2)
    if error:
        p = 2 * float(stdtr(pairs - 1, -abs(mean) / error))
    elif mean == 0:  # Every pair has a ratio of 1.
        p = 1.0
    else:  # Every pair has the same ratio, and it is not 1.
        p = 0.0
    # math.exp overflows a little above 700.
    low, high = (math.exp(min(end, 700)) for end in (mean - margin, mean + margin))
    return Comparison(math.exp(mean), low, high, p, pairs)


def holm(p_values: Sequence[float]) -> list[float]:
    """Correct p-values for multiple testing, by Holm's step-down method.

    Holm (1979), "A simple sequentially rejective multiple test procedure", Scandinavian Journal of
    Statistics 6(2).

    >>> holm([0.04, 0.01, 0.3])
    [0.08, 0.03, 0.3]
    """
    corrected = list(p_values)
    ascending = sorted(range(len(p_values)), key=p_values.__getitem__)
    previous = 0.0
    for rank, index in enumerate(ascending):
        tests_left = len(p_values) - rank
        corrected[index] = min(1, max(previous, tests_left * p_values[index]))
        previous = corrected[index]
    return corrected


def compare(residues: Sequence[int], others: Sequence[int]) -> Comparison:
    """Say how many times larger `residues` are than the `others` that they are paired with."""
    return compare_logs(log_residues(residues) - log_residues(others))
