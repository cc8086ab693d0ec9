"""Prepares trace files for the player: names and groups their searches, and checks them."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from npp_core.checking.files import is_our_export, subject_of
from npp_core.checking.logs import examine
from npp_core.checking.logs.reference import reference_run
from npp_core.checking.logs.subject import Subject
from npp_core.checking.logs.temperature import Estimate
from npp_core.checking.report import Report, combined
from npp_core.display.player.panels import Panels, pack_panels
from npp_core.files.logs.column import Stopped
from npp_core.files.logs.reading import TraceFile, in_one_unit
from npp_core.files.logs.searches import UNTITLED
from npp_core.model.control import Cancel
from npp_core.model.instance import Instance
from npp_core.model.methods import SIX_SEARCHES
from npp_core.model.recording import Recording
from npp_core.model.text import listed
from npp_core.model.units import Unit

MOST_IN_GRID = 6
MOST_SEARCHES = 60
MOST_LETTERS_OF_A_NAME = 40


class LogNumbers(NamedTuple):
    """The numbers that a program ran on, and the name of its log. Other logs had their own."""

    instance: Instance
    log: str


class View(NamedTuple):
    """What the player shows at one time. A view of one search has its estimated temperatures."""

    panels: Panels
    last_iteration: int
    unit: Unit
    estimates: Sequence[Estimate] = ()
    note: str = ""


class Replay(NamedTuple):
    """`warnings` say what was left out of the files, and `notes` how they were read."""

    name: str
    views: dict[str, View]
    report: Report
    warnings: list[str]
    notes: list[str]


def replay_of(
    files: Sequence[TraceFile], numbers: LogNumbers | None, with_reference: bool, cancel: Cancel
) -> Replay:
    """Raises `Stopped` once `cancel` is set."""
    all_logs = _titled_logs(files, numbers)
    logs = all_logs[:MOST_SEARCHES]
    warnings = _reader_remarks(files)
    if len(all_logs) > MOST_SEARCHES:
        warnings.append(f"Only the first {MOST_SEARCHES} of {len(all_logs):,} searches are shown.")
    views = {} if with_reference else _grids([log.recording for log in logs])
    reports = []
    for number, log in enumerate(logs, 1):
        if cancel.is_set():
            raise Stopped
        each = log.recording
        report, estimates = examine(log)
        reports.append((each.title, report))
        view = _beside_reference(log, cancel) if with_reference else _view([each])
        title = f"{each.title} ({number})" if each.title in views else each.title
        views[title] = view._replace(estimates=estimates)
    name = f"{len(files)} files" if len(files) > 2 else " and ".join(file.name for file in files)
    notes = _column_notes(files)
    if with_reference:
        subjects = dict.fromkeys(
            f"your numbers for {numbers.log}" if numbers and log.instance else "100 other numbers"
            for log in logs
        )
        notes.append(f"The reference ran on {listed([*subjects], 'and')}. It uses the suggested T.")
    return Replay(name, views, combined(reports), warnings, notes)


def _beside_reference(log: Subject, cancel: Cancel) -> View:
    reference = reference_run(log, cancel)
    note = "" if log.instance else " · the reference ran on other numbers"
    # The player has one readout of T for all its panels.
    if log.recording.temperature is None and reference.temperature is not None:
        note += " · the temperature is the reference's"
    return _view([log.recording, reference])._replace(note=note)


def _reader_remarks(files: Sequence[TraceFile]) -> list[str]:
    remarks = []
    for file in files:
        prefix = f"{file.name}: " if len(files) > 1 else ""
        remarks += [prefix + text for text in file.log.notices(spell=None)]
    return remarks


def _column_notes(files: Sequence[TraceFile]) -> list[str]:
    """Say how the columns were read. Files that were read alike share one note."""
    if len(files) == 1:
        return [files[0].mapping]
    names_by_mapping = defaultdict(list)
    for file in files:
        names_by_mapping[file.mapping].append(file.name)
    return [f"{', '.join(names)}: {mapping}" for mapping, names in names_by_mapping.items()]


def _titled_logs(files: Sequence[TraceFile], numbers: LogNumbers | None) -> list[Subject]:
    """Return the searches of all files. A missing or repeated title gets its file's name."""
    uses = Counter(recording.title for file in files for recording in file.recordings)
    logs = []
    for file in files:
        instance = numbers.instance if numbers and numbers.log == file.name else None
        for recording in file.recordings:
            if len(files) > 1 and (recording.title == UNTITLED or uses[recording.title] > 1):
                title = file.name[:MOST_LETTERS_OF_A_NAME]
                if len(file.recordings) > 1:
                    title += f": {recording.title}"
                recording = replace(recording, title=title)
            logs.append(subject_of(recording, instance, is_our_export(file)))
    # The study's searches go in the order of its Figure 2.
    if len(files) > 1 and all(_search(log.recording) in SIX_SEARCHES for log in logs):
        logs.sort(key=lambda log: SIX_SEARCHES.index(_search(log.recording)))
    return logs


def _search(recording: Recording) -> tuple[str, str]:
    return recording.representation, recording.method


def _grids(recordings: list[Recording]) -> dict[str, View]:
    """Return the views that hold several searches, by name."""
    groups: dict[str, list[Recording]] = {}
    if tuple(map(_search, recordings)) == SIX_SEARCHES:
        groups["All six searches"] = recordings
    elif 1 < len(recordings) <= MOST_IN_GRID:
        groups["Side by side"] = recordings
    else:
        # The range stops one short, so that no grid holds just one search.
        for first in range(0, len(recordings) - 1, MOST_IN_GRID):
            group = recordings[first : first + MOST_IN_GRID]
            groups[f"Searches {first + 1} to {first + len(group)}"] = group
    return {title: _view(group) for title, group in groups.items()}


def _view(recordings: Sequence[Recording]) -> View:
    group = in_one_unit(recordings)
    most_rows = max(len(each) for each in group)
    last_iteration = max(int(each.iteration[-1]) for each in group)
    return View(pack_panels(group, most_rows), last_iteration, group[0].unit)
