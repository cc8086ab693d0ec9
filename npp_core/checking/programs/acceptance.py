"""Looks at the shape of sequence annealing's acceptance test, from a program's answers alone.

The instance is 99 equal numbers and their sum. Every step then has one size, and an answer says how
many numbers were still on the wrong side: none if the run gets cold, and about 30 if it stays hot.
"""

import math
from collections.abc import Iterable

from npp_core.checking.programs.annealing import COOLED
from npp_core.checking.programs.instances import LARGEST, equal_steps
from npp_core.checking.programs.trials import Trials
from npp_core.checking.report import Report
from npp_core.heuristics.schedules import CLASSIC, end_temperature
from npp_core.heuristics.search import CLASSIC_ITERATIONS
from npp_core.text import rounded

COLD, HALFWAY, HOT = 4, 14, 24  # Numbers on the wrong side.
REPEATS = 3
BISECTIONS = 8
# With exp(-rise / T), the steps must grow at least fourfold for a run to go from HOT to COLD.
SUDDEN = 2.2
SMALLEST_SIZE = 10  # Below this, whole numbers are too far apart to find where the run changes.
FAR_HOTTER = 100


def check_acceptance(trials: Trials, report: Report) -> None:
    if _wrong_side(trials, 1) <= COLD:
        report.unchecked.append("The shape of exp(-rise / T): T gets too low for it to show.")
        return
    _check_rise_alone_counts(trials)
    size = _size_where_it_settles(trials)
    if size >= SMALLEST_SIZE:
        _check_chance_falls_gradually(trials, size)
    report.checked.append("Whether a move's chance falls gradually with its rise, and that alone.")
    suggested = end_temperature(CLASSIC, CLASSIC_ITERATIONS)
    if FAR_HOTTER * suggested < size < COOLED:
        report.remarks.append(
            f"T is still about {rounded(size, 1)} in its last few hundred iterations. "
            f"The suggested schedule ends at {rounded(suggested, 1)}."
        )


def _wrong_side(trials: Trials, size: int, offset: int = 0) -> int:
    return (trials.run(equal_steps(trials.random, size, offset)).residue - offset) // (2 * size)


def _repeated(trials: Trials, size: int, offset: int = 0) -> Iterable[int]:
    """The runs are made one at a time, so a caller that has seen enough saves the rest."""
    return (_wrong_side(trials, size, offset) for _ in range(REPEATS))


def _check_rise_alone_counts(trials: Trials) -> None:
    """Adding to the large number raises all residues alike, so a right search does not notice."""
    offset = LARGEST // 2
    is_cold_when_raised = all(count <= 1 for count in _repeated(trials, 1, offset))
    if is_cold_when_raised and all(count >= HALFWAY for count in _repeated(trials, 1)):
        case = equal_steps(trials.random, 1, offset)
        evidence = (
            f"On {case.description}, {REPEATS} runs came within 2 of the optimum. With 99 as the "
            f"large number, every rise is the same, yet {REPEATS} runs ended {2 * HALFWAY} or more "
            "above it."
        )
        raise trials.fault("adds-residues", evidence, case)


def _size_where_it_settles(trials: Trials) -> float:
    """Bisect for the size at which half as many numbers stay wrong. It is about the last T."""
    hot, cold = 1.0, COOLED
    for _ in range(BISECTIONS):
        middle = math.sqrt(hot * cold)
        if _wrong_side(trials, round(middle)) > HALFWAY:
            hot = middle
        else:
            cold = middle
    return math.sqrt(hot * cold)


def _check_chance_falls_gradually(trials: Trials, size: float) -> None:
    small, large = round(size / math.sqrt(SUDDEN)), round(size * math.sqrt(SUDDEN))
    is_cold = all(count <= COLD for count in _repeated(trials, large))
    if is_cold and all(count >= HOT for count in _repeated(trials, small)):
        case = equal_steps(trials.random, small)
        evidence = (
            f"On {case.description}, {REPEATS} runs left {HOT} or more on the wrong side, as a "
            f"random walk does. With numbers of {rounded(large)} they left at most {COLD}. So a "
            "rise is either always taken or never, where exp(-rise / T) falls gradually."
        )
        raise trials.fault("integer-draw", evidence, case)
