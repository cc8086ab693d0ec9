"""The optimum, or a lower bound where there is no proof: the line that no search can pass."""

from typing import NamedTuple

from npp_core.exact import solve_exactly
from npp_core.execution.caches import RESULTS
from npp_core.experiments.statistics import median
from npp_core.experiments.study import StudySettings
from npp_core.model.control import Cancel, RunControl
from npp_core.model.instance import Instance
from npp_core.model.result import Result

SECONDS_FOR_AN_INSTANCE = 4
SECONDS_FOR_A_TRIAL = 0.25
SECONDS_FOR_A_STUDY = 3
MOST_TRIALS = 50
OPTIMUM = "Optimum"


class LowerBound(NamedTuple):
    label: str
    value: int


def known_bound(instance: Instance) -> LowerBound | None:
    bound: LowerBound | None = RESULTS.get((instance.fingerprint, "bound"))
    return bound


def known_optimum(instance: Instance) -> int | None:
    bound = known_bound(instance)
    return bound.value if bound and bound.label == OPTIMUM else None


def remember(result: Result) -> None:
    if result.proven_optimal or known_bound(result.instance) is None:
        if result.proven_optimal:
            bound = LowerBound(OPTIMUM, result.residue)
        else:
            bound = LowerBound("Lower bound", result.lower_bound)
        RESULTS.put((result.instance.fingerprint, "bound"), bound)


def find_bound(instance: Instance, cancel: Cancel) -> LowerBound | None:
    """Return the bound, solving the instance if it is not known. A cancelled search gives None."""
    if known_bound(instance) is None:
        result = solve_exactly(instance, "exact", RunControl(SECONDS_FOR_AN_INSTANCE, cancel))
        if not cancel.is_set():
            remember(result)
    return known_bound(instance)


def median_bound(settings: StudySettings, trials: list[int], cancel: Cancel) -> LowerBound:
    """Return the median bound of a study's first trials."""
    study_control = RunControl(SECONDS_FOR_A_STUDY, cancel)
    results = []
    for trial in trials[:MOST_TRIALS]:
        trial_control = RunControl(SECONDS_FOR_A_TRIAL, cancel)
        results.append(solve_exactly(settings.instance(trial), "exact", trial_control))
        if study_control.should_stop():
            break
    kind = OPTIMUM if all(result.proven_optimal for result in results) else "Lower bound"
    noun = "trials" if len(results) > 1 else "trial"
    value = median(result.lower_bound for result in results)
    return LowerBound(f"{kind} (median of {len(results)} {noun})", value)
