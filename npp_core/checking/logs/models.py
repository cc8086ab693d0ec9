"""Acceptance rules that a program may really follow, and how well each explains its decisions.

Each uphill move is a coin toss whose chance depends on the rule, the rise and T. Multiplying the
chances of what happened gives a rule's likelihood. This module works with its logarithm.
"""

from collections.abc import Callable
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from npp_core.checking.logs.moves import Moves, as_floats
from npp_core.model.recording import Recording

Floats = NDArray[np.float64]

# No outcome counts as impossible: with 15-bit random numbers, a draw is 0 about once in a run.
SMALLEST_CHANCE = 1e-4
UNDERFLOW = 745  # Beyond this, exp(-x) is exactly 0 in a double.
BINS_PER_DECADE = 24
TEMPERATURES_PER_DECADE = 12
MOST_BINS = 600
DECADES_BEYOND_THE_RISES = 5
MOST_DEVIATIONS = 4


class Model(NamedTuple):
    """A rule takes an uphill move with probability chance(amount / T)."""

    chance: Callable[[Floats], Floats]
    amount: Literal["rise", "sum", "above_best"] = "rise"


def _sharp_cutoff(x: Floats) -> Floats:
    """Fall from 1 to 0 near x = 1. A perfect step would not allow for T's change in a window."""
    return 1 / (1 + x**20)


RIGHT = Model(lambda x: np.exp(-x))
# By the name of the mistake.
WRONG: list[tuple[str, Model]] = [
    ("inverted-test", Model(lambda x: 1 - np.exp(-x))),
    ("integer-exponent", Model(lambda x: np.exp(-np.floor(x)))),  # As in C and Java.
    ("integer-exponent", Model(lambda x: np.exp(-np.ceil(x)))),  # As with Python's //.
    ("integer-draw", Model(lambda x: _sharp_cutoff(x / UNDERFLOW))),  # The draw is always 0.
    ("adds-residues", Model(RIGHT.chance, "sum")),
    ("compares-with-best", Model(RIGHT.chance, "above_best")),
]
# These take some moves whatever their rise, as a T that jumps about would too.
IGNORING_THE_RISE: list[tuple[str, Model]] = [
    ("coarse-draw", Model(lambda x: np.maximum(np.exp(-x), 0.003))),
    ("coarse-draw", Model(lambda x: np.maximum(np.exp(-x), 0.03))),
    # A rise that overflows is negative about half of the time, and so is taken.
    ("narrow-type", Model(lambda x: np.maximum(np.exp(-x), 0.5))),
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

    def where(self, chosen: NDArray[np.bool_]) -> "UphillMoves":
        return UphillMoves._make(column[chosen] for column in self)


def chances(model: Model, amounts: Floats, temperatures: Floats) -> Floats:
    with np.errstate(divide="ignore", over="ignore"):
        return model.chance(amounts / temperatures)


def log_likelihood(model: Model, uphill: UphillMoves, temperatures: Floats) -> float:
    """`temperatures` has each move's T."""
    chance = _clipped(chances(model, getattr(uphill, model.amount), temperatures))
    return float(np.log(np.where(uphill.taken, chance, 1 - chance)).sum())


def fits(model: Model, uphill: UphillMoves, temperatures: Floats) -> bool:
    """Whether the decisions are as likely as those that this rule would make itself."""
    chance = _clipped(chances(model, getattr(uphill, model.amount), temperatures))
    log_odds = np.log(chance / (1 - chance))
    surplus = np.sum((uphill.taken - chance) * log_odds)
    deviation = np.sqrt(np.sum(chance * (1 - chance) * log_odds**2))
    return bool(surplus > -MOST_DEVIATIONS * deviation)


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

        A window whose moves all end alike is left out, because any model explains it with some T.
        So are the quarter of the others that favour the model most, and at least two. A schedule
        may jump or plunge within a window, and then no single T fits.
        """
        taken = np.bincount(self.window, self.uphill.taken)
        is_mixed = (taken > 0) & (taken < np.bincount(self.window))
        leads = np.sort((self._evidence(model) - self._evidence(RIGHT))[is_mixed])
        return float(leads[: -max(2, len(leads) // 4)].sum())

    def evidence_of_any_schedule(self) -> float:
        """Return the right rule's log likelihood, if nothing is known of T."""
        return float(self._evidence(RIGHT).sum())

    def _evidence(self, model: Model) -> Floats:
        """Return each window's log likelihood, averaged over the temperatures.

        Taking its best T instead would favour sharp models, which can fit chance.
        """
        table = self.table(model)
        return np.asarray(np.logaddexp.reduce(table, axis=1) - np.log(table.shape[1]))


def _clipped(chance: Floats) -> Floats:
    return np.clip(chance, SMALLEST_CHANCE, 1 - SMALLEST_CHANCE / 100)


def _log_spaced(low: float, high: float, per_decade: int) -> Floats:
    return np.logspace(low, high, min(MOST_BINS, round((high - low) * per_decade) + 2))
