"""Improve a split where differencing has failed, as it does on numbers of similar size.

Differencing pairs neighbours, so an odd count of similar numbers leaves one over, and all that is
built on it stays far from the optimum. This search has four kinds of step, from coarse to fine:

- `choose_counts` chooses how many numbers of each size go into each set.
- `improve_quickly` swaps numbers of like size between the sets, with swaps.py.
- `search_core` takes some numbers, the core, and finds which of them should change sides, with
  merge_tree.py.
- `search_pairs` finds which pairs of neighbours in a long list should be swapped, with
  pair_swaps.py.

Each step changes a list of signs in place, and offers any gain to the best split. It is a generator
only so that it can pause: it yields after about a millisecond, a chunk of work, and the portfolio
may then stop it. The steps prove nothing, unless they meet a bound. Their sizes were found by trial
on the lists of benchmarks/shapes.py.
"""

from collections.abc import Iterator, Sequence
from itertools import cycle, islice, pairwise
from typing import NamedTuple

import numpy as np

from npp_core.exact import pair_swaps
from npp_core.exact.incumbent import Incumbent, Work
from npp_core.exact.merge_tree import nearest_subset
from npp_core.exact.subset_sums import Indices, Sums, sum_type
from npp_core.exact.swaps import Signs, cluster_starts, descend
from npp_core.exact.two_way import TwoWaySplit
from npp_core.model.streams import seed_sequence

# Counts are chosen anew in every round, so their merge tree must stay about as cheap as a core's.
MAX_BUNDLES = 64
BUNDLE_BITS = 11
PERTURBING_SWAPS = 4  # Enough to give a core another target, and few enough for it to make up for.
MANY_PAIRS = 250  # From this many numbers on, their pairs come closer than a core does.
PAIR_CHUNKS = 7  # A search of pairs has no end of its own, and the other steps need their turns.
BYTES_PER_SUM = 1000  # For each sum that one list may hold, in the whole tree.
MAX_BITS_FOR_LARGE_SUMS = 12  # Python's integers are slow, and a merge must fit in one chunk.


class Neighbourhood(NamedTuple):
    """The splits that differ from a given one only in a core of `size` numbers."""

    size: int
    bits: int
    """The merge tree keeps about 2^bits sums in each list. More come closer, and take longer."""
    adjacent: bool
    """Whether the core's numbers follow each other in size. If not, they are drawn at random."""


SMALL_ADJACENT = Neighbourhood(20, 10, adjacent=True)
SMALL_RANDOM = Neighbourhood(24, 12, adjacent=False)
# Cheapest first. Adjacent cores make fine changes, and the random one can change the counts.
LARGE_NEIGHBOURHOODS = (
    Neighbourhood(40, 10, adjacent=True),
    Neighbourhood(80, 11, adjacent=True),
    Neighbourhood(104, 14, adjacent=False),
    Neighbourhood(120, 16, adjacent=True),
)


def search(
    values: Sequence[int], best: Incumbent[TwoWaySplit], memory_limit: int, seed: int
) -> Work:
    """Mend the best split quickly, then try every kind of step in turn, without end."""
    local = LocalSearch(values, best, memory_limit, seed)
    yield from local.improve_quickly(local.best_signs())
    for neighbourhood in cycle(LARGE_NEIGHBOURHOODS):
        if len(values) >= MANY_PAIRS:
            yield from local.search_pairs(local.perturbed(local.best_signs()))
        signs = np.empty(len(values), np.int64)
        yield from local.choose_counts(signs)
        yield from local.improve_quickly(signs)
        yield from local.search_core(local.perturbed(local.best_signs()), neighbourhood)
        # Small cores are cheap, and where the counts cannot balance each gains only a little.
        yield from local.search_core(local.best_signs(), SMALL_RANDOM)
        while local.last_core_gained:
            yield from local.search_core(local.best_signs(), SMALL_RANDOM)


