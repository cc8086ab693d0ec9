"""Judge an annealing run's temperature by the share of uphill moves that it accepted."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from npp_core.model.trace import Trace

HOT_RATE = 0.8
FROZEN_RATE = 0.02
FEWEST_MOVES = 30  # With fewer uphill moves than this, a rate means little.
MAIN_PHASE_SHARE = 0.6
MOST_WINDOWS = 100
LARGEST_RISE = 10**290  # A cap that keeps a rise within a float.
NOISE = 3  # Chance alone can move the running surplus of `_leading_run` this far.


class Phases(NamedTuple):
    """The iteration until which a run wandered, and the one from which it was frozen.

    None means that it never did. This describes one run: it takes many to tell if a phase did harm.
    With `only_small_moves`, the larger uphill moves were left out in judging whether it was frozen.
    """

    hot_until: int | None
    frozen_from: int | None
    iterations: int
    uphill_moves: int
    only_small_moves: bool = False

    @property
    def sentence(self) -> str:
        hot = f"over {HOT_RATE:.0%} of uphill moves accepted"
        moves = "small uphill moves" if self.only_small_moves else "uphill moves"
        frozen = f"under {FROZEN_RATE:.0%} of {moves} accepted"
        if self.uphill_moves < FEWEST_MOVES:
            return "The run tried too few uphill moves to judge its temperature."
        if self.hot_until == self.iterations:
            return f"Wandering throughout: a random walk, with {hot}."
        if self.frozen_from == 0:
            return f"Frozen throughout: close to hill climbing, with {frozen}."
        if self.hot_until is None and self.frozen_from is None:
            return f"It kept moving, between wandering ({hot}) and frozen ({frozen})."
        first = "It never wandered"
        if self.hot_until is not None:
            first = f"Wandering until iteration {self.hot_until:,} ({hot})"
        if self.frozen_from is None:
            return f"{first}; it never froze."
        return f"{first}; frozen from iteration {self.frozen_from:,} ({frozen})."

    def main_phase(self) -> tuple[str, int] | None:
        """Return "wandering" or "frozen" and its percentage of the run, if that is most of it.

        >>> Phases(None, 500, 10_000, 4000).main_phase()
        ('frozen', 95)
        """
        lengths = {"wandering": self.hot_until or 0}
        if self.frozen_from is not None:
            lengths["frozen"] = self.iterations - self.frozen_from
        for name, length in lengths.items():
            if length > MAIN_PHASE_SHARE * self.iterations:
                return name, 100 * length // self.iterations
        return None


class UphillWindow(NamedTuple):
    """A range of iterations, with the counts of uphill moves tried and accepted in it."""

    first_iteration: int
    last_iteration: int
    uphill_tried: int
    uphill_accepted: int


def uphill_iterations(trace: Trace) -> NDArray[np.intp]:
    """Return the iterations whose candidate was worse than the current solution."""
    return np.flatnonzero(trace.candidate[1:] > trace.current[:-1]) + 1


def typical_rise(trace: Trace) -> float | None:
    """Return the median size of the uphill moves, or None if there were none."""
    uphill = uphill_iterations(trace)
    rises: NDArray[Any] = np.sort(trace.candidate[uphill] - trace.current[uphill - 1])
    if len(rises) == 0:
        return None
    return float(min(int(rises[len(rises) // 2]), LARGEST_RISE))


def uphill_windows(trace: Trace) -> list[UphillWindow]:
    """Cut the run into equal windows, wide enough to average FEWEST_MOVES uphill moves each."""
    uphill = uphill_iterations(trace)
    count = max(1, min(MOST_WINDOWS, len(uphill) // FEWEST_MOVES))
    edges = np.linspace(1, len(trace), count + 1).astype(int)
    tried, _ = np.histogram(uphill, edges)
    accepted, _ = np.histogram(uphill[trace.accepted[uphill]], edges)
    rows = zip(edges[:-1], edges[1:] - 1, tried, accepted, strict=True)
    return [UphillWindow(*map(int, row)) for row in rows]


def phases(trace: Trace, small_rise: float | None = None) -> Phases:
    """Find where the acceptance rate fell through HOT_RATE, and then through FROZEN_RATE.

    On numbers of similar size, even the best temperature refuses nearly all uphill moves. Given
    `small_rise`, a run is frozen only once it also refuses the moves that rise by no more.
    """
    uphill = uphill_iterations(trace)
    last = len(trace) - 1
    accepted = trace.accepted[uphill]

    hot_moves = _leading_run(accepted, HOT_RATE)
    hot_until = None
    if hot_moves:
        hot_until = last if hot_moves == len(uphill) else int(uphill[hot_moves - 1])

    judged = _small_moves(trace, uphill, small_rise)
    after_wandering = judged[judged > (hot_until or 0)]
    # Read backwards from the end, the frozen phase is a leading run of rejections.
    frozen_moves = _leading_run(~trace.accepted[after_wandering][::-1], 1 - FROZEN_RATE)
    frozen_from = None
    if frozen_moves:
        frozen_from = 0 if frozen_moves == len(judged) else int(judged[-frozen_moves])
    return Phases(hot_until, frozen_from, last, len(uphill), len(judged) < len(uphill))


def _small_moves(trace: Trace, uphill: NDArray[np.intp], limit: float | None) -> NDArray[np.intp]:
    """Return the uphill iterations that rise by at most `limit`, or all if those are too few."""
    if limit is None:
        return uphill
    small = uphill[trace.candidate[uphill] - trace.current[uphill - 1] <= limit]
    return small if len(small) >= FEWEST_MOVES else uphill


def _leading_run(events: NDArray[np.bool_], rate: float) -> int:
    """Return for how long, from the start, the events are true more often than `rate`.

    The running surplus of true events over that rate rises during that time and falls afterwards,
    so the answer is where it peaks. A peak within noise of either end is moved to that end.
    """
    surplus = np.concatenate(([0], np.cumsum(events - rate)))
    peak = int(surplus.argmax())
    if surplus[peak] < min(NOISE, (1 - rate) * len(events) / 2) or peak < FEWEST_MOVES:
        return 0
    if surplus[peak] - surplus[-1] < NOISE:
        return len(events)
    return peak
