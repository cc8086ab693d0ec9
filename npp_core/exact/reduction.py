"""Shorten a list by combining pairs of numbers, and turn a split of the short list back again.

Replacing two numbers by their difference puts them on opposite sides, and replacing them by their
sum puts them on the same side. The steps form a tree for each number that is left. Two-colouring
each tree from its root gives every original number its sign.
"""

import heapq
from collections.abc import Iterable, Sequence

from npp_core.model.streams import two_below

SAME_SIDE = 1
OPPOSITE_SIDES = -1

Entry = tuple[int, int]
"""A number, negated because heapq pops the smallest, and the index of its item."""


class Reduction:
    """A list of numbers, and the steps that have shortened it.

    >>> reduction = Reduction([10, 8, 7, 6, 5])
    >>> reduction.combine_largest(SAME_SIDE)
    >>> reduction.difference_down_to(3)
    >>> reduction.values
    [11, 5, 6]
    >>> reduction.original_signs([1, -1, -1])
    [1, 1, -1, -1, -1]
    """

    def __init__(self, values: Iterable[int]) -> None:
        self._heap = [(-value, item) for item, value in enumerate(values)]
        heapq.heapify(self._heap)
        self._steps: list[tuple[int, int, int]] = []

    def __len__(self) -> int:
        return len(self._heap)

    @property
    def values(self) -> list[int]:
        """The numbers that are left. The largest comes first, and the others are not sorted."""
        return [-value for value, _ in self._heap]

    def combine_largest(self, sides: int) -> None:
        """Replace the two largest numbers by their sum or by their difference."""
        larger = heapq.heappop(self._heap)
        smaller = heapq.heappop(self._heap)
        heapq.heappush(self._heap, self._combine(larger, smaller, sides))

    def difference_down_to(self, size: int) -> None:
        """Take Karmarkar-Karp's steps until at most `size` numbers are left."""
        for _ in range(len(self) - size):
            self.combine_largest(OPPOSITE_SIDES)

    def difference_at_random(self, word: int) -> None:
        """Replace two numbers, chosen by a random word, by their difference."""
        first, second = two_below(word, len(self), len(self) - 1)
        larger, smaller = sorted((self._heap.pop(first), self._heap.pop(second)))
        self._heap.append(self._combine(larger, smaller, OPPOSITE_SIDES))
        heapq.heapify(self._heap)

    def original_signs(self, reduced_signs: Sequence[int]) -> list[int]:
        """Turn signs for `values` into signs for the original numbers, with the same residue."""
        signs = [0] * (len(self._heap) + len(self._steps))
        for (_, item), sign in zip(self._heap, reduced_signs, strict=True):
            signs[item] = sign
        for larger_item, smaller_item, sides in reversed(self._steps):
            signs[smaller_item] = sides * signs[larger_item]
        return signs

    def _combine(self, larger: Entry, smaller: Entry, sides: int) -> Entry:
        """Record a step. The new number keeps the larger one's item."""
        larger_value, larger_item = larger
        smaller_value, smaller_item = smaller
        self._steps.append((larger_item, smaller_item, sides))
        if sides == SAME_SIDE:
            return larger_value + smaller_value, larger_item
        return larger_value - smaller_value, larger_item
