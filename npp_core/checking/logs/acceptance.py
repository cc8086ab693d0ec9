"""Checks that uphill moves are taken as often as exp(-rise / T) says."""

import numpy as np

from npp_core.checking.logs import cooling
from npp_core.checking.logs.models import (
    RIGHT,
    THRESHOLD,
    WRONG,
    Floats,
    Model,
    UphillMoves,
    WindowFits,
    chances,
    log_likelihoods,
)
from npp_core.checking.logs.subject import Subject
from npp_core.checking.report import Finding, Report

# A wrong model is named if it is e^9, or 8,000, times as likely as the right one. By Markov's
# inequality, each model does that to fewer than one right log in 8,000.
CLEAR_LEAD = 9.0
# With a T fitted to each window that bound no longer holds, so more is asked.
CLEAR_LEAD_WHEN_FITTED = 12.0
# A run that takes no uphill move is at fault if this many were expected. The suggested schedule
# gives a sequence only a handful, and yet a right run falls under this rule once in about 400.
FEWEST_EXPECTED_WHEN_SUGGESTED = 2.2
FEWEST_EXPECTED = 6.0
CLEAR_SURPRISE = 100  # One row is worth pointing to if it favours the mistake this many times.
SMALLEST_SHARE = 0.02
MOVES_IN_A_WINDOW = 120
MOST_WINDOWS = 200
FEWEST_MOVES = 100
# T may be logged just before or after it is lowered, so a small factor is no mistake.
HARMLESS_FACTORS = (0.5, 0.7, 1.0, 1.4, 2.0)
OTHER_FACTORS = [10.0 ** (power / 2) for power in range(-16, 17) if power]
THRESHOLD_REMARK = (
    "Moves are taken just when their rise is below T. That is threshold accepting, not annealing."
)


def check_with_temperatures(
    log: Subject, uphill: UphillMoves, temperatures: Floats, report: Report
) -> None:
    """`temperatures` has each uphill move's T, from the log or from the schedule that was given."""
    report.checked.append("Whether uphill moves are taken as often as exp(-rise / T) says.")

    def fit(model: Model, used: Floats = temperatures) -> float:
        return float(log_likelihoods(model, uphill, used).sum())

    right = max(fit(RIGHT, factor * temperatures) for factor in HARMLESS_FACTORS)
    rivals = [(fit(model), name, model) for name, model in WRONG]
    lead, name, model = max(rivals, key=lambda rival: rival[0])
    others = [factor * temperatures for factor in OTHER_FACTORS]
    others.append(np.full_like(temperatures, temperatures.max()))
    other_lead = max(fit(RIGHT, used) for used in others)
    expected = float(chances(RIGHT, uphill.rise, temperatures).sum())
    is_suggested = np.allclose(temperatures, cooling.suggested_temperatures(log)[uphill.rows], 0.3)
    fewest = FEWEST_EXPECTED_WHEN_SUGGESTED if is_suggested else FEWEST_EXPECTED

    if not uphill.taken.any() and expected >= fewest:
        report.findings.append(_finding(log, "never-uphill", uphill, temperatures))
    elif fit(THRESHOLD) > max(right + CLEAR_LEAD, lead, other_lead):
        report.remarks.append(THRESHOLD_REMARK)
    elif lead > right + CLEAR_LEAD and lead >= other_lead:
        report.findings.append(_finding(log, name, uphill, temperatures, model))
    elif other_lead > right + CLEAR_LEAD:
        finding = cooling.constant_at_suggested_start(log, uphill)
        report.findings.append(finding or _finding(log, "other-temperature", uphill, temperatures))
    elif not uphill.taken.any():
        report.remarks.append(cooling.no_uphill_remark(log))


