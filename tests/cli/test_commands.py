import io
import json
import os
import re
import socket
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import npp_core as npp
from tests.oracles import residue_of

CLASSIC = npp.generate()


def test_solve_is_exact_by_default(run):
    status, output, errors = run("solve numbers.txt --json")
    found = json.loads(output)
    assert (status, errors, found["method"], found["n"]) == (0, "", "exact", 100)
    assert found["proven_optimal"] and found["time_limit"] == 10
    assert found["residue"] == residue_of(CLASSIC.values, found["signs"]) == CLASSIC.total % 2
    assert "proven optimal" in run("solve numbers.txt")[1]
    assert "optimal" not in run("solve numbers.txt -m kk")[1]


def test_every_flag_reaches_the_search(run, tmp_path):
    flags = (
        "-m sa -r sequence --iterations 2e3 --seed 0 --start kk --t0 1e11 --cooling 0.9 --every 7"
    )
    found = json.loads(run(f"solve numbers.txt {flags} --trace t.csv --partition p.csv --json")[1])
    settings = {"representation": "sequence", "iterations": 2000, "seed": 0, "start": "kk"}
    expected = npp.solve(
        CLASSIC, "sa", schedule=npp.Geometric(1e11, 0.9, 7), trace=True, **settings
    )
    assert (tmp_path / "t.csv").read_text() == expected.trace.to_csv()
    assert pd.read_csv("p.csv")["sign"].tolist() == found["signs"]
    assert found.items() >= {**settings, "t0": 1e11, "cooling": 0.9, "every": 7}.items()


@pytest.mark.parametrize(
    ("code", "method", "form"),
    [
        (0, "kk", "sequence"),
        *((1 + k, method, "sequence") for k, method in enumerate(("rr", "hc", "sa"))),
        *((11 + k, method, "prepartition") for k, method in enumerate(("rr", "hc", "sa"))),
    ],
)
def test_course_codes_print_only_the_residue(run, code, method, form):
    residue = npp.solve(CLASSIC, method, representation=form).residue
    assert run(f"partition 0 {code} numbers.txt") == (0, f"{residue}\n", "")


def test_generate_pipes_into_kk(run, monkeypatch):
    numbers = run("generate -n 30 --high 2^70 --seed 4")[1]
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(numbers.encode())))
    assert run("kk -") == (0, f"{npp.solve(npp.generate(30, 2**70, 4), 'kk').residue}\n", "")


def test_a_doubt_goes_to_standard_error_with_its_flag(run, tmp_path):
    (tmp_path / "doubt").write_text("3\n9001\n4417\n7260\n")
    _, output, errors = run("kk doubt")
    assert output == "2676\n" and "pass --no-count" in errors
    assert run("kk doubt --no-count") == (0, "2673\n", "")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("solve missing.txt", "Cannot read"),
        ("solve numbers.txt -m dp", "would need"),
        ("solve numbers.txt -m sa --cooling 2", "cooling"),
        ("solve numbers.txt -m sa --t0 nan", "t0"),
        ("solve numbers.txt -m sa --iterations many", "'many'"),
        ("solve numbers.txt -m sa --schedule constant --every 5", "has no --every"),
        ("solve numbers.txt --trace t.csv", "needs a search"),
        ("solve numbers.txt -m sa --trace nowhere/t.csv", "Cannot write"),
        ("solve numbers.txt -m sa --trace numbers.txt", "overwrite"),
        ("solve numbers.txt --instance 2", "no instance 2"),
        ("partition 0 7 numbers.txt", "invalid choice"),
        ("generate -n 0", "n must be at least 1"),
        ("study --trials 0", "trials"),
        ("app --port 99999", "--port"),
    ],
)
def test_bad_input_exits_with_2(run, line, message):
    status, output, errors = run(line)
    assert (status, output) == (2, "") and message in errors


