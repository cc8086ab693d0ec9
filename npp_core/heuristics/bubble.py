"""BubbleSearch's candidates: Karmarkar-Karp with a random choice of pair at each step.

KK always takes the two largest numbers. Here a coin is flipped until it shows heads, and each tail
skips one number, so pairs near the top are the most likely. The search keeps its best candidate.

Lesh and Mitzenmacher (2006), "BubbleSearch: A simple heuristic for improving priority-based greedy
algorithms", Information Processing Letters 97(4).
"""

import heapq
from collections.abc import Iterator, Sequence

from npp_core.heuristics.differencing import Difference, two_colour
from npp_core.model.streams import HALF_MASK, Stream

PLAIN_KK_FROM = 8  # With this many numbers left or fewer, a random pair would only do harm.
MOST_TAILS = 32


def tails_before_heads(coins: int) -> int:
    """Count the trailing zeros in the low 32 bits. Each bit is a coin, and 0 is tails.

    >>> tails_before_heads(0b1), tails_before_heads(0b101000), tails_before_heads(0)
    (0, 3, 32)
    """
    coins = (coins & HALF_MASK) | (1 << MOST_TAILS)  # The extra 1 ends the count at 32.
    lowest_one = coins & -coins
    return lowest_one.bit_length() - 1


class RandomDifferencing:
    """A solution is two counts of tails for each step of KK. With no tails, it is KK itself."""

    def __init__(self, values: Sequence[int]) -> None:
        self.values = values
        self.random_steps = max(0, len(values) - PLAIN_KK_FROM)

    def random(self, stream: Stream, iteration: int) -> list[int]:
        words = stream.words(iteration, self.random_steps)
        return [tails_before_heads(half) for word in words for half in (word, word >> 32)]

    def from_kk(self) -> list[int]:
        return []

    def neighbour(self, tails: list[int], stream: Stream, iteration: int) -> list[int]:
        raise NotImplementedError("BubbleSearch draws each candidate afresh.")

    def differences(self, tails: list[int]) -> Iterator[Difference]:
        """Yield the steps, as `differencing.differences` does.

        A step's first count skips down from the largest number. Its second count skips on from
        there. Both wrap around at the end of the list.
        """
        heap = [(-value, item) for item, value in enumerate(self.values)]  # Largest first.
        heapq.heapify(heap)
        coins = iter(tails)
        while len(heap) > 1:
            rank = next(coins, 0) % len(heap)
            first = _take(heap, rank)
            second = _take(heap, (rank + next(coins, 0)) % len(heap))
            (larger, larger_item), (smaller, smaller_item) = sorted((first, second))
            heapq.heappush(heap, (larger - smaller, larger_item))
            yield Difference(larger_item, smaller_item, -larger, -smaller)

    def residue(self, tails: list[int]) -> int:
        """Return the number that is left.

        >>> RandomDifferencing([10, 8, 7, 6, 5]).residue([1, 0])  # 8 and 7 first, then plain KK.
        0
        """
        left = self.values[0]
        for step in self.differences(tails):
            left = step.larger - step.smaller
        return left

    def signs(self, tails: list[int]) -> list[int]:
        return two_colour(len(self.values), self.differences(tails))


def _take(heap: list[tuple[int, int]], rank: int) -> tuple[int, int]:
    """Remove and return the entry that has `rank` others before it."""
    skipped = [heapq.heappop(heap) for _ in range(rank)]
    taken = heapq.heappop(heap)
    for entry in skipped:
        heapq.heappush(heap, entry)
    return taken
