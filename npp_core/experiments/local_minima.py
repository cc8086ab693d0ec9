"""Whether a study's hill climbs end where no neighbour is better."""

import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from functools import partial

from npp_core.execution.parallel import run_batches
from npp_core.experiments.study import StudySettings
from npp_core.heuristics.neighbourhood import best_move
from npp_core.heuristics.run import Run
from npp_core.model.control import RunControl
from npp_core.model.instance import Instance
from npp_core.model.methods import REPRESENTATIONS
from npp_core.model.search import Search

MOST_TRIALS = 1000


class MinimumCheck:
    """Repeats one hill climb, and then tries every move from its last solution.

    The climb must be repeated because a study keeps residues, not solutions.
    """

    def __init__(self, instance: Callable[[], Instance], search: Search) -> None:
        self.search = search
        self.stuck = False
        self.finished = False
        self._instance = instance
        self._run: Run | None = None
        self._items_tried = 0

    def advance(self, seconds: float) -> None:
        deadline = time.perf_counter() + seconds
        if self._run is None:
            self._run = Run(self._instance(), self.search)
        run = self._run
        while not self.finished and time.perf_counter() < deadline:
            if run.best == run.instance.bound.value or self._items_tried == len(run.instance):
                self.stuck = True
                self.finished = True
            elif not run.finished:
                run.advance()
            else:
                best_neighbour = best_move(
                    run.instance, self.search.representation, run.best_solution(), self._items_tried
                )
                self.finished = best_neighbour < run.best
                self._items_tried += 1


def local_minima(
    settings: StudySettings,
    trials: Sequence[int],
    control: RunControl,
    executor: Executor | None = None,
    jobs: int | None = None,
) -> dict[str, list[bool]]:
    """For each representation, say whether HC is stuck in each of the first trials.

    If `control` stops the work, the lists are shorter.
    """
    checked_trials = trials[:MOST_TRIALS]

    def checks() -> Iterator[MinimumCheck]:
        for trial in checked_trials:
            for search in settings.searches(trial):
                if search.method == "hc":
                    yield MinimumCheck(partial(settings.instance, trial), search)

    stuck = {representation: list[bool]() for representation in REPRESENTATIONS}
    for done, (_, check) in enumerate(run_batches(checks(), control, executor, jobs), 1):
        stuck[check.search.representation].append(check.stuck)
        control.report(done / len(stuck) / len(checked_trials))
    return stuck
