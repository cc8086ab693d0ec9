"""Experiments whose results are kept, so that no visitor and no stop of a lecture repeats one.

Those that take long are generators, so that a page can show what there is so far.
"""

from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import replace

from npp_core.execution.batch import Outcome
from npp_core.execution.caches import RESULTS, TRIALS
from npp_core.execution.parallel import run_all
from npp_core.experiments.fitting import measure_rise
from npp_core.experiments.local_minima import MOST_TRIALS, local_minima
from npp_core.experiments.study import StudySettings, Trial, run_trials
from npp_core.experiments.transition import Sample, transition_samples
from npp_core.heuristics.direct import solve_directly
from npp_core.model.control import RunControl
from npp_core.model.instance import Instance
from npp_core.model.search import Search

INSTANCES_PER_POINT = 40


def cache_key(instance: Instance, search: Search) -> tuple[bytes, Search]:
    """A setting that a search ignores is left out, so T's slider does not run RR and HC again."""
    return instance.fingerprint, search.essential()


def kk_of(instance: Instance) -> int:
    key = instance.fingerprint, "kk"
    return RESULTS.fetch(key, lambda: solve_directly(instance, "kk").residue)


def typical_rise(instance: Instance, representation: str) -> float:
    key = instance.fingerprint, "rise", representation
    return RESULTS.fetch(key, lambda: measure_rise(instance, representation, RunControl()))


def outcomes(
    instance: Instance, searches: Sequence[Search], control: RunControl, executor: Executor | None
) -> Iterator[tuple[Search, Outcome]]:
    """Yield each distinct search with its outcome: first the known ones, then the rest."""
    known = {each: RESULTS.get(cache_key(instance, each)) for each in searches}
    yield from ((each, outcome) for each, outcome in known.items() if outcome is not None)

    missing = [each for each, outcome in known.items() if outcome is None]
    bytes_per_improvement = 80 + instance.total.bit_length() // 7
    new_outcomes = run_all(instance, missing, control, executor)
    for done, (search, outcome) in enumerate(new_outcomes, len(known) - len(missing) + 1):
        size = bytes_per_improvement * len(outcome.residues)
        RESULTS.put(cache_key(instance, search), outcome, size)
        yield search, outcome
        control.report(done / len(known))


def known_trials(settings: StudySettings) -> list[Trial]:
    study_key = _study_key(settings)
    found = (TRIALS.get((study_key, number)) for number in range(1, settings.trials + 1))
    return [trial for trial in found if trial is not None]


def other_trials(
    settings: StudySettings, known: Sequence[Trial], control: RunControl, executor: Executor | None
) -> Iterator[Trial]:
    """Run the study's trials that are not among the known ones."""
    study_key = _study_key(settings)
    missing = set(range(1, settings.trials + 1)) - {trial.number for trial in known}
    for trial in run_trials(settings, control, executor, numbers=sorted(missing)):
        TRIALS.put((study_key, trial.number), trial, 10 * settings.high.bit_length() // 7)
        yield trial


def _study_key(settings: StudySettings) -> StudySettings:
    """Leave out the number of trials, so that a longer study reuses a shorter one's."""
    return replace(settings, trials=1)


def stuck_climbs(
    settings: StudySettings, trials: list[int], control: RunControl, executor: Executor | None
) -> dict[str, list[bool]]:
    """Return whether each hill climb of these trials ended at a local minimum."""
    key = ("local minima", settings, tuple(trials[:MOST_TRIALS]))
    stuck = RESULTS.get(key) or local_minima(settings, trials, control, executor)
    if not control.should_stop():
        RESULTS.put(key, stuck, 50 * MOST_TRIALS)
    return stuck


def transition(n: int, seed: int, control: RunControl) -> Iterator[Sample]:
    key = ("transition", n, seed)
    if known := RESULTS.get(key):
        yield from known
        return
    samples = []
    for sample in transition_samples(n, INSTANCES_PER_POINT, seed, control):
        samples.append(sample)
        yield sample
    if not control.should_stop():
        RESULTS.put(key, samples, 100 * len(samples))
