"""Programs, links and files made with a release keep working. Each folder here is a release."""

import csv
import io
import json
from pathlib import Path

import pytest

import npp_core as npp
from pages.common.session.saved_runs import read_run
from pages.common.session.settings import from_parameters
from tests.released import surface

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/library.json"))
pytestmark = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def promised(release, part):
    return json.loads((release / f"{part.__name__}.json").read_bytes())


def rows_of(text):
    return list(csv.reader(io.StringIO(text)))


def stored_columns(path):
    header, *rows = rows_of(path.read_text(encoding="utf-8"))
    return dict(zip(header, zip(*rows, strict=True), strict=True))


def test_names_and_arguments(release):
    today = surface.library()
    for name, arguments in promised(release, surface.library).items():
        assert name in today
        if arguments is not None:
            by_position = [each for each in arguments if each[1] != "KEYWORD_ONLY"]
            assert today[name][: len(by_position)] == by_position, name
            assert [each for each in arguments if each not in today[name]] == [], name
            assert all(each in arguments or each[2] is not None for each in today[name]), name


def test_commands_and_flags(release):
    today, flags = surface.command_line(), promised(release, surface.command_line)
    for name, flag in flags.items():
        assert today[name]["default"] == flag["default"], name
        assert not today[name]["choices"] or set(flag["choices"]) <= set(today[name]["choices"])
    commands = {name.split()[0] for name in flags}
    for name, flag in today.items():
        if flag["required"] and name.split()[0] in commands:
            assert flags[name]["required"]


@pytest.mark.parametrize("part", [surface.links, surface.seeds])
def test_pages_defaults_and_seeds(release, part):
    today, then = part(), promised(release, part)
    assert {name: today.get(name) for name in then} == then


def test_exports_keep_their_columns_and_their_values(release):
    for name, text in surface.exports().items():
        then, today = rows_of((release / name).read_text(encoding="utf-8")), rows_of(text)
        if name == "runtimes_ms.csv":  # Times are never the same twice.
            then, today = then[:1], today[:1]
        if name != "run.npp.json":
            assert [row[: len(then[0])] for row in today] == then, name


def test_a_saved_run_opens(release):
    instance, settings = read_run((release / "run.npp.json").read_bytes(), "run")
    assert (instance, instance.names) == (surface.NAMED, surface.NAMED.names)
    assert settings == from_parameters(surface.SAVED_SETTINGS)[0]


def test_a_trace_opens_whole(release):
    path = release / "traces.csv"
    recordings, stored = npp.read_traces(path), stored_columns(path)
    for name in ("iteration", "candidate", "current", "best", "accepted"):
        read = [str(value) for each in recordings for value in getattr(each, name).tolist()]
        assert read == list(stored[name])


def test_numbers_and_tables_open_as_instances(release):
    assert npp.read_instance(release / "numbers.txt") == npp.generate(12)
    assert npp.read_instance(release / "partition.csv") == surface.NAMED
    for name, column in (("residues.csv", "kk"), ("sweep.csv", "residue")):
        stored = tuple(map(int, stored_columns(release / name)[column]))
        assert npp.read_instance(release / name, column=column).values == stored
