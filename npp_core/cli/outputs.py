"""The files that a command writes: checked before the work starts, and written after it."""

import argparse
import os
import stat
import sys
from collections.abc import Callable, Hashable, Iterable
from pathlib import Path

from npp_core.cli.terminal import BAD_INPUT, notify, show
from npp_core.model.errors import InputError
from npp_core.model.writing import Pieces, check_writable, write_file

OUTPUT_FLAGS = ("partition", "trace", "output")


def check_outputs(
    *paths: str | None, source: str | None = None, holds: str = "the numbers"
) -> None:
    """Check that each file can be written, and is neither the source nor another of them.

    `holds` says what is in the source, for the error.
    """
    described: dict[Hashable, str] = {}
    if source is not None:
        described[_identity(source, is_stdin=source == "-")] = holds
    for path in paths:
        if path is None:
            continue
        check_writable(path)
        identity = _identity(path)
        if identity is not None and identity in described:
            raise InputError(f"Writing {path} would overwrite {described[identity]}.")
        described[identity] = f"the other output, {path}"


def check_piped_input(data: bytes, options: argparse.Namespace) -> None:
    """A pipe hides which file it comes from, so an output is compared with what came through."""
    if options.file != "-" or not data:
        return
    for name in OUTPUT_FLAGS:
        path = Path(getattr(options, name, None) or "")
        if path.is_file() and path.stat().st_size == len(data) and path.read_bytes() == data:
            raise InputError(f"Writing {path} would overwrite the numbers.")


def _identity(path: str, *, is_stdin: bool = False) -> Hashable:
    """Return what all the names of one file share. A pipe or a device has nothing to lose: None."""
    try:
        status = os.fstat(sys.stdin.fileno()) if is_stdin else Path(path).stat()
    except OSError:  # There is no file yet, so it is known only by its place.
        return os.path.normcase(os.path.realpath(path))
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None


def deliver(files: Iterable[tuple[str | None, Pieces]], result: Callable[[], str]) -> int:
    """Write the files that have a path, print the result come what may, and return the status.

    An error costs only its own file. Ctrl-C also skips the files after it.
    """
    status = 0
    try:
        for path, pieces in files:
            try:
                if path is not None:
                    write_file(path, pieces)
            except InputError as error:
                notify(str(error))
                status = BAD_INPUT
    except KeyboardInterrupt:
        notify(f"Stopped while writing {path}.")
        raise
    finally:
        show(result())
    return status
