"""Find the best exchange between one set and many others, all at once in NumPy.

Only a set's first few numbers are movable, and a table holds the sum of each subset of those. Which
numbers come first is drawn again whenever the set changes.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from npp_core.exact.subset_sums import Indices, Sums, sum_type
from npp_core.multiway.problem import Problem, Sets

MOVABLE = 4
SUBSETS = 2**MOVABLE
DRAWS_FOR_A_NEW_VALUE = 8


class Score(NamedTuple):
    """Lower is better."""

    largest_sum: int
    sets_with_it: int


class Exchange(NamedTuple):
    """Two sets, and a bit mask of the movable numbers that each gives to the other."""

    heavy: int
    heavy_mask: int
    partner: int
    partner_mask: int
    larger_sum: int
    """The larger of the two sets' sums afterwards."""


class ExchangeTable:
    """A split, with the subset sums of each set's movable numbers.

    `words` yields random 64-bit integers, for choosing movable numbers and breaking ties.
    """

    def __init__(self, problem: Problem, sets: Sets, words: Iterator[int]) -> None:
        self._words = words
        self._total = sum(problem.values)
        # With equal sizes, each movable number counts for this much more. An exchange of unequal
        # counts then seems to move over twice the total, and `best_exchange` refuses it.
        self._offset = 2 * self._total + 1 if problem.equal_sizes else 0
        dtype = sum_type(MOVABLE * self._offset + 2 * self._total)
        self.sets = [list(numbers) for numbers in sets]
        self.sums: Sums = np.array([sum(numbers) for numbers in sets], dtype)
        self._subset_sums = np.zeros((len(sets), SUBSETS), dtype)
        for index in range(len(sets)):
            self.choose_movable(index)

    def score(self) -> Score:
        largest = self.sums.max()
        return Score(int(largest), int(np.count_nonzero(self.sums == largest)))

    def best_exchange(self, heavy: int, partners: Indices) -> Exchange | None:
        """Return the exchange that leaves the lowest larger sum, of those that are tried.

        For each subset that the heavy set could take, it tries giving the one that best evens out
        the two sums. If that changes nothing, the subset is passed over.
        """
        # A short set keeps one number. If it gave all, two sets could merely change places.
        movable = min(MOVABLE, len(self.sets[heavy]) - 1)
        given, given_masks = np.unique(self._subset_sums[heavy, : 2**movable], return_index=True)

        # There is a row for each partner, and a column for each subset that it could give.
        taken = self._subset_sums[partners]
        partner_sums = self.sums[partners, np.newaxis]
        ideally_given = taken + (self.sums[heavy] - partner_sums) // 2
        # A value's place among the midpoints of a sorted list is the index of its nearest member.
        nearest = np.searchsorted((given[:-1] + given[1:]) // 2, ideally_given)
        moved = given[nearest] - taken
        larger_sums = np.maximum(self.sums[heavy] - moved, partner_sums + moved)
        keeps_sizes = larger_sums <= self._total
        possible = (moved != 0) & keeps_sizes
        if not possible.any():
            return None

        lowest = larger_sums[possible].min()
        ties = np.flatnonzero(possible & (larger_sums == lowest))
        row, column = divmod(int(ties[next(self._words) % len(ties)]), SUBSETS)
        heavy_mask = int(given_masks[nearest[row, column]])
        return Exchange(heavy, heavy_mask, int(partners[row]), column, int(lowest))

    def apply(self, exchange: Exchange) -> None:
        """Make two new lists, so that a copy of `sets` from before still holds the old split."""
        heavy, partner = exchange.heavy, exchange.partner
        heavy_keeps, heavy_gives = _kept_and_given(self.sets[heavy], exchange.heavy_mask)
        partner_keeps, partner_gives = _kept_and_given(self.sets[partner], exchange.partner_mask)
        self.sets[heavy] = heavy_keeps + partner_gives
        self.sets[partner] = partner_keeps + heavy_gives
        moved = sum(heavy_gives) - sum(partner_gives)
        self.sums[heavy] -= moved
        self.sums[partner] += moved
        self.choose_movable(heavy)
        self.choose_movable(partner)

    def choose_movable(self, index: int) -> None:
        """Bring random numbers to the front of a set. Different values allow more exchanges."""
        numbers = self.sets[index]
        if len(numbers) > MOVABLE:
            for place in range(MOVABLE):
                for _ in range(DRAWS_FOR_A_NEW_VALUE):
                    drawn = place + next(self._words) % (len(numbers) - place)
                    if numbers[drawn] not in numbers[:place]:
                        break
                numbers[place], numbers[drawn] = numbers[drawn], numbers[place]

        sums = [0]
        for number in numbers[:MOVABLE]:
            sums += [total + number + self._offset for total in sums]
        # A short set has fewer subsets, which are repeated to fill its row. The repeats' masks
        # differ only in bits for which the set has no number.
        self._subset_sums[index] = sums * (SUBSETS // len(sums))


def _kept_and_given(numbers: list[int], mask: int) -> tuple[list[int], list[int]]:
    """Part a set by a bit mask over its movable numbers.

    >>> _kept_and_given([5, 6, 7], 0b0101)
    ([6], [5, 7])
    """
    movable = list(enumerate(numbers[:MOVABLE]))
    kept = [number for place, number in movable if not mask >> place & 1]
    given = [number for place, number in movable if mask >> place & 1]
    return kept + numbers[MOVABLE:], given
