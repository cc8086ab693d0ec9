"""Final residues of many searches on one instance, for the spread and the heat map."""

from collections.abc import Sequence

from npp_core.experiments.parallel import final_residues
from npp_core.heuristics.search import Search
from npp_core.instances.instance import Instance, fingerprint
from pages.common import jobs
from pages.common.jobs.caches import RESULTS
from pages.common.jobs.traced_runs import cache_key


def ask_residues(
    slot: str, instance: Instance, searches: Sequence[Search], patience: float = 0
) -> tuple[dict[Search, int], jobs.Status[dict[Search, int]]]:
    """Return the residues that are known so far. No search is run a second time."""

    def work(job: jobs.Job[dict[Search, int]]) -> None:
        known = {each: RESULTS.get(cache_key(instance, each)) for each in searches}
        job.value = found = {each: value for each, value in known.items() if value is not None}
        missing = [each for each in known if each not in found]
        for search, residue in final_residues(instance, missing, job.watch(), jobs.WORKERS):
            found[search] = residue
            RESULTS.put(cache_key(instance, search), residue)
            job.report_and_rest(len(found) / len(known))

    key = (fingerprint(instance), tuple(searches))
    status = jobs.ask(slot, key, work, jobs.FANNING, patience=patience)
    return (status.value or {}).copy(), status
