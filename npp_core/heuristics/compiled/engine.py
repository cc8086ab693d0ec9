"""What the compiled searches share: their state, and the rows of the trace."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from npp_core.heuristics.compiled.words import OneWord, Packed, TwoWords
from npp_core.heuristics.search import Search
from npp_core.jit import inlined
from npp_core.methods import METHODS
from npp_core.trace import Trace

Integers = NDArray[np.int64]
Floats = NDArray[np.float64]
# A first iteration; the candidate, current, best and accepted from there; the log of `note_best`.
Rows = tuple[int, Packed, Packed, Packed, NDArray[np.bool_], Integers, Packed]
# The rule's place in RULES; a first iteration, and the temperatures from there; how far the rule
# looks back, and the recent residues, in a ring whose length is a power of two.
Acceptance = tuple[int, int, Floats, int, Packed]

RULES = tuple(dict.fromkeys(method.rule for method in METHODS.values() if method.rule))
# Empty arrays stand for "none", so that one compiled function serves both cases.
NO_TEMPERATURES = np.empty(0)
NO_DECISIONS = np.empty(0, np.bool_)
MAX_CHUNK = 65_536

_scratch = threading.local()


class CompiledEngine(ABC):
    """Holds a search's state between calls to its kernel.

    Attributes:
        values: The numbers, as NumPy holds them exactly. `packed` has them for the kernel.
        best_solution: The signs or labels of the lowest residue so far.
        improvements: (iteration, residue) for each new best.
        chunk: How many iterations take about a hundredth of a second, or less.
    """

    _best: int
    best_solution: Integers

    def __init__(self, values: Sequence[int], search: Search, words: type[OneWord]) -> None:
        self.words = words
        self.values: NDArray[Any] = np.array(values, words.exact)
        self.packed = words.pack(self.values)
        self.key = np.uint64(search.stream.key)
        self.chunk = max(1, min(MAX_CHUNK, int(1e7 / self.nanoseconds(len(values)))))
        self.improvements: list[tuple[int, int]] = []
        self.rule = [*RULES].index(type(search.rule))  # type: ignore[arg-type]
        self.lookback = search.lookback
        self.recent: Packed | None = None

    @property
    def best(self) -> int:
        return int(self._best)

    def advance(
        self, first: int, stop: int, temperatures: Floats | None, trace: Trace | None
    ) -> None:
        """Run iterations first..stop-1, and write their rows into `trace`."""
        if self.recent is None:
            self.recent = self.words.pack([self.best]).repeat(ring_length(self.lookback))
        heats = NO_TEMPERATURES if temperatures is None else temperatures
        when, bests = _empty_log(stop - first, self.words)
        residues, decisions = [bests[:0]] * 3, NO_DECISIONS
        if trace:
            residues = [each[first:stop] for each in (trace.candidate, trace.current, trace.best)]
            if self.words is TwoWords:
                residues = [TwoWords.empty(stop - first) for _ in residues]
            decisions = trace.accepted[first:stop]
        rule = (self.rule, first, heats, self.lookback, self.recent)
        candidates, currents, lowest = residues
        self.run(first, stop, rule, (first, candidates, currents, lowest, decisions, when, bests))
        if trace and self.words is TwoWords:
            _unpack_rows(candidates, first, stop, trace)
        found = slice(1, 1 + when[0])
        noted = when[found].tolist(), self.words.unpack(bests[found]).tolist()
        self.improvements += zip(*noted, strict=True)

    @abstractmethod
    def nanoseconds(self, n: int) -> float:
        """Return a rough cost of one iteration on n numbers."""

    @abstractmethod
    def run(self, first: int, stop: int, rule: Acceptance, rows: Rows) -> None: ...

    @abstractmethod
    def best_signs(self) -> list[int]: ...


def ring_length(lookback: int) -> int:
    return 1 << (lookback - 1).bit_length()


def _empty_log(iterations: int, words: type[OneWord]) -> tuple[Integers, Packed]:
    """Each thread reuses one log, since so large an allocation takes as long as a short run."""
    log: tuple[Integers, Packed] | None = getattr(_scratch, words.__name__, None)
    if log is None or len(log[0]) <= iterations:
        log = np.empty(iterations + 1, np.int64), words.empty(iterations + 1)
        setattr(_scratch, words.__name__, log)
    log[0][0] = 0
    return log


def _unpack_rows(candidates: Packed, first: int, stop: int, trace: Trace) -> None:
    """Every current and best residue was a candidate, so only those need integers of their own."""
    trace.candidate[first:stop] = trace.current[first:stop] = TwoWords.unpack(candidates)
    last_move = np.where(trace.accepted[first:stop], np.arange(first, stop), first - 1)
    trace.current[first:stop] = trace.current[np.maximum.accumulate(last_move)]
    trace.best[first:stop] = trace.current[first:stop]
    trace.best[first - 1 : stop] = np.minimum.accumulate(trace.best[first - 1 : stop])


@inlined
def record(
    rows: Rows, iteration: int, candidate: int, current: int, best: int, accepted: bool
) -> None:
    first, candidates, currents, bests, decisions, _, _ = rows
    if len(candidates):
        row = np.uint64(iteration - first)
        candidates[row] = candidate
        currents[row] = current
        bests[row] = best
        decisions[row] = accepted


@inlined
def note_best(rows: Rows, iteration: int, best: int) -> None:
    """Add the pair to the log, whose first entry counts the others."""
    when, bests = rows[5], rows[6]
    when[0] += 1
    when[when[0]], bests[when[0]] = iteration, best


def last_noted(rows: Rows) -> int:
    """Return the last iteration in the log, or 0 if it is empty."""
    when = rows[5]
    return int(when[when[0]])


@inlined
def copy(source: Integers, target: Integers) -> None:
    """Do `target[:] = source`, which Numba takes seconds to compile."""
    for place in range(len(source)):
        target[place] = source[place]
