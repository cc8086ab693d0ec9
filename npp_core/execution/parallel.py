"""Many searches side by side, on threads, processes or a Dask cluster."""

from collections import deque
from collections.abc import Iterable, Iterator, Sized
from concurrent.futures import Executor, ThreadPoolExecutor
from functools import cache
from typing import NamedTuple

from npp_core.execution.batch import LOCKSTEP_LANES, Batch, Outcome, can_run_in_lockstep
from npp_core.execution.time_slices import Work, run_in_slices
from npp_core.model.control import RunControl
from npp_core.model.errors import InputError, check_integer, quoted
from npp_core.model.instance import Instance
from npp_core.model.search import Search

MAX_JOBS = 4096
# Quick searches are sent several at a time, or sending them would take longer than running them.
SEARCHES_PER_BATCH = {"sequence": 16, "prepartition": 4}
SEARCHES_READ_AHEAD = 8 * LOCKSTEP_LANES
# With fewer searches per job than this, spreading them over the cores beats running in lockstep.
FEWEST_PER_JOB = 3


@cache
def usable_cores() -> int:
    """Count the cores that this process may use. A container may allow far fewer than it shows."""
    from joblib import cpu_count  # Slow to import, and a single run never needs it.

    return int(cpu_count())


def count_jobs(jobs: int | None) -> int:
    """Return `jobs`, checked, or the number of usable cores if it is None."""
    return usable_cores() if jobs is None else check_integer("jobs", jobs, 1, MAX_JOBS)


def run_all(
    instance: Instance,
    searches: Iterable[Search],
    control: RunControl,
    executor: Executor | None = None,
    jobs: int | None = None,
) -> Iterator[tuple[Search, Outcome]]:
    """Yield each search with its outcome, roughly in order, as `run_batches` does."""
    # The originals are kept because another process returns copies, and the copy of a user's
    # function may not equal the original.
    sent: dict[int, list[Search]] = {}
    few = isinstance(searches, Sized) and len(searches) < FEWEST_PER_JOB * count_jobs(jobs)

    def batches() -> Iterator[Batch]:
        for position, group in enumerate(_grouped(instance, searches, use_lockstep=not few)):
            sent[position] = group
            yield Batch([(instance, search) for search in group])

    for position, batch in run_batches(batches(), control, executor, jobs):
        for place, search in enumerate(sent.pop(position)):
            yield search, batch.outcomes[place]


class _Kind(NamedTuple):
    """What the searches of one batch share, and how many of them fill the batch.

    `shared` is the number of iterations for lockstep runs, and the representation for other runs.
    """

    shared: int | str
    size: int


class _Group(NamedTuple):
    """The searches for one batch. `first` is the position of the first among all the searches."""

    first: int
    kind: _Kind
    searches: list[Search]


def _kind_of(instance: Instance, search: Search, use_lockstep: bool) -> _Kind:
    if use_lockstep and can_run_in_lockstep(instance, search):
        return _Kind(search.iterations, LOCKSTEP_LANES)
    representation = search.effective_representation
    return _Kind(representation, SEARCHES_PER_BATCH.get(representation, 1))


def _grouped(
    instance: Instance, searches: Iterable[Search], *, use_lockstep: bool
) -> Iterator[list[Search]]:
    """Group searches of the same kind, and yield the groups in the order of their first searches.

    A group is yielded, full or not, once SEARCHES_READ_AHEAD more searches have been read. That
    bounds the memory, however many searches there are.
    """
    groups: deque[_Group] = deque()
    unfilled: dict[_Kind, _Group] = {}
    for position, search in enumerate(searches):
        kind = _kind_of(instance, search, use_lockstep)
        if kind not in unfilled:
            unfilled[kind] = _Group(position, kind, [])
            groups.append(unfilled[kind])
        unfilled[kind].searches.append(search)
        if len(unfilled[kind].searches) == kind.size:
            del unfilled[kind]

        while groups and position - groups[0].first >= SEARCHES_READ_AHEAD:
            oldest = groups.popleft()
            if unfilled.get(oldest.kind) is oldest:
                del unfilled[oldest.kind]
            yield oldest.searches
    for group in groups:
        yield group.searches


def run_batches(
    batches: Iterable[Work],
    control: RunControl,
    executor: Executor | None = None,
    jobs: int | None = None,
) -> Iterator[tuple[int, Work]]:
    """Yield (position, batch) as each batch finishes, until `control` says stop.

    A given executor gets at most `jobs` time slices at once (by default, one per core), and is not
    shut down. Without one, `jobs` threads are started. The next batch is read from `batches` only
    when there is room for it.
    """
    jobs = count_jobs(jobs)
    if executor is not None:
        if not isinstance(executor, Executor):
            raise InputError(
                f"executor must be a concurrent.futures.Executor, not {quoted(executor)}. "
                "For a Dask client, pass client.get_executor()."
            )
        yield from run_in_slices(batches, control, executor, jobs)
        return
    threads = ThreadPoolExecutor(jobs, thread_name_prefix="npp")
    try:
        # One extra slice waits in the queue, so that no thread is idle while a result is used.
        yield from run_in_slices(batches, control, threads, jobs + 1)
    finally:
        threads.shutdown(wait=False)
