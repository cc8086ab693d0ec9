"""Meet in the middle, in the memory of Schroeppel and Shamir (1981): O(2^(n/4)).

Give signs to each half of the numbers. The residue is the distance between the halves' signed sums,
so the optimum is the closest pair of a left and a right sum. Flipping a half's signs negates its
sum, so only sums from 0 up are needed. They are never all in memory: each half is two quarters,
whose sorted sums give the half's sums in any range. A sweep takes one such slab at a time.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from npp_core.exact.incumbent import Incumbent, Work

WIDEST = 76
WIDEST_BEYOND_A_WORD = 60
SMALLEST_SLAB = 2**15  # Sums. Slabs this small stay in the processor's cache.
CELLS_PER_SUM = 32
BYTES_PER_QUARTER_SUM = 500  # With its share of a slab, and NumPy's temporary arrays.

Sums = NDArray[Any]
Found = tuple[int, Callable[[], list[int]]]


def sweeps_in_words(values: Sequence[int]) -> bool:
    return sum(values) < 2**62  # One bit is needed to tell left from right.


def widest(values: Sequence[int], memory_limit: int) -> int:
    """Return how many numbers of this size one sweep can take."""
    if sweeps_in_words(values):
        return min(WIDEST, 4 * ((memory_limit // BYTES_PER_QUARTER_SUM).bit_length() - 1))
    words = 5 + max(values).bit_length() // 60
    room = memory_limit // (BYTES_PER_QUARTER_SUM * words)
    return max(4, min(WIDEST_BEYOND_A_WORD, 4 * (room.bit_length() - 1)))


class Quarter:
    """The distinct signed sums of a few numbers, in rising order."""

    def __init__(self, values: Sequence[int], dtype: type) -> None:
        sums: Sums = np.zeros(1, dtype)
        for value in values:
            sums = np.concatenate((sums + value, sums - value))
        self.count = len(values)
        self.sums, self._minus_bits = np.unique(sums, return_index=True)

    def signs(self, place: int) -> list[int]:
        return [-1 if self._minus_bits[place] >> item & 1 else 1 for item in range(self.count)]


class Half:
    """Every sum of an outer and an inner quarter."""

    def __init__(self, values: Sequence[int], dtype: type) -> None:
        self.outer = Quarter(values[: len(values) // 2], dtype)
        self.inner = Quarter(values[len(values) // 2 :], dtype)

    def edge(self, limit: int) -> NDArray[np.intp]:
        """For each outer sum, count the inner sums that keep the two below `limit`."""
        return np.asarray(np.searchsorted(self.inner.sums, limit - self.outer.sums))

    def between(self, lower: NDArray[np.intp], upper: NDArray[np.intp]) -> Sums:
        """Return the sums between two edges, in no order."""
        counts = upper - lower
        places = np.repeat(upper - np.cumsum(counts), counts)
        places += np.arange(len(places))
        sums: Sums = self.inner.sums.take(places)
        sums += np.repeat(self.outer.sums, counts)
        return sums

    def signs(self, total: int) -> list[int]:
        inner = self.edge(total)
        outer = int(np.argmax(self.edge(total + 1) > inner))
        return self.outer.signs(outer) + self.inner.signs(int(inner[outer]))


def sweep(values: Sequence[int], best: Incumbent, memory_limit: int) -> Iterator[Found | None]:
    """Yield, for each slab, its closest pair if that beats `best`: the residue and its signs."""
    dtype = np.int64 if sweeps_in_words(values) else object
    # Alternate numbers make halves of like size, whose sums overlap the most.
    order = sorted(range(len(values)), key=values.__getitem__)
    left, right = (Half([values[item] for item in order[side::2]], dtype) for side in (0, 1))
    target = max(2 * len(left.inner.sums), min(SMALLEST_SLAB, memory_limit // 1000))
    if dtype is object:
        target = max(len(left.inner.sums), target // 8)

    def signs(left_sum: int, right_sum: int) -> list[int]:
        ordered = [0] * len(values)
        ordered[::2] = left.signs(left_sum)
        ordered[1::2] = [-sign for sign in right.signs(right_sum)]
        return [sign for _, sign in sorted(zip(order, ordered, strict=True))]

    last = np.empty(0, dtype)
    for low, high, left_sums, right_sums in _slabs(left, right, sum(values), target):
        if dtype is not object:
            left_sums = _near(left_sums, right_sums, low, high, best.residue)
            right_sums = _near(right_sums, left_sums, low, high, best.residue)
        # One sort merges the two: the lowest bit says which side a sum is from.
        keys = np.concatenate((last, 2 * left_sums, 2 * right_sums + 1))
        keys.sort()
        last = keys[-1:].copy()
        gaps = keys[1:] - keys[:-1]
        near = np.flatnonzero(gaps < 2 * min(best.residue, sum(values)) + 1)
        near = near[gaps[near] & 1 == 1]
        if len(near) == 0:
            yield None
            continue
        at = near[np.argmin((keys[near + 1] >> 1) - (keys[near] >> 1))]
        left_key, right_key = sorted(map(int, keys[at : at + 2]), key=lambda key: key & 1)
        left_sum, right_sum = left_key >> 1, right_key >> 1
        yield abs(left_sum - right_sum), partial(signs, left_sum, right_sum)


def _near(sums: Sums, others: Sums, low: int, high: int, reach: int) -> Sums:
    """Drop most of the sums that have no other within `reach`. That costs less than sorting them.

    The slab is cut into cells at least `reach` wide. A sum stays if its cell or the next either way
    holds one of the others, or might: the cells at the ends border on other slabs.
    """
    cells = CELLS_PER_SUM * max(len(sums), len(others), 1)
    shift = min(max((high - low) // cells, reach).bit_length(), 62)
    held = np.zeros(((high - low) >> shift) + 3, np.bool_)
    held[1:][(others - low) >> shift] = True
    held[0] = held[-2] = True
    close = held[:-2] | held[1:-1] | held[2:]
    return sums.compress(close.take((sums - low) >> shift))


def _slabs(
    left: Half, right: Half, total: int, target: int
) -> Iterator[tuple[int, int, Sums, Sums]]:
    """Yield ranges from 0 up that hold about `target` sums, with each half's sums in them."""
    halves = (left, right)
    pairs = len(left.outer.sums) * len(left.inner.sums)
    low, width = 0, total * target // (8 * pairs) + 1
    lowers = [half.edge(0) for half in halves]
    while low <= total:
        high = min(low + width, total + 1)
        uppers = [half.edge(high) for half in halves]
        count = sum(int((upper - lower).sum()) for lower, upper in zip(lowers, uppers, strict=True))
        width = max(1, (high - low) * target // max(count, target // 8, 1))
        if count <= 2 * target or high == low + 1:
            yield low, high, left.between(lowers[0], uppers[0]), right.between(lowers[1], uppers[1])
            low, lowers = high, uppers


def search(best: Incumbent, memory_limit: int) -> Work:
    """Sweep all the numbers, of which there must be no more than `widest`."""
    for found in sweep(best.values, best, memory_limit):
        if found:
            best.offer(*found)
        yield
    best.exhausted = "meeting in the middle ruled out every other split"
