"""Many searches side by side, on threads, processes or a Dask cluster.

Work goes out in turns of a few hundredths of a second. A batch that is not finished by then comes
back as it stands and joins the executor's queue again. So no search holds a shared worker for
long, and stopping needs no flag that crosses to another machine: the next turn is not handed out.
"""

import os
from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ThreadPoolExecutor, wait
from itertools import islice
from typing import Protocol, TypeVar

from npp_core.control import Watch
from npp_core.errors import InputError, check_integer, quoted
from npp_core.experiments.batch import Batch, Outcome
from npp_core.heuristics.search import Search
from npp_core.instances.instance import Instance

MAX_JOBS = 4096
SECONDS_PER_TURN = 0.05
SEARCHES_PER_BATCH = {"sequence": 16, "prepartition": 4}


class Resumable(Protocol):
    """Work that can be done a little at a time, such as a `Batch`."""

    @property
    def finished(self) -> bool: ...
    def advance(self, seconds: float) -> None: ...


Work = TypeVar("Work", bound=Resumable)


def usable_cores() -> int:
    """Count the cores that this process may run on."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def run_all(
    instance: Instance,
    searches: Iterable[Search],
    watch: Watch,
    executor: Executor | None = None,
    jobs: int | None = None,
) -> Iterator[tuple[Search, Outcome]]:
    """Yield each search with its outcome, roughly in order, as `fan_out` does."""
    # Another process returns copies, and the copy of a user's function may not equal the original.
    sent: dict[int, list[Search]] = {}

    def batches() -> Iterator[Batch]:
        for position, group in enumerate(_grouped(searches)):
            sent[position] = group
            yield Batch(instance, group)

    for position, batch in fan_out(batches(), watch, executor, jobs):
        yield from zip(sent.pop(position), batch.outcomes, strict=True)


def _grouped(searches: Iterable[Search]) -> Iterator[list[Search]]:
    """Quick searches travel together, or handing them out would take longer than running them."""
    group, filled = [], 0.0
    for search in searches:
        group.append(search)
        filled += 1 / SEARCHES_PER_BATCH.get(search.form, 1)
        if filled >= 1:
            yield group
            group, filled = [], 0.0
    if group:
        yield group


def fan_out(
    batches: Iterable[Work],
    watch: Watch,
    executor: Executor | None = None,
    jobs: int | None = None,
) -> Iterator[tuple[int, Work]]:
    """Yield (position, batch) as each batch finishes, until `watch` says stop.

    An executor that is given holds at most `jobs` turns at once (default: one a core), and is left
    running. Without one, `jobs` threads are started. `batches` is read only as places come free.
    """
    jobs = usable_cores() if jobs is None else check_integer("jobs", jobs, 1, MAX_JOBS)
    if executor is not None:
        if not isinstance(executor, Executor):
            raise InputError(
                f"executor must be a concurrent.futures.Executor, not {quoted(executor)}. "
                "For a Dask client, pass client.get_executor()."
            )
        yield from _take_turns(batches, watch, executor, jobs)
        return
    threads = ThreadPoolExecutor(jobs, thread_name_prefix="npp")
    try:
        # One turn waits in the queue, so that no thread idles while a result is being used.
        yield from _take_turns(batches, watch, threads, jobs + 1)
    finally:
        threads.shutdown(wait=False)


def _take_turns(
    batches: Iterable[Work], watch: Watch, executor: Executor, places: int
) -> Iterator[tuple[int, Work]]:
    waiting = enumerate(batches)
    running: dict[Future[Work], int] = {}
    returned: list[tuple[int, Work]] = []
    try:
        while True:
            finished = [(position, batch) for position, batch in returned if batch.finished]
            turns = [(position, batch) for position, batch in returned if not batch.finished]
            stopping = watch.should_stop()
            if not stopping:
                turns += islice(waiting, places - len(running) - len(turns))
                for position, batch in turns:
                    running[executor.submit(_one_turn, batch)] = position
            yield from finished
            if stopping or not running:
                return
            done, _ = wait(running, SECONDS_PER_TURN, FIRST_COMPLETED)
            returned = [(running.pop(future), future.result()) for future in done]
    finally:
        for future in running:
            future.cancel()


def _one_turn(batch: Work) -> Work:
    batch.advance(SECONDS_PER_TURN)
    return batch
