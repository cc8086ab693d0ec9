"""The base class of the compiled searches. It passes a search's state to a kernel and back."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from npp_core.heuristics.compiled.acceptance import RULES, Acceptance, parameter_record, ring_length
from npp_core.heuristics.compiled.recording import (
    ImprovementLog,
    TraceRows,
    empty_log,
    read_log,
    rows_for,
    unpack_rows,
)
from npp_core.heuristics.compiled.words import Floats, Integers, OneWord, Packed, TwoWords
from npp_core.model.search import Search
from npp_core.model.trace import Trace

NO_TEMPERATURES = np.empty(0)  # None would have another type, and compile each kernel again.
CHUNK_NANOSECONDS = 1e7
MAX_CHUNK = 65_536


class CompiledEngine(ABC):
    """Holds a search's state between calls to its kernel.

    Attributes:
        words: Whether the kernel's integers take one machine word or two.
        values: The numbers, exactly, for use with NumPy.
        packed: The same numbers, for the kernel.
        key: The key of the search's random stream.
        best_solution: The signs or labels of the lowest residue so far.
        improvements: (iteration, residue) for each new best.
        chunk: How many iterations take about a hundredth of a second, or less.
        rule_number, parameters, lookback, recent: As in `Acceptance`.
    """

    _best: int
    best_solution: Integers

    def __init__(self, values: Sequence[int], search: Search, words: type[OneWord]) -> None:
        self.words = words
        self.values: NDArray[Any] = np.array(values, words.exact)
        self.packed = words.pack(self.values)
        self.key = np.uint64(search.stream.key)
        self.chunk = max(1, min(MAX_CHUNK, int(CHUNK_NANOSECONDS / self.nanoseconds(len(values)))))
        self.improvements: list[tuple[int, int]] = []
        self.rule_number = RULES.index(type(search.rule))
        self.parameters = parameter_record(search)
        self.lookback = search.lookback
        self.recent: Packed | None = None  # Filled once a subclass has found the start's residue.

    @property
    def best(self) -> int:
        return int(self._best)

    def advance(
        self, first: int, stop: int, temperatures: Floats | None, trace: Trace | None
    ) -> None:
        """Run iterations first..stop-1, and write their rows into `trace`."""
        if self.recent is None:
            self.recent = self.words.pack([self.best]).repeat(ring_length(self.lookback))
        if temperatures is None:
            temperatures = NO_TEMPERATURES
        rule = Acceptance(
            self.rule_number, self.parameters, first, temperatures, self.lookback, self.recent
        )
        rows = rows_for(trace, first, stop, self.words)
        log = empty_log(stop - first, self.words)

        self.run(first, stop, rule, rows, log)

        if trace is not None and self.words is TwoWords:
            unpack_rows(rows, trace)
        self.improvements += read_log(log, self.words)

    @abstractmethod
    def nanoseconds(self, n: int) -> float:
        """Return a rough cost of one iteration on n numbers."""

    @abstractmethod
    def run(
        self, first: int, stop: int, rule: Acceptance, rows: TraceRows, log: ImprovementLog
    ) -> None:
        """Call the kernel for iterations first..stop-1, and keep the state that it returns."""

    @abstractmethod
    def best_signs(self) -> list[int]:
        """Return the best solution as a sign, +1 or -1, for each number."""
