"""From a path or an open file to bytes, and from bytes to rows of cells."""

import os
from pathlib import Path
from typing import IO

from npp_core.files.tables import limits
from npp_core.files.tables.choices import Log
from npp_core.files.tables.decoding import decode, is_zip, tidy
from npp_core.files.tables.literals import is_literal, split_literal
from npp_core.files.tables.table import PREVIEW_ROWS, Preview, PreviewColumn, Table
from npp_core.files.tables.workbook import split_workbook
from npp_core.files.tables.wrappers import unwrap, without_comments
from npp_core.model.errors import InputError, quoted

Source = str | os.PathLike[str] | IO[bytes] | IO[str]


def load(source: Source, most_bytes: int = limits.MAX_BYTES) -> tuple[bytes, str]:
    """Return a file's bytes and its name, reading no further than the limit."""
    if not isinstance(source, str | os.PathLike) and not hasattr(source, "read"):
        raise InputError(f"Expected a path or an open file, not {quoted(source)}.")
    path = source if isinstance(source, str | os.PathLike) else getattr(source, "name", "Numbers")
    name = Path(str(path)).name.encode(errors="replace").decode()
    try:
        if isinstance(source, str | os.PathLike):
            limits.check_bytes(Path(source).stat().st_size, name, most_bytes)
            with Path(source).open("rb") as file:
                return file.read(most_bytes + 1), name
        data = source.read(most_bytes + 1)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot read {quoted(str(path), 200)}: {cause}.") from None
    return data.encode(errors="replace") if isinstance(data, str) else data, name


def rows_or_text(data: bytes, log: Log) -> Table | str:
    """Return the rows of a workbook or of code, and otherwise the text that is yet to be split."""
    return split_workbook(data, log) if is_zip(data) else code_or_text(decode(data, log), log)


def code_or_text(text: str, log: Log) -> Table | str:
    text = unwrap(tidy(text), log)
    # A question may come before there is a table to show.
    first_lines = text[:5000].strip().split("\n")[:PREVIEW_ROWS]
    log.preview = Preview([PreviewColumn(1, "First lines", "", False, first_lines)], {})
    return split_literal(text, log) if is_literal(text) else without_comments(text, log)
