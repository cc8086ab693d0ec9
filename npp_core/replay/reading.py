"""Read a trace CSV. Only `iteration` and `best` are needed; other columns are used if present."""

import csv
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from npp_core.control import Watch
from npp_core.errors import InputError, quoted
from npp_core.instances.instance import MAX_DIGITS
from npp_core.instances.reading.choices import Log
from npp_core.instances.reading.decoding import decode
from npp_core.instances.reading.numerals import parse_integer
from npp_core.methods import REPRESENTATIONS, SEARCHES, search_label
from npp_core.replay.recording import Recording
from npp_core.trace import COLUMNS

MAX_ROWS = 6_000_006  # The dashboard's longest export.
MAX_SEARCHES = 60
MAX_ITERATION = 2**53
MAX_RESIDUE_DIGITS = MAX_DIGITS + 7  # The total of a million of the longest numbers.
LINES_BEFORE_HEADER = 20
ROWS_AT_ONCE = 500  # Larger blocks keep the garbage collector busy.
ALIASES = {"iter": "iteration", "step": "iteration", "temp": "temperature", "random": "candidate"}
TRUTHS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}

Columns = dict[str, NDArray[Any] | None]


def read_traces(data: bytes, name: str, watch: Watch) -> list[Recording]:
    """Return a recording for each search in the file, or none if `watch` says stop."""
    try:
        parts: dict[tuple[str, ...], list[Columns]] = defaultdict(list)
        for search, columns in _blocks(decode(data, Log({})), watch):
            parts[search].append(columns)
            if len(parts) > MAX_SEARCHES:
                raise InputError(f"The file has more than {MAX_SEARCHES} different methods.")
        if watch.should_stop():
            return []
        if not parts:
            raise InputError("There are no rows under the header.")
        return [_recording(form, method, rows) for (form, method), rows in parts.items()]
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _blocks(text: str, watch: Watch) -> Iterator[tuple[tuple[str, ...], Columns]]:
    """Yield the rows in blocks that each belong to one search, named (representation, method)."""
    lines = (line[0] for line in re.finditer(r".*\n|.+", text))
    header_line, separator, places = _header(lines)
    total, width = text.count("\n") + 1, max(places.values()) + 1
    if total > MAX_ROWS + LINES_BEFORE_HEADER + 1:
        raise InputError(f"The file has more than the limit of {MAX_ROWS:,} rows.")
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    numbered = ((header_line + reader.line_num, row) for row in reader)
    naming = [places.pop(name, None) for name in ("representation", "method")]
    try:
        while (block := list(islice(numbered, ROWS_AT_ONCE))) and not watch.should_stop():
            searches = defaultdict(list)
            for line, row in block:
                if any(row) and not row[0].startswith("#"):
                    row += [""] * (width - len(row))
                    key = tuple(["" if place is None else row[place].strip() for place in naming])
                    searches[key].append((line, *row[:width]))
            for search, rows in searches.items():
                numbers, *cells = zip(*rows, strict=True)
                columns = {name: _column(name, cells[at], numbers) for name, at in places.items()}
                yield search, {"line": np.array(numbers), **columns}
            watch.report(block[-1][0] / total)
    except csv.Error as error:
        raise InputError(f"Line {header_line + reader.line_num:,} is not CSV: {error}.") from None


def _header(lines: Iterator[str]) -> tuple[int, str, dict[str, int]]:
    """Read up to the header. Return its line, its separator, and each known column's place."""
    first = ""
    for number, line in enumerate(islice(lines, LINES_BEFORE_HEADER), 1):
        first = first or line.strip()
        separator = max(",;\t ", key=lambda mark: (mark != " " and mark in line, line.count(mark)))
        places: dict[str, int] = {}
        cells = next(csv.reader([line[:10_000]], delimiter=separator, skipinitialspace=True), [])
        for place, cell in enumerate(cells):
            words = [ALIASES.get(word, word) for word in re.findall("[a-z]+", cell.lower())]
            if words and words[0] in COLUMNS and (words[0] not in places or len(words) == 1):
                places[words[0]] = place
        if {"iteration", "best"} <= places.keys():
            return number, separator, places
    raise InputError(
        "A trace needs a header with the columns iteration and best, but the file "
        + (f"starts with {quoted(first)}." if first else "is empty.")
    )


def _column(name: str, cells: Sequence[str], lines: Sequence[int]) -> NDArray[Any] | None:
    """Return a block's values, or None where an optional column is empty throughout."""
    if name not in ("iteration", "best") and not any(cells):
        return None
    if name not in ("temperature", "accepted") and "".join(cells).isdecimal():
        with suppress(ValueError, OverflowError):
            return np.array(list(map(int, cells)), np.int64)
    values = {}
    for line, cell in zip(lines, cells, strict=True):
        if cell not in values:
            values[cell] = _value(name, cell.strip(), f"On line {line:,}, {name}")
    kind = {"temperature": np.float64, "accepted": np.bool_}.get(name, object)
    return np.array([values[cell] for cell in cells], kind)


def _value(name: str, cell: str, place: str) -> float | bool | int | None:
    if name == "temperature":
        with suppress(ValueError):
            if not (temperature := float(cell.replace(",", ".") or "nan")) < 0:
                return temperature
        raise InputError(f"{place} is {quoted(cell)}, which is not a number from 0 up.")
    if name == "accepted":
        if cell and cell.lower() not in TRUTHS:
            raise InputError(f"{place} is {quoted(cell)}, which is neither True nor False.")
        return TRUTHS.get(cell.lower(), False)
    if cell.isdecimal() and len(cell) <= MAX_RESIDUE_DIGITS:
        return int(cell)
    if not cell and name == "candidate":
        return None
    value = parse_integer(cell, place)
    if value >= 10**MAX_RESIDUE_DIGITS:
        raise InputError(f"{place} is {quoted(cell)}, which is too large.")
    return value


def _recording(representation: str, method: str, blocks: list[Columns]) -> Recording:
    joined: dict[str, Any] = {name: _joined(name, blocks) for name in blocks[0]}
    iteration, line = joined["iteration"], joined["line"]
    if iteration.max() > MAX_ITERATION:
        raise InputError(f"On line {line[iteration.argmax()]:,}, iteration is too large.")
    for row in np.flatnonzero(iteration[1:] <= iteration[:-1])[:1] + 1:
        raise InputError(
            f"On line {line[row]:,}, iteration {iteration[row]:,} follows {iteration[row - 1]:,}. "
            "Iterations must rise; give each run its own name in a method column."
        )
    joined["iteration"] = iteration.astype(np.int64)
    candidate = joined.get("candidate")
    if candidate is not None and candidate.dtype == object:
        # The start has no candidate in some programs' traces; ours repeat the start there.
        if candidate[0] is None:
            candidate[0] = int(joined["best"][0])
        for row in np.flatnonzero([value is None for value in candidate])[:1]:
            raise InputError(f"On line {line[row]:,}, candidate is empty.")
    known = representation.lower() in REPRESENTATIONS and method.lower() in SEARCHES
    title = f"{representation} {method}".strip()[:60] or "Trace"
    return Recording(
        title=search_label(representation.lower(), method.lower()) if known else title,
        method=method.lower(),
        **joined,
    )


def _joined(name: str, blocks: list[Columns]) -> NDArray[Any] | None:
    filled = [column for block in blocks if (column := block[name]) is not None]
    for block in blocks:
        if filled and block[name] is None and block["line"] is not None:
            raise InputError(f"On line {block['line'][0]:,}, {name} is empty.")
    return np.concatenate(filled) if filled else None
