"""`npp solve`: split a file's numbers by any method."""

import argparse
import json

from npp_core.cli.answers import PARTITION_HELP, listed_set, notify_if_stopped, partition_file
from npp_core.cli.options import (
    add_rule_options,
    add_search,
    check_rule_options,
    search_settings,
)
from npp_core.cli.outputs import check_outputs, deliver
from npp_core.cli.runs import add_file_or_run, read_numbers_or_run
from npp_core.cli.terminal import Commands, watched
from npp_core.model.errors import InputError
from npp_core.model.methods import METHODS, SEARCHES
from npp_core.model.result import Result, members
from npp_core.model.status import status_of
from npp_core.model.text import listed
from npp_core.model.trace import csv_blocks
from npp_core.model.writing import Pieces
from npp_core.solver import solve


def register(commands: Commands) -> None:
    parser = commands.add_parser("solve", help="split the numbers in a file into two sets")
    parser.add_argument("-m", "--method", choices=METHODS, default="exact", help="default: exact")
    parser.add_argument(
        "--time-limit", type=float, metavar="S", help="seconds; default: 10 for the exact methods"
    )
    add_rule_options(parser)
    parser.add_argument("--trace", metavar="OUT.csv", help="write every iteration of a search")
    parser.add_argument("--partition", metavar="OUT", help=PARTITION_HELP)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    add_search(parser)
    add_file_or_run(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    check_outputs(options.trace, options.partition, source=options.file)
    instance = read_numbers_or_run(options)
    _check(options)
    settings = search_settings(instance, options)
    with watched("Solving") as (progress, cancel):
        result = solve(
            instance,
            **settings,
            trace=options.trace is not None,
            time_limit=options.time_limit,
            progress=progress,
            cancel=cancel,
        )
    notify_if_stopped(result)
    # The trace comes last, so that a Ctrl-C during its long write does not cost the partition.
    files: list[tuple[str | None, Pieces]] = [
        (options.partition, partition_file(options.partition, result)),
        (options.trace, csv_blocks([] if result.trace is None else [result.trace])),
    ]
    return deliver(files, lambda: _as_json(result) if options.json else _as_text(result))


def _check(options: argparse.Namespace) -> None:
    if options.trace is not None and options.method not in SEARCHES:
        searches = listed(SEARCHES, "or")
        raise InputError(f"--trace needs a search (-m {searches}), not {options.method}.")
    check_rule_options(options, options.method)


def _as_json(result: Result) -> str:
    answer = {
        "n": len(result.instance),
        "method": result.method,
        "residue": result.residue,
        "proven_optimal": result.proven_optimal,
        "proof": result.proof,
        "lower_bound": result.lower_bound,
        "sums": result.sums,
        "stopped": result.stopped,
        "seconds": result.seconds,
        **result.settings,
        "signs": result.signs,
    }
    if result.instance.names:
        answer["names"] = result.instance.names
    unit = result.instance.unit
    if unit:
        answer["unit"] = str(unit)
        answer["residue_amount"] = unit.write(result.residue)
        answer["sum_amounts"] = list(map(unit.write, result.sums))
    return json.dumps(answer)


def _as_text(result: Result) -> str:
    write = result.instance.unit.write
    lines = [
        f"Method   {METHODS[result.method].label}",
        f"Numbers  {len(result.instance)}",
        f"Residue  {write(result.residue)}",
        f"Status   {status_of(result).phrase}",
    ]
    for label, sign, total in zip("AB", (1, -1), result.sums, strict=True):
        shown = listed_set(result.instance, list(members(result, sign)))
        lines += [f"Sum {label}    {write(total)}", f"Set {label}    {shown}"]
    return "\n".join(lines)
