"""Looks for lower bounds in the background. Pages draw their first picture without them."""

from npp_core.experiments.lower_bounds import MOST_TRIALS, LowerBound, find_bound, median_bound
from npp_core.experiments.study import StudySettings
from npp_core.model.instance import Instance
from pages.common import jobs
from pages.common.jobs import pools


def seek_bound(instance: Instance) -> None:
    """Start the search for the instance's bound. The page is drawn again when it is known."""

    def work(job: jobs.Job[None]) -> None:
        find_bound(instance, job)

    if jobs.ask("bound", instance.fingerprint, work, pools.BACKGROUND, quiet=True).ended:
        jobs.forget("bound")
        jobs.redraw_at()


def ask_median_bound(settings: StudySettings, trials: list[int]) -> LowerBound | None:
    """Return the median bound of a study's first trials, once it is known."""

    def work(job: jobs.Job[LowerBound]) -> None:
        job.value = median_bound(settings, trials, job)

    key = (settings.n, settings.low, settings.high, settings.seed, tuple(trials[:MOST_TRIALS]))
    return jobs.ask("study bound", key, work, pools.BACKGROUND, quiet=True).value
