"""Estimates the temperature that a program really used, from the moves that it took."""

from typing import NamedTuple

import numpy as np

from npp_core.checking.logs.models import RIGHT, UphillMoves, WindowFits
from npp_core.checking.logs.moves import as_floats
from npp_core.model.recording import Recording

WINDOWS = 25
FEWEST_MOVES_IN_A_WINDOW = 20
DROP_FOR_95_PERCENT = 1.92  # Half of the chi-squared quantile for one degree of freedom.
WIDEST_SHARP = 5
FEWEST_RISES = 3
MOST_SHARE_MOVING = 0.25


class Estimate(NamedTuple):
    """T around one iteration, with its 95% interval.

    If no uphill move was taken there, only `high` is known. If none was refused, only `low` is.
    """

    iteration: int
    low: float | None
    temperature: float | None
    high: float | None

    @property
    def is_sharp(self) -> bool:
        """Whether the interval is narrow enough to quote T without it."""
        return (
            self.low is not None and self.high is not None and self.high < WIDEST_SHARP * self.low
        )


def from_decisions(uphill: UphillMoves, recording: Recording) -> list[Estimate]:
    """Find the T that makes each window's decisions most likely."""
    windows = min(WINDOWS, len(uphill.rows) // FEWEST_MOVES_IN_A_WINDOW)
    if windows == 0:
        return []
    fits = WindowFits(uphill, windows)
    estimates = []
    for window, likelihoods in enumerate(fits.table(RIGHT)):
        inside = fits.window == window
        iteration = int(np.median(recording.iteration[uphill.rows[inside]]))
        plausible = fits.temperatures[likelihoods >= likelihoods.max() - DROP_FOR_95_PERCENT]
        low, high = float(plausible[0]), float(plausible[-1])
        if plausible[0] == fits.temperatures[0]:
            estimates.append(Estimate(iteration, None, None, high))
        elif plausible[-1] == fits.temperatures[-1]:
            estimates.append(Estimate(iteration, low, None, None))
        else:
            likeliest = float(fits.temperatures[likelihoods.argmax()])
            estimates.append(Estimate(iteration, low, likeliest, high))
    return estimates


def from_rises(recording: Recording) -> list[Estimate]:
    """Estimate T roughly from the current residue alone.

    Where most moves are refused, the rises that are taken are about exponential, with mean T.
    Elsewhere they show only that T is higher than they are.
    """
    if recording.current is None:
        return []
    steps = np.diff(as_floats(recording.current))
    estimates = []
    for rows in np.array_split(np.arange(len(steps)), WINDOWS):
        rises = steps[rows][steps[rows] > 0]
        if len(rises) < FEWEST_RISES:
            continue
        iteration, mean = int(np.median(recording.iteration[rows])), float(rises.mean())
        if np.count_nonzero(steps[rows]) > MOST_SHARE_MOVING * len(rows):
            estimates.append(Estimate(iteration, mean, None, None))
        else:
            margin = float(np.exp(2 / np.sqrt(len(rises))))
            estimates.append(Estimate(iteration, mean / margin, mean, mean * margin))
    return estimates
