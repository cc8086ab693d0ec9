"""A trace that may lack columns and skip iterations."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from npp_core.model.methods import search_label
from npp_core.model.showing import Summarised, from_above
from npp_core.model.trace import Trace, frame
from npp_core.model.units import PLAIN, Unit

if TYPE_CHECKING:
    import pandas as pd
    from plotly.graph_objects import Figure


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Recording(Summarised):
    """One search of a file. It has the columns of `Trace`, or None where the file lacks one.

    Attributes:
        title: What to call the search.
        iteration: Each row's iteration. They rise, and may skip some.
        line: Each row's line in its file.
        best_is_derived: Whether the file had no best, so that the reader worked it out.
        notices: Which column was taken for what, and what else the reader assumed.
    """

    title: str
    method: str
    representation: str = ""
    iteration: NDArray[np.int64]
    best: NDArray[Any]
    candidate: NDArray[Any] | None = None
    current: NDArray[Any] | None = None
    temperature: NDArray[np.float64] | None = None
    accepted: NDArray[np.bool_] | None = None
    line: NDArray[np.int32] | None = None
    unit: Unit = PLAIN
    best_is_derived: bool = False
    iteration_is_derived: bool = False
    notices: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.best)

    def to_frame(self) -> "pd.DataFrame":
        """Make a table of the rows.

        Returns:
            A DataFrame with the trace CSV's columns. Those that the file lacks are empty.

        >>> import io
        >>> import npp_core as npp
        >>> (recording,) = npp.read_traces(io.StringIO("iteration,best\\n0,90\\n10,40\\n20,7\\n"))
        >>> recording.to_frame()["best"].tolist()
        [90, 40, 7]
        """
        return frame(vars(self), self.unit)

    def plot(self) -> "Figure":
        """Draw the columns that the file has, as `Trace.plot` does.

        Returns:
            A Plotly figure.

        >>> import io
        >>> import npp_core as npp
        >>> (recording,) = npp.read_traces(io.StringIO("iteration,best\\n0,90\\n10,40\\n20,7\\n"))
        >>> [series.name for series in recording.plot().data]
        ['Best so far']
        """
        return from_above("display.notebook.figures").recording_figure(self)

    @classmethod
    def of(cls, trace: Trace) -> "Recording":
        """Treat a trace as if it had been read from a file.

        Args:
            trace: A search's trace. Its arrays are shared, not copied.

        Returns:
            A `Recording` with every column.

        >>> import npp_core as npp
        >>> trace = npp.solve([10, 8, 7, 6, 5], "sa", iterations=50, trace=True).trace
        >>> Recording.of(trace).title
        'Prepartition SA'
        """
        return cls(
            title=search_label(trace.representation, trace.method),
            method=trace.method,
            representation=trace.representation,
            iteration=np.arange(len(trace)),
            best=trace.best,
            candidate=trace.candidate,
            current=trace.current,
            temperature=trace.temperature,
            accepted=trace.accepted,
            unit=trace.unit,
        )
