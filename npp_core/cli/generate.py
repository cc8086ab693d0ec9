"""`npp generate`: print a random instance."""

import argparse

from npp_core.cli.options import add_seed, add_size
from npp_core.cli.terminal import Commands, show
from npp_core.files.exports import course_text
from npp_core.model.generators import DISTRIBUTIONS, generate


def register(commands: Commands) -> None:
    parser = commands.add_parser("generate", help="print random numbers, one to a line")
    add_size(parser)
    add_seed(parser)
    parser.add_argument(
        "--distribution", choices=DISTRIBUTIONS, default="uniform", help="default: uniform"
    )
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    instance = generate(
        options.n, options.high, options.seed, low=options.low, distribution=options.distribution
    )
    # Unbuffered, Python misses a write that was cut short. The separate line end then fails.
    show(course_text(instance).removesuffix("\n"))
