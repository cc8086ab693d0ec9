"""Guesses how long a search takes, without running it."""

import math

from npp_core.heuristics.engine import MAX_COMPILED, MAX_WORD
from npp_core.heuristics.search import Search


def rough_seconds(n: int, total: int, search: Search) -> float:
    """Guess a search's time, to within a small factor."""
    return search.iterations * _nanoseconds_per_iteration(n, total, search) / 1e9


def _nanoseconds_per_iteration(n: int, total: int, search: Search) -> int:
    representation = search.effective_representation
    if total > MAX_COMPILED:  # The plain engine.
        per_number = {"sequence": 100, "prepartition": 700}.get(representation, 4000)
        return 3000 + n * per_number
    is_wide = total > MAX_WORD
    if representation == "sequence":
        move = 270 if is_wide else 20
        return move + n // 5 if search.fresh else move
    if representation == "prepartition" and not is_wide:  # KK as a sorting network.
        return 40 + int(0.08 * n * math.log2(n) ** 2)
    return 40 + int(8 * n * math.log2(n))  # KK with a heap.
