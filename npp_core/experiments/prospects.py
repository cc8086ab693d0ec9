"""Whether tuning the temperature pays on some numbers, and if not, why, and where it does."""

from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import replace

from npp_core.experiments.statistics import median
from npp_core.experiments.tuning import Tuner
from npp_core.heuristics.representations import Prepartition
from npp_core.model.control import Cancel, RunControl
from npp_core.model.instance import Instance
from npp_core.model.search import Search

# A task counts as won if the residue falls by this factor. A test on 64 seeds seldom shows a
# smaller gain, because residues scatter so widely.
LEAST_GAIN = 1.5
# A trial is counted in seeds, so that a busy server gives the same answer. Only one that reaches
# the time limit judges by fewer seeds.
SEEDS_A_ROUND, SEEDS_TO_CHECK = 16, 256
MOST_SECONDS = 20
# The settings in which the temperature most often matters.
PLACES = {
    "sequences": {"representation": "sequence", "start": "random"},
    "the KK start": {"representation": "prepartition", "start": "kk"},
}
MOVES_TO_COUNT = 21  # Odd, so that the median is one of the counts.
MOST_NUMBERS_TO_COUNT = 2000  # Each move runs KK twice, in plain Python.


def gain_from_tuning(
    instance: Instance, search: Search, cancel: Cancel | None, executor: Executor | None = None
) -> float | None:
    """Return how many times lower than this schedule a short tuning gets, if clearly lower."""
    control = RunControl(MOST_SECONDS, cancel)
    tuner = Tuner(
        instance,
        search,
        control,
        executor,
        seeds_a_round=SEEDS_A_ROUND,
        seeds_to_check=SEEDS_TO_CHECK,
    )
    gain = tuner.run(free_start=False).gain
    return gain if gain and gain >= LEAST_GAIN else None


def gains_elsewhere(
    instance: Instance, search: Search, cancel: Cancel | None, executor: Executor | None = None
) -> dict[str, float]:
    """Return the gain in each of the other PLACES where tuning pays, the largest first."""
    gains = {}
    for name, place in PLACES.items():
        moved = replace(search, representation=place["representation"], start=place["start"])
        if moved != search and (gain := gain_from_tuning(instance, moved, cancel, executor)):
            gains[name] = gain
    return dict(sorted(gains.items(), key=lambda entry: -entry[1]))


def homework_warning(ways_out: Sequence[str]) -> str:
    """`ways_out` names those PLACES that make a task which can be won."""
    problem = "A short tuning found no schedule that clearly beats this task's own."
    if ways_out:
        return f"{problem} For a task that can be won, use {', or else '.join(ways_out)}."
    return (
        f"{problem} Neither sequences nor the KK start helped. Try more or larger numbers, a worse "
        "schedule to beat, or fewer iterations."
    )


def numbers_that_cross(instance: Instance, search: Search) -> int | None:
    """Return how many numbers change sets in a typical move from a random prepartition."""
    if len(instance) > MOST_NUMBERS_TO_COUNT:
        return None
    prepartition, counts = Prepartition(instance.values), []
    for move in range(MOVES_TO_COUNT):
        labels = prepartition.random(search.start_stream, move)
        moved = prepartition.neighbour(labels, search.stream, move)
        pairs = zip(prepartition.signs(labels), prepartition.signs(moved), strict=True)
        changed = sum(before != after for before, after in pairs)
        counts.append(min(changed, len(instance) - changed))  # Exchanging the sets changes nothing.
    return median(counts)
