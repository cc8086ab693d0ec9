"""Recognises small errors in the exponent of exp(-rise / T), if the schedule is the suggested one.

The instance is 99 equal numbers and their sum. The perfect split sets the sum against the rest, so
each equal number that ends beside the sum is on the *wrong side*, and adds twice its size to the
residue. A small error only shifts how many end there. Another schedule shifts that too, but not by
the same amounts at every size. So a program is accused only if its means at several sizes all match
those of one mistake. The sizes lie around the suggested schedule's last T, which is 90.
"""

from functools import cache
from statistics import fmean
from typing import NamedTuple

from npp_core.checking.programs.acceptance import wrong_side
from npp_core.checking.programs.instances import equal_steps
from npp_core.checking.programs.trials import Trials
from npp_core.checking.report import Report


class Pattern(NamedTuple):
    """For each size of the numbers: the range of the mean count on the wrong side, with a mistake.

    The means come from runs of a program with that mistake, as in tests/checking/student.c. A range
    reaches about three standard errors beyond them, whether T is lowered every 300 iterations, one
    step early, or smoothly.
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
SIZE_TO_KEEP = 35  # Every pattern differs from right annealing here, so a finding keeps this case.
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
            case = equal_steps(trials.random, SIZE_TO_KEEP)
            raise trials.fault(pattern.mistake, _evidence(trials, residues), case)
    report.checked.append(
        "Whether it ends as the suggested schedule does with an integer division by T, or with a "
        "rise that is measured from the best."
    )


def _evidence(trials: Trials, residues: dict[int, float]) -> str:
    """`residues` has the program's mean residue for each size of the numbers."""
    rows = [
        f"With numbers of {size} it is {residue:,.0f}, where the reference gives about "
        f"{trials.reference(equal_steps(trials.random, size)):,}."
        for size, residue in residues.items()
    ]
    return (
        f"Its mean residue over {RUNS} runs was measured on 99 equal numbers and their sum. "
        f"{' '.join(rows)} The suggested schedule gives just these means with this mistake."
    )
