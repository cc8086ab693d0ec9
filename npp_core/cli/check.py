"""`npp check`: find the mistakes in a student's program, or in its log."""

import argparse
import json
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from typing import TYPE_CHECKING

from npp_core.cli.options import add_reading, add_seed, reading_flag
from npp_core.cli.terminal import Commands, legible, notify, show, watched
from npp_core.files.logs.reading import LOG_OPTIONS
from npp_core.files.tables.choices import Question
from npp_core.files.tables.reading import load
from npp_core.model.errors import InputError, quoted
from npp_core.model.methods import STUDY_SEARCHES

if TYPE_CHECKING:
    from npp_core.checking.report import Report

FOR_A_LOG = ("numbers", "method", "columns", *LOG_OPTIONS)
FOR_A_PROGRAM = ("codes", "timeout", "keep")


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "check",
        help="look for mistakes in your own program or its log",
        usage="npp check [options] -- COMMAND ...\n       npp check [options] --log FILE",
        description="Run a program as COMMAND 0 CODE FILE, or read its log, and look for "
        "mistakes. Exits with 0 if nothing is found, 1 for a mistake, and 2 if it could not check.",
    )
    parser.add_argument(
        "command", nargs="*", metavar="COMMAND", help="such as ./partition or python partition.py"
    )
    parser.add_argument("--json", action="store_true", help="print the report as JSON")
    program = parser.add_argument_group("a program")
    program.add_argument(
        "--codes", type=_codes, metavar="LIST", help="such as 3,13; default: 0,1,2,3,11,12,13"
    )
    program.add_argument(
        "--timeout", type=float, metavar="S", help="seconds for one run; default: 60"
    )
    program.add_argument(
        "--keep", metavar="FOLDER", help="where a finding's instance goes; default: a temporary one"
    )
    add_seed(program)
    log = parser.add_argument_group("a log")
    log.add_argument("--log", metavar="FILE", help="a row for each iteration; - is standard input")
    log.add_argument("--numbers", metavar="FILE", help="the numbers that the search ran on")
    log.add_argument(
        "-m", "--method", choices=STUDY_SEARCHES, help="default: from the log or its file's name"
    )
    log.add_argument(
        "--columns", type=_columns, metavar="ROLE=NAME", help="such as best=f_min,current=3"
    )
    add_reading(log, LOG_OPTIONS)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    if (options.log is None) == (not options.command):
        raise InputError("Give one of the two: npp check -- ./partition, or npp check --log FILE.")
    is_log = options.log is not None
    for name in FOR_A_PROGRAM if is_log else FOR_A_LOG:
        if getattr(options, name) is not None:
            raise InputError(f"--{name} is for checking a {'program' if is_log else 'log'}.")
    report = _check_log(options) if is_log else _check_program(options)
    if options.json:
        outcome = {"ok": report.ok, "status": report.status, "verdict": report.verdict}
        show(json.dumps(outcome | asdict(report), indent=2))
    else:
        show(legible(str(report)))
    return report.status


def _codes(text: str) -> list[int]:
    try:
        return [int(code) for code in text.replace(",", " ").split()]
    except ValueError:
        raise argparse.ArgumentTypeError(f"{quoted(text)} is not a list such as 3,13") from None


def _columns(text: str) -> dict[str, str | None]:
    pairs = (part.partition("=") for part in text.split(","))
    return {role.strip(): column or None for role, _, column in pairs}


def _check_log(options: argparse.Namespace) -> "Report":
    from npp_core.checking.files import check_log, read_numbers  # No other command loads it.

    instance = None if options.numbers is None else read_numbers(*load(options.numbers))
    for notice in instance.notices if instance else ():
        notify(notice)
    source = sys.stdin.buffer if options.log == "-" else options.log
    reading = {name: getattr(options, name) for name in LOG_OPTIONS}
    try:
        return check_log(source, instance, None, options.method, options.columns, reading)
    except Question as question:
        raise InputError(question.message(reading_flag, " ")) from None


def _check_program(options: argparse.Namespace) -> "Report":
    from npp_core.checking.programs import TIMEOUT, check_program

    with watched("Checking", even_in_a_file=True) as (progress, cancel), _stopped_with_us(cancel):
        return check_program(
            options.command,
            codes=options.codes,
            timeout=TIMEOUT if options.timeout is None else options.timeout,
            folder=options.keep,
            seed=options.seed,
            progress=progress,
            cancel=cancel,
        )


@contextmanager
def _stopped_with_us(cancel: threading.Event) -> Iterator[None]:
    """The program has its own session, which `kill`, Ctrl-\\ or a closed terminal misses."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    names = ("SIGTERM", "SIGHUP", "SIGQUIT", "SIGBREAK")
    numbers = [getattr(signal, name) for name in names if hasattr(signal, name)]
    previous = [signal.signal(number, lambda *_: cancel.set()) for number in numbers]
    try:
        yield
    finally:
        for number, handler in zip(numbers, previous, strict=True):
            signal.signal(number, handler)
