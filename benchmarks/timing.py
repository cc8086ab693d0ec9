"""Timing that is fair on a machine whose speed drifts: rivals take turns."""

import time
from collections.abc import Callable, Mapping
from statistics import median


def milliseconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return 1000 * (time.perf_counter() - started)


def in_turns(works: Mapping[str, Callable[[], object]], rounds: int) -> dict[str, float]:
    """Return each work's median milliseconds, after a round that warms it up."""
    times = [{name: milliseconds(work) for name, work in works.items()} for _ in range(rounds + 1)]
    return {name: median(each[name] for each in times[1:]) for name in works}
