"""Finds how cold and how warm a program's annealing gets, from its answers alone.

Multiplying an instance's numbers by 10 has the same effect as dividing T by 10. So running one kind
of instance at several scales shows which temperatures a program reaches, whatever its schedule.
Two kinds from instances.py are used. Only a cold search descends a *slope*, and only a warm one
leaves *local minima*.
"""

from contextlib import suppress
from statistics import median
from typing import NamedTuple

from npp_core.checking.programs import instances
from npp_core.checking.programs.program import Fault
from npp_core.checking.programs.trials import Answer, PassRates, Trials
from npp_core.checking.report import Report
from npp_core.text import rounded

# Slopes, each named by the temperature below which annealing can descend it.
COOLED = 3e9  # A third of the suggested start. Even a slow schedule gets below it.
BELOW_THE_SUGGESTED_END = 30
SMALL_ENOUGH_FOR_32_BITS = 1e6  # Its numbers and their total fit in an int.
VERY_HOT = 1e13  # Its total is still exact in a double.
# On a slope, a random walk ends at over three times the highest residue that passes, and a search
# that never leaves its start ends at over these multiples of it.
BELOW_A_RANDOM_WALK = 2.5
NEAR_THE_START = {"sequence": 4.8, "prepartition": 200}
# Scaled by this, the local minima can be left only with a T well above the suggested 10^10.
SCALE_FOR_A_HOT_START = {"sequence": 10**9, "prepartition": 3 * 10**10}
# Scaled by this, they need a T above VERY_HOT, which no schedule starts at.
SCALE_FOR_HEATING = 10**12

# Annealing with an old residue passes now and then, so it takes more runs to rule out.
ON_A_SLOPE = {
    ("sequence", "hc"): PassRates(right=0.9, wrong=0.03),
    ("sequence", "sa"): PassRates(right=0.85, wrong=0.35),
    ("prepartition", "hc"): PassRates(right=0.75, wrong=0.03),
    ("prepartition", "sa"): PassRates(right=0.8, wrong=0.35),
}
AMONG_LOCAL_MINIMA = {"sequence": PassRates(0.8, 0.25), "prepartition": PassRates(0.6, 0.2)}
DESCENDS = "Whether it follows a path of small gains, as a random walk cannot."


def failed_descents(trials: Trials, temperature: float = COOLED) -> list[Answer]:
    """Return the runs on a slope if they show that the search stays hotter than `temperature`."""

    def run_one() -> Answer:
        return trials.run(instances.slope(trials.random, trials.representation, temperature))

    return trials.failed_runs(run_one, ON_A_SLOPE[trials.representation, trials.method])


def failed_escapes(trials: Trials, scale: int = 1) -> list[Answer]:
    """Return the runs on local minima if they show that the search is too cold to leave them."""
    return trials.failed_runs(
        lambda: trials.run(instances.local_minima(trials.random, trials.representation, scale)),
        AMONG_LOCAL_MINIMA[trials.representation],
    )


def name_of_failed_descent(trials: Trials, failed: list[Answer]) -> str:
    return "never-moves" if _end_near_the_start(trials, failed) else "wanders"


def note_if_near_the_start(trials: Trials, failed: list[Answer]) -> str:
    """Answers cannot tell a run's start from the end of a random walk, so name the other causes."""
    if not failed or not _end_near_the_start(trials, failed):
        return ""
    return (
        "It does no better than one random solution. That also happens if it never leaves its "
        "start, as when the random generator is seeded again in every iteration. A log tells which."
    )


def _end_near_the_start(trials: Trials, failed: list[Answer]) -> bool:
    heights = [each.residue / each.case.limit for each in failed]
    return median(heights) > NEAR_THE_START[trials.representation]


class Diagnosis(NamedTuple):
    """Why a search failed to descend. `mistake` is None if its schedule may be meant."""

    mistake: str | None
    evidence: str


def check_cooling(trials: Trials, report: Report) -> None:
    """Raise `Fault` unless the search settles, or has a schedule that explains why it does not."""
    report.checked.append(DESCENDS)
    failed = failed_descents(trials)
    if not failed:
        return
    diagnosis = _diagnose(trials, failed)
    if diagnosis.mistake is not None:
        raise trials.too_high(diagnosis.mistake, failed, diagnosis.evidence)
    report.remarks.append(diagnosis.evidence)


def _diagnose(trials: Trials, failed: list[Answer]) -> Diagnosis:
    if _always_descends(trials, BELOW_THE_SUGGESTED_END):
        evidence = "Yet it does well on tiny numbers, so it is stricter when T is high."
        return Diagnosis("inverted-test", evidence)
    if _always_descends(trials, SMALL_ENOUGH_FOR_32_BITS):
        evidence = "Yet it does well on such numbers when they are small enough for 32 bits."
        return Diagnosis("narrow-type", evidence)
    # These numbers are larger than the course's, so a program is not blamed for refusing them.
    with suppress(Fault):
        if not failed_descents(trials, VERY_HOT):
            return _why_it_stays_hot(trials)
    evidence = f"The size of the numbers does not matter. {note_if_near_the_start(trials, failed)}"
    return Diagnosis(name_of_failed_descent(trials, failed), evidence)


def _always_descends(trials: Trials, temperature: float) -> bool:
    cases = (instances.slope(trials.random, trials.representation, temperature) for _ in range(5))
    return all(trials.run(case).passes for case in cases)


def _why_it_stays_hot(trials: Trials) -> Diagnosis:
    """The search descends only on very large numbers. So it does refuse moves, but T stays high."""
    # If T never fell, every run on smaller numbers would end as high as a random walk.
    cases = [instances.slope(trials.random, trials.representation, COOLED / 10) for _ in range(8)]
    low = sum(trials.run(case).residue < BELOW_A_RANDOM_WALK * case.limit for case in cases)
    if low > 1:
        evidence = (
            f"Yet {low} of {len(cases)} runs on smaller numbers ended far below a random walk. "
            "So it does cool, and then gets stuck at random heights."
        )
        return Diagnosis("stale-residue", evidence)

    # A schedule that ends this high may have started far higher. If it did not, it never cooled.
    lowest = f"Runs on larger numbers show that T stays above about {rounded(COOLED)}"
    if failed_escapes(trials, SCALE_FOR_A_HOT_START[trials.representation]):
        return Diagnosis("never-cools", f"{lowest}, and is never much higher.")
    if not failed_escapes(trials, SCALE_FOR_HEATING):
        return Diagnosis("heats", f"{lowest}, and at some point exceeds {rounded(VERY_HOT)}.")
    return Diagnosis(None, f"{lowest}. That is much hotter than the suggested schedule.")


def check_uphill(trials: Trials, report: Report) -> None:
    if failed := failed_escapes(trials):
        further = (
            "Hill climbing ends as high there, and so may annealing that returns its last solution."
        )
        raise trials.too_high("never-uphill", failed, further)
    report.checked.append("Whether it goes uphill to leave a local minimum.")
