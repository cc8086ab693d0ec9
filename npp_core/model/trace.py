"""The record of a search, one row per iteration, and its CSV form."""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, TextIO

import numpy as np
from numpy.typing import NDArray

from npp_core.model.showing import Summarised, from_above
from npp_core.model.text import digits
from npp_core.model.units import PLAIN, Unit
from npp_core.model.writing import write_file

if TYPE_CHECKING:
    import pandas as pd
    from plotly.graph_objects import Figure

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


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Trace(Summarised):
    """Every iteration of a search. Row i of each array is iteration i; row 0 is the start.

    Residues are exact: int64, or Python integers when the total needs more than 63 bits.

    Attributes:
        candidate: The residue of the random solution or neighbour that the iteration drew.
        current: The residue of the solution that the search holds after deciding.
        best: The lowest residue so far.
        temperature: The temperature of the decision; None for a rule that has none.
        accepted: Whether the search moved to the candidate. True for the start.
        unit: The instance's unit. If it has one, a last CSV column says what 1 stands for.
    """

    method: str
    representation: str
    candidate: NDArray[Any]
    current: NDArray[Any]
    best: NDArray[Any]
    temperature: NDArray[np.float64] | None
    accepted: NDArray[np.bool_]
    unit: Unit = PLAIN

    def __len__(self) -> int:
        return len(self.best)

    def to_frame(self) -> "pd.DataFrame":
        """Make a table of the rows.

        Returns:
            A DataFrame with the columns of the CSV.

        >>> import npp_core as npp
        >>> trace = npp.solve([10, 8, 7, 6, 5], "sa", iterations=50, trace=True).trace
        >>> trace.to_frame().shape
        (51, 8)
        """
        return frame({**vars(self), "iteration": np.arange(len(self))}, self.unit)

    def to_csv(self, path: str | os.PathLike[str] | TextIO | None = None) -> str | None:
        """Write every row as CSV, which `read_traces` and the Replay page can read.

        Args:
            path: A path or an open text file.

        Returns:
            The text if there is no `path`, and otherwise None.

        Raises:
            InputError: The file cannot be written.

        >>> import npp_core as npp
        >>> trace = npp.solve([10, 8, 7, 6, 5], "sa", iterations=50, trace=True).trace
        >>> trace.to_csv().splitlines()[0]
        'method,representation,iteration,candidate,current,best,temperature,accepted'
        """
        if path is None:
            return "".join(csv_blocks([self]))
        write_file(path, csv_blocks([self]))
        return None

    def plot(self) -> "Figure":
        """Draw the candidates, the current residue, the best and T, as a panel of Figure 2.

        Returns:
            A Plotly figure. A long trace's dots are thinned, but its best line is whole.

        >>> import npp_core as npp
        >>> trace = npp.solve([10, 8, 7, 6, 5], "sa", iterations=50, trace=True).trace
        >>> [series.name for series in trace.plot().data]
        ['Random candidate', 'Current', 'Best so far', 'Temperature T']
        """
        return from_above("display.notebook.figures").trace_figure(self)


def frame(columns: Mapping[str, Any], unit: Unit) -> "pd.DataFrame":
    """Make a DataFrame of the `COLUMNS`. Those that are None are left empty."""
    import pandas as pd  # Slow to import, and most runs never need it.

    def as_column(column: Any) -> Any:
        if isinstance(column, np.ndarray):
            # Naming the dtype keeps pandas from converting large integers.
            return pd.Series(column, dtype=column.dtype)
        return np.nan if column is None else column

    made = pd.DataFrame({name: as_column(columns[name]) for name in COLUMNS})
    return made.assign(unit=str(unit)) if unit else made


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
    """Yield one CSV for an instance's traces, in blocks, so that it is never all in memory."""
    for number, trace in enumerate(traces):
        if number == 0:
            header = (*COLUMNS, "unit") if trace.unit else COLUMNS
            yield ",".join(header) + "\n"
        for first in range(0, len(trace), ROWS_PER_BLOCK):
            yield _csv_block(trace, range(first, min(first + ROWS_PER_BLOCK, len(trace))))


def _csv_block(trace: Trace, iterations: range) -> str:
    rows = slice(iterations.start, iterations.stop)
    residues = [
        map(digits, column[rows]) if column.dtype == object else column[rows].tolist()
        for column in (trace.candidate, trace.current, trace.best)
    ]
    if trace.temperature is None:
        temperatures = [""] * len(iterations)
    else:
        temperatures = trace.temperature[rows].tolist()
    search = f"{trace.method},{trace.representation}"
    end = f",{trace.unit}\n" if trace.unit else "\n"
    return "".join(
        f"{search},{iteration},{candidate},{current},{best},{temperature},{accepted}{end}"
        for iteration, candidate, current, best, temperature, accepted in zip(
            iterations, *residues, temperatures, trace.accepted[rows].tolist(), strict=True
        )
    )
