"""A job, a snapshot of it, and the jobs that one visitor has."""

import math
import time
from collections.abc import Hashable
from concurrent.futures import Future
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

import streamlit as st

from npp_core.model.control import RunControl
from pages.common.workarounds.streamlit_internals import connection_check, server_is_stopping

Value = TypeVar("Value")

SECONDS_TO_RECONNECT = 5
SECONDS_TO_REST = 0.5  # Longer than the pause between two polls.


class Job(Generic[Value]):
    """What the working thread is given. It sets `value` as often as it has something to show.

    Attributes:
        stopped: The visitor pressed Stop, and wants what there is so far.
        abandoned: Nobody wants the result any more.
    """

    def __init__(self, key: Hashable) -> None:
        self.key = key
        self.value: Value | None = None
        self.progress = 0.0
        self.stopped = False
        self.abandoned = False
        self.future: Future[None] = Future()
        self._is_connected = connection_check()
        self._page = page_jobs()
        self.asked_at = self._last_seen = time.monotonic()

    def is_set(self) -> bool:
        """Whether the work should end now. This makes a job its own cancel flag."""
        if self._is_connected():
            self._last_seen = time.monotonic()
        visitor_has_left = time.monotonic() - self._last_seen > SECONDS_TO_RECONNECT
        if visitor_has_left or server_is_stopping():
            self.abandoned = True
        return self.stopped or self.abandoned

    def control(self, time_limit: float | None = None) -> RunControl:
        return RunControl(time_limit, self, lambda share: setattr(self, "progress", share))

    def report_and_rest(self, share_done: float) -> None:
        """Set the progress, then wait for as long as a slider is held.

        The browser is then annealing, perhaps on this very machine, and should have the processor.
        """
        self.progress = share_done
        while time.monotonic() < self._page.rests_until and not self.is_set():
            time.sleep(SECONDS_TO_REST / 10)

    def abandon(self) -> None:
        self.abandoned = True
        self.future.cancel()


@dataclass(frozen=True)
class Status(Generic[Value]):
    """A job as its page sees it: how it stood at one moment."""

    slot: str
    value: Value | None
    progress: float
    queued: bool
    ended: bool
    stopped: bool
    error: str | None

    @property
    def complete(self) -> bool:
        return self.ended and not self.stopped and self.error is None


@dataclass(eq=False)
class PageJobs:
    """One visitor's jobs.

    Attributes:
        jobs: By slot.
        wanted: The slots that the page has asked for in this rendering.
        awaited: The unfinished jobs among those, each with whether the page shows its progress.
        waiting_since: When the page joined the render queue, until it has been drawn whole.
        refresh_at: When the progress of its jobs is next worth showing.
        redraw_at: When it is to be drawn again, whatever its jobs do.
    """

    jobs: dict[str, Job[Any]] = field(default_factory=dict)
    wanted: set[str] = field(default_factory=set)
    awaited: dict[Job[Any], bool] = field(default_factory=dict)
    waiting_since: float = math.inf
    render_began: float = 0.0
    refresh_at: float = math.inf
    redraw_at: float = math.inf
    rests_until: float = 0.0

    @property
    def is_waiting(self) -> bool:
        return bool(self.awaited) or self.redraw_at < math.inf

    def rest(self) -> None:
        self.rests_until = time.monotonic() + SECONDS_TO_REST


def page_jobs() -> PageJobs:
    remembered: PageJobs = st.session_state.setdefault("jobs", PageJobs())
    return remembered
