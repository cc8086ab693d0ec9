"""`npp study`: run the study and print its tables."""

import argparse
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING

from npp_core.cli.cluster import connect
from npp_core.cli.options import add_jobs, add_search, add_size, schedule_from, whole
from npp_core.cli.outputs import check_outputs, deliver
from npp_core.cli.terminal import Commands, legible, notify, watched
from npp_core.experiments.local_minima import local_minima
from npp_core.experiments.study import Study, StudySettings, Trial, collect, run_trials, table_csv
from npp_core.model.control import RunControl
from npp_core.model.errors import InputError
from npp_core.model.methods import STARTS

if TYPE_CHECKING:
    import pandas as pd


def register(commands: Commands) -> None:
    parser = commands.add_parser("study", help="compare the six searches on many instances")
    parser.add_argument("--trials", type=whole, default=50, metavar="N", help="default: 50")
    add_size(parser)
    add_jobs(parser)
    parser.add_argument("--compare-starts", action="store_true", help="also run the other start")
    parser.add_argument("--out", metavar="TRIALS.csv", help="write each trial's residues")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    add_search(parser, representation=False)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    settings = StudySettings(
        trials=options.trials,
        seed=options.seed,
        n=options.n,
        low=options.low,
        high=options.high,
        iterations=options.iterations,
        start=options.start,
        schedule=schedule_from(options),
    )
    check_outputs(options.out)
    finished: dict[str, list[Trial]] = {settings.start: []}
    if options.compare_starts:
        for start in STARTS:
            finished.setdefault(start, [])
    stuck = {}
    failure = None
    try:
        with _workers(options) as workers:
            for start, trials in finished.items():
                # One at a time, so that the finished trials are kept if the cluster fails.
                for trial in run_trials(replace(settings, start=start), *workers):
                    trials.append(trial)
            numbers = sorted(trial.number for trial in finished[settings.start])
            stuck = local_minima(settings, numbers, *workers)
    except InputError as error:
        if not finished[settings.start]:
            raise
        failure = error

    studies = {start: collect(settings, trials) for start, trials in finished.items()}
    study = studies[settings.start]
    if study.stopped:
        notify(f"Stopped after {len(study.residues):,} of {settings.trials:,} trials.")
    status = 0
    if len(study.residues):
        files = [(options.out, [table_csv(study.residues)])]
        status = deliver(files, lambda: legible("\n\n".join(_report(settings, studies, stuck))))
    if failure is not None:
        where = "" if options.out is None or status else f", and written to {options.out}"
        raise InputError(f"{failure} The finished trials are reported{where}.")
    return status


@contextmanager
def _workers(
    options: argparse.Namespace,
) -> Iterator[tuple[RunControl, Executor | None, int | None]]:
    """Yield the run control, the executor, and how many time slices to submit at once."""
    with watched("Trials") as (progress, cancel):
        if options.scheduler is None:
            yield RunControl(None, cancel, progress), None, options.jobs
            return
        with connect(options.scheduler, cancel) as cluster:
            jobs = cluster.check()
            jobs = jobs if options.jobs is None else options.jobs
            yield RunControl(None, cluster, progress), cluster.executor, jobs


def _report(
    settings: StudySettings, studies: dict[str, Study], stuck: dict[str, list[bool]]
) -> Iterator[str]:
    from npp_core.experiments import claims, tables  # These load pandas and SciPy.
    from npp_core.experiments.published import caveats

    study = studies[settings.start]
    comparable = settings.is_as_published
    yield (
        f"{len(study.residues):,} trials of {settings.numbers_text}, "
        f"{settings.iterations:,} iterations, {STARTS[settings.start]} start, seed {settings.seed}"
    )
    study_tables = tables.tables_as_text(study.residues, study.runtimes_ms, comparable)
    for title, table, note in zip(tables.TITLES, study_tables, tables.NOTES, strict=True):
        yield _table_text(title, table, note)
    tested = claims.claims_table(study.residues, study.runtimes_ms, settings.start, stuck)
    title = f"The study's claims\n{caveats.claims_caveat(settings)}".strip()
    yield _table_text(title, tested, claims.METHOD)
    if len(studies) > 1:
        starts = claims.starts_table(studies["random"].residues, studies["kk"].residues)
        yield _table_text(
            "Random start against KK start", starts, "Both ran on the same instances."
        )
    yield caveats.values_note(settings)


def _table_text(title: str, table: "pd.DataFrame", note: str) -> str:
    # Convert the cells before laying them out, so that the columns still line up.
    table = table.astype(str).map(legible).rename(columns=legible)
    return f"{title}\n{table.to_string(index=False)}\n{note}"
