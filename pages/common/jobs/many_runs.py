"""Many untraced searches on one instance, for the spread, the heat map and Compare."""

from collections.abc import Sequence

from npp_core.execution.batch import Outcome
from npp_core.experiments import cached
from npp_core.model.control import RunControl
from npp_core.model.instance import Instance
from npp_core.model.search import Search
from pages.common import jobs
from pages.common.jobs import pools

Found = dict[Search, Outcome]


def ask_outcomes(
    slot: str, instance: Instance, searches: Sequence[Search], patience: float = 0
) -> tuple[Found, jobs.Status[Found]]:
    """Return the outcomes that are known so far. No search is run a second time."""

    def work(job: jobs.Job[Found]) -> None:
        job.value = {}
        control = RunControl(None, job, job.report_and_rest)
        for search, outcome in cached.outcomes(instance, searches, control, pools.WORKERS):
            job.value[search] = outcome

    key = (instance.fingerprint, tuple(searches))
    status = jobs.ask(slot, key, work, pools.COORDINATORS, patience=patience)
    return (status.value or {}).copy(), status
