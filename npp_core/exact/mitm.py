"""Meet in the middle, in O(2^(n/2)) time and O(2^(n/4)) memory.

Cut the numbers into a left and a right half. Each way to give signs to a half has a signed sum, and
a split's residue is the distance between a left sum and a right one. So the optimum is the closest
such pair, and one scan through both halves' sums in ascending order finds it. Flipping all of a
half's signs negates its sum, so the scan starts at 0. subset_sums.py supplies the sums in blocks.

Horowitz and Sahni (1974), "Computing partitions with applications to the knapsack problem",
Journal of the ACM 21(2).
"""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from npp_core.exact.incumbent import Incumbent, Work
from npp_core.exact.subset_sums import Half, Sums, block_size, blocks, may_be_near, sum_type
from npp_core.exact.two_way import TwoWaySplit

MAX_NUMBERS = 76
MAX_LARGE_NUMBERS = 60  # For sums that are too large for int64.
BYTES_PER_QUARTER_SUM = 500  # Includes its share of a block, and of NumPy's temporary arrays.


def fits_int64(values: Sequence[int]) -> bool:
    return sum_type(sum(values)) is np.int64


def max_numbers(values: Sequence[int], memory_limit: int) -> int:
    """Return how many numbers of this size one scan can take. A quarter of q has 2^q sums."""
    if fits_int64(values):
        quarter_sums = memory_limit // BYTES_PER_QUARTER_SUM
        return min(MAX_NUMBERS, 4 * (quarter_sums.bit_length() - 1))
    words_per_sum = 5 + max(values).bit_length() // 60
    quarter_sums = memory_limit // (BYTES_PER_QUARTER_SUM * words_per_sum)
    return max(4, min(MAX_LARGE_NUMBERS, 4 * (quarter_sums.bit_length() - 1)))


def search(values: Sequence[int], best: Incumbent[TwoWaySplit], memory_limit: int) -> Work:
    """Scan all the numbers, of which there must be at most `max_numbers`."""
    for found in scan(values, best, memory_limit):
        if found is not None:
            best.offer(found)
        yield
    best.raise_bound(best.cost, "meeting in the middle ruled out every other split")


def scan(
    values: Sequence[int], best: Incumbent[TwoWaySplit], memory_limit: int
) -> Iterator[TwoWaySplit | None]:
    """Yield once for each block: its best split if that may beat `best`, and otherwise None."""
    total = sum(values)
    dtype = sum_type(total)
    # Dealing the sorted numbers alternately gives halves whose sums overlap the most.
    order = sorted(range(len(values)), key=values.__getitem__)
    left_items, right_items = order[::2], order[1::2]
    left = _signed_sums([values[item] for item in left_items], dtype)
    right = _signed_sums([values[item] for item in right_items], dtype)

    def signs(left_sum: int, right_sum: int) -> list[int]:
        """Flip the right half, so that the split's signed sum is left_sum - right_sum."""
        result = [0] * len(values)
        for half, items, signed_sum, sign in (
            (left, left_items, left_sum, 1),
            (right, right_items, right_sum, -1),
        ):
            negated = _negated_numbers(half, signed_sum)
            for index, item in enumerate(items):
                result[item] = -sign if negated >> index & 1 else sign
        return result

    last_key: Sums = np.empty(0, dtype)  # The closest pair may lie across two blocks.
    size = block_size(left, memory_limit)
    for low, high, left_block, right_block in blocks(left, right, total, size):
        lefts, rights = left_block.sums(), right_block.sums()
        if dtype is np.int64:
            lefts = lefts.compress(may_be_near(lefts, rights, low, high, best.cost))
            rights = rights.compress(may_be_near(rights, lefts, low, high, best.cost))
        keys = np.concatenate((last_key, 2 * lefts, 2 * rights + 1))
        keys.sort()
        last_key = keys[-1:].copy()
        pair = _closest_pair(keys, min(best.cost, total + 1))
        if pair is None:
            yield None
        else:
            left_sum, right_sum = pair
            yield TwoWaySplit(abs(left_sum - right_sum), partial(signs, left_sum, right_sum))


def _signed_sums(values: Sequence[int], dtype: type) -> Half:
    """A signed sum is the total, less twice the subset that has minus signs."""
    middle = len(values) // 2
    quarters = range(middle), range(middle, len(values))
    changes = [-2 * value for value in values]
    return Half(changes, quarters, dtype, offset=sum(values), distinct=True)


def _negated_numbers(half: Half, signed_sum: int) -> int:
    """Return the bit mask of the numbers that have minus signs, in one way to make this sum."""
    first = np.zeros(1, np.intp)
    return int(half.block(signed_sum, signed_sum + 1).masks(first)[0])


def _closest_pair(keys: Sums, distance: int) -> tuple[int, int] | None:
    """Return the closest left and right sum, or None if no pair is closer than about `distance`.

    A key is twice a left sum, or twice a right sum plus 1, and the keys are sorted. So two
    neighbours come from different halves exactly if the gap between them is odd.

    >>> _closest_pair(np.array([2 * 3, 2 * 4, 2 * 9 + 1, 2 * 11]), distance=6)
    (11, 9)
    """
    gaps = keys[1:] - keys[:-1]
    close = np.flatnonzero(gaps < 2 * distance + 1)
    close = close[(gaps[close] & 1) == 1]
    if len(close) == 0:
        return None
    at = close[np.argmin((keys[close + 1] >> 1) - (keys[close] >> 1))]
    first, second = int(keys[at]), int(keys[at + 1])
    if first % 2 == 0:
        return first // 2, second // 2
    return second // 2, first // 2
