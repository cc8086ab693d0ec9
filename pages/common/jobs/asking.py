"""How a page starts, stops and forgets its jobs."""

import time
from collections.abc import Callable, Hashable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

from npp_core.model.errors import InputError
from pages.common.jobs.job import Job, Status, Value, page_jobs
from pages.common.workarounds.streamlit_internals import leave_if_outdated

SECONDS_TO_STOP = 0.2
SECONDS_BETWEEN_CHECKS = 0.05


def ask(
    slot: str,
    key: Hashable,
    work: Callable[[Job[Value]], None],
    pool: ThreadPoolExecutor,
    *,
    patience: float = 0.0,
    quiet: bool = False,
) -> Status[Value]:
    """Return the status of the job that `key` stands for, starting it if need be.

    Args:
        slot: A name for the job. A visitor has one job in each slot, so a new key ends the old job.
        patience: Seconds to wait for a new job, in the hope of showing it finished.
        quiet: Render the page again only when the job ends, and not to show its progress.
    """
    mine = page_jobs()
    job = mine.jobs.get(slot)
    if job is None or job.key != key or job.abandoned:
        forget(slot)
        job = Job(key)
        job.future = pool.submit(work, job)
        mine.jobs[slot] = job
        started = time.monotonic()
        while time.monotonic() - started < patience and not job.future.done():
            leave_if_outdated()
            wait([job.future], min(patience, SECONDS_BETWEEN_CHECKS))
        mine.render_began += time.monotonic() - started  # Waiting does not count as rendering.
    mine.wanted.add(slot)
    ended = job.future.done() and not job.abandoned
    if not ended:
        mine.awaited[job] = not quiet
    queued = not job.future.running() and not ended
    error = _error(job) if ended else None
    return Status(slot, job.value, job.progress, queued, ended, job.stopped, error)


def run_unwatched(
    slot: str, key: Hashable, work: Callable[[Job[None]], None], pool: ThreadPoolExecutor
) -> None:
    """Like `ask`, for work that only fills caches. The page does not poll for it."""
    ask(slot, key, work, pool)
    mine = page_jobs()
    mine.awaited.pop(mine.jobs[slot], None)


def _error(job: Job[Any]) -> str | None:
    try:
        if not job.future.cancelled():
            job.future.result()
    except InputError as error:
        return str(error)
    except MemoryError:
        return "The server ran out of memory. Try fewer numbers or fewer iterations."
    return None


def stop(slot: str) -> None:
    """End a job, and keep what it has so far."""
    job = page_jobs().jobs.get(slot)
    if job is not None and not job.future.done():
        job.stopped = True
        job.future.cancel()
        wait([job.future], 0 if job.future.cancelled() else SECONDS_TO_STOP)


def forget(slot: str) -> None:
    job = page_jobs().jobs.pop(slot, None)
    if job is not None:
        job.abandon()


def redraw_at(moment: float = 0) -> None:
    """Draw the page again at this time on the monotonic clock, or else as soon as possible."""
    page_jobs().redraw_at = moment
