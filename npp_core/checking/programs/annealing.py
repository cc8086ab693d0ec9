"""Finds how cold and how warm a program's annealing gets, from its answers alone.

Multiplying an instance's numbers by 10 has the same effect as dividing T by 10. So running one kind
of instance at several scales shows which temperatures a program reaches, whatever its schedule.
"""

from contextlib import suppress

from npp_core.checking.programs import instances
from npp_core.checking.programs.program import Fault
from npp_core.checking.programs.trials import Answer, PassRates, Trials
from npp_core.checking.report import Report
from npp_core.text import rounded

COOLED = 3e9  # A third of the suggested start. Even a slow schedule gets below it.
BELOW_THE_SUGGESTED_END = 30
FITS_32_BITS = 1e6
BELOW_A_RANDOM_WALK = 2.5  # Times the limit for passing on a slope.
VERY_HOT = 1e13  # Totals at this scale are still exact in a double.
# At these scales of the local minima, a T of 10^10 is too cold, and so is any T below 10^13.
SCALE_FOR_A_HOT_START = {"sequence": 10**9, "prepartition": 10**10}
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


def check_cooling(trials: Trials, report: Report) -> None:
    """Raise `Fault` unless the search settles, or has a schedule that explains why it does not."""
    failed = failed_descents(trials)
    report.checked.append(DESCENDS)
    if not failed:
        return
    if _always_descends(trials, BELOW_THE_SUGGESTED_END):
        further = "Yet it does well on tiny numbers, so it is stricter when T is high."
        raise trials.too_high("inverted-test", failed, further)
    if _always_descends(trials, FITS_32_BITS):
        further = "Yet it does well on such numbers when they are small enough for 32 bits."
        raise trials.too_high("narrow-type", failed, further)

    name, further = "wanders", "It does no better on smaller or larger numbers."
    # These numbers are larger than the course's, so a program is not blamed for refusing them.
    with suppress(Fault):
        if not failed_descents(trials, VERY_HOT):
            name, further = _why_it_stays_hot(trials)
    if name:
        raise trials.too_high(name, failed, further)
    report.remarks.append(further)


def _always_descends(trials: Trials, temperature: float) -> bool:
    cases = (instances.slope(trials.random, trials.representation, temperature) for _ in range(5))
    return all(trials.run(case).passes for case in cases)


def _why_it_stays_hot(trials: Trials) -> tuple[str, str]:
    """Return a mistake's name, or nothing if the schedule may be meant, and the evidence."""
    # If T never fell, every run on smaller numbers would end as high as a random walk.
    cases = [instances.slope(trials.random, trials.representation, COOLED / 10) for _ in range(8)]
    low = sum(trials.run(case).residue < BELOW_A_RANDOM_WALK * case.limit for case in cases)
    if low > 1:
        return "stale-residue", (
            f"Yet {low} of {len(cases)} runs on smaller numbers ended far below a random walk. "
            "So it does cool, and then gets stuck at random heights."
        )
    lowest = f"Runs on larger numbers show that T stays above about {rounded(COOLED)}"
    if failed_escapes(trials, SCALE_FOR_A_HOT_START[trials.representation]):
        return "never-cools", f"{lowest}, and is never much higher."
    if not failed_escapes(trials, SCALE_FOR_HEATING):
        return "heats", f"{lowest}, and at some point exceeds {rounded(VERY_HOT)}."
    return "", f"{lowest}. That is much hotter than the suggested schedule."


def check_uphill(trials: Trials, report: Report) -> None:
    if failed := failed_escapes(trials):
        further = (
            "Hill climbing ends as high there, and so may annealing that returns its last solution."
        )
        raise trials.too_high("never-uphill", failed, further)
    report.checked.append("Whether it goes uphill to leave a local minimum.")
