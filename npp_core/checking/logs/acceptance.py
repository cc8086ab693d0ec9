"""Checks that uphill moves are taken as often as exp(-rise / T) says."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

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

# A model's lead is its log likelihood minus the right model's. A lead of 9 makes it 8,000 times as
# likely. By Markov's inequality, each wrong model gets such a lead in at most one right log in
# 8,000. There are under 50 rivals, counting other temperatures, so under 1% of logs are accused.
CLEAR_LEAD = 9.0
# With a T fitted to each window that bound no longer holds, so we ask for 20 times the odds.
CLEAR_LEAD_WHEN_FITTED = 12.0
# A run that takes no uphill move is at fault if at least this many were expected.
FEWEST_EXPECTED = 6.0
# With the suggested schedule a sequence expects only a handful, so a limit of 6 would miss most
# faulty logs. This one still accuses under 1% of right runs: at most 8 of 3,000 in a trial.
FEWEST_EXPECTED_WHEN_SUGGESTED = 2.2
SAME_TEMPERATURE = 0.3  # The relative difference up to which two schedules count as one.
CLEAR_SURPRISE = 100  # One row is worth pointing to if it favours the mistake this many times.
SMALL_RISES = 0.02  # The quantile below which a rise counts as small.
FEW_REFUSALS = 0.02  # As a share of those that the suggested schedule would give.
MOVES_IN_A_WINDOW = 120
MOST_WINDOWS = 200
FEWEST_MOVES = 100
FEWEST_TAKEN_FOR_SMALL_ERRORS = 200
# T may be logged just before or after it is lowered, so a small factor is no mistake.
HARMLESS_FACTORS = (0.5, 0.7, 1.0, 1.4, 2.0)
OTHER_FACTORS = [10.0 ** (power / 2) for power in range(-16, 17) if power]
THRESHOLD_REMARK = (
    "Moves are taken just when their rise is below T. That is threshold accepting, not annealing."
)


class Rival(NamedTuple):
    """A wrong model, with the name of its mistake and its lead over the right model."""

    lead: float
    name: str
    model: Model


def _best_rival(lead_of: Callable[[Model], float]) -> Rival:
    rivals = [Rival(lead_of(model), name, model) for name, model in WRONG]
    return max(rivals, key=lambda rival: rival.lead)


def check_with_temperatures(
    log: Subject, uphill: UphillMoves, temperatures: Floats, report: Report
) -> None:
    """`temperatures` has each uphill move's T, from the log or from the schedule that was given."""
    report.checked.append("Whether uphill moves are taken as often as exp(-rise / T) says.")
    if not uphill.taken.any():
        _judge_no_uphill(log, uphill, temperatures, report)
        return

    def log_likelihood(model: Model, used: Floats = temperatures) -> float:
        return float(log_likelihoods(model, uphill, used).sum())

    right = max(log_likelihood(RIGHT, factor * temperatures) for factor in HARMLESS_FACTORS)
    rival = _best_rival(lambda model: log_likelihood(model) - right)
    # The rule may also be right and its T another: a multiple, the first T throughout, or just 1.
    others = [factor * temperatures for factor in OTHER_FACTORS]
    others += [np.full_like(temperatures, constant) for constant in (temperatures.max(), 1)]
    lead_of_other_t = max(log_likelihood(RIGHT, used) for used in others) - right

    # Of these three explanations, the one with the greatest lead is reported, if its lead is clear.
    if log_likelihood(THRESHOLD) - right > max(CLEAR_LEAD, rival.lead, lead_of_other_t):
        report.remarks.append(THRESHOLD_REMARK)
    elif rival.lead > max(CLEAR_LEAD, lead_of_other_t):
        report.findings.append(_finding(log, rival.name, uphill, temperatures, rival.model))
    elif lead_of_other_t > CLEAR_LEAD:
        finding = cooling.constant_at_suggested_start(log, uphill)
        report.findings.append(finding or _finding(log, "other-temperature", uphill, temperatures))


