"""Convergence curves: many runs' best residue at each iteration, from their improvements."""

import math
from collections.abc import Sequence
from statistics import NormalDist
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from npp_core.execution.batch import Outcome

POINTS_PER_DECADE = 20
MOST_OF_DEVIATION = 0.7  # A number above this share of s has about half of the variance.
MOST_CLUSTERING = 0.05  # This changes the chance of a small residue by a tenth.
LARGEST_FOR_THEORY = 10**300  # The prediction is made in floats.


def log_grid(last: int) -> NDArray[np.int64]:
    """Return whole numbers from 1 to `last`, evenly spaced on a log scale where they can be.

    >>> log_grid(15).tolist()
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15]
    """
    steps = range(math.ceil(POINTS_PER_DECADE * math.log10(last)))
    points = {round(10 ** (step / POINTS_PER_DECADE)) for step in steps}
    return np.array(sorted(points | {last}), np.int64)


def best_at(outcomes: Sequence[Outcome], iterations: Sequence[int] | NDArray[Any]) -> NDArray[Any]:
    """Return the best residue so far: a row for each run, and a column for each iteration."""
    too_large = any(outcome.start >= 2**63 for outcome in outcomes)
    table = np.empty((len(outcomes), len(iterations)), object if too_large else np.int64)
    for row, outcome in zip(table, outcomes, strict=True):
        latest = np.searchsorted(outcome.iterations, iterations, side="right") - 1
        row[:] = np.array(outcome.residues, table.dtype)[latest]
    return table


class Quartiles(NamedTuple):
    lower: list[int]
    median: list[int]
    upper: list[int]


def quartiles(table: NDArray[Any]) -> Quartiles:
    """Return each column's quartiles as exact integers. The median is rounded down."""
    ordered = np.sort(table, axis=0)
    runs = len(table)
    below, above = ordered[(runs - 1) // 2], ordered[runs // 2]
    middle = below + (above - below) // 2  # below + above could overflow.
    quarter = (runs - 1) // 4
    return Quartiles(ordered[quarter].tolist(), middle.tolist(), ordered[-1 - quarter].tolist())


def hitting_times(outcomes: Sequence[Outcome], target: int) -> list[int]:
    """Return the runs' first hitting times, sorted. Runs that miss the target are left out."""
    return sorted(
        next(at for at, best in zip(run.iterations, run.residues, strict=True) if best <= target)
        for run in outcomes
        if run.best <= target
    )


def iteration_seconds(outcomes: Sequence[Outcome], iterations: int) -> float:
    """Return the median processor time for one iteration, leaving out each run's set-up."""
    seconds = float(np.median([run.seconds - run.setup for run in outcomes]))
    return max(seconds / iterations, 1e-12)


def random_signs_median(values: Sequence[int], draws: Sequence[int]) -> list[float]:
    """Predict the median best residue of sequence RR after each number of draws.

    A sum with random signs is nearly normal, with standard deviation s = sqrt(sum of squares). The
    best of t draws is above x with probability P(|sum| > x)^t, and the median is the x that makes
    this 1/2. For large t the best is exponentially distributed, with mean s * sqrt(pi / 2) / t.
    """
    deviation = math.hypot(*values)
    return [deviation * NormalDist().inv_cdf(1 - 0.5 ** (1 / count) / 2) for count in draws]


def random_signs_are_normal(values: Sequence[int]) -> bool:
    """Whether a sum with random signs is near enough to normal for `random_signs_median`.

    It is not if one number outweighs the rest. Nor is it if the numbers are all close to one size
    m: the sums then cluster 2m apart. The characteristic function at pi / m measures how strongly.

    >>> random_signs_are_normal(range(1, 100)), random_signs_are_normal(range(901, 1000))
    (True, False)
    """
    if max(values) > LARGEST_FOR_THEORY:
        return False
    sizes = np.array([value for value in values if value > 0], float)
    if len(sizes) == 0 or sizes.max() > MOST_OF_DEVIATION * math.hypot(*sizes):
        return False
    clustering = np.prod(np.abs(np.cos(np.pi * sizes / np.median(sizes))))
    return bool(clustering < MOST_CLUSTERING)
