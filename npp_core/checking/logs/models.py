"""Acceptance rules that a program may really follow, and how well each explains its decisions.

Each uphill move is a coin toss whose chance depends on the rule, the rise and T. Multiplying the
chances of what happened gives a rule's likelihood. This module works with its logarithm.
"""

from collections.abc import Callable
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from npp_core.checking.logs.moves import Moves, as_floats
from npp_core.replay.recording import Recording

Floats = NDArray[np.float64]

# No outcome counts as impossible: with 15-bit random numbers, a draw is 0 about once in a run.
SMALLEST_CHANCE = 1e-4
UNDERFLOW = 745  # Beyond this, exp(-x) is exactly 0 in a double.
BINS_PER_DECADE = 24
TEMPERATURES_PER_DECADE = 12
MOST_BINS = 600
DECADES_BEYOND_THE_RISES = 5


class Model(NamedTuple):
    """A rule takes an uphill move with probability chance(amount / T)."""

    chance: Callable[[Floats], Floats]
    amount: Literal["rise", "sum", "above_best"] = "rise"


def _sharp_cutoff(x: Floats) -> Floats:
    """Fall from 1 to 0 near x = 1. A perfect step would not allow for T's change in a window."""
    return 1 / (1 + x**20)


RIGHT = Model(lambda x: np.exp(-x))
# By the name of the mistake. Where two explain a log equally well, the earlier is named.
WRONG: list[tuple[str, Model]] = [
    ("accepts-everything", Model(np.ones_like)),
    ("never-uphill", Model(np.zeros_like)),
    ("inverted-test", Model(lambda x: 1 - np.exp(-x))),
    ("integer-exponent", Model(lambda x: np.exp(-np.floor(x)))),  # As in C and Java.
    ("integer-exponent", Model(lambda x: np.exp(-np.ceil(x)))),  # As with Python's //.
    ("integer-draw", Model(lambda x: _sharp_cutoff(x / UNDERFLOW))),  # The draw is always 0.
    ("adds-residues", Model(RIGHT.chance, "sum")),
    ("compares-with-best", Model(RIGHT.chance, "above_best")),
    ("coarse-draw", Model(lambda x: np.maximum(np.exp(-x), 0.003))),
    ("coarse-draw", Model(lambda x: np.maximum(np.exp(-x), 0.03))),
    ("coarse-draw", Model(lambda x: np.maximum(np.exp(-x), 0.4))),
]
# Another search, and no mistake: it takes a move exactly if the rise is below T.
THRESHOLD = Model(_sharp_cutoff)


class UphillMoves(NamedTuple):
    """The moves that needed a random draw. The amounts are those that `Model` names."""

    rows: NDArray[np.intp]
    taken: NDArray[np.bool_]
    rise: Floats
    sum: Floats
    above_best: Floats

    @classmethod
    def of(cls, moves: Moves, recording: Recording) -> "UphillMoves":
        lowest = np.minimum(np.minimum.accumulate(moves.before), recording.best[0])
        uphill = moves.where(moves.uphill)
        return cls(
            uphill.rows,
            uphill.taken,
            as_floats(uphill.candidate - uphill.before),
            as_floats(uphill.candidate) + as_floats(uphill.before),
            as_floats(uphill.candidate - lowest[moves.uphill]),
        )


def chances(model: Model, amounts: Floats, temperatures: Floats) -> Floats:
    with np.errstate(divide="ignore", over="ignore"):
        return model.chance(amounts / temperatures)


def log_likelihoods(model: Model, uphill: UphillMoves, temperatures: Floats) -> Floats:
    """Return each move's log likelihood, given its temperature."""
    chance = _clipped(chances(model, getattr(uphill, model.amount), temperatures))
    return np.log(np.where(uphill.taken, chance, 1 - chance))


class WindowFits:
    """For a log without T: the run is cut into windows, and every T is tried in each.

    Attributes:
        temperatures: The temperatures that are tried.
        window: The window of each uphill move.
    """

    def __init__(self, uphill: UphillMoves, windows: int) -> None:
        self.uphill, self.windows = uphill, windows
        self.window = np.arange(len(uphill.rows)) * windows // len(uphill.rows)
        low, high = np.log10(uphill.rise.min()), np.log10(uphill.sum.max())
        self._amounts = _log_spaced(low, high, BINS_PER_DECADE)
        hottest = high + DECADES_BEYOND_THE_RISES
        self.temperatures = _log_spaced(
            low - DECADES_BEYOND_THE_RISES, hottest, TEMPERATURES_PER_DECADE
        )

    def table(self, model: Model) -> Floats:
        """Return the log likelihood for each window (the rows) and each T (the columns)."""
        # Moves with nearly the same amount are counted together, so long logs cost no more.
        edges = np.sqrt(self._amounts[1:]) * np.sqrt(self._amounts[:-1])
        bins = np.searchsorted(edges, getattr(self.uphill, model.amount))
        counts = np.zeros((2, self.windows, len(self._amounts)))
        np.add.at(counts, (self.uphill.taken.astype(np.intp), self.window, bins), 1)
        refused, taken = counts
        chance = _clipped(chances(model, self._amounts[:, None], self.temperatures))
        return np.asarray(taken @ np.log(chance) + refused @ np.log(1 - chance))

    def lead(self, model: Model) -> float:
        """Return how much likelier the decisions are with this model than with the right one.

        The quarter of the windows that favour it most are left out. A schedule may jump within a
        window, as when it reheats, and then no single T fits.
        """
        leads = np.sort(self._evidence(model) - self._evidence(RIGHT))
        return float(leads[: len(leads) - len(leads) // 4].sum())

    def _evidence(self, model: Model) -> Floats:
        """Return each window's log likelihood, averaged over the temperatures.

        Taking its best T instead would favour sharp models, which can fit chance. A window whose
        moves all end alike is left out, because any model explains it with some T.
        """
        taken = np.bincount(self.window, self.uphill.taken)
        table = self.table(model)[(taken > 0) & (taken < np.bincount(self.window))]
        return np.asarray(np.logaddexp.reduce(table, axis=1) - np.log(table.shape[1]))


def _clipped(chance: Floats) -> Floats:
    return np.clip(chance, SMALLEST_CHANCE, 1 - SMALLEST_CHANCE / 100)


def _log_spaced(low: float, high: float, per_decade: int) -> Floats:
    return np.logspace(low, high, min(MOST_BINS, round((high - low) * per_decade) + 2))
