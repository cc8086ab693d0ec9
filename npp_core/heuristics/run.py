"""One search in progress. It runs in short chunks, so that a caller can stop between them."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from npp_core.heuristics.engine import MAX_COMPILED, Engine, fits_a_word
from npp_core.heuristics.plain import PlainEngine
from npp_core.model.control import RunControl, work_clock
from npp_core.model.errors import InputError
from npp_core.model.instance import Instance
from npp_core.model.result import Result
from npp_core.model.schedule_base import temperatures
from npp_core.model.search import Search
from npp_core.model.trace import Trace, head

if TYPE_CHECKING:
    from npp_core.heuristics.compiled import Kernel

MAX_TRACED_ITERATIONS = 50_000_000
PLAIN_CHUNK_WORK = 20_000  # Iterations times numbers, in one chunk of the plain engine.

_loaded: "set[Kernel | None]" = set()  # The kernels that are ready. None is the plain engine.


def compiles(instance: Instance, search: Search) -> bool:
    """Whether the compiled engine can take the run. A user's rule stays plain Python."""
    return instance.total <= MAX_COMPILED and search.own_rule is None


def needs_compiling(instance: Instance, search: Search) -> bool:
    """Whether starting this run must first compile its code, or load it from the disk cache."""
    if not compiles(instance, search):
        return False
    if not _loaded:
        return True  # Answered here, because `_choose` would import Numba, which is slow.
    return _choose(instance, search) not in _loaded


def _choose(instance: Instance, search: Search) -> "Kernel | None":
    """Return the kernel for a run, or None if NUMBA_DISABLE_JIT is set."""
    from npp_core import jit  # Loads Numba.
    from npp_core.heuristics.compiled import choose_kernel

    return choose_kernel(instance, search) if jit.ENABLED else None


def prepare(instance: Instance, search: Search) -> "Kernel | None":
    """Compile or load a run's code. Return None if the run is for the plain engine."""
    if not compiles(instance, search):
        return None
    kernel = _choose(instance, search)
    if kernel not in _loaded:
        if kernel is not None:
            kernel.load(search)
        _loaded.add(kernel)
    return kernel


class Run:
    """One search on one instance. Other threads may read `done` and `trace()` while it advances.

    Attributes:
        done: How many iterations have run.
        seconds: The processor time so far, of which `setup_seconds` came before iteration 1.
    """

    def __init__(
        self, instance: Instance, search: Search, *, trace: bool = False, plain: bool = False
    ) -> None:
        # Loading comes before the clock starts, so that `seconds` never counts compiling.
        compiled = None if plain else prepare(instance, search)
        started = work_clock()
        self.instance = instance
        self.search = search
        self.done = 0
        self._engine: Engine
        if compiled is None:
            self._engine = PlainEngine(instance.values, search)
            self._chunk = max(1, PLAIN_CHUNK_WORK // len(instance))
        else:
            engine = compiled.start(instance.values, search)
            self._engine = engine
            self._chunk = engine.chunk
        self.start_residue = self._engine.best
        self._rows = self._empty_trace() if trace else None
        self.seconds = self.setup_seconds = work_clock() - started

    @property
    def finished(self) -> bool:
        return self.done == self.search.iterations

    @property
    def best(self) -> int:
        return self._engine.best

    @property
    def improvements(self) -> list[tuple[int, int]]:
        """(iteration, residue) for the start, and for each new best."""
        return [(0, self.start_residue), *self._engine.improvements]

    @property
    def reach(self) -> int:
        """The iteration that the next chunk ends on."""
        return min(self.done + self._chunk, self.search.iterations)

    def advance(self, until: int | None = None) -> None:
        """Run the next chunk, which takes a few hundredths of a second, but not past `until`."""
        started = work_clock()
        first = self.done + 1
        last = self.reach if until is None else min(self.reach, until)
        stop = last + 1
        self._engine.advance(first, stop, self._temperatures(first, stop, self._rows), self._rows)
        self.done = last
        self.seconds += work_clock() - started

    def finish(self, control: RunControl) -> Result:
        """Advance to the end, or until `control` says stop."""
        while not self.finished and not control.should_stop():
            self.advance()
            control.report(self.done / self.search.iterations)
        return self.result()

    def best_solution(self) -> list[int]:
        """Return the signs or the labels of the best solution so far."""
        return list(map(int, self._engine.best_solution))

    def trace(self) -> Trace | None:
        """Return the rows so far."""
        return None if self._rows is None else head(self._rows, self.done + 1)

    def result(self) -> Result:
        """Return the best split so far."""
        bound = self.instance.bound
        return Result(
            instance=self.instance,
            method=self.search.method,
            residue=self.best,
            signs=tuple(self._engine.best_signs()),
            lower_bound=bound.value,
            proof=bound.reason if self.best == bound.value else None,
            settings=self.search.describe(),
            stopped=not self.finished,
            seconds=self.seconds,
            trace=self.trace(),
        )

    def _temperatures(
        self, first: int, stop: int, rows: Trace | None
    ) -> NDArray[np.float64] | None:
        """Return T for iterations first..stop-1, and also write it into `rows`."""
        if not self.search.uses_schedule:
            return None
        values = temperatures(self.search.schedule, first, stop, self.search.iterations)
        if rows is not None and rows.temperature is not None:
            rows.temperature[first:stop] = values
        return values

    def _empty_trace(self) -> Trace:
        """Return a trace with room for the whole run, and with row 0 (the start) filled in."""
        if self.search.iterations > MAX_TRACED_ITERATIONS:
            raise InputError(
                f"A trace holds at most {MAX_TRACED_ITERATIONS:,} iterations, "
                f"not {self.search.iterations:,}. Run fewer, or without a trace."
            )
        length = self.search.iterations + 1
        residues = np.empty((3, length), np.int64 if fits_a_word(self.instance) else object)
        residues[:, 0] = self.start_residue
        rows = Trace(
            method=self.search.method,
            representation=self.search.effective_representation,
            candidate=residues[0],
            current=residues[1],
            best=residues[2],
            temperature=np.empty(length) if self.search.uses_schedule else None,
            accepted=np.empty(length, np.bool_),
            unit=self.instance.unit,
        )
        rows.accepted[0] = True
        self._temperatures(0, 1, rows)
        return rows
