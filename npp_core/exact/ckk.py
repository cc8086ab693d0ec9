"""Korf's complete Karmarkar-Karp (1998): a depth-first search whose first leaf is KK's answer.

The two largest numbers go on opposite sides (their difference replaces them) or on the same side
(their sum does). A branch ends when the largest number is at least the sum of the rest.
"""

import heapq
from collections.abc import Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray

from npp_core.exact.incumbent import Incumbent, Work
from npp_core.jit import ENABLED, kernel

SUMMED = -1
KK_IS_OPTIMAL = 4  # For this many numbers or fewer, the sum branch cannot win.
WORK_PER_CHUNK = 5_000_000
PLAIN_SLOWDOWN = 200

Numbers = NDArray[np.int64]


@kernel
def explore(
    numbers: Numbers,
    largers: Numbers,
    smallers: Numbers,
    places: Numbers,
    depth: int,
    total: int,
    best: int,
    work: int,
) -> tuple[int, int, int, int]:
    """Search until a better leaf, the end of the tree (depth -1), or the end of the `work`.

    `numbers[: n - depth]` is the current list, in rising order. At each level above, `largers` and
    `smallers` hold the pair that was taken, and `places` where its difference went, or SUMMED.
    Returns the depth, the list's total, the best residue and the count of nodes visited.
    """
    nodes = 0
    while work > 0:
        size = len(numbers) - depth
        larger = numbers[size - 1]
        nodes += 1
        work -= 4
        if larger < total - larger:
            smaller, place = numbers[size - 2], size - 2
            while place > 0 and numbers[place - 1] > larger - smaller:
                numbers[place] = numbers[place - 1]
                place -= 1
            numbers[place] = larger - smaller
            largers[depth], smallers[depth], places[depth] = larger, smaller, place
            total -= 2 * smaller
            depth += 1
            work -= size - place
            continue
        if larger - (total - larger) < best:
            return depth, total, larger - (total - larger), nodes

        # Back up to the nearest pair whose sum is still untried.
        while True:
            depth -= 1
            if depth < 0:
                return depth, total, best, nodes
            size = len(numbers) - depth
            larger, smaller = largers[depth], smallers[depth]
            if places[depth] != SUMMED:
                for place in range(places[depth], size - 2):
                    numbers[place] = numbers[place + 1]
                total += 2 * smaller
                if size > KK_IS_OPTIMAL:
                    break
            numbers[size - 2], numbers[size - 1] = smaller, larger
        numbers[size - 2], places[depth] = larger + smaller, SUMMED
        depth += 1
    return depth, total, best, nodes


class Tree:
    """A search under way. Totals beyond a machine word run the same function, uncompiled."""

    def __init__(self, values: Sequence[int]) -> None:
        self.depth, self.total, self.nodes = 0, sum(values), 0
        self._lists = [sorted(values), *([0] * len(values) for _ in range(3))]
        self._explore = explore.py_func if ENABLED else explore
        self._work = WORK_PER_CHUNK // PLAIN_SLOWDOWN
        if ENABLED and self.total < 2**63:
            self._lists = list(np.array(self._lists, np.int64))
            self._explore, self._work = explore, WORK_PER_CHUNK

    @property
    def exhausted(self) -> bool:
        return self.depth < 0

    def advance(self, best: int) -> int:
        """Search for one chunk, or until a leaf beats `best`. Return the best residue."""
        self.depth, self.total, best, nodes = self._explore(
            *self._lists, self.depth, self.total, best, self._work
        )
        self.nodes += nodes
        return int(best)

    def path(self) -> list[bool]:
        """Say for each level down to the current node whether its pair was summed."""
        return [place == SUMMED for place in self._lists[3][: self.depth]]


def path_signs(values: Sequence[int], summed: Sequence[bool]) -> list[int]:
    """Follow a path to its leaf, where the largest number stands against all the others."""
    heap = [(-value, item) for item, value in enumerate(values)]
    heapq.heapify(heap)
    pairs = []
    for together in summed:
        (larger, kept), (smaller, joined) = heapq.heappop(heap), heapq.heappop(heap)
        heapq.heappush(heap, (larger + smaller if together else larger - smaller, kept))
        pairs.append((kept, joined, together))
    signs = [-1] * len(values)
    signs[heap[0][1]] = 1
    for kept, joined, together in reversed(pairs):
        signs[joined] = signs[kept] if together else -signs[kept]
    return signs


def search(best: Incumbent) -> Work:
    tree = Tree(best.values)
    while not tree.exhausted:
        yield
        residue = tree.advance(best.residue)
        if residue < best.residue:
            best.offer(residue, partial(path_signs, best.values, tree.path()))
    best.exhausted = "complete Karmarkar-Karp searched its whole tree"
