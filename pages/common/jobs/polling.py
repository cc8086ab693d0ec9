"""When a page that waits for jobs is drawn again. Its browser polls, and asks if it is due."""

import time

from pages.common.jobs.job import PageJobs
from pages.common.jobs.render_queue import RENDER_QUEUE

# Seconds between two refreshes of a job's progress.
SHORTEST_REFRESH = 0.5
LONGEST_REFRESH = 3
EXTRA_REFRESH_WHEN_BUSY = 10
REFRESH_PER_SECOND_RENDERED = 4


def plan_refresh(mine: PageJobs) -> None:
    """Rendering takes processor time from the work, so a long job or a slow page waits longer."""
    now = time.monotonic()
    job_age = now - max(job.asked_at for job in mine.awaited)
    for_job = min(max(job_age / 5, SHORTEST_REFRESH), LONGEST_REFRESH)
    for_page = REFRESH_PER_SECOND_RENDERED * (now - mine.render_began)
    mine.refresh_at = now + max(for_job, for_page)


def is_due(mine: PageJobs) -> bool:
    now, awaited = time.monotonic(), mine.awaited.copy()  # The page's thread may be changing it.
    refresh_at = mine.refresh_at + (EXTRA_REFRESH_WHEN_BUSY if RENDER_QUEUE.is_busy else 0)
    progress_is_due = any(awaited.values()) and now > refresh_at
    return progress_is_due or now >= mine.redraw_at or any(job.future.done() for job in awaited)
