"""The `npp` command. Each module here adds its subcommands with `register`.

Results go to standard output; notices, progress and errors to standard error.
"""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from npp_core import __version__
from npp_core.cli import (
    check,
    course,
    dashboard,
    generate,
    lecture,
    mark,
    page,
    solve,
    split,
    study,
    tune,
)
from npp_core.cli.terminal import BAD_INPUT, notify, show
from npp_core.model.errors import InputError

COMMANDS = (dashboard, solve, split, course, check, generate, study, tune, page, mark, lecture)
INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A name in the user's file may have characters that the terminal cannot encode.
        sys.stdout.reconfigure(errors="backslashreplace")
    # If lxml is installed, openpyxl writes with it, and may then not notice that the disk is full.
    os.environ.setdefault("OPENPYXL_LXML", "False")
    parser = argparse.ArgumentParser(
        prog="npp",
        description="Split integers into sets with sums as close as possible. "
        "With no command, open the dashboard.",
    )
    parser.add_argument("--version", action="version", version=f"npp {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in COMMANDS:
        module.register(commands)
    if arguments is None:
        arguments = sys.argv[1:]
    try:
        try:
            options = parser.parse_args(list(arguments) or ["app"])
        except SystemExit:
            show("", end="")  # --help and --version exit with their text still in the buffer.
            raise
        options.typed = list(arguments[1:])  # For `read_numbers_or_run`.
        return options.run(options) or 0
    except InputError as error:
        notify(str(error))
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
