"""`npp study`: run the study and print its tables."""

import argparse
from collections.abc import Iterator
from concurrent.futures import CancelledError, Executor
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING

from npp_core.cli.options import add_jobs, add_search, add_size, schedule_from, whole
from npp_core.cli.terminal import Commands, check_output, legible, notify, watched
from npp_core.control import Watch
from npp_core.errors import InputError
from npp_core.experiments.local_minima import local_minima
from npp_core.experiments.parallel import MAX_JOBS
from npp_core.experiments.study import Plan, Study, collect, run_trials, table_csv
from npp_core.methods import STARTS
from npp_core.text import magnitude, write_text

if TYPE_CHECKING:
    import pandas as pd

SECONDS_TO_CONNECT = 10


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


def run(options: argparse.Namespace) -> None:
    names = ("trials", "seed", "n", "high", "iterations", "start")
    plan = Plan(schedule=schedule_from(options), **{name: getattr(options, name) for name in names})
    check_output(options.out)
    others = [start for start in STARTS if start != plan.start and options.compare_starts]
    studies = {}
    with _workers(options) as workers, watched("Trials") as (progress, cancel):
        for start in (plan.start, *others):
            trials = run_trials(replace(plan, start=start), Watch(None, cancel, progress), *workers)
            studies[start] = collect(plan, trials)
        numbers = studies[plan.start].residues["trial"].tolist()
        stuck = local_minima(plan, numbers, Watch(None, cancel, progress), *workers)

    study = studies[plan.start]
    if study.stopped:
        notify(f"Stopped after {len(study.residues):,} of {plan.trials:,} trials.")
    if len(study.residues):
        if options.out is not None:
            write_text(options.out, [table_csv(study.residues)])
        _print_report(plan, studies, stuck)


@contextmanager
def _workers(options: argparse.Namespace) -> Iterator[tuple[Executor | None, int | None]]:
    """Yield the executor and the number of trials to keep going at once."""
    if options.scheduler is None:
        yield None, options.jobs
        return
    try:
        from distributed import Client
    except ImportError:
        raise InputError('--scheduler needs Dask: pip install "dask[distributed]".') from None
    try:
        client = Client(options.scheduler, timeout=SECONDS_TO_CONNECT)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot reach a Dask scheduler at {options.scheduler}: {error}") from None
    with client:
        threads = sum(client.nthreads().values())
        if not threads:
            raise InputError(f"The Dask scheduler at {options.scheduler} has no workers.")
        # Twice the threads, so that each has a trial waiting while a result travels.
        jobs = min(2 * threads, MAX_JOBS) if options.jobs is None else options.jobs
        try:
            yield client.get_executor(pure=False), jobs
        except (CancelledError, OSError, ImportError, RuntimeError) as error:
            raise InputError(
                f"The Dask cluster failed: {error!r}. It must stay up, with npp-lab on each worker."
            ) from None


def _print_report(plan: Plan, studies: dict[str, Study], stuck: dict[str, list[bool]]) -> None:
    from npp_core.experiments import claims, published, tables  # These load pandas and SciPy.

    study, comparable = studies[plan.start], published.is_comparable(plan)
    high = legible(magnitude(plan.high))
    print(
        f"{len(study.residues):,} trials of {plan.n:,} numbers up to {high}, "
        f"{plan.iterations:,} iterations, {STARTS[plan.start]} start, seed {plan.seed}"
    )
    three = tables.study_tables(study.residues, study.runtimes_ms, comparable)
    for title, table, note in zip(tables.TITLES, three, tables.NOTES, strict=True):
        _print_table(title, table, note)
    tested = claims.claims_table(study.residues, study.runtimes_ms, plan.start, stuck)
    _print_table("The study's claims", tested, claims.METHOD)
    if len(studies) > 1:
        starts = claims.starts_table(studies["random"].residues, studies["kk"].residues)
        _print_table("Random start against KK start", starts, "Both ran on the same instances.")
    if comparable:
        print(f"\nPublished values: {published.CREDIT}")


def _print_table(title: str, table: "pd.DataFrame", note: str) -> None:
    # Cell by cell, so that the columns line up.
    table = table.astype(str).map(legible).rename(columns=legible)
    print(legible(f"\n{title}\n{table.to_string(index=False)}\n{note}"))
