"""Find a subset whose sum is near a target, among more numbers than a full scan can take.

Cut the numbers into two halves, and ask each for its subset sums nearest to half the target. Add
those up in pairs, and keep only the sums nearest to the whole target. The halves do the same in
turn, so the lists form a binary tree. With 2^b sums in each list, each level comes about b bits
closer. Most subsets are dropped on the way, so this proves nothing.

Wagner (2002), "A generalized birthday problem", CRYPTO, has such a tree for strings of bits.
"""

import math
from collections.abc import Callable, Generator, Sequence
from typing import NamedTuple

import numpy as np

from npp_core.exact.subset_sums import Indices, Sums, joined_ranges, subset_sums


class SumList(NamedTuple):
    """Distinct subset sums in ascending order.

    `members(i)` says for each number whether it is in the subset that gives sums[i].
    """

    sums: Sums
    members: Callable[[int], list[bool]]


def nearest_subset(
    values: Sequence[int], target: int, bits: int, dtype: type
) -> Generator[None, None, list[bool]]:
    """Say for each value whether it is in the best subset that was found. Values may be negative.

    Lists hold about 2^`bits` sums. It pauses after each merge, so call it with `yield from`.
    """
    left, right = yield from _halves(values, target, bits, dtype)
    # Only one pair is wanted now, so each left sum needs only its two nearest partners.
    above = np.searchsorted(right.sums, target - left.sums).clip(max=len(right.sums) - 1)
    partners = np.concatenate((above, (above - 1).clip(min=0)))
    misses = abs(np.tile(left.sums, 2) + right.sums[partners] - target)
    pair = int(np.argmin(misses))
    return left.members(pair % len(left.sums)) + right.members(int(partners[pair]))


def _halves(
    values: Sequence[int], target: int, bits: int, dtype: type
) -> Generator[None, None, tuple[SumList, SumList]]:
    middle = len(values) // 2
    left = yield from _sums_near(values[:middle], target // 2, bits, dtype)
    right = yield from _sums_near(values[middle:], target // 2, bits, dtype)
    return left, right


def _sums_near(
    values: Sequence[int], target: int, bits: int, dtype: type
) -> Generator[None, None, SumList]:
    if len(values) <= bits:
        return _all_sums(values, dtype)
    left, right = yield from _halves(values, target, bits, dtype)
    merged = _merge(left, right, target, 2**bits)
    yield
    return merged


def _all_sums(values: Sequence[int], dtype: type) -> SumList:
    sums, masks = np.unique(subset_sums(values, dtype), return_index=True)

    def members(position: int) -> list[bool]:
        return [bool(masks[position] >> index & 1) for index in range(len(values))]

    return SumList(sums, members)


def _merge(left: SumList, right: SumList, target: int, size: int) -> SumList:
    """Return about `size` sums of a left sum and a right one: those nearest to the target.

    >>> merged = _merge(_all_sums([1, 2], int), _all_sums([10, 20], int), target=21, size=4)
    >>> merged.sums.tolist(), merged.members(0)
    ([20, 21, 22, 23], [False, False, False, True])
    """
    starts, stops = _nearest_partners(left.sums, right.sums, target, size)
    lefts = np.repeat(np.arange(len(left.sums)), stops - starts)
    rights = joined_ranges(starts, stops)
    sums, pairs = np.unique(left.sums[lefts] + right.sums[rights], return_index=True)
    # Only the members' functions are kept, so that the lists below this one can be freed.
    left_members, right_members = left.members, right.members

    def members(position: int) -> list[bool]:
        pair = pairs[position]
        return left_members(lefts[pair]) + right_members(rights[pair])

    return SumList(sums, members)


def _nearest_partners(lefts: Sums, rights: Sums, target: int, size: int) -> tuple[Indices, Indices]:
    """For each left sum, return the range of right sums that bring it within a radius of `target`.

    The radius is found by bisection, so that there are about `size` such pairs in all.
    """
    wanted = target - lefts

    def within(radius: int) -> tuple[Indices, Indices]:
        starts = np.searchsorted(rights, wanted - radius, "left")
        stops = np.searchsorted(rights, wanted + radius, "right")
        return np.asarray(starts), np.asarray(stops)

    too_small = -1
    large_enough = int(max(wanted[0] - rights[0], rights[-1] - wanted[-1]))
    size = min(size, len(lefts) * len(rights))
    while large_enough - too_small > 1:
        # The radius may have any number of digits, so this takes the geometric mean.
        radius = max(math.isqrt(max(too_small, 1) * large_enough), too_small + 1)
        starts, stops = within(radius)
        pairs = (stops - starts).sum()
        if pairs < size // 2 + 1:
            too_small = radius
        elif pairs > size + size // 2:
            large_enough = radius
        else:
            return starts, stops
    return within(large_enough)
