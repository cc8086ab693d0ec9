"""A command's FILE may be a run. Its settings then stand in for the flags that were not typed."""

import argparse
import sys

from npp_core.cli.options import add_file, read_numbers
from npp_core.cli.outputs import check_piped_input
from npp_core.files.links import Settings, values_of
from npp_core.files.tables.limits import MAX_BYTES
from npp_core.files.tables.options import QUESTIONS
from npp_core.model.errors import InputError
from npp_core.model.instance import Instance
from npp_core.model.methods import SEARCHES
from npp_core.model.parameters import parameters_of
from npp_core.model.schedules import SCHEDULES
from npp_core.model.search import Search
from npp_core.runs import is_run, load_run, open_run

HAVE_DEFAULTS = ("method", "representation", "iterations", "seed", "start", "schedule")


def add_file_or_run(parser: argparse.ArgumentParser, default: str = "") -> None:
    add_file(parser, default, holds="the numbers, or a run: a link, a saved run or its web page")
    parser.set_defaults(parser=parser)


def read_numbers_or_run(options: argparse.Namespace) -> Instance:
    data, name = load_run(sys.stdin.buffer if options.file == "-" else options.file, MAX_BYTES)
    if not is_run(data):
        return read_numbers(data, name, options).certain()
    check_piped_input(data, options)
    for option in QUESTIONS:
        if getattr(options, option) is not None:
            raise InputError(f"{name} is a run, so --{option} has nothing to choose from.")
    instance, settings = open_run(data, name)
    _take_settings(options, settings)
    return instance


def _take_settings(options: argparse.Namespace, settings: Settings) -> None:
    # Parsed again without defaults, the flags show which of them were typed.
    options.parser.set_defaults(**dict.fromkeys(HAVE_DEFAULTS))
    typed = options.parser.parse_args(options.typed)
    has_method = hasattr(options, "method")  # `npp tune` has none, as it always anneals.
    if hasattr(options, "six"):
        options.six |= settings.view == "six" and typed.method is None

    search = settings.search
    method = typed.method or (search.method if has_method else "sa")
    taken = {
        name: getattr(search, name) for name in ("representation", "iterations", "seed", "start")
    }
    taken["method"] = method
    if method in SEARCHES:
        changed = Search(method="sa" if getattr(options, "six", False) else method)
        names = [*changed.rule_parameters]
        if changed.uses_schedule:
            taken["schedule"] = typed.schedule or settings.schedule
            names += parameters_of(SCHEDULES[taken["schedule"]])
        taken |= values_of(settings, names)
    for name, value in taken.items():
        if getattr(typed, name, None) is None:
            setattr(options, name, value)
