"""The optimum, or a lower bound where there is no proof: the line that no search can pass.

Pages draw their first picture without it, and ask for it afterwards.
"""

from typing import NamedTuple

from npp_core.control import Watch
from npp_core.exact import solve_exactly
from npp_core.experiments.statistics import median
from npp_core.experiments.study import Plan
from npp_core.instances.instance import Instance, fingerprint
from npp_core.result import Result
from pages.components import jobs
from pages.components.cache import RESULTS

SECONDS_FOR_AN_INSTANCE = 4
SECONDS_FOR_A_TRIAL = 0.25
SECONDS_FOR_A_STUDY = 3
MOST_TRIALS = 50


class Floor(NamedTuple):
    label: str
    value: int


def known_floor(instance: Instance) -> Floor | None:
    floor: Floor | None = RESULTS.get((fingerprint(instance), "floor"))
    return floor


def remember(result: Result) -> None:
    if result.proven_optimal or known_floor(result.instance) is None:
        proven = Floor("Optimum", result.residue)
        floor = proven if result.proven_optimal else Floor("Lower bound", result.lower_bound)
        RESULTS.put((fingerprint(result.instance), "floor"), floor)


def seek_floor(instance: Instance) -> None:
    """Look for the floor in the background. The page is drawn again when it is known."""

    def work(job: jobs.Job[None]) -> None:
        if known_floor(instance) is None:
            result = solve_exactly(instance, "exact", job.watch(SECONDS_FOR_AN_INSTANCE))
            if not job.is_set():
                remember(result)

    if jobs.ask("floor", fingerprint(instance), work, jobs.BACKGROUND, quiet=True).ended:
        jobs.forget("floor")
        jobs.redraw_soon()


def study_floor(plan: Plan, trials: list[int]) -> Floor | None:
    """Return the median floor of a study's first trials, once it is known."""
    first = tuple(trials[:MOST_TRIALS])
    key = ("study floor", plan.n, plan.high, plan.seed, first)

    def work(job: jobs.Job[Floor]) -> None:
        watch, results = job.watch(SECONDS_FOR_A_STUDY), []
        for trial in first:
            results.append(
                solve_exactly(plan.instance(trial), "exact", Watch(SECONDS_FOR_A_TRIAL, job))
            )
            if watch.should_stop():
                break
        kind = "Optimum" if all(result.proven_optimal for result in results) else "Lower bound"
        value = median(result.lower_bound for result in results)
        job.value = Floor(
            f"{kind} (median of {len(results)} trial{'s' * (len(results) > 1)})", value
        )

    return jobs.ask("study floor", key, work, jobs.BACKGROUND, quiet=True).value
