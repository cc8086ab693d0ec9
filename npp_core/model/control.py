"""How a caller follows and stops long work. Solvers report and check between chunks."""

import math
import time
from collections.abc import Callable
from typing import Protocol

from npp_core.model.errors import check_real

Progress = Callable[[float], None]
"""Called with the finished share of the work, from 0 to 1."""


def _pick_work_clock() -> Callable[[], float]:
    """Return the thread's processor clock, which leaves out waiting, unless it is too coarse.

    To find out, stay busy for 0.1 ms. A coarse clock shows either no time or a whole tick.
    """
    started = time.thread_time()
    deadline = time.perf_counter() + 1e-4
    while time.perf_counter() < deadline:
        pass
    measured = time.thread_time() - started
    return time.thread_time if 0 < measured < 1e-3 else time.perf_counter


work_clock = _pick_work_clock()


class Cancel(Protocol):
    """A flag that asks work to stop, such as `threading.Event`."""

    def is_set(self) -> bool: ...


class RunControl:
    """The clock, time limit, cancel flag and progress callback of one piece of work."""

    def __init__(
        self,
        time_limit: float | None = None,
        cancel: Cancel | None = None,
        progress: Progress | None = None,
    ) -> None:
        self.time_limit = (
            math.inf if time_limit is None else check_real("time_limit", time_limit, 0, math.inf)
        )
        self._cancel = cancel
        self._progress = progress
        self.restart()

    def restart(self) -> None:
        self._started = time.perf_counter()

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._started

    def should_stop(self) -> bool:
        cancelled = self._cancel is not None and self._cancel.is_set()
        return cancelled or self.seconds >= self.time_limit

    def report(self, share_done: float) -> None:
        if self._progress is not None:
            self._progress(min(share_done, 1.0))

    def report_time_used(self) -> None:
        """Report the used share of the time limit, for work whose length is not known."""
        self.report(self.seconds / self.time_limit if self.time_limit else 1)
