"""What an annealing trace says about its temperature, from the uphill moves that it tried."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from npp_core.trace import Trace

HOT_RATE = 0.8
FROZEN_RATE = 0.02
FEWEST_MOVES = 30  # Fewer uphill moves than this are no evidence.


class Phases(NamedTuple):
    """The run was too hot up to one iteration, and frozen from another. None means never."""

    hot_until: int | None
    frozen_from: int | None
    iterations: int
    uphill_moves: int

    @property
    def sentence(self) -> str:
        hot = f"over {HOT_RATE:.0%} of uphill moves accepted"
        frozen = f"under {FROZEN_RATE:.0%} of uphill moves accepted"
        if self.uphill_moves < FEWEST_MOVES:
            return "The run tried too few uphill moves to judge its temperature."
        if self.hot_until == self.iterations:
            return f"Too hot throughout: a random walk, with {hot}."
        if self.frozen_from == 0:
            return f"Frozen throughout: hill climbing, with {frozen}."
        first = "Never too hot"
        if self.hot_until is not None:
            first = f"A random walk until iteration {self.hot_until:,} ({hot})"
        if self.frozen_from is None:
            return f"{first}; it never froze."
        return f"{first}; frozen from iteration {self.frozen_from:,} ({frozen})."


def uphill_iterations(trace: Trace) -> NDArray[np.intp]:
    return np.flatnonzero(trace.candidate[1:] > trace.current[:-1]) + 1


def typical_rise(trace: Trace) -> float | None:
    """Return the median size of the uphill moves, or None if there were none."""
    uphill = uphill_iterations(trace)
    rises: NDArray[Any] = np.sort(trace.candidate[uphill] - trace.current[uphill - 1])
    return float(min(int(rises[len(rises) // 2]), 10**290)) if len(rises) else None


def uphill_rates(trace: Trace, windows: int = 100) -> tuple[NDArray[Any], NDArray[Any]]:
    """Return the middle of each window of iterations, and its share of uphill moves accepted."""
    uphill = uphill_iterations(trace)
    bins, span = max(1, min(windows, len(uphill) // FEWEST_MOVES)), (0, len(trace) - 1)
    tried, edges = np.histogram(uphill, bins, span)
    taken, _ = np.histogram(uphill[trace.accepted[uphill]], bins, span)
    middles = (edges[:-1] + edges[1:]) / 2
    return middles[tried > 0], taken[tried > 0] / tried[tried > 0]


def phases(trace: Trace) -> Phases:
    """Find where the acceptance rate fell through HOT_RATE, and then through FROZEN_RATE."""
    uphill, last = uphill_iterations(trace), len(trace) - 1
    accepted = trace.accepted[uphill]
    hot = _opening_stretch(accepted, HOT_RATE)
    frozen = _opening_stretch(~accepted[hot:][::-1], 1 - FROZEN_RATE)
    hot_until = None if not hot else last if hot == len(uphill) else int(uphill[hot - 1])
    frozen_from = None if not frozen else 0 if frozen == len(uphill) else int(uphill[-frozen])
    return Phases(hot_until, frozen_from, last, len(uphill))


def _opening_stretch(events: NDArray[np.bool_], rate: float) -> int:
    """Count the moves from the first for which events come more often than `rate`.

    The running surplus over that rate climbs while they do, and falls afterwards, so its peak is
    the turning point. A peak that luck could have made, near either end, is put at that end.
    """
    surplus = np.concatenate(([0], np.cumsum(events - rate)))
    peak, luck = int(surplus.argmax()), 3
    if surplus[peak] < min(luck, (1 - rate) * len(events) / 2) or peak < FEWEST_MOVES:
        return 0
    return len(events) if surplus[peak] - surplus[-1] < luck else peak
