"""Checks what holds for annealing on sequences with any schedule, from its answers alone."""

import math
from statistics import median, pstdev

from npp_core.checking.mistakes import NO_CHANCE
from npp_core.checking.programs import instances
from npp_core.checking.programs.slopes import (
    FEW_RUNS,
    HIGH,
    LARGE,
    MANY_RUNS,
    MIDDLING,
    TINY,
    Slope,
    Slopes,
)
from npp_core.checking.programs.trials import PassRates
from npp_core.checking.report import Report
from npp_core.model.text import rounded

# A T above 7 for 300 iterations, against one for 100. Hill climbing passes one run in five.
IN_A_TRAP = PassRates(right=0.85, wrong=0.6)
RAISED = Slope(1, twins=True, offset=instances.LARGEST // 4)
HALFWAY = 10  # The height at which the numbers are about as large as the last T.
LARGEST_BESIDE_TWINS = 10**9
BISECTIONS = 10
# Right annealing needs numbers at least four times as large to go from HIGH to FROZEN.
SUDDEN, FROZEN = 2.25, 1.5
SMALLEST_SIZE = 10  # Below this, whole numbers are too far apart to find where the run changes.
FAR_HOTTER_THAN_SUGGESTED = 10**4
# With an old residue, runs on this slope end at any height. Right ones vary by 3.5 at most.
SETTLES_EARLY, WIDE_SPREAD, PARTWAY = Slope(2 * 10**9), 6, range(8, 27)


def check_uphill(slopes: Slopes, report: Report) -> None:
    """A search that descends large slopes but not small ones has shown that it goes uphill."""
    report.checked.append("Whether it goes uphill to leave a local minimum.")
    if slopes.stays_up(TINY):
        return
    trials = slopes.trials
    if failed := trials.failed_runs(lambda: instances.trap(trials.random, 1, True), IN_A_TRAP):
        why = "Annealing nearly always reaches 0 there, if T stays above 10 for 300 iterations."
        candidates = (*NO_CHANCE, "cools-at-once", "loses-best")
        raise trials.too_high("never-uphill", failed, candidates, why)


def check_acceptance(slopes: Slopes, report: Report) -> None:
    if not slopes.stays_up(TINY):
        report.unchecked.append("The shape of exp(-rise / T): it shows only if T stays above 1.")
        return
    report.checked.append("Whether a move's chance falls gradually with its rise, and that alone.")
    _check_rise_alone_counts(slopes)
    _check_runs_agree(slopes)
    size = _size_where_it_settles(slopes)
    if SMALLEST_SIZE <= size < LARGEST_BESIDE_TWINS / SUDDEN:
        _check_chance_falls_gradually(slopes, size)
    if size > FAR_HOTTER_THAN_SUGGESTED:
        report.remarks.append(
            f"T is still about {rounded(size, 1)} or more in its last few hundred iterations. The "
            "suggested schedule ends at 90, after 25,000. A short run or a slow schedule explains "
            "that, and so does a T that is never lowered."
        )


def _check_rise_alone_counts(slopes: Slopes) -> None:
    """Adding to the sum raises all residues alike, so a right search does not notice."""
    if slopes.descends(RAISED) and slopes.mean(RAISED, MANY_RUNS) <= FROZEN and slopes.runs_long():
        evidence = f"{slopes.describe(TINY, RAISED)} Every rise is the same on both lists."
        raise slopes.trials.fault("adds-residues", evidence, slopes.typical(RAISED))


def _check_runs_agree(slopes: Slopes) -> None:
    """A slope has no local minimum, so whatever the schedule, its runs end at similar heights."""
    if slopes.descends(Slope(10**8)) or not slopes.runs_long():
        return
    heights = slopes.heights(SETTLES_EARLY, 2 * MANY_RUNS)
    if pstdev(heights) <= WIDE_SPREAD or round(median(heights)) not in PARTWAY:
        return
    # A T that is estimated from a few random moves would scatter the runs on larger numbers too.
    # A search that stops for lack of gains would never last until T is far lower.
    is_steady_on_larger = slopes.mean(SETTLES_EARLY) - slopes.mean(LARGE, MANY_RUNS) > WIDE_SPREAD
    if is_steady_on_larger and min(slopes.heights(MIDDLING, 3 * MANY_RUNS)) < HIGH:
        evidence = (
            f"{slopes.describe(SETTLES_EARLY)} Single runs leave from {min(heights)} to "
            f"{max(heights)} numbers, where right annealing stays within 8 or so of its average."
        )
        candidates = ("stale-residue", "changes-current")
        raise slopes.trials.fault("gets-stuck", evidence, slopes.typical(SETTLES_EARLY), candidates)


def _size_where_it_settles(slopes: Slopes) -> float:
    hot, cold = 1.0, float(LARGEST_BESIDE_TWINS)
    for _ in range(BISECTIONS):
        middle = math.sqrt(hot * cold)
        if slopes.mean(Slope(round(middle), twins=True), runs=1) > HALFWAY:
            hot = middle
        else:
            cold = middle
    return math.sqrt(hot * cold)


def _check_chance_falls_gradually(slopes: Slopes, size: float) -> None:
    small = Slope(round(size / math.sqrt(SUDDEN)), twins=True)
    large = Slope(round(size * math.sqrt(SUDDEN)), twins=True)
    is_sudden = all(
        slopes.mean(large, runs) <= FROZEN and slopes.mean(small, runs) >= HIGH
        for runs in (FEW_RUNS, MANY_RUNS)
    )
    if is_sudden and slopes.runs_long():  # Stopping early for lack of gains can be sudden too.
        evidence = (
            f"{slopes.describe(small, large)} So a rise is either always taken or never, where "
            "exp(-rise / T) falls gradually."
        )
        raise slopes.trials.fault("integer-draw", evidence, slopes.typical(small))
