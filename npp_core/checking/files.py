"""`check_trace`: read a log, and check each search in it."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from npp_core.checking.logs import examine
from npp_core.checking.logs.subject import Subject
from npp_core.checking.report import Report, combined
from npp_core.checking.results import check_results, contrasts
from npp_core.checking.results.reading import Results, results_if_any
from npp_core.experiments.study import run_study
from npp_core.files.logs.reading import MAX_BYTES, TraceFile, read_or_refuse
from npp_core.files.numbers import read_bytes
from npp_core.files.numbers.from_python import Numbers, as_instance
from npp_core.files.tables.reading import Source, load
from npp_core.model.errors import InputError, check_choice
from npp_core.model.instance import Instance
from npp_core.model.methods import STUDY_SEARCHES
from npp_core.model.own import ScheduleFunction, as_schedule
from npp_core.model.recording import Recording
from npp_core.model.result import Result
from npp_core.model.schedule_base import Schedule
from npp_core.model.trace import COLUMNS, Trace

REFERENCE_TRIALS = 200


def check_trace(
    source: Source | Trace | Recording,
    instance: Numbers | str | os.PathLike[str] | None = None,
    schedule: Schedule | ScheduleFunction | None = None,
    *,
    method: str | None = None,
    columns: Mapping[str, int | str | None] | None = None,
    skip: Iterable[int] | None = None,
) -> Report:
    """Look for the usual mistakes in the log of a search, as far as its columns allow.

    Args:
        source: A path or an open file that `read_traces` can read, or a trace, such as one that
            it has read with options. A table of final residues is compared with the study's.
        instance: The numbers that the search ran on, or their file. They allow exact tests of the
            residues and of the move.
        schedule: The schedule that the program was meant to follow. Without it, any sensible one
            is accepted.
        method: "rr", "hc" or "sa", if neither the log nor its file's name says which it is.
        columns, skip: Which column is which, and the lines to leave out, as for `read_traces`.

    Returns:
        A `Report`. Each finding has the line of a row that shows it.

    Raises:
        InputError: The log, the numbers or another argument cannot be used.

    >>> import io
    >>> report = check_trace(io.StringIO("iteration,current,best\\n0,9,9\\n1,5,5\\n2,7,7"))
    >>> report.ok, report.findings[0].evidence
    (False, 'The best rises in 1 row, first from 5 to 7.')
    """
    return check_log(source, instance, schedule, method, columns, {"skip": skip})


def check_log(
    source: Source | Trace | Recording,
    instance: Numbers | str | os.PathLike[str] | None,
    schedule: Schedule | ScheduleFunction | None,
    method: str | None,
    columns: Mapping[str, int | str | None] | None,
    reading: Mapping[str, Any],
) -> Report:
    """Do the work of `check_trace`. `reading` has the options of `read_traces`."""
    if isinstance(source, Result):
        raise InputError("Pass the run's trace, run.trace. A run has one if solve got trace=True.")
    numbers = _as_numbers(instance)
    intended = None if schedule is None else as_schedule(schedule)
    if method is not None:
        check_choice("method", method, STUDY_SEARCHES)

    notes = []
    if isinstance(source, Trace | Recording):
        is_ours = isinstance(source, Trace)
        recordings = [Recording.of(source) if isinstance(source, Trace) else source]
    else:
        data, name = load(source, MAX_BYTES)
        if not columns and (results := results_if_any(data, name)):
            return _check_against_the_study(results)
        file = read_or_refuse(data, name, columns, reading)
        recordings, is_ours = file.recordings, is_our_export(file)
        notes = [] if file.is_as_exported else [file.mapping]
        notes += file.log.notices(spell=None)
    subjects = [subject_of(each, numbers, is_ours, intended, method) for each in recordings]
    report = combined((each.recording.title, examine(each).report) for each in subjects)
    return replace(report, remarks=[*notes, *report.remarks])


def subject_of(
    recording: Recording,
    numbers: Instance | None,
    is_ours: bool,
    schedule: Schedule | None = None,
    method: str | None = None,
) -> Subject:
    """A column for T does not name the search, because many programs log it for every search."""
    method = method or recording.method or ("sa" if schedule else "")
    # The Numbers export counts in steps, and so does the log of a program that ran on it.
    if numbers is not None and (not recording.unit or (is_ours and not numbers.unit)):
        numbers = replace(numbers, unit=recording.unit)
    return Subject(recording, method, numbers, schedule, is_ours)


def read_numbers(data: bytes, name: str) -> Instance:
    """Read a log's numbers. No option applies to them, so no message names one."""
    log, instance, question = read_bytes(data, name)
    advice = "Give a file with nothing but the numbers, one to a line."
    if question is not None:
        raise InputError(f"{question.problem} {advice}" if question.answers else question.problem)
    assert instance is not None
    return replace(instance, notices=log.notices(spell=None))


def is_our_export(file: TraceFile) -> bool:
    return file.is_as_exported and set(COLUMNS) <= file.roles.keys()


def _as_numbers(instance: Numbers | str | os.PathLike[str] | None) -> Instance | None:
    if isinstance(instance, str | os.PathLike):
        return read_numbers(*load(instance))
    return None if instance is None else as_instance(instance)


def _check_against_the_study(results: Results) -> Report:
    report = check_results(results, contrasts(results, run_study(REFERENCE_TRIALS)))
    intro = (
        f"This is a table of final residues, so it was compared with {REFERENCE_TRIALS} trials of "
        f"the study. {results.note}"
    )
    return replace(report, remarks=[intro, *report.remarks])
