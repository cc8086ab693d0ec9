"""Karmarkar-Karp (KK) in plain Python: replace the two largest numbers by their difference.

Each step decides that two numbers go on opposite sides, without yet saying which side. The last
number left is the residue: 10 8 7 6 5 -> 7 6 5 2 -> 5 2 1 -> 3 1 -> 2.

Karmarkar and Karp (1982), "The differencing method of set partitioning", report UCB/CSD 82/113,
University of California, Berkeley.
"""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple


class Difference(NamedTuple):
    """One step. The two items go on opposite sides, and the larger now holds their difference."""

    larger_item: int
    smaller_item: int
    larger: int
    smaller: int


def differences(values: Sequence[int]) -> Iterator[Difference]:
    """Yield KK's n - 1 steps, in O(n log n). Of two equal numbers the earlier counts as larger."""
    # heapq pops the smallest, so the values are negated.
    heap = [(-value, item) for item, value in enumerate(values)]
    heapq.heapify(heap)
    while len(heap) > 1:
        larger, larger_item = heapq.heappop(heap)
        smaller, smaller_item = heapq.heappop(heap)
        heapq.heappush(heap, (larger - smaller, larger_item))
        yield Difference(larger_item, smaller_item, -larger, -smaller)


def two_colour(n: int, steps: Iterable[Difference]) -> list[int]:
    """Give opposite signs to the two items of each step, from the last step back to the first."""
    signs = [1] * n
    for step in reversed(list(steps)):
        signs[step.smaller_item] = -signs[step.larger_item]
    return signs


def kk_signs(values: Sequence[int]) -> list[int]:
    """Return the split that KK's steps stand for.

    >>> kk_signs([10, 8, 7, 6, 5])
    [-1, 1, -1, 1, 1]
    """
    return two_colour(len(values), differences(values))


def kk_residue(values: Sequence[int]) -> int:
    """Return the number that KK leaves, without keeping track of the split.

    >>> kk_residue([10, 8, 7, 6, 5])
    2
    """
    heap = [-value for value in values if value]
    heapq.heapify(heap)
    while len(heap) > 1:
        larger = heapq.heappop(heap)
        heapq.heapreplace(heap, larger - heap[0])
    return -heap[0] if heap else 0
