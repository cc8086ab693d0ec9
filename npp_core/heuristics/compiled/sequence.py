"""The searches on the sequence representation, compiled.

`SignSequence` in representations.py is the plain version. A move changes at most two terms of the
signed total, so a walk updates the total in O(1) and never adds up the list again.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from npp_core.heuristics.compiled.acceptance import (
    Acceptance,
    accept_if_better,
    accepts,
    finish_step,
)
from npp_core.heuristics.compiled.draws import other_than, two_below, word
from npp_core.heuristics.compiled.engine import CompiledEngine
from npp_core.heuristics.compiled.recording import ImprovementLog, TraceRows
from npp_core.heuristics.compiled.words import Integers, OneWord, Packed, copy
from npp_core.heuristics.representations import WORDS_PER_MOVE
from npp_core.heuristics.rounds import fast_kk_signs
from npp_core.jit import inlined, kernel
from npp_core.model.search import Search

# Column b holds the signs that the four bits of b stand for, lowest bit first.
SIGNS_OF_FOUR_BITS = np.array(
    [[1 if (bits >> place) & 1 else -1 for bits in range(16)] for place in range(4)], np.int64
)


class Signs(NamedTuple):
    """A walk's current and best solutions.

    `flipped` lists the items flipped since the last new best, up to about n of them. A new best
    copies only those signs, or all n after more than n flips, so it costs O(1) for each flip.
    """

    current: Integers
    best: Integers
    flipped: Integers


@kernel
def draw_signs(key: np.uint64, iteration: int, signs: Integers) -> None:
    """Fill `signs` as `SignSequence.random` does: 64 signs from each random word."""
    words = (len(signs) + 63) >> 6
    for item in range(len(signs)):
        bits = word(key, iteration * words + (item >> 6))
        bit = (bits >> np.uint64(item & 63)) & np.uint64(1)
        signs[item] = 2 * np.int64(bit) - 1


@kernel
def repeat_random(
    key: np.uint64,
    first: int,
    stop: int,
    rows: TraceRows,
    log: ImprovementLog,
    tables: Packed,
    best: int,
) -> int:
    """Run RR, and return the new best residue.

    Each random word gives signs to 16 groups of four numbers. `tables[w, g, b]` is the signed sum
    of group g of word w when its four bits are b, so one look-up replaces four additions.
    """
    for iteration in range(first, stop):
        total = 0
        for place in range(len(tables)):
            bits = word(key, iteration * len(tables) + place)
            for group in range(16):
                four_bits = (bits >> np.uint64(4 * group)) & np.uint64(15)
                total += tables[place, group, four_bits]
        best = accept_if_better(rows, log, iteration, abs(total), best).best
    return best


@inlined
def _save_best(signs: Signs, flips: int) -> None:
    """Make the best signs equal the current ones, which are `flips` flips away."""
    if flips > len(signs.current):
        copy(signs.current, signs.best)
    else:
        for place in range(flips):
            item = signs.flipped[place]
            signs.best[item] = signs.current[item]


@kernel
def walk(
    key: np.uint64,
    first: int,
    stop: int,
    rule: Acceptance,
    rows: TraceRows,
    log: ImprovementLog,
    values: Packed,
    signs: Signs,
    total: int,
    best: int,
    flips: int,
) -> tuple[int, int, int]:
    """Run a walk. Return the new signed total, the best residue, and the flips since that best."""
    n = len(values)
    current = abs(total)
    for iteration in range(first, stop):
        i, gap = two_below(word(key, iteration * WORDS_PER_MOVE), n, n - 1)
        j = other_than(i, gap, n)
        # 1 if item j flips too, and otherwise 0. It is a fair coin, so multiplying by it is faster
        # than an `if`, which the processor would mispredict half of the time.
        both = np.int64(word(key, iteration * WORDS_PER_MOVE + 1) & np.uint64(n > 1))
        term_i = signs.current[i] * values[i]
        term_j = both * signs.current[j] * values[j]
        # A flip subtracts its term twice. In this order, no partial result can overflow.
        moved = total - term_i - term_j - term_i - term_j

        # These are the two halves of `accept_by_rule`. An iteration here takes only nanoseconds,
        # and it is a few percent faster to make the move between them.
        candidate = abs(moved)
        accepted = accepts(rule, key, iteration, candidate, current)
        if accepted:
            total = moved
            signs.current[i] = -signs.current[i]
            signs.current[j] *= 1 - 2 * both
            if flips < n:
                signs.flipped[flips] = i
                signs.flipped[flips + 1] = j
            flips += 2
        step = finish_step(rule, rows, log, iteration, candidate, accepted, current, best)
        current, best = step.current, step.best
        if step.improved:
            _save_best(signs, flips)
            flips = 0
    return total, best, flips


class SequenceSearch(CompiledEngine):
    """The start and the best signs, which both sequence searches find in the same way."""

    def __init__(self, values: Sequence[int], search: Search, words: type[OneWord]) -> None:
        super().__init__(values, search, words)
        signs = np.empty(len(values), np.int64)
        if search.start == "kk":
            signs[:] = fast_kk_signs(values)
        else:
            draw_signs(np.uint64(search.start_stream.key), 0, signs)
        self.total = words.number(signs @ self.values)
        self._best = words.number(abs(self.total))
        self.best_solution = signs

    def best_signs(self) -> list[int]:
        signs: list[int] = self.best_solution.tolist()
        return signs


class SequenceRandom(SequenceSearch):
    """RR on signs."""

    def __init__(self, values: Sequence[int], search: Search, words: type[OneWord]) -> None:
        super().__init__(values, search, words)
        zeros = np.zeros(-len(values) % 64, np.int64)  # Pads the list to a multiple of 64.
        groups_of_four = np.concatenate((self.values, zeros)).reshape(-1, 16, 4)
        self.tables = words.pack(groups_of_four @ SIGNS_OF_FOUR_BITS)

    def nanoseconds(self, n: int) -> float:
        return n

    def run(
        self, first: int, stop: int, rule: Acceptance, rows: TraceRows, log: ImprovementLog
    ) -> None:
        self._best = repeat_random(self.key, first, stop, rows, log, self.tables, self._best)
        # The kernel stores no signs, so draw those of its last new best again.
        found = log.used[0]
        if found > 0:
            draw_signs(self.key, int(log.iterations[found - 1]), self.best_solution)


class SequenceWalk(SequenceSearch):
    """A walk on signs, under any rule."""

    def __init__(self, values: Sequence[int], search: Search, words: type[OneWord]) -> None:
        super().__init__(values, search, words)
        flipped = np.empty(len(values) + 1, np.int64)
        self.signs = Signs(self.best_solution.copy(), self.best_solution, flipped)
        self.flips = 0

    def nanoseconds(self, n: int) -> float:
        return 100

    def run(
        self, first: int, stop: int, rule: Acceptance, rows: TraceRows, log: ImprovementLog
    ) -> None:
        state = (self.packed, self.signs, self.total, self._best, self.flips)
        self.total, self._best, self.flips = walk(self.key, first, stop, rule, rows, log, *state)
