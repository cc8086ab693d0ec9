"""How the numbers in a log's column behave. These checks allow for a few faulty rows."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


def counts_upwards(values: Floats) -> bool:
    """An iteration is whole and rises at each row, or goes back to the start for another run."""
    values = values[~np.isnan(values)]
    steps = np.diff(values)
    rises, restarts = _count(steps > 0), _count((steps < 0) & (values[1:] == values[:1]))
    faults = len(steps) - rises - restarts
    return not np.any(values % 1) and rises >= max(20 * faults, 2 * restarts, 1)


def grows(values: Floats) -> bool:
    """A clock or a running count only rises, or goes back to its start for another run."""
    steps = np.diff(values)
    restarts = _count((steps < 0) & (values[1:] == values[0]))
    return _count(steps < 0) == restarts and _count(steps > 0) >= max(2 * restarts, 1)


def never_rises(values: Floats, is_same_run: NDArray[np.bool_]) -> bool:
    steps = np.diff(values)[is_same_run]
    return 10 * _count(steps > 0) <= _count(steps < 0)


def is_schedule(values: Floats) -> bool:
    """A temperature falls by one factor or by one amount, or by less and less at every step."""
    levels = values[np.append(True, values[1:] != values[:-1]) & (values > 0)]
    levels = levels[: 1 + np.argmax(np.append(np.diff(levels) > 0, True))][:30]
    if len(levels) < 3:
        return False
    drops, factors = -np.diff(levels), -np.diff(np.log(levels))
    steady = any(np.ptp(steps) <= 0.2 * steps.max() for steps in (drops, factors))
    return steady or (len(levels) > 9 and bool(np.all(np.diff(drops) <= 0)))


def agreements(first: Floats, second: Floats) -> int:
    """The best equals the current wherever it improves. Unrelated columns hardly ever agree."""
    return _count((first == second) & (first != 0))


def rank_as_current(current: Floats, candidate: Floats) -> tuple[int, int]:
    """Score `current` for staying put or moving to the candidate, and then for being the lower."""
    kept = (current[1:] == current[:-1]) | (current[1:] == candidate[1:])
    return _count(kept), _count(current < candidate)


def seldom_repeats(values: Floats, best: Floats) -> bool:
    """Whether a column goes above the best and seldom repeats there, unlike a current residue."""
    above = values[1:] > best[1:]
    return 5 * _count(above & (values[1:] == values[:-1])) < _count(above)


def _count(rows: NDArray[np.bool_]) -> int:
    return int(np.count_nonzero(rows))