def check_without_temperatures(log: Subject, uphill: UphillMoves, report: Report) -> None:
    """Any schedule is allowed, so only decisions that no T explains are a mistake."""
    if len(uphill.rows) < FEWEST_MOVES:
        report.unchecked.append(f"The uphill moves: fewer than {FEWEST_MOVES} were tried.")
        return
    report.checked.append("Whether uphill moves follow exp(-rise / T), with any schedule.")
    suggested = cooling.suggested_temperatures(log)[uphill.rows]
    if not uphill.taken.any():
        _judge_no_uphill(log, uphill, suggested, report)
        return
    finding = _takes_nearly_all(log, uphill, suggested) or cooling.frozen_at_once(
        log, uphill, _expected(uphill, suggested)
    )
    if finding is not None:
        report.findings.append(finding)
        return

    windows = min(MOST_WINDOWS, max(1, len(uphill.rows) // MOVES_IN_A_WINDOW))
    # T is unknown, so each model may choose its own T for each window of a few hundred iterations.
    rival = _best_rival(WindowFits(uphill, windows).lead)
    if rival.lead <= CLEAR_LEAD_WHEN_FITTED:
        cooling.check_estimated_schedule(log, uphill, report)
    elif rival.name == "integer-draw" and log.method != "sa":
        # A fixed draw takes every rise below some limit. An unnamed search may be meant to.
        report.remarks.append(THRESHOLD_REMARK)
    else:
        report.findings.append(_finding(log, rival.name, uphill, suggested, rival.model))


def say_if_too_few_were_taken(log: Subject, uphill: UphillMoves, report: Report) -> None:
    taken = np.count_nonzero(uphill.taken)
    if log.method == "sa" and taken < FEWEST_TAKEN_FOR_SMALL_ERRORS:
        report.unchecked.append(
            f"Small errors in exp(-rise / T), such as an integer division: it took only {taken} of "
            "its uphill moves. With the suggested schedule, a log of code 13 has thousands."
        )


def _expected(uphill: UphillMoves, temperatures: Floats) -> float:
    """Return how many of these moves right annealing would take, on average."""
    return float(chances(RIGHT, uphill.rise, temperatures).sum())


def _judge_no_uphill(
    log: Subject, uphill: UphillMoves, temperatures: Floats, report: Report
) -> None:
    suggested = cooling.suggested_temperatures(log)[uphill.rows]
    is_suggested = np.allclose(temperatures, suggested, rtol=SAME_TEMPERATURE)
    fewest = FEWEST_EXPECTED_WHEN_SUGGESTED if is_suggested else FEWEST_EXPECTED
    if log.method == "sa" and _expected(uphill, temperatures) >= fewest:
        finding = _finding(log, "never-uphill", uphill, temperatures)
        if cooling.stated_temperatures(log) is None:
            finding = replace(finding, evidence=f"{finding.evidence} {cooling.UNLESS_COLDER}")
        report.findings.append(finding)
    else:
        report.remarks.append(cooling.no_uphill_remark(log))


def _takes_nearly_all(log: Subject, uphill: UphillMoves, suggested: Floats) -> Finding | None:
    """A very high T would explain that too, but a run that never settles is no annealing."""
    refused = uphill.rise[~uphill.taken]
    expected_refusals = len(uphill.rows) - _expected(uphill, suggested)
    if len(refused) == 0:
        is_wrong = expected_refusals >= FEWEST_EXPECTED
        return _finding(log, "accepts-everything", uphill, suggested) if is_wrong else None
    # An inverted test refuses only a few moves, and those have the smallest rises. A hot
    # schedule also refuses few, but those have the largest.
    are_small = np.median(refused) < np.quantile(uphill.rise, SMALL_RISES)
    if are_small and len(refused) < FEW_REFUSALS * expected_refusals:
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
    source = "the suggested T" if cooling.stated_temperatures(log) is None else "its T"
    evidence = (
        f"{np.count_nonzero(uphill.taken):,} of {len(chance):,} uphill moves were taken, where "
        f"exp(-rise / T) with {source} expects about {chance.sum():,.0f}."
    )
    if model is not None:
        evidence += " The decisions fit this mistake far better than they fit the right rule."
    surprise = -log_likelihoods(RIGHT, uphill, temperatures)
    if model is not None:
        surprise += log_likelihoods(model, uphill, temperatures)
    clear = np.flatnonzero(surprise >= np.log(CLEAR_SURPRISE))
    at = clear[0] if len(clear) else np.argmax(surprise)
    outcome = "taken" if uphill.taken[at] else "refused"
    evidence += (
        f" For example, a rise of {log.brief(int(uphill.rise[at]))} was {outcome}. Its chance is "
        f"{_percent(chance[at])} with {source}, which is {log.temperature_text(temperatures[at])} "
        "there."
    )
    return log.finding(name, evidence, uphill.rows[at])


def _percent(chance: float) -> str:
    if 0.001 <= chance <= 0.999:
        return f"{chance:.1%}"
    return "below 0.1%" if chance < 0.001 else "above 99.9%"
