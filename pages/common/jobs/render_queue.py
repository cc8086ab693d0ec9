"""The queue in which pages wait to be rendered.

Python runs one thread at a time. A hundred pages rendered side by side would all finish late, and
by then their visitors would have asked for newer ones. A few at a time, each finishes soon.
"""

import math
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

SECONDS_STILL_BUSY = 0.5  # The queue counts as busy for this long after it has emptied.
MOST_SECONDS_BETWEEN_CHECKS = 1


class RenderQueue:
    """First come, first served.

    Attributes:
        at_once: How many pages may render together.
        seconds: A page that renders for longer than this no longer holds up the next one.
    """

    def __init__(self, at_once: int, seconds: float) -> None:
        self.at_once = at_once
        self.seconds = seconds
        self._lock = threading.Lock()
        # Each page has an event, which is set when it may start, and a time since which it waits.
        self._waiting: dict[threading.Event, float] = {}
        self._started_at: dict[threading.Event, float] = {}
        self._last_busy = -math.inf

    @property
    def is_busy(self) -> bool:
        return bool(self._waiting) or time.monotonic() - self._last_busy < SECONDS_STILL_BUSY

    @contextmanager
    def slot(self, waiting_since: float) -> Iterator[None]:
        """Wait until this page may render."""
        turn = threading.Event()
        with self._lock:
            self._waiting[turn] = waiting_since
            self._start_next()
        # Nothing signals that a page has run over its time, so the waiting threads check for that.
        while not turn.wait(min(MOST_SECONDS_BETWEEN_CHECKS, self.seconds * len(self._waiting))):
            with self._lock:
                self._start_next()
        try:
            yield
        finally:
            with self._lock:
                del self._started_at[turn]
                self._start_next()

    def _start_next(self) -> None:
        now = time.monotonic()
        rendering = sum(now - started < self.seconds for started in self._started_at.values())
        free = max(0, self.at_once - rendering)
        for turn in sorted(self._waiting, key=self._waiting.__getitem__)[:free]:
            del self._waiting[turn]
            self._started_at[turn] = now
            turn.set()
        if self._waiting:
            self._last_busy = now


# Two, so that one page renders while the other's search runs outside Python.
RENDER_QUEUE = RenderQueue(at_once=2, seconds=0.2)
