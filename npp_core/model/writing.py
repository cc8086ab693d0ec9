"""Writes files whole or not at all. Every file that the library or a command writes goes here.

A stream, such as a pipe or a redirected standard output, cannot be replaced, so it is just written.
"""

import os
import stat
import sys
import uuid
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, TextIO

from npp_core.model.errors import InputError

FilePath = str | os.PathLike[str]
Pieces = Iterable[str | bytes]
PAGE_START = b"<!doctype html"


def write_file(target: FilePath | TextIO, pieces: Pieces) -> None:
    """Write to a path, as UTF-8 with the line ends given. Text may also go to an open text file."""
    if not isinstance(target, str | os.PathLike):
        target.writelines(pieces)  # type: ignore[arg-type]
        return
    check_writable(target)
    with _as_input_error(target), _opened(Path(target)) as file:
        for piece in pieces:  # Only a lone surrogate, as from a file's name, is replaced.
            file.write(piece.encode(errors="replace") if isinstance(piece, str) else piece)


def check_writable(target: FilePath) -> None:
    """Raise the errors that can be foreseen, without touching the file."""
    path = Path(target)
    with _as_input_error(target):
        if os.fspath(target).endswith(("/", os.sep)):  # Path drops that slash.
            raise OSError("it is a folder")
        with suppress(FileNotFoundError):
            mode = path.stat().st_mode
            if stat.S_ISDIR(mode):
                raise OSError("it is a folder")
            # The system would let a read-only file be replaced, and lets root write to any file.
            if not (mode & 0o222 and os.access(path, os.W_OK)):
                raise OSError("it is read-only")
        if not _is_stream(path) and not os.access(path.resolve().parent, os.W_OK):
            raise OSError("its folder is missing, or writing is not allowed there")


def check_page_target(target: FilePath | TextIO) -> None:
    """Refuse to put a web page in the place of a file of another kind."""
    if not isinstance(target, str | os.PathLike):
        return
    path = Path(target)
    with _as_input_error(target):
        if path.is_file() and not _is_stream(path) and path.suffix.lower() not in (".html", ".htm"):
            with path.open("rb") as file:
                start = file.read(len(PAGE_START)).lower()
                if start and start != PAGE_START:  # An empty file has nothing to lose.
                    raise OSError("it exists, and is not a web page. Choose another name")


@contextmanager
def _as_input_error(target: FilePath) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"Cannot write {os.fspath(target)}: {error.strerror or error}.") from None


def _is_stream(path: Path) -> bool:
    """Whether this is a pipe, a device or a file that the shell holds open: nothing to replace."""
    return path.exists() and (not path.is_file() or _descriptor_of(path) is not None)


def _descriptor_of(path: Path) -> int | None:
    """Return the descriptor on which this file is already open, as with `/dev/stdout > out.csv`."""
    if path.parent.resolve() == Path("/dev/fd").resolve():
        return int(path.name)
    for descriptor in (1, 2):
        with suppress(OSError):  # It may be closed.
            if os.path.samestat(path.stat(), os.fstat(descriptor)):
                return descriptor
    return None


def _opened(path: Path) -> AbstractContextManager[BinaryIO]:
    if not _is_stream(path):
        return _replacing(path.resolve())  # A symbolic link stays, and its target is replaced.
    if sys.stdout is not None:
        sys.stdout.flush()  # What was printed earlier comes first.
    if path.is_file() and (descriptor := _descriptor_of(path)) is not None:
        # Opened afresh, the file would be emptied, and later output would overwrite its start.
        return os.fdopen(descriptor, "wb", closefd=False)
    return path.open("wb")


@contextmanager
def _replacing(path: Path) -> Iterator[BinaryIO]:
    """Yield a new file, which takes the place of `path` only once it is complete."""
    # The name does not include the target's, which may already be as long as a name can be.
    temporary = path.with_name(f".npp-{uuid.uuid4().hex[:12]}.tmp")
    try:
        with temporary.open("xb") as file:
            _copy_permissions(path, temporary)
            yield file
            file.flush()
            os.fsync(file.fileno())  # Some disks report only now that they are full.
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)


def _copy_permissions(old: Path, new: Path) -> None:
    """Copy what may be copied. Only root can give a file away, and some disks have no modes."""
    with suppress(OSError):
        status = old.stat()
        new.chmod(stat.S_IMODE(status.st_mode))
        if sys.platform != "win32":
            # The group goes first, since it may be allowed where the owner is not.
            os.chown(new, -1, status.st_gid)
            os.chown(new, status.st_uid, -1)
