"""The record of a search, one row per iteration, and its CSV form."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, TextIO

import numpy as np
from numpy.typing import NDArray

from npp_core.text import digits, write_text

if TYPE_CHECKING:
    import pandas as pd

COLUMNS = (
    "method",
    "representation",
    "iteration",
    "candidate",
    "current",
    "best",
    "temperature",
    "accepted",
)
ROWS_PER_BLOCK = 50_000


@dataclass(frozen=True, kw_only=True, eq=False)
class Trace:
    """Every iteration of a search. Row i of each array is iteration i; row 0 is the start.

    Residues are exact: int64, or Python integers when the total needs more than 63 bits.

    Attributes:
        candidate: The residue of the random solution or neighbour that the iteration drew.
        current: The residue of the solution that the search holds after deciding.
        best: The lowest residue so far.
        temperature: The temperature of the decision; None for RR and HC.
        accepted: Whether the search moved to the candidate. True for the start.
    """

    method: str
    representation: str
    candidate: NDArray[Any]
    current: NDArray[Any]
    best: NDArray[Any]
    temperature: NDArray[np.float64] | None
    accepted: NDArray[np.bool_]

    def __len__(self) -> int:
        return len(self.best)

    def to_frame(self) -> "pd.DataFrame":
        """Return the rows as a DataFrame with the columns of the CSV."""
        import pandas as pd  # Slow to import, and most runs never need it.

        exact = (pd.Series(column, dtype=column.dtype) for column in _residues(self))
        temperature = np.nan if self.temperature is None else self.temperature
        iteration = np.arange(len(self))
        columns = (self.method, self.representation, iteration, *exact, temperature, self.accepted)
        return pd.DataFrame(dict(zip(COLUMNS, columns, strict=True)))

    def to_csv(self, path: str | os.PathLike[str] | TextIO | None = None) -> str | None:
        """Write every row to a path or an open text file. With neither, return the text."""
        if path is None:
            return "".join(csv_blocks([self]))
        write_text(path, csv_blocks([self]))
        return None


def head(trace: Trace, rows: int) -> Trace:
    """Return the first rows of a trace, without copying them."""
    return replace(
        trace,
        candidate=trace.candidate[:rows],
        current=trace.current[:rows],
        best=trace.best[:rows],
        temperature=None if trace.temperature is None else trace.temperature[:rows],
        accepted=trace.accepted[:rows],
    )


def csv_blocks(traces: Iterable[Trace]) -> Iterator[str]:
    """Yield one CSV for all the traces, in pieces small enough to keep memory flat."""
    yield ",".join(COLUMNS) + "\n"
    for trace in traces:
        for first in range(0, len(trace), ROWS_PER_BLOCK):
            yield _csv_block(trace, range(first, min(first + ROWS_PER_BLOCK, len(trace))))


def _csv_block(trace: Trace, iterations: range) -> str:
    rows = slice(iterations.start, iterations.stop)
    residues = [
        map(digits, column[rows]) if column.dtype == object else column[rows].tolist()
        for column in _residues(trace)
    ]
    heat = [""] * len(iterations) if trace.temperature is None else trace.temperature[rows].tolist()
    search = f"{trace.method},{trace.representation}"
    return "".join(
        f"{search},{iteration},{candidate},{current},{best},{temperature},{accepted}\n"
        for iteration, candidate, current, best, temperature, accepted in zip(
            iterations, *residues, heat, trace.accepted[rows].tolist(), strict=True
        )
    )


def _residues(trace: Trace) -> tuple[NDArray[Any], ...]:
    return trace.candidate, trace.current, trace.best
