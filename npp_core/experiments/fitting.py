"""Scale a schedule to an instance. A temperature matters only relative to the moves' sizes."""

import math

from npp_core.experiments.acceptance import LARGEST_RISE, typical_rise
from npp_core.files.numbers.from_python import Numbers, as_instance
from npp_core.heuristics.run import Run
from npp_core.model.control import RunControl
from npp_core.model.errors import InputError
from npp_core.model.instance import Instance
from npp_core.model.own import OwnSchedule
from npp_core.model.schedule_base import MAX_TEMPERATURE, Schedule
from npp_core.model.schedules import CLASSIC, Constant
from npp_core.model.search import CLASSIC_ITERATIONS, Search

PROBE_MOVES = 1000
PROBE_WORK = 2_000_000  # Moves times numbers: a long list gets fewer moves.
MOST_SAMPLED = 1000  # A longer list's deciles are taken from a sample.
SIMILAR_RATIO = 2  # Numbers are of similar size if their top decile is below this times the bottom.


def fit_schedule(
    instance: Numbers,
    schedule: Schedule = CLASSIC,
    *,
    representation: str = "prepartition",
    iterations: int = CLASSIC_ITERATIONS,
) -> Schedule:
    """Return a schedule of the same kind as `schedule`, scaled to the instance's uphill moves.

    It starts where a typical uphill move is accepted more often than not, and cools to where that
    hardly happens. A constant schedule stays between the two, and a class of your own passes
    between them halfway through the run. On numbers of similar size, the moves that count are the
    small ones, which swap two numbers.

    Args:
        instance: The numbers, in any form that `solve` takes.
        schedule: The kind to fit, such as `Linear()`. Each kind's `fitted` says how.
        representation: "sequence" or "prepartition", whose moves differ greatly in size.
        iterations: The length of the run that it is for.

    Returns:
        A new schedule, to pass to `solve`.

    Raises:
        InputError: The numbers or a setting cannot be used, or the schedule is a function.

    >>> import npp_core as npp
    >>> fit_schedule(npp.generate(), npp.Constant(), representation="sequence")
    Constant(t0=300000000000.0)
    """
    search = Search(representation=representation, iterations=iterations, schedule=schedule)
    if isinstance(search.schedule, OwnSchedule):
        raise InputError("A function cannot be fitted. Pass a schedule such as Geometric().")
    rise = measure_rise(as_instance(instance), representation, RunControl())
    return schedule.fitted(rise, search.iterations)


def measure_rise(instance: Instance, representation: str, control: RunControl) -> float:
    """Return the size of uphill move that temperatures should be scaled to. It is at least 1."""
    rise = _random_walk_rise(instance, representation, control)
    swap = swap_rise(instance)
    return rise if swap is None else min(rise, swap)


def _random_walk_rise(instance: Instance, representation: str, control: RunControl) -> float:
    """Return the median uphill move of a short random walk, or 1 if it never goes uphill."""
    moves = max(8, min(PROBE_MOVES, PROBE_WORK // len(instance)))
    walk = Search(
        representation=representation, iterations=moves, schedule=Constant(MAX_TEMPERATURE)
    )
    trace = Run(instance, walk, trace=True).finish(control).trace
    return (typical_rise(trace) if trace else None) or 1.0


def swap_rise(instance: Instance) -> float | None:
    """Return the size of a useful swap among numbers of similar size, or None for other numbers.

    Most moves on such numbers upset the sets' counts, and a run that is hot enough to accept them
    never settles. Progress comes from swapping two numbers, whose difference is far smaller. A
    longer list offers closer pairs; the factor 2 / sqrt(n) was found by measurement.
    """
    stride = math.ceil(len(instance) / MOST_SAMPLED)
    ordered = sorted(instance.values[::stride])
    tenth = len(ordered) // 10
    bottom, top = ordered[tenth], ordered[-1 - tenth]
    if not bottom < top < SIMILAR_RATIO * bottom:
        return None
    spread = min(top - bottom, LARGEST_RISE)
    return max(1.0, 2 * spread / math.sqrt(len(instance)))
