"""Split the numbers of two sets again with the two-way solver, keeping equal sizes if asked.

The two-way solver knows nothing of sizes. To keep them equal, the same large offset is added to
every number. The offsets cancel between sets of equal size, and spoil every other split.
"""

import math
from collections.abc import Sequence
from functools import partial
from itertools import chain, islice

from npp_core.exact import dp, portfolio
from npp_core.exact.incumbent import Incumbent, Work
from npp_core.exact.two_way import TwoWaySplit, first_incumbent
from npp_core.model.bounds import lower_bound as residue_bound
from npp_core.multiway.bounds import lower_bound
from npp_core.multiway.partition import Part
from npp_core.multiway.problem import Problem, Sets

SEED = 1
BRUTE_FORCE_NUMBERS = 12  # Trying every split of so few is quicker than starting the solver.
QUICK_SCAN_NUMBERS = 36  # With equal sizes, a longer list starts from its neighbours' differences.
NEIGHBOUR_CHUNKS = 200
CHUNKS_BEFORE_TABLE = 4


class Resplit:
    """A search for a better split of two sets' numbers than the one that they have."""

    def __init__(self, light: Part, heavy: Part, equal_sizes: bool, memory_limit: int) -> None:
        problem = Problem.of(light.numbers + heavy.numbers, 2, equal_sizes)
        self._numbers = problem.values
        self._equal_sizes = equal_sizes
        self._memory_limit = memory_limit

        values = list(problem.values)
        if equal_sizes:
            if len(values) % 2:
                values.append(0)
            # With equal sizes, subtracting the same from every number changes no residue.
            smallest = values[-1]
            values = [value - smallest for value in values]
        self._factor = math.gcd(*values) or 1
        values = [value // self._factor for value in values]
        residue = (heavy.total - light.total) // self._factor
        if equal_sizes:
            offset = _offset(values, residue)
            values = [value + offset for value in values]
        self._values = values

        present = TwoWaySplit(residue, partial(_present_signs, light, heavy, len(values)))
        self._best = Incumbent(present, residue_bound(values))
        bound = lower_bound(problem)
        least_residue = 2 * bound.value - (light.total + heavy.total)
        self._best.raise_bound(least_residue // self._factor, bound.reason)

    @property
    def residue(self) -> int:
        return self._best.cost * self._factor

    def sets(self) -> Sets:
        """Return the new split. Call this only once the residue has fallen."""
        # There is one sign too many if a zero was added.
        signed = list(zip(self._numbers, self._best.solution.signs(), strict=False))
        return [[number for number, sign in signed if sign == side] for side in (1, -1)]

    def search(self) -> Work:
        """Work until the residue is proven optimal."""
        if len(self._values) <= BRUTE_FORCE_NUMBERS:
            self._best.offer(_brute_force(self._values))
            yield
            return
        if self._equal_sizes and len(self._values) > QUICK_SCAN_NUMBERS:
            yield from islice(self._split_neighbours(), NEIGHBOUR_CHUNKS)
        work = _solve_two_way(self._values, self._best, self._memory_limit)
        while not self._best.proven:
            next(work, None)
            yield

    def _split_neighbours(self) -> Work:
        """Put the 1st and 2nd numbers on opposite sides, the 3rd and 4th too, and so on.

        Any split of their differences then has equal sizes. This proves nothing, but it quickly
        comes close. It is the first phase of Mertens (1999), "A complete anytime algorithm for
        balanced number partitioning", arXiv:cs/9903011.
        """
        neighbours = zip(self._values[::2], self._values[1::2], strict=True)
        differences = [larger - smaller for larger, smaller in neighbours]
        reduced_best = first_incumbent(differences)
        work = _solve_two_way(differences, reduced_best, self._memory_limit)
        while True:
            next(work, None)
            if reduced_best.cost < self._best.cost:
                signs = []
                for sign in reduced_best.solution.signs():
                    signs += [sign, -sign]
                self._best.offer(TwoWaySplit(reduced_best.cost, signs.copy))
            yield
            if reduced_best.proven or self._best.proven:
                return


def _present_signs(light: Part, heavy: Part, length: int) -> list[int]:
    """Return the signs of two sets' numbers, largest first. An added zero joins the smaller set."""
    signed = [(number, 1) for number in heavy.numbers] + [(number, -1) for number in light.numbers]
    signs = [sign for _, sign in sorted(signed, reverse=True)]
    if length > len(signs):
        signs.append(-sum(signs))
    return signs


def _offset(descending: Sequence[int], residue: int) -> int:
    """Return what to add to each number, so that no split of unequal sizes can beat `residue`.

    The set with more numbers gains at least two offsets over the other. Without them it is behind
    by no more than the larger half of the numbers less the smaller half.
    """
    half = len(descending) // 2
    most_behind = sum(descending[:half]) - sum(descending[half:])
    return (residue + most_behind) // 2 + 1


def _brute_force(values: Sequence[int]) -> TwoWaySplit:
    """Try every split in which the first number has a plus sign.

    >>> _brute_force([10, 8, 7, 6, 5]).signs()
    [1, 1, -1, -1, -1]
    """
    first, *others = values
    sums = [first]
    for value in others:
        sums = [total + value for total in sums] + [total - value for total in sums]
    residues = list(map(abs, sums))
    least = min(residues)
    negated = residues.index(least)  # Bit i of a sum's index is set if others[i] was subtracted.
    signs = [1] + [-1 if negated >> index & 1 else 1 for index in range(len(others))]
    return TwoWaySplit(least, lambda: signs)


def _solve_two_way(values: Sequence[int], best: Incumbent[TwoWaySplit], memory_limit: int) -> Work:
    """Try DP early, because the added offset makes meet-in-the-middle slow."""
    work = portfolio.search(values, best, memory_limit, SEED)
    too_long_to_scan = len(values) > portfolio.QUICK_SCAN_NUMBERS
    if too_long_to_scan and portfolio.table_is_quick(values, memory_limit):
        return chain(islice(work, CHUNKS_BEFORE_TABLE), dp.search(values, best))
    return work
