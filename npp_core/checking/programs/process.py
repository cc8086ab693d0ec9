"""Runs someone else's program once, with limits on its time and its output."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from typing import IO, Literal, NamedTuple

from npp_core.model.control import RunControl

MOST_OUTPUT_BYTES = 1_000_000
MOST_ERROR_BYTES = 200_000_000  # A program may log every iteration to standard error.
ERROR_BYTES_KEPT = 2_000
SECONDS_BETWEEN_LOOKS = 0.02

Ending = Literal["exited", "too slow", "too much output", "cancelled"]


class Execution(NamedTuple):
    """How a run ended. `errors` is the end of its standard error."""

    ending: Ending
    exit_status: int
    output: str
    errors: str


def execute(command: Sequence[str], seconds: float, control: RunControl) -> Execution:
    """Run the command, and then end every process that it started.

    Raises:
        OSError: The program cannot be started.
    """
    # Windows would look beside our own interpreter first, and so miss the student's `python`.
    words = [shutil.which(command[0]) or command[0], *command[1:]]
    # Output goes to files, because a pipe stays open for as long as any child process holds it.
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        process = subprocess.Popen(
            words,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=errors,
            # Ctrl-C must reach only us. Each system ignores the other's way to say so.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        try:
            ending = _wait(process, time.monotonic() + seconds, output, errors, control)
        finally:
            _end_with_children(process)
        output.seek(0)
        errors.seek(max(0, _size(errors) - ERROR_BYTES_KEPT))
        return Execution(
            ending,
            process.returncode,
            output.read(MOST_OUTPUT_BYTES).decode(errors="replace"),
            errors.read(ERROR_BYTES_KEPT).decode(errors="replace"),
        )


def _wait(
    process: "subprocess.Popen[bytes]",
    deadline: float,
    output: IO[bytes],
    errors: IO[bytes],
    control: RunControl,
) -> Ending:
    while True:
        with suppress(subprocess.TimeoutExpired):
            process.wait(SECONDS_BETWEEN_LOOKS)
        if control.should_stop():  # First, because what stopped us may have ended the program too.
            return "cancelled"
        if _size(output) > MOST_OUTPUT_BYTES or _size(errors) > MOST_ERROR_BYTES:
            return "too much output"
        if process.returncode is not None:
            return "exited"
        if time.monotonic() > deadline:
            return "too slow"


def _size(file: IO[bytes]) -> int:
    return os.fstat(file.fileno()).st_size


def _end_with_children(process: "subprocess.Popen[bytes]") -> None:
    if sys.platform == "win32":
        if process.poll() is None:
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True)
    else:
        # The program leads a process group of its own, to which its children belong.
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()
