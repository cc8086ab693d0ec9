"""The median optimum of a study's trials, or a lower bound where there is no proof."""

from npp_core.control import RunControl
from npp_core.exact import solve_exactly
from npp_core.experiments.statistics import median
from npp_core.experiments.study import StudySettings
from pages.common import jobs
from pages.common.jobs import pools
from pages.common.jobs.lower_bounds import LowerBound

SECONDS_FOR_A_TRIAL = 0.25
SECONDS_FOR_A_STUDY = 3
MOST_TRIALS = 50


def median_bound(settings: StudySettings, trials: list[int]) -> LowerBound | None:
    """Return the median bound of a study's first trials, once it is known."""
    first = tuple(trials[:MOST_TRIALS])
    key = ("study bound", settings.n, settings.low, settings.high, settings.seed, first)

    def work(job: jobs.Job[LowerBound]) -> None:
        study_control = job.control(SECONDS_FOR_A_STUDY)
        results = []
        for trial in first:
            trial_control = RunControl(SECONDS_FOR_A_TRIAL, job)
            results.append(solve_exactly(settings.instance(trial), "exact", trial_control))
            if study_control.should_stop():
                break
        kind = "Optimum" if all(result.proven_optimal for result in results) else "Lower bound"
        noun = "trials" if len(results) > 1 else "trial"
        value = median(result.lower_bound for result in results)
        job.value = LowerBound(f"{kind} (median of {len(results)} {noun})", value)

    return jobs.ask("study bound", key, work, pools.BACKGROUND, quiet=True).value
