"""Marks a homework, whose task is to find a schedule that beats the homework's own."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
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

    A verdict is that of `compare` for these two alone, so no student's depends on the others.
    """
    instance, asked = task.instance, task.settings.search
    seeds = list(map(Stream.of(seed, "marking").word, range(RUNS)))
    files_of: dict[Schedule, list[str]] = {asked.schedule: []}
    for file, search in hand_ins.items():
        files_of.setdefault(search.schedule, []).append(file)

    pairs = [(schedule, each) for schedule in files_of for each in seeds]
    pairs += [(search.schedule, search.seed) for search in hand_ins.values()]
    searches = [replace(asked, schedule=each, seed=at) for each, at in dict.fromkeys(pairs)]
    best: dict[tuple[Schedule, int], int] = {}
    for search, outcome in run_all(instance, searches, control, jobs=jobs):
        best[search.schedule, search.seed] = outcome.best
        control.report(len(best) / len(searches))
    if len(best) < len(searches):
        return []

    marks = []
    to_beat = [best[asked.schedule, each] for each in seeds]
    for file, search in hand_ins.items():
        residues = [best[search.schedule, each] for each in seeds]
        test = compare(residues, to_beat)
        winner = rank({"better": residues, "worse": to_beat}).standings[0]
        marks.append(
            Mark(
                file,
                residue=instance.unit.write(best[search.schedule, search.seed]),
                median=instance.unit.write(median(residues)),
                ratio=f"{test.ratio:.3g}",
                p_value=f"{test.p:.3g}",
                verdict=winner.name if winner.beats else "cannot tell",
                note=_note(
                    search, asked, [each for each in files_of[search.schedule] if each != file]
                ),
            )
        )
    return marks


def _note(given: Search, asked: Search, with_same_schedule: list[str]) -> str:
    sentences = []
    if given.schedule == asked.schedule:
        sentences.append("It has the same schedule as the task.")
    elif with_same_schedule:
        names = with_same_schedule[:MOST_NAMES_IN_A_NOTE]
        if more := len(with_same_schedule) - len(names):
            names.append(f"{more:,} more")
        sentences.append(f"It has the same schedule as {listed(names, 'and')}.")
    if given.seed != asked.seed:
        sentences.append(f"Its residue is that of its own seed, {given.seed}.")
    return " ".join(sentences)


def marks_csv(marks: Iterable[Mark]) -> str:
    rows = [each._replace(file=inert(each.file), note=inert(each.note)) for each in marks]
    return csv_text([Mark._fields, *rows])
