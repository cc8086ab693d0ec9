"""What happens to a visitor's jobs before and after their page's script runs."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager

from pages.common.jobs.asking import forget
from pages.common.jobs.job import page_jobs
from pages.common.jobs.polling import plan_refresh
from pages.common.jobs.render_queue import RENDER_QUEUE


@contextmanager
def rendering() -> Iterator[None]:
    """Wait in the render queue. Afterwards end the jobs that the page has not asked for."""
    mine = page_jobs()
    mine.wanted, mine.awaited, mine.redraw_at = set(), {}, math.inf
    mine.render_began = time.monotonic()  # The wait counts, so a busy server refreshes less often.
    # A newer request cuts this run short, and then has its place in the queue.
    mine.waiting_since = min(mine.waiting_since, mine.render_began)
    with RENDER_QUEUE.slot(mine.waiting_since):
        yield
        mine.waiting_since = math.inf
        for slot, job in list(mine.jobs.items()):
            if slot not in mine.wanted and not job.future.done():
                forget(slot)
        if mine.awaited:
            plan_refresh(mine)
