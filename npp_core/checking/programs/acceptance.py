"""Looks at the shape of sequence annealing's acceptance test, from a program's answers alone.

The instance is 99 equal numbers and their sum. Every step then has one size, and an answer says how
many numbers were still on the wrong side: none if the run gets cold, and about 30 if it stays hot.
"""

import math
from collections.abc import Iterable

from npp_core.checking.programs.annealing import COOLED, VERY_HOT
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
SUDDEN = 2.8
SMALLEST_SIZE = 10  # Below this, whole numbers are too far apart to find where the run changes.
FAR_HOTTER = 100


def check_acceptance(trials: Trials, report: Report) -> None:
    on_ones = wrong_side(trials, 1)
    if on_ones <= HALFWAY:
        _check_stays_cold(trials)
    if on_ones <= COLD:
        report.unchecked.append("The shape of exp(-rise / T): it shows only if T stays above 1.")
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


def wrong_side(trials: Trials, size: int, offset: int = 0) -> int:
    """Run once, and return how many of the equal numbers ended in the set of their sum."""
    return (trials.run(equal_steps(trials.random, size, offset)).residue - offset) // (2 * size)


def _repeated(trials: Trials, size: int, offset: int = 0, repeats: int = REPEATS) -> Iterable[int]:
    """The runs are made one at a time, so a caller that has seen enough saves the rest."""
    return (wrong_side(trials, size, offset) for _ in range(repeats))


def _check_stays_cold(trials: Trials) -> None:
    """A search that gets cold even on ones has all the time it needs on much larger numbers.

    It lacks that time if T is 0 for a moment and then rises, as with 10^10 * 0.8 * (i / 300).
    """
    size, runs = 10**8, 8
    if not any(_repeated(trials, size)):
        return
    unfinished = sum(wrong_side(trials, size) > 0 for _ in range(runs))
    # With few iterations it would end short on numbers of any size.
    if unfinished >= REPEATS and not any(_repeated(trials, round(VERY_HOT), repeats=runs)):
        case = equal_steps(trials.random, size)
        evidence = (
            f"On {case.description}, {unfinished} of {runs} runs ended a few steps above 0, and "
            "on far larger numbers none did. So T is low only briefly, and high for the rest."
        )
        raise trials.fault("heats", evidence, case)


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
        if wrong_side(trials, round(middle)) > HALFWAY:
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
            f"On {case.description}, {REPEATS} runs ended as high as a random walk, at "
            f"{rounded(2 * HOT * small)} or more. With numbers only {SUDDEN} times as large, "
            f"{REPEATS} runs ended near 0. So a rise is either always taken or never, where "
            "exp(-rise / T) falls gradually."
        )
        raise trials.fault("integer-draw", evidence, case)
