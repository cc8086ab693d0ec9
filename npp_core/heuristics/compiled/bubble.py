"""BubbleSearch, compiled. heuristics/bubble.py is the plain version, and explains the method.

A step usually picks two of the few largest numbers. So those are kept in a short sorted array,
where any rank is quick to find, and the others in a heap.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from npp_core.heuristics.bubble import MOST_TAILS, PLAIN_KK_FROM, RandomDifferencing
from npp_core.heuristics.compiled.acceptance import Acceptance, accept_if_better
from npp_core.heuristics.compiled.draws import word
from npp_core.heuristics.compiled.engine import CompiledEngine
from npp_core.heuristics.compiled.heap import ROOT, push, sift_down
from npp_core.heuristics.compiled.recording import ImprovementLog, TraceRows
from npp_core.heuristics.compiled.words import OneWord, Packed
from npp_core.heuristics.rounds import fast_kk_residue, fast_kk_signs
from npp_core.jit import inlined, kernel
from npp_core.model.search import Search


class Workspace(NamedTuple):
    """The arrays for one randomised KK.

    Attributes:
        descending: The instance's numbers, largest first. It never changes.
        top: The largest numbers that are left, largest first.
        heap: The other numbers that are left. None is larger than any in `top`.
    """

    descending: Packed
    top: Packed
    heap: Packed


@inlined
def _tails(coins: np.uint64) -> int:
    """Return `tails_before_heads(coins)`. LLVM turns this loop into one instruction."""
    # A mask with a 1 for each 0 below the lowest 1 of `coins`.
    mask = (coins - np.uint64(1)) & ~coins & np.uint64(2**MOST_TAILS - 1)
    count = 0
    while mask:
        mask &= mask - np.uint64(1)  # Clears the lowest 1.
        count += 1
    return count


@inlined
def _draw_ranks(coins: np.uint64, count: int) -> tuple[int, int]:
    """Pick two of `count` numbers, and return their ranks in order. Rank 0 is the largest."""
    # Division is slow and seldom needed, so each `%` has an `if`.
    first = _tails(coins)
    if first >= count:
        first %= count
    second = first + _tails(coins >> np.uint64(32))
    if second >= count - 1:
        second %= count - 1
    # So far, `second` is a rank in the list without the first number.
    if second >= first:
        second += 1
    return min(first, second), max(first, second)


@kernel
def bubble_residue(key: np.uint64, iteration: int, space: Workspace) -> int:
    """Return the residue of one randomised KK."""
    top, heap = space.top, space.heap
    n = len(space.descending)
    for place in range(n):
        heap[place + 1] = space.descending[place]  # A sorted list is already a heap.
    heap[n + 1] = 0
    in_heap, in_top = n, 0

    for count in range(n, 1, -1):
        upper, lower = 0, 1
        if count > PLAIN_KK_FROM:
            coins = word(key, iteration * (n - PLAIN_KK_FROM) + n - count)
            upper, lower = _draw_ranks(coins, count)

        # Move numbers from the heap to `top` until it holds both ranks.
        while in_top <= lower:
            top[in_top] = heap[ROOT]
            in_top += 1
            last = heap[in_heap]
            heap[in_heap] = 0
            in_heap -= 1
            if in_heap > 0:
                sift_down(heap, in_heap, ROOT, last)

        # Remove the pair. Numbers between them move up one place, and those below move up two.
        difference = top[upper] - top[lower]
        in_top -= 2
        for place in range(upper, in_top):
            top[place] = top[place + 2 if place + 1 >= lower else place + 1]

        # Insert the difference.
        if in_heap > 0 and difference < heap[ROOT]:
            push(heap, in_heap, difference)
            in_heap += 1
        else:
            place = in_top
            while place > 0 and top[place - 1] < difference:
                top[place] = top[place - 1]
                place -= 1
            top[place] = difference
            in_top += 1
    residue: int = top[0] if in_top > 0 else heap[ROOT]
    return residue


@kernel
def bubble_search(
    key: np.uint64,
    first: int,
    stop: int,
    rows: TraceRows,
    log: ImprovementLog,
    space: Workspace,
    best: int,
) -> int:
    """Run BubbleSearch, and return the new best residue."""
    for iteration in range(first, stop):
        candidate = bubble_residue(key, iteration, space)
        best = accept_if_better(rows, log, iteration, candidate, best).best
    return best


class BubbleSearch(CompiledEngine):
    def __init__(self, values: Sequence[int], search: Search, words: type[OneWord]) -> None:
        super().__init__(values, search, words)
        self.search = search
        self.space = Workspace(
            descending=words.pack(np.sort(self.values)[::-1]),
            top=words.empty(len(values)),
            heap=words.empty(len(values) + 2),
        )
        if search.start == "kk":
            self._best = words.number(fast_kk_residue(self.values))
        else:
            self._best = bubble_residue(np.uint64(search.start_stream.key), 0, self.space)

    def nanoseconds(self, n: int) -> float:
        return 8 * n * math.log2(n + 1)

    def run(
        self, first: int, stop: int, rule: Acceptance, rows: TraceRows, log: ImprovementLog
    ) -> None:
        self._best = bubble_search(self.key, first, stop, rows, log, self.space, self._best)

    def best_signs(self) -> list[int]:
        """The kernel finds only residues, so plain Python draws the best candidate again."""
        values = self.values.tolist()
        representation = RandomDifferencing(values)
        if self.improvements:
            iteration, _ = self.improvements[-1]
            return representation.signs(representation.random(self.search.stream, iteration))
        if self.search.start == "kk":
            return fast_kk_signs(values)
        return representation.signs(representation.random(self.search.start_stream, 0))
