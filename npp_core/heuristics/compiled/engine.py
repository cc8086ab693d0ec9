"""What the compiled searches share: their state, and the rows of the trace."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from npp_core.heuristics.search import Search
from npp_core.jit import inlined
from npp_core.methods import METHODS
from npp_core.trace import Trace

Integers = NDArray[np.int64]
Floats = NDArray[np.float64]
# The trace's candidate, current, best and accepted; then the log of `note_best`.
Rows = tuple[Integers, Integers, Integers, NDArray[np.bool_], Integers]
# The rule's place in RULES; a first iteration, and the temperatures from there; how far the rule
# looks back, and the recent residues, in a ring whose length is a power of two.
Acceptance = tuple[int, int, Floats, int, Integers]

RULES = tuple(dict.fromkeys(method.rule for method in METHODS.values() if method.rule))
# Empty arrays stand for "none", so that one compiled function serves both cases.
NO_TEMPERATURES = np.empty(0)
NO_RESIDUES = np.empty(0, np.int64)
NO_TRACE = (NO_RESIDUES, NO_RESIDUES, NO_RESIDUES, np.empty(0, np.bool_))
MAX_CHUNK = 65_536

_scratch = threading.local()


class CompiledEngine(ABC):
    """Holds a search's state between calls to its kernel.

    Attributes:
        best: The lowest residue so far.
        best_solution: Its signs or labels.
        improvements: (iteration, residue) for each new best.
        chunk: How many iterations take about a hundredth of a second, or less.
    """

    best: int
    best_solution: Integers

    def __init__(self, values: Sequence[int], search: Search) -> None:
        self.values = np.array(values, np.int64)
        self.key = np.uint64(search.stream.key)
        self.chunk = max(1, min(MAX_CHUNK, int(1e7 / self.nanoseconds(len(values)))))
        self.improvements: list[tuple[int, int]] = []
        self.rule = [*RULES].index(type(search.rule))  # type: ignore[arg-type]
        self.lookback = search.lookback
        self.recent = NO_RESIDUES

    def advance(
        self, first: int, stop: int, temperatures: Floats | None, trace: Trace | None
    ) -> None:
        """Run iterations first..stop-1, and write their rows into `trace`."""
        if not len(self.recent):
            self.recent = np.full(1 << (self.lookback - 1).bit_length(), self.best, np.int64)
        heats = NO_TEMPERATURES if temperatures is None else temperatures
        rows: Any = NO_TRACE
        if trace:
            rows = (trace.candidate, trace.current, trace.best, trace.accepted)
        log = _empty_log(stop - first)
        rows += (log,)
        self.run(first, stop, (self.rule, first, heats, self.lookback, self.recent), rows)
        noted = log[1 : 1 + log[0]].tolist()
        self.improvements += zip(noted[::2], noted[1::2], strict=True)

    @abstractmethod
    def nanoseconds(self, n: int) -> float:
        """Return a rough cost of one iteration on n numbers."""

    @abstractmethod
    def run(self, first: int, stop: int, rule: Acceptance, rows: Rows) -> None: ...

    @abstractmethod
    def best_signs(self) -> list[int]: ...


def _empty_log(iterations: int) -> Integers:
    """Each thread reuses one log, since so large an allocation takes as long as a short run."""
    log: Integers = getattr(_scratch, "log", NO_RESIDUES)
    if len(log) <= 2 * iterations:
        log = _scratch.log = np.empty(2 * iterations + 1, np.int64)
    log[0] = 0
    return log


@inlined
def record(
    rows: Rows, iteration: int, candidate: int, current: int, best: int, accepted: bool
) -> None:
    candidates, currents, bests, decisions, _ = rows
    if len(candidates):
        candidates[iteration] = candidate
        currents[iteration] = current
        bests[iteration] = best
        decisions[iteration] = accepted


@inlined
def note_best(rows: Rows, iteration: int, best: int) -> None:
    """Add the pair to the log, whose first entry counts the others."""
    log = rows[4]
    log[log[0] + 1], log[log[0] + 2] = iteration, best
    log[0] += 2


def last_noted(rows: Rows) -> int:
    """Return the last iteration in the log, or 0 if it is empty."""
    log = rows[4]
    return int(log[0] and log[log[0] - 1])


@inlined
def copy(source: Integers, target: Integers) -> None:
    """Do `target[:] = source`, which Numba takes seconds to compile."""
    for place in range(len(source)):
        target[place] = source[place]
