"""The searches on a sign per number."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from npp_core.heuristics.compiled.acceptance import largest_rise, remember
from npp_core.heuristics.compiled.draws import other_than, two_below, word
from npp_core.heuristics.compiled.engine import (
    Acceptance,
    CompiledEngine,
    Integers,
    Rows,
    copy,
    last_noted,
    note_best,
    record,
)
from npp_core.heuristics.compiled.words import OneWord, Packed
from npp_core.heuristics.representations import WORDS_PER_MOVE
from npp_core.heuristics.rounds import fast_kk_signs
from npp_core.heuristics.search import Search
from npp_core.jit import kernel

# Column b holds the signs that the four bits of b stand for, lowest bit first.
SIGNS_OF_FOUR_BITS = np.array(list(product((-1, 1), repeat=4)), np.int64).T[::-1]


@kernel
def draw_signs(key: np.uint64, iteration: int, signs: Integers) -> None:
    words = (len(signs) + 63) >> 6
    for item in range(len(signs)):
        bits = word(key, iteration * words + (item >> 6))
        signs[item] = 2 * np.int64(bits >> np.uint64(item & 63) & np.uint64(1)) - 1


@kernel
def repeat_random(
    key: np.uint64, first: int, stop: int, rows: Rows, tables: Packed, best: int
) -> int:
    """Run RR, and return the new best residue.

    `tables[w, g, b]` is the signed sum of the four numbers under bits 4g..4g+3 of word w, when
    those bits are b. One look-up replaces four additions.
    """
    for iteration in range(first, stop):
        total = 0
        for place in range(len(tables)):
            bits = word(key, iteration * len(tables) + place)
            for group in range(16):
                total += tables[place, group, bits >> np.uint64(4 * group) & np.uint64(15)]
        candidate = abs(total)
        accepted = candidate < best
        if accepted:
            best = candidate
            note_best(rows, iteration, best)
        record(rows, iteration, candidate, best, best, accepted)
    return best


@kernel
def walk(
    key: np.uint64,
    first: int,
    stop: int,
    rule: Acceptance,
    rows: Rows,
    values: Packed,
    signs: Integers,
    best_signs: Integers,
    flipped: Integers,
    total: int,
    best: int,
    flips: int,
) -> tuple[int, int, int]:
    """Walk by moves, and return the new signed total, best residue and count of flips.

    `flipped` lists the `flips` items flipped since the last best, while it has room. A new best
    copies only those, or all n after more than n flips, so a step is O(1) on average.
    """
    n = len(values)
    for iteration in range(first, stop):
        i, gap = two_below(word(key, iteration * WORDS_PER_MOVE), n, n - 1)
        j = other_than(i, gap, n)
        both = np.int64(word(key, iteration * WORDS_PER_MOVE + 1) & np.uint64(n > 1))
        term, other_term = signs[i] * values[i], both * signs[j] * values[j]
        moved = total - term - other_term - term - other_term  # In this order nothing overflows.
        candidate = abs(moved)
        accepted = candidate - abs(total) <= largest_rise(rule, key, iteration, abs(total))
        if accepted:
            total = moved
            signs[i] = -signs[i]
            signs[j] *= 1 - 2 * both
            if flips < n:
                flipped[flips], flipped[flips + 1] = i, j
            flips += 2
            if candidate < best:
                if flips > n:
                    copy(signs, best_signs)
                else:
                    for place in range(flips):
                        best_signs[flipped[place]] = signs[flipped[place]]
                best, flips = candidate, 0
                note_best(rows, iteration, best)
        remember(rule, iteration, abs(total))
        record(rows, iteration, candidate, abs(total), best, accepted)
    return total, best, flips


class SequenceSearch(CompiledEngine):
    def __init__(self, values: Sequence[int], search: Search, words: type[OneWord]) -> None:
        super().__init__(values, search, words)
        self.signs = np.empty(len(values), np.int64)
        if search.start == "kk":
            self.signs[:] = fast_kk_signs(values)
        else:
            draw_signs(np.uint64(search.start_stream.key), 0, self.signs)
        self.total = words.number(self.signs @ self.values)
        self._best, self.best_solution = words.number(abs(self.total)), self.signs.copy()

    def best_signs(self) -> list[int]:
        signs: list[int] = self.best_solution.tolist()
        return signs


class SequenceRandom(SequenceSearch):
    def __init__(self, values: Sequence[int], search: Search, words: type[OneWord]) -> None:
        super().__init__(values, search, words)
        padded = np.concatenate((self.values, np.zeros(-len(values) % 64, np.int64)))
        self.tables = words.pack(padded.reshape(-1, 16, 4) @ SIGNS_OF_FOUR_BITS)

    def nanoseconds(self, n: int) -> float:
        return n

    def run(self, first: int, stop: int, rule: Acceptance, rows: Rows) -> None:
        self._best = repeat_random(self.key, first, stop, rows, self.tables, self._best)
        if found := last_noted(rows):
            draw_signs(self.key, found, self.best_solution)


class SequenceWalk(SequenceSearch):
    def __init__(self, values: Sequence[int], search: Search, words: type[OneWord]) -> None:
        super().__init__(values, search, words)
        self.flipped, self.flips = np.empty(len(values) + 1, np.int64), 0

    def nanoseconds(self, n: int) -> float:
        return 100

    def run(self, first: int, stop: int, rule: Acceptance, rows: Rows) -> None:
        arrays = (self.packed, self.signs, self.best_solution, self.flipped)
        self.total, self._best, self.flips = walk(
            self.key, first, stop, rule, rows, *arrays, self.total, self._best, self.flips
        )
