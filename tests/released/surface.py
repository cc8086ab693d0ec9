"""What a release promises: its names, arguments, flags, links and files.

`python -m tests.released.surface FOLDER` records them. Do that once for each release, and never
edit a folder afterwards.
"""

import argparse
import dataclasses
import hashlib
import inspect
import json
import sys
from pathlib import Path

import npp_core as npp
from npp_core.cli import COMMANDS
from npp_core.display.lecture.built_in import LECTURES
from npp_core.display.settings import CODECS, DEFAULTS, from_parameters, write_setting
from npp_core.experiments.comparison import ComparedRuns
from npp_core.experiments.study import SEARCH_COLUMNS, table_csv
from npp_core.experiments.sweep import sweep_csv, sweep_grid
from npp_core.exports import course_text, partition_csv
from npp_core.heuristics.schedules import SCHEDULES
from npp_core.heuristics.search import Search
from npp_core.instances.examples import EXAMPLES
from npp_core.instances.generators import DISTRIBUTIONS
from npp_core.methods import REPRESENTATIONS, SIX_SEARCHES
from npp_core.trace import csv_blocks
from pages.common.frame.navigation import TITLES
from pages.common.session.saved_runs import write_run

NAMED = npp.Instance((10, 8, 7, 6, 2**70), name="mine.csv", names=("Zoë", "=b", "c, d", "e", "f"))
PRICES = {"Zoë": 12.5, "Bo": 7.25, "Cem": 0.1, "Dagny": 30, "Eli": 4.99}
ENTRIES = {"classic": {"method": "sa"}, "=from KK": {"method": "hc", "start": "kk"}}
LINKED_SEARCHES = {
    "entries": "hc_sequence_kk late_sequence_random_50 sa_sequence_kk_constant_3e11 bubble_kk",
    "pins": "sequence_kk_geometric_1e7_0.9_30 prepartition_random_linear_500_2",
}
SAVED_SETTINGS = {"own": "1", "view": "six", "seed": "3", "t0": "50", "iterations": "40"}


def arguments(function):
    return [
        [each.name, each.kind.name, None if each.default is each.empty else repr(each.default)]
        for each in inspect.signature(function).parameters.values()
    ]


def library():
    """Map each public name to its arguments, or to None if it cannot be called."""
    things = {name: getattr(npp, name) for name in npp.__all__}
    found = {}
    for name, thing in things.items():
        found[name] = None if thing in (npp.InputError, ComparedRuns) else arguments(thing)
        if dataclasses.is_dataclass(thing) or thing is ComparedRuns:
            for member in {*dir(thing), *getattr(thing, "__dataclass_fields__", ())}:
                if not member.startswith("_"):
                    value = getattr(thing, member, None)
                    method = inspect.isfunction(value)
                    found[f"{name}.{member}"] = arguments(value) if method else None
    return found


def command_line():
    commands = argparse.ArgumentParser().add_subparsers()
    for module in COMMANDS:
        module.register(commands)
    return {
        f"{command} {name}": {
            "default": repr(action.default),
            "required": action.required,
            "choices": sorted(map(str, action.choices or ())),
        }
        for command, parser in commands.choices.items()
        for action in parser._actions
        for name in action.option_strings or [action.dest]
    }


def links():
    defaults = {name: write_setting(name, getattr(DEFAULTS, name)) for name in CODECS}
    linked = from_parameters(LINKED_SEARCHES)[0]
    searches = {
        f"{name}={text}": [[each.method, each.describe()] for each in getattr(linked, name)]
        for name, text in LINKED_SEARCHES.items()
    }
    return {f"/{page}": "page" for page in TITLES} | defaults | searches


def seeds():
    """Digest what seeds stand for. Temperatures are left out: their last bit is the C library's."""

    def digest(*columns):
        return hashlib.sha256(repr([list(map(int, each)) for each in columns]).encode()).hexdigest()

    found = {name: digest(example.instance.values) for name, example in EXAMPLES.items()}
    found |= {name: digest(npp.generate(distribution=name).values) for name in DISTRIBUTIONS}
    later_searches = [(form, name) for form in REPRESENTATIONS for name in ("late", "threshold")]
    for form, method in (*SIX_SEARCHES, *later_searches, ("prepartition", "bubble")):
        for start in ("random", "kk"):
            for kind in SCHEDULES if method == "sa" else ["geometric"]:
                settings = {"representation": form, "start": start, "schedule": SCHEDULES[kind]()}
                rows = npp.solve(npp.generate(), method, trace=True, **settings).trace
                found[f"{form} {method} {start} {kind}"] = digest(rows.candidate, rows.current)
    return found


def small_study():
    return npp.run_study(3, n=12, iterations=30)


def small_sweep(numbers):
    return {
        search: npp.solve(numbers, "sa", iterations=30, schedule=search.schedule).residue
        for search in list(sweep_grid(Search(iterations=30), 1e7).values())[:4]
    }


def exports():
    numbers, study = npp.generate(12), small_study()
    traces = (
        npp.solve(numbers, method, representation=form, iterations=5, trace=True).trace
        for form, method in SIX_SEARCHES
    )
    compared = npp.compare(numbers, ENTRIES, runs=2, iterations=5)
    times = study.runtimes_ms.round(3).assign(trial=study.residues["trial"])
    return {
        "numbers.txt": course_text(numbers),
        "traces.csv": "".join(csv_blocks(traces)),
        "partition.csv": partition_csv(npp.solve(NAMED, "kk")),
        "residues.csv": table_csv(study.residues),
        "runtimes_ms.csv": table_csv(times[["trial", *SEARCH_COLUMNS]]),
        "sweep.csv": sweep_csv(small_sweep(numbers)),
        "run.npp.json": write_run(NAMED, from_parameters(SAVED_SETTINGS)[0]),
        "curves.csv": compared.to_csv(),
        "split.csv": partition_csv(npp.split(NAMED, 3, method="kk")),
        "iohanalyzer.csv": compared.to_csv(format="iohanalyzer"),
        "lecture.toml": LECTURES["1"].source,
        **exports_with_a_unit(),
    }


def exports_with_a_unit():
    run = npp.solve(PRICES, "sa", iterations=5, trace=True)
    prices = run.instance
    return {
        "unit-traces.csv": run.trace.to_csv(),
        "unit-partition.csv": partition_csv(run),
        "unit-split.csv": partition_csv(npp.split(prices, 3, method="kk")),
        "unit-sweep.csv": sweep_csv(small_sweep(prices), prices.unit),
        "unit-curves.csv": npp.compare(prices, ENTRIES, runs=2, iterations=5).to_csv(),
        "unit-run.npp.json": write_run(prices, from_parameters(SAVED_SETTINGS)[0]),
    }


def record(folder):
    files = exports()
    for part in (library, command_line, links, seeds):
        rows = (f" {json.dumps(name)}: {json.dumps(value)}" for name, value in part().items())
        files[f"{part.__name__}.json"] = "{\n" + ",\n".join(sorted(rows)) + "\n}\n"
    folder.mkdir(exist_ok=True)
    for name, text in files.items():
        (folder / name).write_bytes(text.encode())


if __name__ == "__main__":
    record(Path(sys.argv[1]))
