"""Guesses how long a search takes, without running it."""

import math
from collections.abc import Iterable

from npp_core.execution.parallel import usable_cores
from npp_core.heuristics.engine import MAX_COMPILED, MAX_WORD
from npp_core.model.search import Search


def rough_seconds(n: int, total: int, search: Search) -> float:
    """Guess a search's time, to within a small factor."""
    return search.iterations * _nanoseconds_per_iteration(n, total, search) / 1e9


def rough_shared_seconds(n: int, total: int, searches: Iterable[Search]) -> float:
    """Guess the time of searches that share the cores. Threads of plain Python take turns."""
    cores = 1 if total > MAX_COMPILED else usable_cores()
    return sum(rough_seconds(n, total, search) for search in searches) / cores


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


def duration(seconds: float) -> str:
    """Write an estimate of time, no more precisely than it is known.

    >>> duration(0.2), duration(130), duration(9000)
    ('1 s', '2 min', '2.5 h')
    """
    if seconds < 90:
        return f"{max(1, round(seconds))} s"
    if seconds < 90 * 60:
        return f"{round(seconds / 60)} min"
    return f"{seconds / 3600:,.1f} h"
