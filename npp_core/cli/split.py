"""`npp split`: share a file's numbers among k sets."""

import argparse
import json

from npp_core.cli.answers import (
    MOST_LISTED,
    PARTITION_HELP,
    listed_set,
    notify_if_stopped,
    partition_file,
)
from npp_core.cli.options import add_file, read_in_full, whole
from npp_core.cli.outputs import check_outputs, deliver
from npp_core.cli.terminal import Commands, watched
from npp_core.model.errors import InputError
from npp_core.model.methods import SPLIT_METHODS
from npp_core.model.split import Split
from npp_core.model.status import status_of


def register(commands: Commands) -> None:
    parser = commands.add_parser("split", help="share the numbers in a file among k sets")
    hint = "how many sets; default: a scheduling file's number of machines"
    parser.add_argument("-k", type=whole, help=hint)
    hint = "the sets' counts of numbers differ by one at most"
    parser.add_argument("--equal-sizes", action="store_true", help=hint)
    parser.add_argument(
        "-m", "--method", choices=SPLIT_METHODS, default="exact", help="default: exact"
    )
    parser.add_argument("--time-limit", type=float, metavar="S", help="seconds; default: 10")
    parser.add_argument("--partition", metavar="OUT", help=PARTITION_HELP)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    add_file(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    from npp_core.multiway import split  # No other command loads it.

    check_outputs(options.partition, source=options.file)
    reading = read_in_full(options)
    k = reading.log.machines if options.k is None else options.k
    if k is None:
        raise InputError("Say how many sets to make, as in -k 3.")
    with watched("Splitting") as (progress, cancel):
        result = split(
            reading.certain(),
            k,
            equal_sizes=options.equal_sizes,
            method=options.method,
            time_limit=options.time_limit,
            progress=progress,
            cancel=cancel,
        )
    notify_if_stopped(result)
    files = [(options.partition, partition_file(options.partition, result))]
    return deliver(files, lambda: _as_json(result) if options.json else _as_text(result))


def _as_json(result: Split) -> str:
    answer: dict[str, object] = {
        "n": len(result.instance),
        "k": result.k,
        "equal_sizes": result.equal_sizes,
        "method": result.method,
        "largest_sum": result.largest_sum,
        "proven_optimal": result.proven_optimal,
        "proof": result.proof,
        "lower_bound": result.lower_bound,
        "gap": result.gap,
        "sums": result.sums,
        "stopped": result.stopped,
        "seconds": result.seconds,
        "assignment": result.assignment,
        "sets": result.sets,
    }
    if result.instance.names:
        answer["names"] = result.instance.names
    unit = result.instance.unit
    if unit:
        answer["unit"] = str(unit)
        answer["sum_amounts"] = list(map(unit.write, result.sums))
    return json.dumps(answer)


def _as_text(result: Split) -> str:
    write = result.instance.unit.write
    sizes = ", of equal sizes" if result.equal_sizes else ""
    lines = [
        f"Method   {SPLIT_METHODS[result.method]}",
        f"Numbers  {len(result.instance)}",
        f"Sets     {result.k}{sizes}",
        f"Largest  {write(result.largest_sum)}",
        f"Status   {status_of(result).phrase}",
    ]
    for place, items in enumerate(result.items[:MOST_LISTED]):
        lines.append(f"Sum {place + 1:<4} {write(result.sums[place])}")
        lines.append(f"Set {place + 1:<4} {listed_set(result.instance, items)}".rstrip())
    if result.k > MOST_LISTED:
        lines.append(f"{result.k - MOST_LISTED} more sets; --partition or --json gives them all")
    return "\n".join(lines)
