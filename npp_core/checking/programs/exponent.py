"""Recognises small errors in the exponent of exp(-rise / T), if the schedule is the suggested one.

Such an error only shifts how many numbers end on the wrong side of the instance in acceptance.py.
Another schedule shifts that too, but not by the same amounts at every size of the numbers. So a
program is accused only if its means at several sizes all match those of one mistake.
"""

from functools import cache
from statistics import fmean
from typing import NamedTuple

from npp_core.checking.programs.acceptance import wrong_side
from npp_core.checking.programs.instances import equal_steps
from npp_core.checking.programs.trials import Trials
from npp_core.checking.report import Report
from npp_core.text import listed


class Pattern(NamedTuple):
    """For each size of the numbers: the range of the mean count on the wrong side, with a mistake.

    A range reaches about three standard errors beyond the mistake's means, whether T is lowered
    every 300 iterations, one step early, or smoothly.
    """

    mistake: str
    ranges: dict[int, tuple[float, float]]


# Right annealing leaves 31 on the wrong side at sizes 1 and 8, 25 at 35, 11 at 90, and 5 at 140.
PATTERNS = [
    # In C and Java the quotient is rounded towards 0, so every rise below T is taken.
    Pattern("integer-exponent", {35: (28.9, 32), 140: (2.7, 9.2), 1: (29.8, 32.2)}),
    # Python's // rounds down, so even the smallest rise has a chance of only exp(-1).
    Pattern("integer-exponent", {35: (15.8, 19), 140: (0.7, 4.8), 1: (17.2, 19.8)}),
    # The search cannot get far above its best, so it descends while T is still high.
    Pattern(
        "compares-with-best", {35: (9.8, 15), 8: (23.7, 28.1), 90: (2.2, 5.5), 1: (29.8, 32.2)}
    ),
]
RUNS = 24
# A few runs rule out most programs. Their mean is rough, so it may lie this far outside a range.
FIRST_RUNS, FIRST_MARGIN = 3, 2.5


def check_exponent(trials: Trials, report: Report) -> None:
    """Raises `Fault` if the program's answers match a pattern."""

    @cache
    def mean(size: int, runs: int) -> float:
        return fmean(wrong_side(trials, size) for _ in range(runs))

    def matches(pattern: Pattern, runs: int, margin: float) -> bool:
        return all(
            low - margin <= mean(size, runs) <= high + margin
            for size, (low, high) in pattern.ranges.items()
        )

    for pattern in PATTERNS:
        if matches(pattern, FIRST_RUNS, FIRST_MARGIN) and matches(pattern, RUNS, 0):
            residues = {size: 2 * size * mean(size, RUNS) for size in sorted(pattern.ranges)}
            case = equal_steps(trials.random, next(iter(pattern.ranges)))
            raise trials.fault(pattern.mistake, _evidence(trials, residues), case)
    report.checked.append(
        "Whether it ends as the suggested schedule does with an integer division by T, or with a "
        "rise that is measured from the best."
    )


def _evidence(trials: Trials, residues: dict[int, float]) -> str:
    """`residues` has the program's mean residue for each size of the numbers."""
    sizes = [str(size) for size in residues]
    own = [f"{residue:,.0f}" for residue in residues.values()]
    reference = [f"{trials.reference(equal_steps(trials.random, size)):,}" for size in residues]
    return (
        f"On 99 equal numbers and their sum, with numbers of {listed(sizes, 'and')}, its mean "
        f"residues over {RUNS} runs were {listed(own, 'and')}. The suggested schedule gives just "
        f"that with this mistake. The reference's medians are {listed(reference, 'and')}."
    )
