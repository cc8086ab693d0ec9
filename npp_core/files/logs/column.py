"""One column of a log. It is kept as text until it is known what the column is for."""

import math
import re
import zlib
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import chain, islice
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from npp_core.files.tables.choices import Answer, Log, Question
from npp_core.files.tables.columns import FLAGS, Column
from npp_core.files.tables.numerals import MISSING, BadCell, integers
from npp_core.files.tables.table import sample
from npp_core.model.control import RunControl
from npp_core.model.errors import quoted
from npp_core.model.instance import MAX_DIGITS

MAX_RESIDUE_DIGITS = MAX_DIGITS + 7  # The total of a million of the longest numbers.
LARGEST_FLOAT = re.compile(r"1\.79\d*e\+?308", re.I)  # Programs use it for "no best yet".
BETWEEN_CELLS = "\0"
BLOCKS_TO_JUDGE = 200


class Stopped(Exception):
    """The caller no longer wants the file."""


class Exact(NamedTuple):
    """A column's numbers times 10 to the power `decimals`. A gap holds 0."""

    values: NDArray[Any]
    decimals: int
    gaps: NDArray[np.bool_]


class LogColumn(Column):
    """Each block of cells is joined and compressed: millions of strings would fill the memory."""

    def __init__(self, number: int, heading: str, log: Log, control: RunControl) -> None:
        super().__init__(number, heading, [])
        self._blocks: list[tuple[bytes, NDArray[np.int32]]] = []
        self._log, self._control = log, control

    def extend(self, cells: Sequence[str], lines: NDArray[np.int32]) -> None:
        text = BETWEEN_CELLS.join(cells).replace(" *", "")  # A star may mark a new best.
        self._blocks.append((zlib.compress(text.encode(errors="replace"), level=1), lines))
        spread = cells[:: len(cells) // 2 + 1] if self.cells else sample(cells)
        self.cells += [cell.strip(" *\t") for cell in spread if not _is_gap(cell)]

    @cached_property
    def numbers(self) -> NDArray[np.float64]:
        """Enough of the numbers to judge the column by. Any other cell gives NaN."""
        first = np.concatenate([*islice(self._converted(self._float), BLOCKS_TO_JUDGE)])
        return np.where(np.isfinite(first), first, np.nan)

    def temperatures(self) -> NDArray[np.float64]:
        def convert(cell: str) -> float | None:
            value = self._float(cell)
            return value if value >= 0 else math.nan if _is_gap(cell) else None

        cause = "which is not a number from 0 up (a T that overflows an int turns negative)"
        try:
            return np.concatenate([*self._converted(convert, cause)])
        except Question as fault:
            without = Answer("Do without the temperature", {"columns": {"temperature": None}})
            raise Question(fault.problem, [*fault.answers, without]) from None

    def flags(self) -> NDArray[np.bool_]:
        blocks = self._converted(lambda cell: FLAGS.get(cell.lower()), "which is not True or False")
        return np.concatenate([*blocks])

    @cached_property
    def labels(self) -> tuple[NDArray[np.unsignedinteger], list[str]]:
        """Each row's place in a list of the column's texts. Letter case makes no difference."""
        known: dict[str, tuple[int, str]] = {}
        blocks = self._converted(lambda cell: known.setdefault(cell.lower(), (len(known), cell))[0])
        places = np.concatenate([each.astype(np.min_scalar_type(len(known))) for each in blocks])
        return places, [text for _, text in known.values()]

    def _converted(self, convert: Callable[[str], object], cause: str = "") -> Iterator[Any]:
        """Yield an array for each block, and stop at a cell that `convert` turns into None."""
        for cells, lines in self._unpacked():
            # A log repeats most of its cells, so each is converted only once.
            distinct = {cell: convert(cell.strip()) for cell in dict.fromkeys(cells)}
            if faults := [cell for cell, value in distinct.items() if value is None]:
                raise self._fault(faults[0], lines[cells.index(faults[0])], cause)
            yield np.array([distinct[cell] for cell in cells])

    def exact(self) -> Exact:
        log = Log({"decimal": self._log.options["decimal"]})
        parts = [self._exact_block(cells, lines, log) for cells, lines in self._unpacked()]
        self._log.remarks += log.remarks[:1]  # Each block would say the same.
        decimals = max(part.decimals for part in parts)
        values = [times_ten(part.values, decimals - part.decimals) for part in parts]
        return Exact(np.concatenate(values), decimals, np.concatenate([p.gaps for p in parts]))

    def _exact_block(self, cells: list[str], lines: NDArray[np.int32], log: Log) -> Exact:
        if "".join(cells).isdecimal() and all(cells) and max(map(len, cells)) <= MAX_RESIDUE_DIGITS:
            return Exact(_array(list(map(int, cells))), 0, np.zeros(len(cells), np.bool_))
        distinct = [cell for cell in dict.fromkeys(cells) if not _is_gap(cell)] or ["0"]

        def line(at: int) -> int:
            return int(lines[cells.index(distinct[at])])

        try:
            numbers, decimals = integers(distinct, lambda at: f"Line {line(at):,}", log)
        except BadCell as error:
            raise self._fault(distinct[error.index], line(error.index), error.cause) from None
        values = dict(zip(distinct, numbers, strict=True))
        gaps = np.array([cell not in values for cell in cells])
        return Exact(_array([values.get(cell, 0) for cell in cells]), decimals, gaps)

    def gap_at(self, row: int) -> Question:
        """Return the refusal for a gap in a row that needs a number."""
        rows = chain.from_iterable(zip(*block, strict=True) for block in self._unpacked())
        cell, line = next(islice(rows, row, None))
        return self._fault(cell, line, "which is not a number")

    def _fault(self, cell: str, line: int, cause: object) -> Question:
        place = f"Line {line:,}, column {quoted(self.heading or self.number)},"
        fault = f"has {quoted(cell.strip())}, {cause}" if cell.strip() else "is empty"
        return Question(f"{place} {fault}.", self._log.skipping([int(line)]))

    def _unpacked(self) -> Iterator[tuple[list[str], NDArray[np.int32]]]:
        for packed, lines in self._blocks:
            if self._control.should_stop():
                raise Stopped
            yield zlib.decompress(packed).decode().split(BETWEEN_CELLS), lines

    def _float(self, cell: str) -> float:
        # In 6.4e+09 neither mark can separate thousands, whatever the other cells use.
        if "e" not in cell.lower():
            cell = cell.replace("." if self._log.options["decimal"] == "comma" else ",", "")
        try:
            return float(cell.replace(",", "."))
        except ValueError:
            return math.nan


def times_ten(values: NDArray[Any], power: int) -> NDArray[Any]:
    """Multiply by 10 to a power, in Python's integers if 63 bits are too few."""
    if not power:
        return values
    if values.dtype == np.float64:
        with np.errstate(over="ignore", invalid="ignore"):
            return np.asarray(values * np.float64(10) ** power)
    fits = max(int(values.max()), 1) * 10**power < 2**63
    scaled: NDArray[Any] = values.astype(np.int64 if fits else object) * 10**power
    return scaled


def _array(values: list[int]) -> NDArray[Any]:
    return np.array(values, np.int64 if max(values) < 2**63 else object)


def _is_gap(cell: str) -> bool:
    cell = cell.strip()
    is_missing = MISSING.fullmatch(cell) and cell.lower() not in FLAGS
    return bool(not cell or is_missing or LARGEST_FLOAT.fullmatch(cell))
