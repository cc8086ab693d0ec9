"""Programs, links and files made with a release keep working. Each folder here is a release."""

import argparse
import csv
import io
import json
import tomllib
from urllib.parse import parse_qsl, urlsplit

import openpyxl
import pytest

import npp_core as npp
from npp_core.cli import COMMANDS
from npp_core.display.lecture import PAGE_FIELDS
from npp_core.display.lecture.reading import read_lecture
from npp_core.files.links import CODECS, DEFAULTS, from_parameters, write_setting
from npp_core.files.saved_runs import read_saved_run
from npp_core.model.examples import EXAMPLES
from tests.released import record
from tests.released.record import HERE, promised

pytestmark = pytest.mark.quick
SAVED_SETTINGS = {"own": "1", "view": "six", "seed": "3", "t0": "50", "iterations": "40"}


def each_file(*patterns):
    paths = [path for pattern in patterns for path in sorted(HERE.glob(f"*/{pattern}"))]
    assert paths, patterns
    return pytest.mark.parametrize("path", paths, ids=lambda p: f"{p.parent.name}/{p.name}")


def rows_of(name, data):
    if name.endswith(".xlsx"):
        return list(openpyxl.load_workbook(io.BytesIO(data)).active.values)
    return list(csv.reader(io.StringIO(data.decode())))


def stored_columns(path):
    header, *rows = rows_of(path.name, path.read_bytes())
    return dict(zip(header, zip(*rows, strict=True), strict=True))


def assert_kept(path, data):
    """Today's file may have more columns at its end."""
    then, today = rows_of(path.name, path.read_bytes()), rows_of(path.name, data)
    if path.name == "runtimes_ms.csv":  # Times are never the same twice.
        then, today = then[:1], today[:1]
    assert [row[: len(then[0])] for row in today] == then


def test_names_and_arguments():
    today = record.library()
    for name, arguments in promised("library"):
        assert name in today
        if arguments is not None:
            by_position = [each for each in arguments if "POSITIONAL" in each[1]]
            assert today[name][: len(by_position)] == by_position, name
            assert [each for each in arguments if each not in today[name]] == [], name
            added = [each for each in today[name] if each not in arguments]
            assert all(kind == "VAR_KEYWORD" or default for _, kind, default in added), name


def test_commands_and_flags():
    commands = argparse.ArgumentParser().add_subparsers()
    for module in COMMANDS:
        module.register(commands)
    today = {
        f"{command} {name}": action
        for command, parser in commands.choices.items()
        for action in parser._actions
        for name in action.option_strings or [action.dest]
    }
    assert dict(promised("flags")).keys() <= today.keys()
    for name, flag in promised("command_line"):
        assert repr(today[name].default) == flag["default"], name
        assert flag["required"] or not today[name].required, name
        assert not today[name].choices or set(flag["choices"]) <= set(map(str, today[name].choices))


def test_pages_and_their_defaults():
    for name, then in promised("links"):
        if name.startswith("/"):
            assert name[1:] in PAGE_FIELDS
        elif name in CODECS:
            assert write_setting(name, getattr(DEFAULTS, name)) == then, name
        else:
            name, text = name.split("=")
            searches = getattr(from_parameters({name: text})[0], name)
            assert [[each.method, each.describe()] for each in searches] == then


def test_seeds():
    examples = {name: record.digest(each.instance.values) for name, each in EXAMPLES.items()}
    today = record.seeds() | examples
    assert [(name, today.get(name)) for name, _ in promised("seeds")] == promised("seeds")


@each_file("*traces.csv", "*curves.csv", "iohanalyzer.csv")
def test_the_library_writes_the_same(path):
    assert_kept(path, record.library_files()[path.name])


@each_file(*sorted(record.WRITTEN.keys() - {"lecture.toml"}))
def test_a_command_writes_the_same(path):
    assert_kept(path, record.written(path.name))


def source_of(path):
    """Return the numbers that a stored run or partition was made from."""
    return npp.solve(record.PRICES).instance if path.name.startswith("unit") else record.NAMED


def whole(instance):
    return instance.values, instance.names, instance.unit


@each_file("*run.npp.json")
def test_a_saved_run_opens(path):
    instance, settings = read_saved_run(path.read_bytes(), "run")
    assert whole(instance) == whole(source_of(path))
    assert settings == from_parameters(SAVED_SETTINGS)[0]


@each_file("low.npp.json", "points.npp.json", "values.npp.json")
def test_a_saved_run_opens_as_the_link_that_it_was_saved_from(path):
    link, _ = record.DOWNLOADED[path.name]
    instance, settings = read_saved_run(path.read_bytes(), "run")
    assert settings == from_parameters(dict(parse_qsl(urlsplit(link).query)))[0]
    assert list(map(str, instance.values)) == json.loads(path.read_bytes())["instance"]["values"]


@each_file("homework.html")
def test_a_homework_gets_the_same_marks_from_the_same_seed(path):
    hand_in = path.with_name("hand-in.npp.json").read_bytes()
    assert_kept(path.with_name("marks.csv"), record.marks_of(path.read_bytes(), hand_in))


@each_file("*.toml")
def test_a_lecture_opens_whole(path):
    stored = tomllib.loads(path.read_text(encoding="utf-8"))["stop"]
    stops = read_lecture(path.read_bytes(), "lecture").stops
    assert [(each.title, each.ask) for each in stops] == [
        (each["title"], " ".join(each.get("ask", "").split())) for each in stored
    ]


@each_file("*traces.csv")
def test_a_trace_opens_whole(path):
    recordings, stored = npp.read_traces(path), stored_columns(path)
    for name in ("iteration", "candidate", "current", "best", "accepted"):
        read = [str(value) for each in recordings for value in getattr(each, name).tolist()]
        assert read == list(stored[name])
    assert {str(each.unit) for each in recordings} == set(stored.get("unit", ["1"]))


@each_file("*curves.csv")
def test_curves_open_as_a_trace_for_each_run(path):
    recordings, stored = npp.read_traces(path), stored_columns(path)
    assert len(recordings) == 4
    assert [str(best) for each in recordings for best in each.best] == list(stored["best"])
    assert {str(each.unit) for each in recordings} == set(stored.get("unit", ["1"]))


@each_file("*partition.*", "*split.csv")
def test_a_partition_opens_as_its_numbers(path):
    assert whole(npp.read_instance(path))[:2] == whole(source_of(path))[:2]


@each_file("*sweep.csv", "heat-map.csv", "spread.csv", "temperature.csv", "marks.csv")
def test_a_file_of_runs_opens_as_its_residues(path):
    stored = tuple(map(int, stored_columns(path)["residue"]))
    assert npp.read_instance(path, column="residue").values == stored


@pytest.mark.parametrize(
    ("name", "column"),
    [("residues.csv", "kk"), ("acceptance.csv", "uphill_tried"), ("iohanalyzer.csv", "value")],
)
def test_another_table_opens_by_its_column(name, column):
    (path,) = HERE.glob(f"*/{name}")
    stored = tuple(int(cell.removesuffix(".0")) for cell in stored_columns(path)[column])
    assert npp.read_instance(path, column=column).values == stored


@each_file("numbers.txt")
def test_numbers_open(path):
    assert npp.read_instance(path) == npp.generate(12)
