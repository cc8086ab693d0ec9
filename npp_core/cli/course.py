"""`npp kk` and `npp partition`: the commands of the course assignment. They print a residue."""

import argparse

from npp_core.cli.options import add_file, add_seed, read_file
from npp_core.cli.terminal import Commands, notify, show
from npp_core.model.methods import COURSE_CODES
from npp_core.solver import solve


def register(commands: Commands) -> None:
    parser = commands.add_parser("kk", help="print Karmarkar-Karp's residue")
    add_file(parser)
    parser.set_defaults(run=run, code=0, seed=1)

    parser = commands.add_parser("partition", help="print the residue for a course code")
    parser.add_argument("flag", metavar="FLAG", type=int, help="0 by convention; it has no effect")
    parser.add_argument(
        "code",
        metavar="CODE",
        type=int,
        choices=COURSE_CODES,
        help="0 KK; 1, 2, 3 sequence RR, HC, SA; 11, 12, 13 prepartition RR, HC, SA",
    )
    add_seed(parser)
    add_file(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    representation, method = COURSE_CODES[options.code]
    instance = read_file(options)
    residue = solve(instance, method, representation=representation, seed=options.seed).residue
    show(str(residue))  # A grader's script expects an integer.
    if instance.unit:
        notify(f"In the file's own unit, the residue {residue} is {instance.unit.write(residue)}.")
