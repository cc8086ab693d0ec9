"""Checks a log's schedule. The course only suggests one, so most others get a remark at most."""

import numpy as np
from numpy.typing import NDArray

from npp_core.checking.logs.models import RIGHT, Floats, UphillMoves, WindowFits
from npp_core.checking.logs.subject import Subject, rows_text
from npp_core.checking.logs.temperature import Estimate
from npp_core.checking.report import Finding, Report
from npp_core.heuristics.schedules import CLASSIC, Schedule, temperatures

FEWEST_ITERATIONS = 1_000  # The suggested schedule has halved T by then.
AT_ONCE = 400  # Iterations. The suggested schedule first lowers T after 300.
FALL_AT_ONCE = 10**6
FAR_FACTOR = 3  # Temperatures within this factor of each other count as the same.
CLEAR_TREND = 8.0  # In log likelihood, for a T that changes against one that stays.
PARTS = 4
FEWEST_MISSING = 7
MOST_ITERATIONS_AT_A_TIME = 10**7
UNLESS_COLDER = "If you chose a much colder schedule, this is no mistake: log T and check again."


def schedule_along(log: Subject, schedule: Schedule) -> Floats:
    """Return a schedule's T for each row of the log."""
    iterations = log.recording.iteration.clip(0)
    last = int(iterations[-1])
    if last < MOST_ITERATIONS_AT_A_TIME:
        return temperatures(schedule, 0, last + 1, last).take(iterations)
    return np.concatenate([temperatures(schedule, i, i + 1, last) for i in iterations.tolist()])


def suggested_temperatures(log: Subject) -> Floats:
    return schedule_along(log, CLASSIC)


def stated_temperatures(log: Subject) -> Floats | None:
    """Return each row's T from the log, or else from the schedule that was given."""
    logged = log.recording.temperature
    if logged is not None and np.isfinite(logged[1:]).all():
        return np.nan_to_num(logged, nan=logged[-1])  # The start may have no T.
    return None if log.schedule is None else schedule_along(log, log.schedule)


def check_logged_schedule(log: Subject, logged: Floats, report: Report) -> None:
    if log.schedule is not None:
        report.checked.append("Whether T follows the schedule that was given.")
        if finding := _differs_from_given(log, logged, schedule_along(log, log.schedule)):
            report.findings.append(finding)
        return
    iterations = log.recording.iteration - log.recording.iteration[0]
    if iterations[-1] < FEWEST_ITERATIONS:
        report.unchecked.append("The schedule: the log is too short.")
        return
    report.checked.append("Whether T falls, and not all at once.")
    start, end = (log.temperature_text(each) for each in (logged[0], logged[-1]))
    early = int(np.searchsorted(iterations, AT_ONCE))
    name, evidence, row = "", f"T goes from {start} to {end}.", 0
    if np.ptp(logged) == 0:
        name = {CLASSIC.t0: "never-cools", 0: "cools-at-once"}.get(logged[0], "")
        evidence = f"T is {start} in all {len(logged):,} rows."
    elif logged[-1] > FAR_FACTOR * logged[0] and np.all(np.diff(logged) >= 0):
        name, row = "heats", int(np.argmax(logged > logged[0]))
    elif logged[early:].max() * FALL_AT_ONCE < logged[0]:
        name, row = "cools-at-once", int(np.argmax(logged * FALL_AT_ONCE < logged[0]))
        fallen = log.temperature_text(logged[row])
        evidence = f"T falls from {start} to {fallen} within {iterations[row]:,} iterations."
    elif rises := np.count_nonzero(np.diff(logged) > 0):
        lowest = log.temperature_text(logged.min())
        evidence = (
            f"T starts at {start}, gets as low as {lowest}, and rises in {rows_text(int(rises))}."
        )
    if name and not log.is_ours:
        report.findings.append(log.finding(name, evidence, row))
    elif log.recording.iteration_is_derived and not log.is_whole:
        return  # The rows' iterations are not known, so neither is their suggested T.
    elif _are_far(logged, suggested_temperatures(log), FAR_FACTOR).any():
        report.remarks.append(f"{evidence} That is not the suggested schedule.")


