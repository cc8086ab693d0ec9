"""`npp tune`: look for a better annealing schedule for a file's numbers."""

import argparse
import json

from npp_core.cli.options import (
    add_jobs,
    add_search,
    flags,
    schedule_from,
)
from npp_core.cli.runs import add_file_or_run, read_numbers_or_run
from npp_core.cli.terminal import Commands, legible, show, watched
from npp_core.experiments.tuning import DEFAULT_BUDGET, tune
from npp_core.model.schedule_base import describe


def register(commands: Commands) -> None:
    parser = commands.add_parser("tune", help="look for a better annealing schedule")
    parser.add_argument("--free-start", action="store_true", help="try both starts")
    parser.add_argument(
        "--time-limit", type=float, default=DEFAULT_BUDGET, metavar="S", help="seconds; default: 5"
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    add_jobs(parser)
    add_search(parser)
    add_file_or_run(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    instance = read_numbers_or_run(options)
    with watched("Tuning") as (progress, cancel):
        found = tune(
            instance,
            representation=options.representation,
            iterations=options.iterations,
            seed=options.seed,
            start=options.start,
            schedule=schedule_from(options),
            free_start=options.free_start,
            time_limit=options.time_limit,
            jobs=options.jobs,
            progress=progress,
            cancel=cancel,
        )
    if options.json:
        settings = {"start": found.start, **describe(found.schedule)}
        show(json.dumps({"gain": found.gain, "summary": found.summary, **settings}))
    else:
        search = f"-r {options.representation} --iterations {options.iterations}"
        show(legible(found.summary))
        show(f"-m sa {search} --start {found.start} {flags(describe(found.schedule))}")
