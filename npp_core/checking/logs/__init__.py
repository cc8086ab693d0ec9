"""Names the likely mistakes in the log of someone else's search.

A test runs only if the log's columns allow it, and if no earlier finding would mislead it.
"""

from dataclasses import replace
from typing import NamedTuple

from npp_core.checking.logs import (
    acceptance,
    bookkeeping,
    cooling,
    current_only,
    neighbours,
    residues,
    temperature,
)
from npp_core.checking.logs.models import UphillMoves
from npp_core.checking.logs.moves import Moves
from npp_core.checking.logs.subject import Subject
from npp_core.checking.logs.temperature import Estimate
from npp_core.checking.report import Report, mistake
from npp_core.instances.instance import Instance
from npp_core.replay.recording import Recording

NEEDS_NUMBERS = "Parity and the neighbours: they need the numbers that the program ran on."


class Examination(NamedTuple):
    """A log's report, and the temperatures that its moves show if it states none."""

    report: Report
    estimates: list[Estimate]


def examine(log: Subject) -> Examination:
    report = Report()
    bookkeeping.check_best(log, report)
    bookkeeping.check_descent(log, report)
    if not (residues.check_overflow(log, report) and residues.check_new_candidates(log, report)):
        report.unchecked.append("The moves: mend the finding first.")
        return Examination(report, [])
    numbers = _usable_numbers(log, report)
    moves = log.moves
    if moves is None:
        report.unchecked.append(f"Each move: {_why_no_moves(log.recording)}")
    elif not bookkeeping.check_decisions(log, moves, report):
        moves = None
        report.unchecked.append("The moves' statistics: mend the finding first.")
    elif log.method != "rr" and log.is_known_search:
        _check_neighbours(log, moves, numbers, report)
    estimates = _check_annealing(log, moves, report) if log.may_anneal else []
    return Examination(_with_stale_residue_named(report), estimates)


def _with_stale_residue_named(report: Report) -> Report:
    """If the current never rises and yet the candidates drift away, the solution does move."""
    by_name = {each.name: each for each in report.findings}
    frozen = by_name.get("never-uphill")
    drifting = by_name.get("never-undoes") or by_name.get("not-a-neighbour")
    if frozen is None or drifting is None:
        return report
    stale = mistake(
        "stale-residue", f"{frozen.evidence} {drifting.evidence}", drifting.where, drifting.line
    )
    others = [each for each in report.findings if each not in (frozen, drifting)]
    return replace(report, findings=[*others, stale])


def _usable_numbers(log: Subject, report: Report) -> Instance | None:
    """Check the residues against the numbers, and return those if exact tests can use them."""
    if log.instance is None:
        report.unchecked.append(NEEDS_NUMBERS)
        if not log.is_rounded and not log.recording.unit:
            residues.remark_on_parity(log, report)
    elif log.instance.unit.decimals != log.recording.unit.decimals:
        report.unchecked.append("Parity and the neighbours: the numbers have other decimals.")
    elif log.is_rounded:
        report.unchecked.append("Parity and the neighbours: the log's residues are rounded.")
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


def _check_neighbours(log: Subject, moves: Moves, numbers: Instance | None, report: Report) -> None:
    if not neighbours.check_undoing(log, moves, report):
        return
    if numbers is None:
        neighbours.check_variety(log, moves, report)
    else:
        neighbours.check_neighbours(log, moves, numbers.values, report)


def _check_annealing(log: Subject, moves: Moves | None, report: Report) -> list[Estimate]:
    recording, stated = log.recording, cooling.stated_temperatures(log)
    if recording.temperature is not None and stated is not None:
        cooling.check_logged_schedule(log, stated, report)
    estimates: list[Estimate] = []
    if moves is not None and moves.uphill.any():
        uphill = UphillMoves.of(moves, recording)
        if stated is None:
            acceptance.check_without_temperatures(log, uphill, report)
        else:
            acceptance.check_with_temperatures(log, uphill, stated[uphill.rows], report)
        if not report.findings:
            acceptance.say_if_too_few_were_taken(log, uphill, report)
        if recording.temperature is None and (log.method or uphill.taken.any()):
            estimates = temperature.from_decisions(uphill, recording)
    elif log.moves is None and recording.current is not None and log.is_whole:
        current_only.check_current(log, report)
        if recording.temperature is None:
            estimates = temperature.from_rises(recording)
    if not report.findings:
        cooling.remark_on_estimates(log, estimates, report)
    return estimates