def check_without_temperatures(log: Subject, uphill: UphillMoves, report: Report) -> None:
    """Any schedule is allowed, so only decisions that no T explains are a mistake."""
    if len(uphill.rows) < FEWEST_MOVES:
        report.unchecked.append(f"The uphill moves: fewer than {FEWEST_MOVES} were tried.")
        return
    report.checked.append("Whether uphill moves follow exp(-rise / T), with any schedule.")
    suggested = cooling.suggested_temperatures(log)[uphill.rows]
    expected = float(chances(RIGHT, uphill.rise, suggested).sum())
    if not uphill.taken.any():
        if log.method == "sa" and expected >= FEWEST_EXPECTED_WHEN_SUGGESTED:
            report.findings.append(_finding(log, "never-uphill", uphill, suggested))
        else:
            report.remarks.append(cooling.no_uphill_remark(log))
        return
    if finding := _takes_nearly_all(log, uphill, suggested):
        report.findings.append(finding)
        return

    fits = WindowFits(uphill, min(MOST_WINDOWS, max(1, len(uphill.rows) // MOVES_IN_A_WINDOW)))
    rivals = [(fits.lead(model), name, model) for name, model in WRONG]
    lead, name, model = max(rivals, key=lambda rival: rival[0])
    if finding := cooling.frozen_at_once(log, uphill, expected):
        report.findings.append(finding)
    elif lead <= CLEAR_LEAD_WHEN_FITTED:
        cooling.check_estimated_schedule(log, uphill, report)
    elif name == "integer-draw" and log.method != "sa":
        report.remarks.append(THRESHOLD_REMARK)
    else:
        report.findings.append(_finding(log, name, uphill, suggested, model))


def _takes_nearly_all(log: Subject, uphill: UphillMoves, suggested: Floats) -> Finding | None:
    """A very high T would explain that too, but a run that never settles is no annealing."""
    refused = uphill.rise[~uphill.taken]
    expected = float((1 - chances(RIGHT, uphill.rise, suggested)).sum())
    if len(refused) == 0:
        is_wrong = expected >= FEWEST_EXPECTED
        return _finding(log, "accepts-everything", uphill, suggested) if is_wrong else None
    # An inverted test refuses only a few moves, and those have the smallest rises.
    are_small = np.median(refused) < np.quantile(uphill.rise, SMALLEST_SHARE)
    if are_small and len(refused) < SMALLEST_SHARE * expected:
        return _finding(log, "inverted-test", uphill, suggested, dict(WRONG)["inverted-test"])
    return None


def _finding(
    log: Subject,
    name: str,
    uphill: UphillMoves,
    temperatures: Floats,
    model: Model | None = None,
) -> Finding:
    """Count the moves against the right rule, and point to the first that it makes unlikely."""
    chance = chances(RIGHT, uphill.rise, temperatures)
    source = "the suggested schedule" if cooling.stated_temperatures(log) is None else "its T"
    evidence = (
        f"{np.count_nonzero(uphill.taken):,} of {len(chance):,} uphill moves were taken, where "
        f"exp(-rise / T) with {source} expects about {chance.sum():,.0f}."
    )
    if model is not None and cooling.stated_temperatures(log) is None:
        evidence += " This mistake explains which ones were taken far better than any schedule."
    surprise = -log_likelihoods(RIGHT, uphill, temperatures)
    if model is not None:
        surprise += log_likelihoods(model, uphill, temperatures)
    at = int(np.argmax(surprise >= min(surprise.max(), np.log(CLEAR_SURPRISE))))
    outcome = "taken" if uphill.taken[at] else "refused"
    evidence += (
        f" For example, a rise of {log.brief(int(uphill.rise[at]))} was {outcome} at "
        f"T = {log.temperature_text(temperatures[at])}, where its chance is {_percent(chance[at])}."
    )
    return log.finding(name, evidence, uphill.rows[at])


def _percent(chance: float) -> str:
    if 0.001 <= chance <= 0.999:
        return f"{chance:.1%}"
    return "below 0.1%" if chance < 0.001 else "above 99.9%"
