"""Flags that several commands take, and what they stand for."""

import argparse
import re
import sys
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from npp_core.cli.outputs import check_piped_input
from npp_core.cli.terminal import notify
from npp_core.experiments.fitting import fit_schedule
from npp_core.files.numbers import Reading, read_bytes
from npp_core.files.tables.numerals import parse_integer, parse_real
from npp_core.files.tables.options import (
    DECIMAL_MARKS,
    KILOS,
    LAYOUTS,
    QUESTIONS,
    SEPARATORS,
    SWITCHES,
    spans,
)
from npp_core.files.tables.reading import load
from npp_core.model.errors import InputError, quoted
from npp_core.model.instance import Instance
from npp_core.model.methods import REPRESENTATIONS, RULE_PARAMETERS, SEARCHES, STARTS
from npp_core.model.parameters import Parameter, parameters_of, write_value
from npp_core.model.points import read_points
from npp_core.model.schedule_base import Schedule, describe
from npp_core.model.schedules import CLASSIC, SCHEDULE_PARAMETERS, SCHEDULES
from npp_core.model.search import CLASSIC_ITERATIONS, Search
from npp_core.model.text import listed


def whole(text: str) -> int:
    """Read a flag's value, such as 25000, 1e6 or 2^48."""
    try:
        return parse_integer(text, "it")
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def add_file(
    parser: argparse.ArgumentParser, default: str = "", holds: str = "the numbers"
) -> None:
    hint = f"{holds}; - is standard input"
    if default:
        hint += f"; default: {default}"
    parser.add_argument("file", metavar="FILE", nargs="?" if default else None, help=hint)
    add_reading(parser.add_argument_group("reading (needed only where a file is unclear)"))


def add_reading(group: argparse._ActionsContainer, names: Iterable[str] = QUESTIONS) -> None:
    details: dict[str, dict[str, Any]] = {
        **{name: {"action": argparse.BooleanOptionalAction} for name in SWITCHES},
        "instance": {"type": whole, "metavar": "K"},
        "names": {"metavar": "COLUMN"},
        "layout": {"choices": LAYOUTS},
        "skip": {"type": _lines, "metavar": "7,9-12"},
        "separator": {"choices": SEPARATORS},
        "decimal": {"choices": DECIMAL_MARKS},
        "kilo": {"type": int, "choices": KILOS},
    }
    for name in names:
        hint = QUESTIONS[name].lower()
        group.add_argument(f"--{name}", help=hint, **details.get(name, {"metavar": "NAME"}))


def _lines(text: str) -> list[int]:
    lines: list[int] = []
    for part in text.replace(",", " ").split():
        found = re.fullmatch(r"(\d{1,7})(?:-(\d{1,7}))?", part)
        span = range(int(found[1]), int(found[2] or found[1]) + 1) if found else ()
        if not span:
            raise argparse.ArgumentTypeError(f"{quoted(part)} is not a line, or a span like 9-12")
        lines += span
    return lines


def read_file(options: argparse.Namespace) -> Instance:
    return read_in_full(options).certain()


def read_in_full(options: argparse.Namespace) -> Reading:
    return read_numbers(*load(sys.stdin.buffer if options.file == "-" else options.file), options)


def read_numbers(data: bytes, name: str, options: argparse.Namespace) -> Reading:
    """Read the instance, and say on standard error what was left out."""
    check_piped_input(data, options)
    reading = read_bytes(data, name, {each: getattr(options, each) for each in QUESTIONS})
    if reading.question is not None:
        raise InputError(reading.question.message(reading_flag, " "))
    for notice in reading.log.notices(reading_flag):
        notify(notice)
    return reading


def reading_flag(name: str, value: Any) -> str:
    """Write a reading option as it is typed.

    >>> reading_flag("skip", [2, 5, 6, 7]), reading_flag("column", "Best cost")
    ('--skip 2,5-7', '--column "Best cost"')
    """
    if isinstance(value, bool):
        return flag(name, value)
    if name == "skip":
        value = ",".join(f"{s[0]}-{s[-1]}" if s[1:] else str(s[0]) for s in spans(value))
    elif name == "columns":
        value = ",".join(f"{role}={column or ''}" for role, column in value.items())
    return f'--{name} "{value}"' if " " in str(value) else f"--{name} {value}"


def add_search(parser: argparse.ArgumentParser, *, representation: bool = True) -> None:
    group = parser.add_argument_group("searches")
    if representation:
        group.add_argument(
            "-r", "--representation", choices=REPRESENTATIONS, default="prepartition"
        )
    group.add_argument(
        "--iterations", type=whole, default=CLASSIC_ITERATIONS, metavar="N", help="default: 25000"
    )
    add_seed(group)
    group.add_argument("--start", choices=STARTS, default="random", help="default: random")
    group.add_argument(
        "--schedule", choices=SCHEDULES, default="geometric", help="default: geometric"
    )
    for each in SCHEDULE_PARAMETERS.values():
        users = [name for name, kind in SCHEDULES.items() if each.name in parameters_of(kind)]
        _add_parameter(group, each, users if len(users) < len(SCHEDULES) else [])


