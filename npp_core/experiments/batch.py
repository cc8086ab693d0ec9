"""A few searches on one instance: the unit of work that goes to a thread or another machine."""

import time
from collections.abc import Callable, Sequence
from typing import NamedTuple

from npp_core.heuristics.direct import solve_directly
from npp_core.heuristics.run import Run
from npp_core.heuristics.search import Search
from npp_core.instances.instance import Instance


class Outcome(NamedTuple):
    """All that is kept of a search, so that memory does not grow with its iterations.

    Attributes:
        iterations, residues: The start, and each improvement of the best.
        seconds: The processor time, of which `setup` went before the first iteration.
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


class Batch:
    """Runs its searches one after another. It can be pickled between turns.

    Given a function in place of an instance, it calls that on the worker, so that the numbers need
    not travel there, and also notes KK's residue.
    """

    def __init__(
        self, source: Instance | Callable[[], Instance], searches: Sequence[Search]
    ) -> None:
        self.searches = searches
        self.outcomes: list[Outcome] = []
        self.kk = 0
        self._source = source
        self._run: Run | None = None

    @property
    def finished(self) -> bool:
        return len(self.outcomes) == len(self.searches)

    def advance(self, seconds: float) -> None:
        """Work until finished, or for about this long."""
        deadline = time.perf_counter() + seconds
        if not isinstance(self._source, Instance):
            self._source = self._source()
            self.kk = solve_directly(self._source, "kk").residue
        while not self.finished:
            run = self._run or Run(self._source, self.searches[len(self.outcomes)])
            if not run.finished:
                run.advance()
            if run.finished:
                self.outcomes.append(Outcome.of(run))
            self._run = None if run.finished else run
            if time.perf_counter() >= deadline:
                return
