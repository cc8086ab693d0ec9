"""`npp mark`: run the hand-ins of a homework again, and say whose schedule beats the task's."""

import argparse
import secrets
from collections import Counter
from pathlib import Path

from npp_core.cli.options import add_jobs, whole
from npp_core.cli.outputs import check_outputs, deliver
from npp_core.cli.terminal import Commands, notify, watched
from npp_core.experiments.homework import RUNS, Mark, differences, mark, marks_csv
from npp_core.files.saved_runs import SavedRun
from npp_core.files.tables.limits import MAX_BYTES
from npp_core.files.tables.reading import load
from npp_core.model.control import RunControl
from npp_core.model.errors import InputError
from npp_core.model.search import Search
from npp_core.model.streams import check_seed
from npp_core.model.text import counted
from npp_core.runs import load_run, run_as_saved

VERDICTS = ("better", "cannot tell", "worse", "other task", "unreadable")


def register(commands: Commands) -> None:
    parser = commands.add_parser("mark", help="mark the hand-ins of a homework")
    parser.add_argument("task", metavar="HOMEWORK.html", help="the page that was handed out")
    parser.add_argument("folder", metavar="FOLDER", help="the hand-ins; subfolders are read too")
    parser.add_argument("-o", "--output", metavar="OUT.csv", required=True, help="the marks")
    parser.add_argument(
        "--seed", type=whole, metavar="S", help="repeats an earlier marking; default: a fresh one"
    )
    add_jobs(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    check_outputs(options.output, source=options.task, holds="the homework")
    _check_holds_no_work(Path(options.output))
    task = run_as_saved(*load_run(options.task, MAX_BYTES))
    if not task.settings.search.uses_schedule:
        raise InputError("The homework's search has no temperature, so it has no schedule to mark.")
    seed = secrets.randbelow(10**12) if options.seed is None else check_seed(options.seed)
    files = _files_in(Path(options.folder), ours=[Path(options.task), Path(options.output)])
    read = {name: _read(task, path, name) for name, path in files.items()}
    hand_ins = {name: each for name, each in read.items() if isinstance(each, Search)}

    notify(f"Running {counted(len(hand_ins), 'hand-in')} on {RUNS} seeds, with --seed {seed}.")
    with watched("Marking", even_in_a_file=True) as (progress, cancel):
        marks = mark(task, hand_ins, seed, RunControl(None, cancel, progress), options.jobs)
    if cancel.is_set():
        raise KeyboardInterrupt
    marks += [each for each in read.values() if isinstance(each, Mark)]
    counts = Counter(each.verdict for each in marks)
    tally = ", ".join(f"{counts[verdict]:,} {verdict}" for verdict in VERDICTS if counts[verdict])
    summary = f"{counted(len(marks), 'file')}: {tally}.\nTo repeat these marks, add --seed {seed}."
    return deliver([(options.output, [marks_csv(sorted(marks))])], lambda: summary)


def _check_holds_no_work(output: Path) -> None:
    """A slip, such as `-o FOLDER/*`, must not put the marks in the place of a hand-in."""
    if output.is_file() and output.suffix.lower() in (".json", ".html", ".htm"):
        raise InputError(f"{output} exists, and may be a hand-in. Choose a name that ends in .csv.")


def _files_in(folder: Path, ours: list[Path]) -> dict[str, Path]:
    """Course sites give each student a subfolder, and a Mac adds hidden files to what it zips."""
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder. If it is a zip file, unpack it first.")
    skipped = {path.resolve() for path in ours}
    files = {
        path.relative_to(folder).as_posix(): path
        for path in sorted(folder.rglob("*"))
        if not (path.is_dir() or path.name.startswith(".") or path.resolve() in skipped)
    }
    if not files:
        raise InputError(f"There are no hand-ins in {folder}.")
    return files


def _read(task: SavedRun, path: Path, name: str) -> Search | Mark:
    """Return the search to run, or else the mark of a file that needs no run."""
    if not path.is_file():  # Reading a pipe would never end.
        return Mark(name, note="It is not an ordinary file.")
    if path.suffix.lower() == ".zip":
        return Mark(name, note="It is a zip file. Unpack it, and mark again.")
    try:
        hand_in = run_as_saved(*load(path))
    except InputError as error:
        return Mark(name, note=str(error).removeprefix(f"{path.name}: "))
    if reasons := differences(task, hand_in):
        return Mark(name, verdict="other task", note=" ".join(reasons))
    return hand_in.settings.search