def test_a_port_that_is_taken(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, _, errors = run(f"app --host 127.0.0.1 --port {taken.getsockname()[1]}")
    assert status == 2 and "Cannot listen" in errors


def test_study_prints_the_tables_and_writes_the_trials(run):
    status, output, _ = run("study --trials 6 --seed 2 --jobs 3 --out trials.csv --compare-starts")
    pd.testing.assert_frame_equal(pd.read_csv("trials.csv"), npp.run_study(6, 2).residues)
    expected = ("Table 1", "Table 2", "Table 3", "292,029", "George Zhang", "Verdict", "KK start")
    assert status == 0 and all(words in output for words in expected)
    assert "Published" not in run("study --trials 2 --iterations 10")[1]


def test_what_tune_and_fit_print_can_be_passed_to_solve(run):
    flags = run("tune numbers.txt -r sequence --iterations 500 --time-limit 0.3")[1].splitlines()[
        -1
    ]
    assert json.loads(run(f"solve numbers.txt {flags} --json")[1])["iterations"] == 500
    _, output, errors = run("solve numbers.txt -m sa --fit")
    assert run(f"solve numbers.txt -m sa {errors.partition('Fitted:')[2]}")[1] == output


def test_a_terminal_without_unicode(tmp_path):
    (tmp_path / "named.csv").write_text("name,weight\nZoë,3\nAna,4\n", encoding="utf-8")
    command = [sys.executable, "-m", "npp_core", "solve", tmp_path / "named.csv"]
    output = subprocess.check_output(command, env={**os.environ, "PYTHONIOENCODING": "ascii"})
    assert rb"3 'Zo\xeb'" in output


def test_a_bad_streamlit_variable_is_named():
    command = [sys.executable, "-m", "npp_core", "app", "--host", "127.0.0.1"]
    environment = {**os.environ, "STREAMLIT_SERVER_HEADLESS": "perhaps"}
    done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=60)
    assert done.returncode == 2 and "Traceback" not in done.stderr
    assert "STREAMLIT_SERVER_HEADLESS" in done.stderr and "perhaps" in done.stderr


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
def test_powers_of_ten_in_a_legacy_code_page(encoding):
    command = [sys.executable, "-m", "npp_core", "study", "--trials", "8", "--high", "1e15"]
    environment = {**os.environ, "PYTHONIOENCODING": encoding}
    output = subprocess.check_output([*command, "--iterations", "2000"], env=environment)
    text = output.decode("ascii")
    assert "up to 10^15," in text and re.search(r"\d\.\d+e\d", text) and "\\" not in text


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("numbers.txt -o numbers.txt", "overwrite the numbers"),
        ("-o missing/run.html", "folder is missing"),
        ("--iterations 1e7 -o run.html", "--iterations must be at most 1,000,000"),
        ("-m hc --fit -o run.html", "--fit needs -m sa or threshold"),
        ("--schedule constant --cooling 0.5 -o run.html", "has no --cooling"),
    ],
)
def test_a_page_that_cannot_be_made(run, flags, message):
    status, _, errors = run(f"page {flags}")
    assert status == 2 and message in errors and not Path("run.html").exists()


def test_answers_are_in_the_files_own_unit(run, tmp_path):
    (tmp_path / "bill.csv").write_text("item,price\ntea,4.10\ncake,2.55\nsoup,1.50\n")
    text = run("solve bill.csv --partition sets.csv")[1]
    assert "Residue  0.05" in text and "4.10 'tea'" in text and "    4.05\n" in text
    sets = pd.read_csv("sets.csv", dtype=str)
    assert list(sets) == ["item", "name", "value", "sign", "set", "amount"]
    assert (sets.value[0], sets.amount[0]) == ("410", "4.10")
    found = json.loads(run("solve bill.csv --json")[1])
    assert (found["residue"], found["residue_amount"], found["unit"]) == (5, "0.05", "0.01")
    _, output, errors = run("kk bill.csv")
    assert output == "5\n" and "is 0.05" in errors


def test_the_smallest_value_reaches_generate_and_study(run):
    output = run("generate -n 5 --low 9e11")[1]
    assert tuple(map(int, output.split())) == npp.generate(5, low=9 * 10**11).values
    output = run("study --trials 2 -n 1 --low 7 --high 7 --iterations 5 --out trials.csv")[1]
    assert list(pd.read_csv("trials.csv")["kk"]) == [7, 7]
    assert "from 7 to 7" in output and output.count("not the published study's instances") == 2
    for line in (
        "generate --low 2e12",
        "study --low 2e12",
        "generate --low 2 --distribution planted",
    ):
        status, output, errors = run(line)
        assert (status, output) == (2, "") and errors.startswith("npp: The smallest value (low)")
