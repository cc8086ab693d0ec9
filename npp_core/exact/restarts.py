"""Meet in the middle on more numbers than it can hold: difference them down to fewer first.

Differencing fixes some pairs on opposite sides, so it loses splits, and no sweep here is a proof.
It also shrinks the numbers, and among so many splits a perfect one usually remains.
"""

import heapq
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import count, islice

from npp_core.exact import mitm
from npp_core.exact.incumbent import Incumbent, Work
from npp_core.streams import Stream, two_below

FIRST_WIDTH = 48
WIDTH_STEP = 8
FIRST_SLABS = 4
MOST_SLABS = 64
POOL = 200  # A long list is differenced down to this many just once.
STEPS_PER_CHUNK = 5000


class Reduction:
    """Numbers on their way down. Each step is remembered, so that signs can be carried back."""

    def __init__(self, values: Iterable[int]) -> None:
        self.heap = [(-value, item) for item, value in enumerate(values)]
        heapq.heapify(self.heap)
        self._count = len(self.heap)
        self._steps: list[tuple[int, int]] = []

    @property
    def values(self) -> list[int]:
        return [-value for value, _ in self.heap]

    def difference_down_to(self, size: int) -> None:
        while len(self.heap) > size:
            heapq.heappush(
                self.heap, self._join(heapq.heappop(self.heap), heapq.heappop(self.heap))
            )

    def difference_at_random(self, word: int) -> None:
        first, second = two_below(word, len(self.heap), len(self.heap) - 1)
        self.heap.append(self._join(*sorted((self.heap.pop(first), self.heap.pop(second)))))
        heapq.heapify(self.heap)

    def _join(self, larger: tuple[int, int], smaller: tuple[int, int]) -> tuple[int, int]:
        self._steps.append((larger[1], smaller[1]))
        return larger[0] - smaller[0], larger[1]

    def expand(self, reduced_signs: Callable[[], Sequence[int]]) -> list[int]:
        """Turn signs for `values` into signs for the numbers that this began with."""
        signs = [0] * self._count
        for (_, item), sign in zip(self.heap, reduced_signs(), strict=True):
            signs[item] = sign
        for larger, smaller in reversed(self._steps):
            signs[smaller] = -signs[larger]
        return signs


def search(best: Incumbent, memory_limit: int, seed: int) -> Work:
    """Try wider and wider sweeps, then the widest again and again after other random steps."""
    pool = Reduction(best.values)
    while len(pool.heap) > POOL:
        pool.difference_down_to(max(POOL, len(pool.heap) - STEPS_PER_CHUNK))
        yield
    stream = Stream.of(seed, "restarts")
    for attempt in count():
        reduced = Reduction(pool.values)
        width = min(FIRST_WIDTH + WIDTH_STEP * attempt, len(reduced.heap) - 1)
        for word in stream.words(attempt, 3)[: min(attempt, len(reduced.heap) - width)]:
            reduced.difference_at_random(word)
        reduced.difference_down_to(width)
        reduced.difference_down_to(mitm.widest(reduced.values, memory_limit))
        slabs = min(FIRST_SLABS << attempt, MOST_SLABS)
        for found in islice(mitm.sweep(reduced.values, best, memory_limit), slabs):
            if found:
                residue, signs = found
                best.offer(residue, partial(pool.expand, partial(reduced.expand, signs)))
            yield
