"""The line in which pages wait to be drawn.

Python runs one thread at a time, so a hundred drawings side by side all end late, and are replaced
by their visitors' next moves before they do. A few at a time, each ends soon.
"""

import math
import threading
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager

SECONDS_TO_CALM_DOWN = 0.5
SECONDS_TO_RETURN = 1
LONGEST_NAP = 1  # Seconds, for those far back.


class Line:
    """First come, first served, with one place in the line for each visitor.

    A turn that takes longer than `seconds` goes on, but no longer keeps the next one waiting.
    A visitor who is back at once may have got nothing from their turn, so goes to the front, though
    not twice running. Otherwise one who asks as often as the wait is long might never be served.
    """

    def __init__(self, at_once: int, seconds: float) -> None:
        self.at_once, self.seconds = at_once, seconds
        self._waited_at = -math.inf
        self._lock = threading.Lock()
        self._waiting: dict[Hashable, threading.Event] = {}
        self._began: dict[threading.Event, float] = {}
        self._just_called: dict[Hashable, float] = {}
        self._went_ahead: set[Hashable] = set()

    @property
    def is_crowded(self) -> bool:
        """Whether anyone is waiting, or was a moment ago."""
        return bool(self._waiting) or time.monotonic() - self._waited_at < SECONDS_TO_CALM_DOWN

    @contextmanager
    def turn(self, visitor: Hashable, leave_if_stale: Callable[[], object]) -> Iterator[None]:
        """Wait for a turn. A second request of the same visitor takes the first one's place.

        Threads may arrive out of order, so the one that lost its place calls `leave_if_stale`,
        which raises if a newer request has indeed replaced it.
        """
        while (ticket := self._wait(visitor)) not in self._began:
            leave_if_stale()
        try:
            yield
        finally:
            with self._lock:
                del self._began[ticket]
                self._call_next()

    def _wait(self, visitor: Hashable) -> threading.Event:
        ticket = threading.Event()
        with self._lock:
            if visitor in self._waiting:
                self._waiting[visitor].set()
            elif time.monotonic() - self._just_called.pop(visitor, -math.inf) < SECONDS_TO_RETURN:
                self._waiting = {visitor: ticket, **self._waiting}
                self._went_ahead.add(visitor)
            self._waiting[visitor] = ticket
            self._call_next()
        while not ticket.wait(min(LONGEST_NAP, self.seconds * len(self._waiting))):
            with self._lock:
                self._call_next()
        return ticket

    def _call_next(self) -> None:
        now = time.monotonic()
        free = self.at_once - sum(now - began < self.seconds for began in self._began.values())
        for visitor in list(self._waiting)[: max(0, free)]:
            ticket = self._waiting.pop(visitor)
            self._began[ticket] = now
            ticket.set()
            if visitor not in self._went_ahead:
                self._just_called[visitor] = now
            self._went_ahead.discard(visitor)
        recent = self._just_called.items()
        self._just_called = {each: at for each, at in recent if now - at < SECONDS_TO_RETURN}
        if self._waiting:
            self._waited_at = now


# Two, so that one page is drawn while the other's search runs outside Python.
DRAWINGS = Line(at_once=2, seconds=0.2)