def _differs_from_given(log: Subject, logged: Floats, given: Floats) -> Finding | None:
    # T may be logged one row early or late, which matters where it jumps.
    nearby = (given, np.append(given[1:], given[-1]), np.append(given[0], given[:-1]))
    rows = np.flatnonzero(np.all([_are_far(logged, each, 1.5) for each in nearby], axis=0))
    if not len(rows):
        return None
    row = rows[0]
    evidence = (
        f"T is {log.temperature_text(logged[row])} where the schedule that was given has "
        f"{log.temperature_text(given[row])}. They differ in {len(rows):,} of {len(given):,} rows."
    )
    return log.finding("never-cools" if np.ptp(logged) == 0 else "other-temperature", evidence, row)


def _are_far(first: Floats, second: Floats, factor: float) -> NDArray[np.bool_]:
    """Below 1, temperatures are all too cold to matter, and a log may round them to 0."""
    return np.maximum(first, second) > factor * np.maximum(np.minimum(first, second), 1)


def no_uphill_remark(log: Subject) -> str:
    if log.method == "sa":
        return "No uphill move was taken. T is too low for these numbers, or the test is wrong."
    return (
        "No uphill move was taken, as is right for hill climbing. If this is annealing, put 'sa' "
        "in the file's name and check again."
    )


def frozen_at_once(log: Subject, uphill: UphillMoves, expected: float) -> Finding | None:
    """Without T: many uphill moves were taken, but all in the first few hundred iterations."""
    taken = uphill.rows[uphill.taken]
    if taken[-1] > AT_ONCE or len(log.recording) < 10 * AT_ONCE:
        return None
    if expected - len(taken) < FEWEST_MISSING:
        return None
    evidence = (
        f"The last of {len(taken):,} uphill moves was taken in row {taken[-1]:,} of "
        f"{len(log.recording):,}. The suggested schedule expects about {expected:,.0f}. "
        f"{UNLESS_COLDER}"
    )
    return log.finding("cools-at-once", evidence, taken[-1])


def constant_at_suggested_start(log: Subject, uphill: UphillMoves) -> Finding | None:
    """Return a finding if one T, near the suggested start, explains the whole run."""
    if len(log.recording) < 5 * FEWEST_ITERATIONS:
        return None
    fits = WindowFits(uphill, PARTS)
    table = fits.table(RIGHT)
    as_one = table.sum(axis=0)
    at_start = as_one[np.argmin(np.abs(np.log(fits.temperatures / CLASSIC.t0)))]
    constant = float(fits.temperatures[as_one.argmax()])
    if table.max(axis=1).sum() - at_start > CLEAR_TREND:
        return None
    if not CLASSIC.t0 / FAR_FACTOR < constant < CLASSIC.t0 * FAR_FACTOR:
        return None
    last = fits.window == PARTS - 1
    suggested = log.temperature_text(suggested_temperatures(log)[-1])
    evidence = (
        f"The decisions fit a T of about {log.temperature_text(constant)} from start to end. The "
        f"last quarter still takes {np.count_nonzero(uphill.taken[last]):,} of "
        f"{np.count_nonzero(last):,} uphill moves. The suggested schedule falls to {suggested}."
    )
    return log.finding("never-cools", evidence, uphill.rows[last][np.argmax(uphill.taken[last])])


def check_estimated_schedule(log: Subject, uphill: UphillMoves, report: Report) -> None:
    if finding := constant_at_suggested_start(log, uphill) or _heats(log, uphill):
        report.findings.append(finding)


def _heats(log: Subject, uphill: UphillMoves) -> Finding | None:
    """The run starts by refusing uphill moves, and ends by taking them all."""
    first, *_, last = np.array_split(uphill.taken, PARTS)
    refused = np.count_nonzero(~first)
    if refused < FEWEST_MISSING or refused < 100 * np.count_nonzero(~last):
        return None
    evidence = (
        f"The first quarter of the run refuses {refused:,} of {len(first):,} uphill moves, and the "
        f"last quarter {np.count_nonzero(~last):,}."
    )
    return log.finding("heats", evidence, uphill.rows[-len(last)])


def remark_on_estimates(log: Subject, estimates: list[Estimate], report: Report) -> None:
    """Say what T the decisions show, at the first and the last place where they show it clearly."""
    known = [each for each in estimates if each.is_sharp]
    if not known:
        return
    suggested = suggested_temperatures(log)
    places = []
    for each in dict.fromkeys((known[0], known[-1])):
        assert each.temperature is not None
        there = suggested[np.searchsorted(log.recording.iteration, each.iteration)]
        places.append(
            f"{log.temperature_text(each.temperature)} near iteration {each.iteration:,} "
            f"(suggested: {log.temperature_text(there)})"
        )
    report.remarks.append(f"The log has no T. Its moves show about {', and '.join(places)}.")
