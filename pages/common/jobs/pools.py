"""Each kind of work has its own bounded pool, so a slider never queues behind a study."""

import os
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from typing import Any, TypeVar

from npp_core.execution.parallel import usable_cores
from pages.common.jobs.render_queue import RENDER_QUEUE

Value = TypeVar("Value")

LONGEST_WAIT = 2  # Seconds, so that work goes on even if the render queue is never empty.


class LowPriorityPool(ThreadPoolExecutor):
    """Starts a task only when no page waits to be rendered, on a thread of low priority."""

    def __init__(self, threads: int, name: str) -> None:
        super().__init__(threads, name, _lower_priority)

    def submit(self, task: Callable[..., Value], /, *given: Any, **named: Any) -> Future[Value]:
        def after_pages() -> Value:
            deadline = time.monotonic() + LONGEST_WAIT
            while RENDER_QUEUE.is_busy and time.monotonic() < deadline:
                time.sleep(LONGEST_WAIT / 40)
            return task(*given, **named)

        return super().submit(after_pages)


def _lower_priority() -> None:
    """Only Linux gives a thread a priority of its own."""
    if sys.platform == "linux":
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, threading.get_native_id(), 10)


QUICK = ThreadPoolExecutor(4, "npp-quick")
HEAVY = ThreadPoolExecutor(4, "npp-heavy")
BACKGROUND = ThreadPoolExecutor(1, "npp-background", _lower_priority)
# With one thread, a class that follows one lecture has its charts computed once.
PREFETCH = ThreadPoolExecutor(1, "npp-prefetch", _lower_priority)
# A job of many runs has a coordinator thread, which only hands time slices to the shared workers.
COORDINATORS = ThreadPoolExecutor(32, "npp-coordinator")
WORKERS = LowPriorityPool(usable_cores(), "npp-worker")
