"""A batch of a few searches: the unit of work that is sent to a thread or another machine."""

import time
from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from npp_core.heuristics.run import Run
from npp_core.model.control import work_clock
from npp_core.model.instance import Instance
from npp_core.model.search import Search

if TYPE_CHECKING:
    from npp_core.heuristics.compiled.lockstep import LockstepEngine

Task = tuple[Instance, Search]

LOCKSTEP_LANES = 16  # The same as compiled.vectors.LANES, which cannot be imported without Numba.
# Empty lanes take as long as full ones, so fewer walks than this are faster one at a time.
FEWEST_LOCKSTEP_RUNS = 5
MOST_NUMBERS_IN_LOCKSTEP = 10_000
LONGEST_LOOKBACK_IN_LOCKSTEP = 2**16
LOCKSTEP_TOTAL_LIMIT = 2**62


class Outcome(NamedTuple):
    """All that is kept of a search, so that memory does not grow with its iterations.

    Attributes:
        iterations, residues: The start, and each improvement of the best.
        seconds: The processor time. Lockstep runs divide their time equally.
        setup: The part of `seconds` that came before the first iteration.
    """

    iterations: tuple[int, ...]
    residues: tuple[int, ...]
    seconds: float
    setup: float

    @classmethod
    def of(cls, run: Run) -> "Outcome":
        iterations, residues = zip(*run.improvements, strict=True)
        return cls(iterations, residues, run.seconds, run.setup_seconds)

    @property
    def start(self) -> int:
        return self.residues[0]

    @property
    def best(self) -> int:
        return self.residues[-1]


def can_run_in_lockstep(instance: Instance, search: Search) -> bool:
    """Whether the run is a prepartition walk that compiled/lockstep.py can take."""
    return (
        search.effective_representation == "prepartition"
        and not search.fresh
        and search.own_rule is None
        and len(instance) <= MOST_NUMBERS_IN_LOCKSTEP
        and instance.total < LOCKSTEP_TOTAL_LIMIT
        and search.lookback <= LONGEST_LOOKBACK_IN_LOCKSTEP
    )


@cache
def lockstep_engine() -> "type[LockstepEngine] | None":
    """Compile or load the engine for lockstep runs. It is None if NUMBA_DISABLE_JIT is set."""
    from npp_core import jit  # Loads Numba.
    from npp_core.heuristics.compiled.lockstep import LockstepEngine

    if not jit.ENABLED:
        return None
    LockstepEngine([((2, 1), Search())]).advance(1, 2)
    return LockstepEngine


class _SingleRun:
    """One task in progress."""

    def __init__(self, task: Task) -> None:
        self._run = Run(*task)

    def advance(self) -> list[Outcome]:
        """Run a chunk. Return the outcome if the run has finished, and otherwise an empty list."""
        if not self._run.finished:
            self._run.advance()
        return [Outcome.of(self._run)] if self._run.finished else []


class _LockstepRuns:
    """Several tasks in progress, in the lanes of one engine."""

    def __init__(self, engine: "type[LockstepEngine]", tasks: Sequence[Task]) -> None:
        started = work_clock()
        self._engine = engine([(instance.values, search) for instance, search in tasks])
        _, search = tasks[0]
        self._iterations = search.iterations
        self._done = 0
        self._setup = work_clock() - started
        self._seconds = self._setup

    def advance(self) -> list[Outcome]:
        """Run a chunk. Return the outcomes if the runs have finished, or else an empty list."""
        started = work_clock()
        last = min(self._done + self._engine.chunk, self._iterations)
        if last > self._done:
            self._engine.advance(self._done + 1, last + 1)
        self._done = last
        self._seconds += work_clock() - started
        return self._outcomes() if self._done == self._iterations else []

    def _outcomes(self) -> list[Outcome]:
        runs = len(self._engine.improvements)
        outcomes = []
        for improvements in self._engine.improvements:
            iterations, residues = zip(*improvements, strict=True)
            outcomes.append(Outcome(iterations, residues, self._seconds / runs, self._setup / runs))
        return outcomes


class _InProgress(NamedTuple):
    """The runs that a batch is working on, and the positions of their tasks."""

    positions: list[int]
    runs: _SingleRun | _LockstepRuns


class Batch:
    """Runs its tasks, in lockstep where enough are alike. It can be pickled between time slices.

    Attributes:
        outcomes: The outcome of each finished task, by the task's position.
    """

    def __init__(self, tasks: Sequence[Task]) -> None:
        self.tasks = tasks
        self.outcomes: dict[int, Outcome] = {}
        self._in_progress: _InProgress | None = None

    @property
    def finished(self) -> bool:
        return len(self.outcomes) == len(self.tasks)

    def advance(self, seconds: float) -> None:
        """Work until finished, or for about this long."""
        deadline = time.perf_counter() + seconds
        while not self.finished:
            if self._in_progress is None:
                self._in_progress = self._start_next()
            outcomes = self._in_progress.runs.advance()
            if outcomes:
                self.outcomes.update(zip(self._in_progress.positions, outcomes, strict=True))
                self._in_progress = None
            if time.perf_counter() >= deadline:
                return

    def _start_next(self) -> _InProgress:
        """Start the first waiting task, and any others that can run in lockstep with it."""
        waiting = [position for position in range(len(self.tasks)) if position not in self.outcomes]
        first = self.tasks[waiting[0]]
        if can_run_in_lockstep(*first):
            alike = [position for position in waiting if _can_join(first, self.tasks[position])]
            positions = alike[:LOCKSTEP_LANES]
            engine = lockstep_engine() if len(positions) >= FEWEST_LOCKSTEP_RUNS else None
            if engine is not None:
                tasks = [self.tasks[position] for position in positions]
                return _InProgress(positions, _LockstepRuns(engine, tasks))
        return _InProgress(waiting[:1], _SingleRun(first))


def _can_join(first: Task, other: Task) -> bool:
    """Whether `other` can run in lockstep with `first`."""
    first_instance, first_search = first
    instance, search = other
    return (
        len(instance) == len(first_instance)
        and search.iterations == first_search.iterations
        and can_run_in_lockstep(instance, search)
    )