class LocalSearch:
    """The four kinds of step. All signs are for the numbers in ascending order."""

    def __init__(
        self, values: Sequence[int], best: Incumbent[TwoWaySplit], memory_limit: int, seed: int
    ) -> None:
        self.last_core_gained = False
        self._best = best
        self._dtype = sum_type(2 * sum(values))  # A subset sum may miss its target by that much.
        numbers: Sums = np.array(values, self._dtype)
        self._order = np.argsort(numbers, kind="stable")
        self._ascending = numbers[self._order]
        self._source = np.random.PCG64(seed_sequence(seed, "local search"))
        self._memory_limit = memory_limit
        self._max_bits = (memory_limit // BYTES_PER_SUM).bit_length() - 1
        if self._dtype is object:
            self._max_bits = min(self._max_bits, MAX_BITS_FOR_LARGE_SUMS)

    def best_signs(self) -> Signs:
        return np.asarray(self._best.solution.signs(), np.int64)[self._order]

    def choose_counts(self, signs: Signs) -> Work:
        """Fill `signs` afresh, by splitting bundles of numbers of like size.

        If there are too many sizes for that, the signs are simply random.
        """
        length = len(self._ascending)
        # A swap changes the residue by twice the gap. So numbers within half the residue of each
        # other can be swapped without overshooting 0, and count as alike.
        starts = cluster_starts(self._ascending, widest_gap=self._best.cost // 2).tolist()
        sizes = []
        for start, stop in pairwise([*starts, length]):
            cluster_sizes = list(_bundle_sizes(stop - start))
            # Shuffling gives a bundle smaller or larger members each time, and so other counts.
            sizes += [cluster_sizes[index] for index in self._shuffled(len(cluster_sizes))]
            if len(sizes) > MAX_BUNDLES:
                signs[:] = np.where(self._source.random_raw(length) & np.uint64(1), 1, -1)
                return
        bundles = np.add.reduceat(self._ascending, np.cumsum(sizes) - sizes).tolist()
        bits = min(BUNDLE_BITS, self._max_bits)
        in_first_set = yield from nearest_subset(bundles, sum(bundles) // 2, bits, self._dtype)
        signs[:] = np.repeat(np.where(in_first_set, 1, -1), sizes)

    def perturbed(self, signs: Signs) -> Signs:
        """Swap a few neighbours. A search of the very same split would mostly find it again."""
        for _ in range(PERTURBING_SWAPS):
            index = self._random_sign_change(signs)
            signs[index : index + 2] *= -1
        return signs

    def improve_quickly(self, signs: Signs) -> Work:
        """Change `signs` by swaps, and then by one small core."""
        for _ in descend(self._ascending, signs):
            self._offer(signs)
            yield
        yield from self.search_core(signs, SMALL_ADJACENT)

    def search_core(self, signs: Signs, neighbourhood: Neighbourhood) -> Work:
        """Change `signs` within one core."""
        core = self._choose_core(signs, neighbourhood)
        # Changing a number's side takes twice its signed value off the signed sum.
        signed_values = (self._ascending[core] * signs[core]).tolist()
        target = int(self._ascending @ signs) // 2
        bits = min(neighbourhood.bits, self._max_bits)
        changes_side = yield from nearest_subset(signed_values, target, bits, self._dtype)
        signs[core[changes_side]] *= -1
        self.last_core_gained = self._offer(signs)
        yield

    def search_pairs(self, signs: Signs) -> Work:
        chunks = pair_swaps.search(self._ascending, signs, self._memory_limit)
        for found in islice(chunks, PAIR_CHUNKS):
            if found is not None:
                self._offer(found)
            yield

    def _choose_core(self, signs: Signs, neighbourhood: Neighbourhood) -> Indices:
        """Return a core's indices. They are shuffled, so that each half of it has all sizes."""
        size = min(neighbourhood.size, len(signs))
        if not neighbourhood.adjacent:
            return self._shuffled(len(signs))[:size]
        # Adjacent numbers can be swapped only where both sets have some.
        middle = self._random_sign_change(signs)
        first = max(0, min(middle - size // 2, len(signs) - size))
        return first + self._shuffled(size)

    def _random_sign_change(self, signs: Signs) -> int:
        """Return the index of a number whose successor is in the other set, or else 0."""
        changes = np.flatnonzero(signs[1:] != signs[:-1])
        if len(changes) == 0:
            return 0
        return int(changes[self._source.random_raw() % len(changes)])

    def _shuffled(self, length: int) -> Indices:
        """NumPy keeps a generator's raw words the same across versions, but not its shuffles."""
        return np.argsort(self._source.random_raw(length))

    def _offer(self, signs: Signs) -> bool:
        residue = abs(int(self._ascending @ signs))
        if residue >= self._best.cost:
            return False
        in_input_order = np.empty_like(signs)
        in_input_order[self._order] = signs
        # A split takes a function that returns its signs, so `tolist` is not called here.
        self._best.offer(TwoWaySplit(residue, in_input_order.tolist))
        return True


def _bundle_sizes(total: int) -> Iterator[int]:
    """Yield a few sizes that add up to `total`. Any smaller count is the sum of some of them.

    >>> list(_bundle_sizes(20))
    [1, 2, 4, 8, 5]
    """
    size = 1
    while total > 0:
        yield min(size, total)
        total -= size
        size *= 2
