"""Computes the charts of a lecture's later stops, so that each is in a cache when it is due."""

from concurrent.futures import CancelledError
from contextlib import suppress

from npp_core.display.lecture import Lecture, Stop
from npp_core.display.lecture.waits import LONG_WAIT, is_slow
from npp_core.execution.caches import RESULTS
from npp_core.experiments.lower_bounds import find_bound
from npp_core.model.errors import InputError
from pages.common import jobs
from pages.common.jobs import pools
from pages.common.session import state

# A stop that takes longer, or is expected to, is left for its own page, which shows its progress
# and can stop it.
SECONDS_FOR_A_STOP = LONG_WAIT


def start(lecture: Lecture) -> None:
    visit = state.visit()

    def work(job: jobs.Job[None]) -> None:
        count = len(lecture.stops)
        waiting = {number for number, stop in enumerate(lecture.stops, 1) if not is_slow(stop)}
        while waiting and not job.is_set():
            # The lecturer may have jumped, so the nearest stop ahead is chosen afresh each time.
            number = min(waiting, key=lambda each: (each - visit.state.stop - 1) % count)
            waiting.remove(number)
            _prefetch(lecture, number, _Deadline(job))

    jobs.run_unwatched("prefetch", lecture.id, work, pools.PREFETCH)


class _Deadline:
    """A cancel flag that is set by the job's, or once a stop's time is up."""

    def __init__(self, job: jobs.Job[None]) -> None:
        self._control = job.control(SECONDS_FOR_A_STOP)

    def is_set(self) -> bool:
        return self._control.should_stop()


def _prefetch(lecture: Lecture, number: int, deadline: _Deadline) -> None:
    """Compute a stop, unless that has been done for another visitor."""
    key = ("prefetched", lecture.id, number)
    if RESULTS.get(key):
        return
    # The stop's own page reports a fault when it is reached.
    with suppress(CancelledError, InputError):
        _compute(lecture.stops[number - 1], deadline)
    if not deadline.is_set():
        RESULTS.put(key, True)


def _compute(stop: Stop, cancel: _Deadline) -> None:
    from npp_core.display.web_page.views import PageViews  # Slow to import.

    settings = stop.settings
    if stop.page in ("live", "annealing"):
        find_bound(settings.described_instance(), cancel)
    # Optimum's solvers are timed on the page, so only its transition is worth computing early.
    is_transition = stop.page == "optimum" and settings.optimum_tab == "transition"
    if is_transition or stop.page in ("annealing", "compare", "study"):
        PageViews(settings, cancel, pools.WORKERS).of_page(stop.page)
