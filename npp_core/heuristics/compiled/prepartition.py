"""The prepartition representation, compiled: its moves, and a search that runs KK on a heap.

`Prepartition` in representations.py is the plain version. `HeapSearch` evaluates one candidate at
a time. It serves the lists that are too long, or too large in total, for speculative.py.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from npp_core.heuristics.compiled.acceptance import Acceptance, accept_by_rule
from npp_core.heuristics.compiled.draws import other_than, two_below, word
from npp_core.heuristics.compiled.engine import CompiledEngine
from npp_core.heuristics.compiled.heap import heap_residue
from npp_core.heuristics.compiled.recording import ImprovementLog, TraceRows
from npp_core.heuristics.compiled.words import Integers, OneWord, Packed, copy
from npp_core.heuristics.representations import WORDS_PER_MOVE
from npp_core.heuristics.rounds import fast_kk_residue, fast_kk_signs
from npp_core.jit import inlined, kernel
from npp_core.model.search import Search


class Groups(NamedTuple):
    """A prepartition: the numbers, the label of each number, and the sum for each label."""

    values: Packed
    labels: Integers
    sums: Packed


class Move(NamedTuple):
    """One item changes from the `old` label to the `new` one."""

    item: int
    old: int
    new: int


@kernel
def draw_labels(key: np.uint64, iteration: int, labels: Integers) -> None:
    """Fill `labels` as `Prepartition.random` does: two labels from each random word."""
    n = len(labels)
    pairs = n >> 1
    first_word = iteration * ((n + 1) >> 1)
    for pair in range(pairs):
        one, other = two_below(word(key, first_word + pair), n, n)
        labels[np.uint64(2 * pair)] = one
        labels[np.uint64(2 * pair + 1)] = other
    if n & 1:
        labels[n - 1] = two_below(word(key, first_word + pairs), n, n)[0]


@inlined
def add_up(groups: Groups) -> None:
    """Compute every label's sum from scratch."""
    for label in range(len(groups.values)):
        groups.sums[label] = 0
    for item in range(len(groups.values)):
        groups.sums[np.uint64(groups.labels[item])] += groups.values[item]


@inlined
def draw_move(key: np.uint64, iteration: int, labels: Integers) -> Move:
    """Return the move that `Prepartition.neighbour` makes at this iteration."""
    n = len(labels)
    item, gap = two_below(word(key, iteration * WORDS_PER_MOVE), n, n - 1)
    return Move(item, labels[item], other_than(labels[item], gap, n))


@inlined
def is_neutral(groups: Groups, move: Move) -> bool:
    """Whether a move leaves the same sums, perhaps under other labels, and so the same residue."""
    value = groups.values[move.item]
    return bool(
        move.old == move.new or value == 0 or groups.sums[move.old] - value == groups.sums[move.new]
    )


@inlined
def relabel(groups: Groups, item: int, label: int) -> None:
    """Give an item a label, and keep the sums up to date."""
    at = np.uint64(item)
    groups.sums[np.uint64(groups.labels[at])] -= groups.values[at]
    groups.sums[np.uint64(label)] += groups.values[at]
    groups.labels[at] = label


@kernel
def best_relabelling(sums: Packed, labels: Integers, value: int, heap: Packed) -> int:
    """Try adding `value` to the sum of each of these labels, and return the lowest residue."""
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
    rows: TraceRows,
    log: ImprovementLog,
    fresh: bool,
    groups: Groups,
    best_labels: Integers,
    heap: Packed,
    current: int,
    best: int,
) -> tuple[int, int]:
    """Run RR (`fresh`) or a walk, and return the new current and best residues."""
    for iteration in range(first, stop):
        move = draw_move(key, iteration, groups.labels)
        if fresh:
            draw_labels(key, iteration, groups.labels)
            add_up(groups)
        else:
            relabel(groups, move.item, move.new)
        candidate = heap_residue(groups.sums, heap)

        step = accept_by_rule(rule, key, rows, log, iteration, candidate, current, best)
        current, best = step.current, step.best
        if not step.accepted and not fresh:
            relabel(groups, move.item, move.old)
        if step.improved:
            copy(groups.labels, best_labels)
    return current, best


class PrepartitionSearch(CompiledEngine):
    """The start and the best signs, which all prepartition searches find in the same way."""

    def __init__(self, values: Sequence[int], search: Search, words: type[OneWord]) -> None:
        super().__init__(values, search, words)
        self.fresh = search.fresh
        labels = np.arange(len(values), dtype=np.int64)  # With a label each, the result is KK's.
        if search.start != "kk":
            draw_labels(np.uint64(search.start_stream.key), 0, labels)
        sums = self.merged(labels)
        self.groups = Groups(self.packed, labels, words.pack(sums))
        self.current = words.number(fast_kk_residue(sums))
        self._best = self.current
        self.best_solution = labels.copy()

    def merged(self, labels: Integers) -> NDArray[Any]:
        """Add up the numbers that share a label."""
        sums = np.zeros_like(self.values)
        np.add.at(sums, labels, self.values)
        return sums

    def best_signs(self) -> list[int]:
        label_signs = fast_kk_signs(self.merged(self.best_solution).tolist())
        return [label_signs[label] for label in self.best_solution.tolist()]


class HeapSearch(PrepartitionSearch):
    """Any prepartition search, one candidate at a time."""

    def __init__(self, values: Sequence[int], search: Search, words: type[OneWord]) -> None:
        super().__init__(values, search, words)
        self.heap = words.empty(len(values) + 2)

    def nanoseconds(self, n: int) -> float:
        return 6 * n * math.log2(n + 1)

    def run(
        self, first: int, stop: int, rule: Acceptance, rows: TraceRows, log: ImprovementLog
    ) -> None:
        state = (self.groups, self.best_solution, self.heap, self.current, self._best)
        self.current, self._best = heap_search(
            self.key, first, stop, rule, rows, log, self.fresh, *state
        )
