"""The searches on a label per number, one candidate at a time, with KK on a heap."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from npp_core.heuristics.compiled.acceptance import largest_rise, remember
from npp_core.heuristics.compiled.draws import other_than, two_below, word
from npp_core.heuristics.compiled.engine import (
    Acceptance,
    CompiledEngine,
    Integers,
    Rows,
    copy,
    note_best,
    record,
)
from npp_core.heuristics.compiled.words import OneWord, Packed
from npp_core.heuristics.representations import WORDS_PER_MOVE
from npp_core.heuristics.rounds import fast_kk_residue, fast_kk_signs
from npp_core.heuristics.search import Search
from npp_core.jit import inlined, kernel


@kernel
def draw_labels(key: np.uint64, iteration: int, labels: Integers) -> None:
    n = len(labels)
    first_word = iteration * ((n + 1) >> 1)
    for pair in range(n >> 1):
        drawn = two_below(word(key, first_word + pair), n, n)
        labels[np.uint64(2 * pair)], labels[np.uint64(2 * pair + 1)] = drawn
    if n & 1:
        labels[n - 1] = two_below(word(key, first_word + (n >> 1)), n, n)[0]


@inlined
def merge(values: Packed, labels: Integers, sums: Packed) -> None:
    """Add up the numbers that share a label."""
    for label in range(len(values)):
        sums[label] = 0
    for item in range(len(values)):
        sums[np.uint64(labels[item])] += values[item]


@inlined
def draw_move(key: np.uint64, iteration: int, labels: Integers) -> tuple[int, int, int]:
    """Return the item that an iteration moves, its label, and its new label."""
    n = len(labels)
    item, gap = two_below(word(key, iteration * WORDS_PER_MOVE), n, n - 1)
    return item, labels[item], other_than(labels[item], gap, n)


@inlined
def only_renames(values: Packed, sums: Packed, item: int, old: int, new: int) -> bool:
    """Whether a move leaves the same sums under other labels, and so the same residue."""
    return bool(old == new or values[item] == 0 or sums[old] - values[item] == sums[new])


@inlined
def relabel(values: Packed, labels: Integers, sums: Packed, item: int, label: int) -> None:
    """Give an item a label, and keep the sums up to date."""
    at = np.uint64(item)  # Unsigned, or Numba would allow for an index from the end.
    sums[np.uint64(labels[at])] -= values[at]
    sums[np.uint64(label)] += values[at]
    labels[at] = label


@inlined
def sift_down(heap: Packed, size: int, place: int, value: int) -> None:
    """Put `value` at `place` or below, in a max-heap at heap[1..size] that is followed by a 0."""
    while 2 * place <= size:
        child = 2 * place
        left, right = heap[np.uint64(child)], heap[np.uint64(child + 1)]
        larger = right if right > left else left
        if larger <= value:
            break
        heap[np.uint64(place)] = larger
        place = child + (right > left)
    heap[np.uint64(place)] = value


@kernel
def heap_residue(sums: Packed, heap: Packed) -> int:
    """Return KK's residue. `heap` is scratch space, two longer than `sums`."""
    size = 0
    for label in range(len(sums)):
        heap[size + 1] = sums[label]
        size += sums[label] > 0
    heap[size + 1] = 0
    for place in range(size >> 1, 0, -1):
        sift_down(heap, size, place, heap[place])
    root = np.int64(1)
    while size > 1:
        larger, last = heap[root], heap[size]
        heap[size] = 0
        size -= 1
        sift_down(heap, size, root, last)
        sift_down(heap, size, root, larger - heap[root])
    residue: int = heap[root]
    return residue


@kernel
def best_relabelling(sums: Packed, labels: Integers, value: int, heap: Packed) -> int:
    """Return the lowest residue that adding `value` to the sum of one of these labels gives."""
    lowest = -1
    for label in labels:
        sums[label] += value
        residue = heap_residue(sums, heap)
        sums[label] -= value
        if lowest < 0 or residue < lowest:
            lowest = residue
    return lowest


@kernel
def heap_search(
    key: np.uint64,
    first: int,
    stop: int,
    rule: Acceptance,
    rows: Rows,
    fresh: bool,
    values: Packed,
    labels: Integers,
    best_labels: Integers,
    sums: Packed,
    heap: Packed,
    current: int,
    best: int,
) -> tuple[int, int]:
    """Run RR (`fresh`) or a walk, and return the new current and best residues."""
    for iteration in range(first, stop):
        item, old, new = draw_move(key, iteration, labels)
        if fresh:
            draw_labels(key, iteration, labels)
            merge(values, labels, sums)
        else:
            relabel(values, labels, sums, item, new)
        candidate = heap_residue(sums, heap)
        accepted = candidate - current <= largest_rise(rule, key, iteration, current)
        if accepted:
            current = candidate
        elif not fresh:
            relabel(values, labels, sums, item, old)
        if current < best:
            best = current
            copy(labels, best_labels)
            note_best(rows, iteration, best)
        remember(rule, iteration, current)
        record(rows, iteration, candidate, current, best, accepted)
    return current, best


class PrepartitionSearch(CompiledEngine):
    def __init__(self, values: Sequence[int], search: Search, words: type[OneWord]) -> None:
        super().__init__(values, search, words)
        self.fresh = search.fresh
        self.labels = np.arange(len(values), dtype=np.int64)
        if search.start != "kk":
            draw_labels(np.uint64(search.start_stream.key), 0, self.labels)
        self.best_solution = self.labels.copy()
        sums = self.merged(self.labels)
        self.sums = words.pack(sums)
        self._best = self.current = words.number(fast_kk_residue(sums))

    def merged(self, labels: Integers) -> NDArray[Any]:
        sums = np.zeros_like(self.values)
        np.add.at(sums, labels, self.values)
        return sums

    def best_signs(self) -> list[int]:
        label_signs = fast_kk_signs(self.merged(self.best_solution).tolist())
        return [label_signs[label] for label in self.best_solution.tolist()]


class HeapSearch(PrepartitionSearch):
    def __init__(self, values: Sequence[int], search: Search, words: type[OneWord]) -> None:
        super().__init__(values, search, words)
        self.heap = words.empty(len(values) + 2)

    def nanoseconds(self, n: int) -> float:
        return 6 * n * math.log2(n + 1)

    def run(self, first: int, stop: int, rule: Acceptance, rows: Rows) -> None:
        arrays = (self.packed, self.labels, self.best_solution, self.sums, self.heap)
        self.current, self._best = heap_search(
            self.key, first, stop, rule, rows, self.fresh, *arrays, self.current, self._best
        )
