import csv
import json
from pathlib import Path

import openpyxl
import pytest

import npp_core as npp
from tests.oracles import least_largest_sum

pytestmark = pytest.mark.quick

ALBUM = "Dawn,4:12\n=Noon,3:07\nDusk,2:01\nNight,3:19\nCoda,1:05\n"
JOBS = [412, 377, 958, 640, 205, 731, 866, 149]


def test_text_and_csv_have_names_and_units(run):
    Path("album.csv").write_text(ALBUM)
    status, output, _ = run("split album.csv -k 3 --equal-sizes --partition sides.csv")
    assert status == 0 and "Largest  5:08" in output and "proven optimal" in output
    assert "Set 1    3:07 '=Noon', 2:01 'Dusk'" in output
    rows = list(csv.reader(Path("sides.csv").read_text().splitlines()))
    assert rows[0] == ["item", "name", "value", "set", "amount"]
    assert rows[2] == ["2", "'=Noon", "187", "1", "3:07"]
    assert [row[3] for row in rows[1:]] == ["3", "1", "1", "2", "2"]
    assert npp.read_instance("sides.csv") == npp.read_instance("album.csv")


@pytest.mark.parametrize("method", ["greedy", "kk", "exact"])
def test_json_is_the_librarys_answer(run, method):
    answer = json.loads(run(f"split numbers.txt -k 7 -m {method} --time-limit 0 --json")[1])
    split = npp.split(npp.generate(), 7, method=method, time_limit=0)
    assert answer["assignment"] == list(split.assignment) and answer["sums"] == list(split.sums)
    assert answer["gap"] == answer["largest_sum"] - answer["lower_bound"] > 0
    assert not answer["proven_optimal"]


def test_without_a_proof_it_gives_the_gap(run):
    _, output, errors = run("split numbers.txt -k 7 --time-limit 0")
    assert "a gap of" in output and "optimal" not in output and "Stopped after" in errors


def test_a_scheduling_file_brings_its_number_of_sets(run):
    Path("jobs.txt").write_text("\n".join(map(str, [3, len(JOBS), *JOBS])))
    for flags, k in (("", 3), ("-k 4", 4)):
        answer = json.loads(run(f"split jobs.txt {flags} --json")[1])
        assert (answer["k"], answer["largest_sum"]) == (k, least_largest_sum(JOBS, k))
    assert run("split jobs.txt --no-count")[0] == 2


@pytest.mark.parametrize(
    ("head", "values", "machines"),
    [
        ("5 8", [3, 9, 4, 12, 7, 2, 8, 6], 5),
        ("8 1000", JOBS, None),
        ("40 10", [2, 3, 5, 7] * 10, None),
    ],
)
def test_a_bins_capacity_is_no_number_of_machines(run, head, values, machines):
    Path("jobs.txt").write_text(f"{head}\n{' '.join(map(str, values))}\n")
    _, output, errors = run("split jobs.txt --json")
    assert json.loads(output or "{}").get("k") == machines
    assert ("a capacity" in errors) == (machines is None)


@pytest.mark.parametrize(
    ("flags", "message"),
    [("", "as in -k 3"), ("-k 0", "at least 1"), ("-k 3 --partition numbers.txt", "overwrite")],
)
def test_bad_input(run, flags, message):
    status, output, errors = run(f"split numbers.txt {flags}")
    assert (status, output) == (2, "") and message in errors


@pytest.mark.parametrize("command", ["solve", "split -k 3"])
def test_the_partition_is_a_workbook_if_its_name_says_so(run, command):
    Path("album.csv").write_text(ALBUM)
    assert run(f"{command} album.csv --partition Sides.XLSX")[0] == 0
    names = openpyxl.load_workbook("Sides.XLSX").active["B"]
    assert [cell.value for cell in names] == ["name", "Dawn", "=Noon", "Dusk", "Night", "Coda"]
