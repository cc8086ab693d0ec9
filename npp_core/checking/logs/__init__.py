"""Finds the mistakes in the log of someone else's search.

A test runs only if the log's columns allow it, and if no earlier finding would mislead it.
"""

from typing import NamedTuple

from npp_core.checking.logs import (
    acceptance,
    bookkeeping,
    cooling,
    neighbours,
    residues,
    temperature,
)
from npp_core.checking.logs.models import UphillMoves
from npp_core.checking.logs.moves import Moves
from npp_core.checking.logs.subject import Subject
from npp_core.checking.logs.temperature import Estimate
from npp_core.checking.report import Report
from npp_core.model.instance import Instance
from npp_core.model.recording import Recording

EXACT_TESTS = "Whether each residue and each move is possible"
NEEDS_NUMBERS = f"{EXACT_TESTS}: that needs the numbers that the program ran on."
MAXIMISES = (
    "This search maximises, and only one that minimises can be checked. If it is meant to "
    "minimise, a comparison is reversed."
)


class Examination(NamedTuple):
    """A log's report, and the temperatures that its moves show if it states none."""

    report: Report
    estimates: list[Estimate]


def examine(log: Subject) -> Examination:
    if log.maximises:
        return Examination(Report(unchecked=[MAXIMISES]), [])
    report = Report()
    bookkeeping.check_best(log, report)
    bookkeeping.check_descent(log, report)
    if not (residues.check_overflow(log, report) and residues.check_new_candidates(log, report)):
        report.unchecked.append("The moves: mend the finding first.")
        return Examination(report, [])
    numbers = _usable_numbers(log, report)
    if log.method == "rr":  # It has no current solution, whatever its columns are called.
        return Examination(report, [])
    moves = log.moves
    if moves is None:
        report.unchecked.append(f"Each move: {_why_no_moves(log.recording)}")
    elif not (
        bookkeeping.check_decisions(log, moves, report)
        and neighbours.check_undoing(log, moves, report)
    ):
        moves = None
        report.unchecked.append("The moves' statistics: mend the finding first.")
    elif numbers is not None and log.is_known_search:
        neighbours.check_flips(log, moves, numbers.values, report)
    estimates = _check_annealing(log, moves, report) if log.may_anneal else []
    return Examination(report, estimates)


def _usable_numbers(log: Subject, report: Report) -> Instance | None:
    """Check the residues against the numbers, and return those if exact tests can use them."""
    if log.instance is None:
        report.unchecked.append(NEEDS_NUMBERS)
    elif log.instance.unit.decimals != log.recording.unit.decimals:
        report.unchecked.append(f"{EXACT_TESTS}: the numbers have other decimals.")
    elif log.is_rounded:
        report.unchecked.append(f"{EXACT_TESTS}: the log's residues are rounded.")
    elif residues.check_residues(log, log.instance, report):
        return log.instance
    return None


def _why_no_moves(recording: Recording) -> str:
    lacking = [role for role in ("current", "candidate") if getattr(recording, role) is None]
    if lacking:
        return f"the log needs a column for the {' and for the '.join(lacking)}."
    if recording.iteration_is_derived:
        return "the log seems to skip iterations. If it does not, add a column that counts them."
    return "the log needs a row for every iteration."


def _check_annealing(log: Subject, moves: Moves | None, report: Report) -> list[Estimate]:
    recording, stated = log.recording, cooling.stated_temperatures(log)
    if recording.temperature is not None and stated is not None and (log.method or log.goes_uphill):
        cooling.check_logged_schedule(log, stated, report)
    estimates: list[Estimate] = []
    if moves is not None and moves.uphill.any():
        uphill = UphillMoves.of(moves, recording)
        acceptance.check_acceptance(log, uphill, stated, report)
        if recording.temperature is None and (log.method or uphill.taken.any()):
            estimates = temperature.from_decisions(uphill, recording)
    elif log.moves is None and log.is_whole and recording.temperature is None:
        estimates = temperature.from_rises(recording)
    if not report.findings:
        cooling.remark_on_estimates(log, estimates, report)
    return estimates
