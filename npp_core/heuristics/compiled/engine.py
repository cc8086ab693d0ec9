"""What the compiled searches share: their state, and the rows of the trace."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from npp_core.heuristics.search import Search
from npp_core.jit import inlined
from npp_core.trace import Trace

Integers = NDArray[np.int64]
Floats = NDArray[np.float64]
Rows = tuple[Integers, Integers, Integers, NDArray[np.bool_]]

# Empty arrays stand for "none", so that one compiled function serves both cases.
NO_TEMPERATURES = np.empty(0)
NO_RESIDUES = np.empty(0, np.int64)
NO_ROWS = (NO_RESIDUES, NO_RESIDUES, NO_RESIDUES, np.empty(0, np.bool_))
MAX_CHUNK = 65_536


class CompiledEngine(ABC):
    """Holds a search's state between calls to its kernel.

    Attributes:
        best: The lowest residue so far.
        best_solution: Its signs or labels.
        chunk: How many iterations take about a hundredth of a second, or less.
    """

    best: int
    best_solution: Integers

    def __init__(self, values: Sequence[int], search: Search) -> None:
        self.values = np.array(values, np.int64)
        self.key = np.uint64(search.stream.key)
        self.chunk = max(1, min(MAX_CHUNK, int(1e7 / self.nanoseconds(len(values)))))

    def advance(
        self, first: int, stop: int, temperatures: Floats | None, trace: Trace | None
    ) -> None:
        """Run iterations first..stop-1, and write their rows into `trace`."""
        rows = (trace.candidate, trace.current, trace.best, trace.accepted) if trace else NO_ROWS
        self.run(first, stop, NO_TEMPERATURES if temperatures is None else temperatures, rows)

    @abstractmethod
    def nanoseconds(self, n: int) -> float:
        """Return a rough cost of one iteration on n numbers."""

    @abstractmethod
    def run(self, first: int, stop: int, temperatures: Floats, rows: Rows) -> None: ...

    @abstractmethod
    def best_signs(self) -> list[int]: ...


@inlined
def record(
    rows: Rows, iteration: int, candidate: int, current: int, best: int, accepted: bool
) -> None:
    candidates, currents, bests, decisions = rows
    if len(candidates):
        candidates[iteration] = candidate
        currents[iteration] = current
        bests[iteration] = best
        decisions[iteration] = accepted


@inlined
def copy(source: Integers, target: Integers) -> None:
    """Do `target[:] = source`, which Numba takes seconds to compile."""
    for place in range(len(source)):
        target[place] = source[place]