def add_rule_options(parser: argparse.ArgumentParser) -> None:
    for each in RULE_PARAMETERS.values():
        _add_parameter(parser, each, _methods_with(each.name))
    parser.add_argument("--fit", action="store_true", help="scale the schedule to the numbers")


def _add_parameter(
    parser: argparse._ActionsContainer, declared: Parameter, users: list[str]
) -> None:
    """Add a parameter's flag. Its help names `users`, the schedules or methods that have it."""
    meaning = declared.label.lower()
    read: Callable[[str], object] = whole if declared.is_whole else _real
    if declared.is_points:
        meaning, read = "each iteration and its T, as in 0_1e12+8000_1e10", _points
    hint = f"{meaning}; default: {write_value(declared.default)}"
    if users:
        hint = f"{', '.join(users)}: {hint}"
    parser.add_argument(
        flag(declared.name, True),
        type=read,
        metavar={"temperature": "T", "count": "K", "points": "LIST"}.get(declared.scale, "X"),
        help=hint.replace("%", "%%"),
    )


def _real(text: str) -> float:
    number = parse_real(text)
    if isinstance(number, str):
        raise argparse.ArgumentTypeError(f"{quoted(text)} is not a number")
    return number


def _points(text: str) -> list[tuple[float, float]]:
    try:
        return read_points(text, parse_real)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _methods_with(parameter: str) -> list[str]:
    return [name for name in SEARCHES if parameter in Search(method=name).rule_parameters]


def _given(options: argparse.Namespace, names: Iterable[str]) -> dict[str, Any]:
    """Return those of these flags that have a value."""
    values = {name: getattr(options, name) for name in names}
    return {name: value for name, value in values.items() if value is not None}


def check_rule_options(options: argparse.Namespace, method: str) -> None:
    """Point out a flag that this method would ignore."""
    scheduled = [name for name in SEARCHES if Search(method=name).uses_schedule]
    sets_schedule = options.schedule != CLASSIC.name or _given(options, SCHEDULE_PARAMETERS)
    if sets_schedule and method not in scheduled and not options.fit:
        # Not an error, because a script may pass the same flags to every method.
        notify(f"{method} has no temperature. The schedule is for -m {listed(scheduled, 'or')}.")

    users_of = {"fit": scheduled} if options.fit else {}
    for name in _given(options, RULE_PARAMETERS):
        users_of[name] = _methods_with(name)
    for name, users in users_of.items():
        if method not in users:
            raise InputError(f"{flag(name, True)} needs -m {listed(users, 'or')}, not {method}.")


def search_settings(instance: Instance, options: argparse.Namespace) -> dict[str, Any]:
    """Return the flags as arguments of `solve`."""
    names = ("method", "representation", "iterations", "seed", "start", *RULE_PARAMETERS)
    return {**_given(options, names), "schedule": _schedule_for(instance, options)}


def add_seed(parser: argparse._ActionsContainer) -> None:
    parser.add_argument("--seed", type=whole, default=1, metavar="S", help="default: 1")


def add_size(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-n", type=whole, default=100, help="how many numbers; default: 100")
    parser.add_argument(
        "--high", type=whole, default=10**12, metavar="H", help="largest value; default: 10^12"
    )
    parser.add_argument(
        "--low", type=whole, default=1, metavar="L", help="smallest value; default: 1"
    )


def add_jobs(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--jobs", type=whole, metavar="J", help="runs at once; default: one a core")


def schedule_from(options: argparse.Namespace) -> Schedule:
    kind = SCHEDULES[options.schedule]
    given = _given(options, SCHEDULE_PARAMETERS)
    for name in given:
        if name not in parameters_of(kind):
            raise InputError(f"The {kind.name} schedule has no {flag(name, True)}.")
    return kind(**given)


def _schedule_for(instance: Instance, options: argparse.Namespace) -> Schedule:
    """Return the schedule of the flags, fitted to the instance if --fit is among them."""
    schedule = schedule_from(options)
    if options.fit:
        schedule = fit_schedule(
            instance, schedule, representation=options.representation, iterations=options.iterations
        )
        notify(f"Fitted: {flags(describe(schedule))}")
    return schedule


def flag(name: str, value: object) -> str:
    """Write a setting as it is typed.

    >>> flag("t_end", 1e10), flag("count", False), flag("t0", 0.5)
    ('--t-end 1e10', '--no-count', '--t0 0.5')
    """
    name = name.replace("_", "-")
    if isinstance(value, bool):
        return f"--{name}" if value else f"--no-{name}"
    return f"--{name} {write_value(value)}"


def flags(settings: Mapping[str, object]) -> str:
    return " ".join(flag(name, value) for name, value in settings.items())
