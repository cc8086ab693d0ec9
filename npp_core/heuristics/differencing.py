"""Karmarkar-Karp in plain Python: replace the two largest numbers by their difference."""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple


class Difference(NamedTuple):
    """One step. It puts two items on opposite sides; their difference keeps the larger's place."""

    larger_item: int
    smaller_item: int
    larger: int
    smaller: int


def differences(values: Sequence[int]) -> Iterator[Difference]:
    """Yield KK's n - 1 steps, in O(n log n). Of two equal numbers the earlier counts as larger."""
    heap = [(-value, item) for item, value in enumerate(values)]  # heapq pops the smallest.
    heapq.heapify(heap)
    while len(heap) > 1:
        larger, larger_item = heapq.heappop(heap)
        smaller, smaller_item = heapq.heappop(heap)
        heapq.heappush(heap, (larger - smaller, larger_item))
        yield Difference(larger_item, smaller_item, -larger, -smaller)


def two_colour(n: int, steps: Iterable[Difference]) -> list[int]:
    """Give signs to the tree that the steps make, from the last step back to the first."""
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
    """Return the number that KK leaves, without the cost of remembering who went where.

    >>> kk_residue([10, 8, 7, 6, 5])
    2
    """
    heap = [-value for value in values if value]
    heapq.heapify(heap)
    while len(heap) > 1:
        larger = heapq.heappop(heap)
        heapq.heapreplace(heap, larger - heap[0])
    return -heap[0] if heap else 0
