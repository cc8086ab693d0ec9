"""What the commands share: results, notices, a progress line, and a Ctrl-C that keeps the work."""

import argparse
import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO, TypeAlias

from npp_core.model.control import Progress
from npp_core.model.errors import InputError
from npp_core.model.text import in_ascii

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"
BAD_INPUT = 2
SECONDS_BETWEEN_UPDATES = 0.5
SECONDS_BETWEEN_LINES = 5


def legible(text: str, stream: TextIO | None = None) -> str:
    """Write powers and symbols in ASCII unless the stream can encode all of them.

    The default stream is standard output. Redirected on Windows, it has ¹²³ but not ⁵, so replacing
    only the missing characters would garble a power.
    """
    try:
        "⁰¹²³⁴⁵⁶⁷⁸⁹⁻×÷≈–−“”’".encode((stream or sys.stdout).encoding or "utf-8")
    except UnicodeEncodeError:
        return in_ascii(text)
    return text


def show(text: str, end: str = "\n") -> None:
    """Print a result. A pipe that has closed, as in `npp generate | head`, is no error."""
    try:
        print(text, end=end, flush=True)
    except OSError as error:
        _discard(sys.stdout)
        if not isinstance(error, BrokenPipeError):
            raise InputError(f"Cannot write standard output: {error.strerror}.") from None


def notify(message: str) -> None:
    try:
        print(legible(f"npp: {message}", sys.stderr), file=sys.stderr)
    except OSError:  # There is nowhere left to report this, and the work can go on.
        _discard(sys.stderr)


def _discard(stream: TextIO) -> None:
    """Drop the rest of a stream that has failed, or Python would fail again as it exits."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


@contextmanager
def watched(
    activity: str, *, even_in_a_file: bool = False
) -> Iterator[tuple[Progress, threading.Event]]:
    """Yield a progress callback and a cancel flag. One Ctrl-C sets the flag; a second aborts.

    Progress is shown on a terminal. With `even_in_a_file`, other output gets a line now and then.
    """
    cancel = threading.Event()
    started = shown = time.monotonic()

    def report(share_done: float) -> None:
        nonlocal shown
        waited = time.monotonic() - shown
        if sys.stderr.isatty() and waited > SECONDS_BETWEEN_UPDATES:
            shown = time.monotonic()
            print(f"\r{activity}: {share_done:.0%} (Ctrl-C stops)", end="", file=sys.stderr)
        elif even_in_a_file and waited > SECONDS_BETWEEN_LINES:
            shown = time.monotonic()
            notify(f"{activity}: {share_done:.0%}")

    def interrupt(*_: object) -> None:
        if cancel.is_set():
            raise KeyboardInterrupt
        cancel.set()

    on_main_thread = threading.current_thread() is threading.main_thread()
    previous = signal.signal(signal.SIGINT, interrupt) if on_main_thread else None
    try:
        yield report, cancel
    finally:
        if on_main_thread:
            signal.signal(signal.SIGINT, previous)
        if shown > started and sys.stderr.isatty():  # End the progress line, if there was one.
            print(file=sys.stderr)
