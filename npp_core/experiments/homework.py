"""Marks a homework, whose task is to find a schedule that beats the homework's own."""

from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from npp_core.execution.parallel import run_all
from npp_core.experiments.ranking import rank
from npp_core.experiments.statistics import compare, median
from npp_core.files.saved_runs import SavedRun
from npp_core.model.control import RunControl
from npp_core.model.methods import STARTS, search_label
from npp_core.model.schedule_base import Schedule
from npp_core.model.search import Search
from npp_core.model.streams import Stream
from npp_core.model.text import csv_text, inert, listed

RUNS = 64
MOST_NAMES_IN_A_NOTE = 3


class Mark(NamedTuple):
    """A row of the table of marks. docs/teaching.md explains the columns."""

    file: str
    residue: str = ""
    median: str = ""
    ratio: str = ""
    p_value: str = ""
    verdict: str = "unreadable"
    note: str = ""


def differences(task: SavedRun, hand_in: SavedRun) -> list[str]:
    """Say how a hand-in answers another task. It may choose only its schedule and its seed."""
    asked, given = task.settings.search.essential(), hand_in.settings.search.essential()
    reasons = []
    if hand_in.instance != task.instance:
        reasons.append("Its numbers are not the task's.")
    if given.iterations != asked.iterations:
        reasons.append(f"It has {given.iterations:,} iterations, not {asked.iterations:,}.")
    if given.start != asked.start:
        reasons.append(f"Its start is {STARTS[given.start]}, not {STARTS[asked.start]}.")
    labels = [search_label(each.representation, each.method) for each in (given, asked)]
    if labels[0] != labels[1]:
        reasons.append(f"Its search is {labels[0]}, not {labels[1]}.")
    return reasons


def mark(
    task: SavedRun, hand_ins: Mapping[str, Search], seed: int, control: RunControl, jobs: int | None
) -> list[Mark]:
    """Run each hand-in's schedule and the task's on the same seeds. If cancelled, return no marks.

    The hand-ins are those without `differences`. Each is tested against the task alone, so that no
    student's verdict depends on the others.
    """
    asked, unit = task.settings.search, task.instance.unit
    stream = Stream.of(seed, "marking")
    fresh_seeds = [stream.word(run) for run in range(RUNS)]  # A word is a random 64-bit integer.
    schedules = {asked.schedule, *(search.schedule for search in hand_ins.values())}
    fresh_runs = set(product(schedules, fresh_seeds))
    own_runs = {(search.schedule, search.seed) for search in hand_ins.values()}
    best = _best_residues(task, fresh_runs | own_runs, control, jobs)
    if best is None:
        return []

    residues = {each: [best[each, seed] for seed in fresh_seeds] for each in schedules}
    marks = []
    for file, search in hand_ins.items():
        theirs, to_beat = residues[search.schedule], residues[asked.schedule]
        test = compare(theirs, to_beat)
        marks.append(
            Mark(
                file,
                residue=unit.write(best[search.schedule, search.seed]),
                median=unit.write(median(theirs)),
                ratio=f"{test.ratio:.3g}",
                p_value=f"{test.p:.3g}",
                verdict=_verdict(theirs, to_beat),
                note=_note(file, hand_ins, asked, residues),
            )
        )
    return marks


def _best_residues(
    task: SavedRun, runs: Set[tuple[Schedule, int]], control: RunControl, jobs: int | None
) -> dict[tuple[Schedule, int], int] | None:
    """Run the task's search with each schedule and seed. None means that this was cancelled."""
    asked = task.settings.search
    searches = [replace(asked, schedule=schedule, seed=seed) for schedule, seed in runs]
    best = {}
    for search, outcome in run_all(task.instance, searches, control, jobs=jobs):
        best[search.schedule, search.seed] = outcome.best
        control.report(len(best) / len(searches))
    return best if len(best) == len(searches) else None


def _verdict(residues: Sequence[int], to_beat: Sequence[int]) -> str:
    leader = rank({"hand-in": residues, "task": to_beat}).standings[0]
    if not leader.beats:
        return "cannot tell"
    return "better" if leader.name == "hand-in" else "worse"


def _note(
    file: str, hand_ins: Mapping[str, Search], asked: Search, residues: Mapping[Schedule, list[int]]
) -> str:
    """One schedule can be written in several ways, so equal results are noted too."""
    given = hand_ins[file]
    others = {name: search.schedule for name, search in hand_ins.items() if name != file}
    same = [name for name, schedule in others.items() if schedule == given.schedule]
    alike = [name for name, each in others.items() if residues[each] == residues[given.schedule]]
    sentences = []
    if given.schedule == asked.schedule:
        sentences.append("It has the same schedule as the task.")
    elif same:
        sentences.append(f"It has the same schedule as {_some_of(same)}.")
    elif alike:
        sentences.append(f"On every seed it has the same residue as {_some_of(alike)}.")
    if given.seed != asked.seed:
        sentences.append(f"Its residue is that of its own seed, {given.seed}.")
    return " ".join(sentences)


def _some_of(files: Sequence[str]) -> str:
    names = list(files[:MOST_NAMES_IN_A_NOTE])
    if more := len(files) - len(names):
        names.append(f"{more:,} more")
    return listed(names, "and")


def marks_csv(marks: Iterable[Mark]) -> str:
    """Students choose their files' names, so a spreadsheet must not run one as a formula."""
    rows = [each._replace(file=inert(each.file), note=inert(each.note)) for each in marks]
    return csv_text([Mark._fields, *rows])
