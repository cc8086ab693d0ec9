"""Checks a log's schedule. The course only suggests one, so most others get a remark at most."""

import numpy as np
from numpy.typing import NDArray

from npp_core.checking.logs.models import Floats
from npp_core.checking.logs.subject import Subject
from npp_core.checking.logs.temperature import Estimate
from npp_core.checking.report import Finding, Report
from npp_core.model.schedule_base import Schedule, temperatures
from npp_core.model.schedules import CLASSIC

FEWEST_ITERATIONS = 1_000  # The suggested schedule has halved T by then.
# Lowered at every iteration, the suggested T is below 1 after 104. In integers, it is 0 after 300.
TOO_SOON, FIRST_STEP = 200, 302
FAR_FACTOR = 3  # Temperatures within this factor of each other count as the same.
MOST_ITERATIONS_AT_A_TIME = 10**7


def schedule_along(log: Subject, schedule: Schedule) -> Floats:
    """Return a schedule's T for each row of the log."""
    iterations = log.recording.iteration.clip(0)
    last = int(iterations[-1])
    if last < MOST_ITERATIONS_AT_A_TIME:
        return temperatures(schedule, 0, last + 1, last).take(iterations)
    return np.concatenate([temperatures(schedule, i, i + 1, last) for i in iterations.tolist()])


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
    name, evidence, row = "", f"T starts at {start} and ends at {end}.", 0
    if np.all(logged == CLASSIC.t0):
        name, evidence = "never-cools", f"T is {start} in all {len(logged):,} rows."
    elif logged[-1] > FAR_FACTOR * logged[0] and np.all(np.diff(logged) >= 0):
        name, row = "heats", int(np.argmax(logged > logged[0]))
    elif _falls_at_once(log, logged, iterations):
        name, row = "cools-at-once", int(np.argmax(logged < 1))
        evidence += f" It is below 1 from iteration {iterations[row]:,} on."
    if name and not log.is_ours:
        report.findings.append(log.finding(name, evidence, row))
    elif log.recording.iteration_is_derived and not log.is_whole:
        return  # The rows' iterations are not known, so neither is their suggested T.
    elif _are_far(logged, schedule_along(log, CLASSIC), FAR_FACTOR).any():
        report.remarks.append(f"{evidence} That is not the suggested schedule.")


def _falls_at_once(log: Subject, logged: Floats, iterations: NDArray[np.int64]) -> bool:
    """A fast schedule may be meant, so only the usual slips in the suggested one count."""
    if not logged.any():  # T may also be printed with too few decimals.
        return log.recording.current is not None and not log.goes_uphill
    has_plunged = logged[0] >= CLASSIC.t0 / FAR_FACTOR and logged[iterations >= TOO_SOON].max() < 1
    was_rounded = (
        np.isin(logged, (CLASSIC.t0, 0)).all() and not logged[iterations > FIRST_STEP].any()
    )
    return bool(has_plunged or was_rounded)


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


def remark_on_estimates(log: Subject, estimates: list[Estimate], report: Report) -> None:
    """Say what T the decisions show, at the first and the last place where they show it clearly."""
    known = [each for each in estimates if each.is_sharp]
    if not known:
        return
    suggested = schedule_along(log, CLASSIC)
    places = []
    for each in dict.fromkeys((known[0], known[-1])):
        assert each.temperature is not None
        there = suggested[np.searchsorted(log.recording.iteration, each.iteration)]
        places.append(
            f"{log.temperature_text(each.temperature)} near iteration {each.iteration:,} "
            f"(suggested: {log.temperature_text(there)})"
        )
    report.remarks.append(f"The log has no T. Its moves show about {', and '.join(places)}.")
