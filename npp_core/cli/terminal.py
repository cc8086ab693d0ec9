"""What the commands share: notices, a progress line, and Ctrl-C as a polite stop."""

import argparse
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeAlias

from npp_core.control import Progress

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"
SECONDS_BETWEEN_UPDATES = 0.5


def notify(message: str) -> None:
    print(f"npp: {message}", file=sys.stderr)


@contextmanager
def watched(activity: str) -> Iterator[tuple[Progress, threading.Event]]:
    """Yield a progress callback and a cancel flag. One Ctrl-C sets the flag; a second aborts."""
    cancel = threading.Event()
    started = shown = time.monotonic()

    def show(share_done: float) -> None:
        nonlocal shown
        if sys.stderr.isatty() and time.monotonic() - shown > SECONDS_BETWEEN_UPDATES:
            shown = time.monotonic()
            print(f"\r{activity}: {share_done:.0%} (Ctrl-C stops)", end="", file=sys.stderr)

    def interrupt(*_: object) -> None:
        if cancel.is_set():
            raise KeyboardInterrupt
        cancel.set()

    on_main_thread = threading.current_thread() is threading.main_thread()
    previous = signal.signal(signal.SIGINT, interrupt) if on_main_thread else None
    try:
        yield show, cancel
    finally:
        if on_main_thread:
            signal.signal(signal.SIGINT, previous)
        if shown > started:
            print(file=sys.stderr)
