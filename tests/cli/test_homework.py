"""Commands that take a run, write a homework and mark it."""

import csv
import io
import json
import shutil
from pathlib import Path

import pytest

import npp_core as npp
from npp_core.experiments import prospects
from npp_core.model.streams import Stream

NUMBERS = npp.generate()
TASK = {"representation": "sequence", "iterations": 3000}
GOOD = npp.Constant(3e11)


def save(name, numbers=NUMBERS, method="sa", **settings):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    result = npp.solve(numbers, method, **{**TASK, **settings})
    result.save(name)
    return result


def marks():
    with Path("marks.csv").open(encoding="utf-8", newline="") as file:
        return {row["file"]: row for row in csv.DictReader(file)}


@pytest.mark.parametrize(
    ("flags", "changes"),
    [
        ("", {}),
        ("--seed 1 -r prepartition", {"seed": 1, "representation": "prepartition"}),
        ("--cooling 0.5", {"schedule": npp.Geometric(7e11, 0.5, 40)}),
        ("--schedule constant", {"schedule": npp.Constant(7e11)}),
        ("-m hc", {"method": "hc"}),
        ("-m kk", {"method": "kk"}),
    ],
)
def test_flags_change_a_run(run, flags, changes):
    settings = {"seed": 5, "start": "random", "schedule": npp.Geometric(7e11, 0.9, 40)}
    link = save("run.json", **settings).link()
    assert run("page run.json -o run.html")[0] == 0
    wanted = npp.solve(NUMBERS, **{"method": "sa", **TASK, **settings, **changes})
    for source in ("run.json", "run.html", f"'{link}'"):
        status, output, errors = run(f"solve {source} {flags} --json")
        assert (status, errors) == (0, "")
        assert json.loads(output).items() >= {"residue": wanted.residue, **wanted.settings}.items()


def test_page_keeps_all_six_and_tune_takes_the_runs_search(run):
    assert run("page '/?view=six&method=hc&t0=5&iterations=20' -o six.html")[0] == 0
    traces = npp.read_traces("six.html")
    assert len(traces) == 6 and traces[2].temperature[0] == 5
    assert npp.read_run("six.html").method == "hc"
    save("run.json", start="kk")
    assert "-r sequence --iterations 3000 --start kk" in run("tune run.json --time-limit 0.1")[1]


def test_a_task_that_cannot_be_won_draws_a_warning_with_flags(run, monkeypatch):
    def gain(instance, search, *_):
        return 3 if search.representation == "sequence" or search.start == "kk" else None

    monkeypatch.setattr(prospects, "gain_from_tuning", gain)
    status, _, errors = run("page --iterations 50 --ask Beat -o task.html")
    assert status == 0 and "use -r sequence, or else --start kk." in errors
    assert "Warning" not in run("page -r sequence --iterations 50 --ask Beat -o task.html")[2]
    assert "has none" in run("page -m hc --ask Beat -o task.html")[2]


def test_marks(run):
    assert run("page numbers.txt -r sequence --iterations 3000 -o task.html")[0] == 0
    honest = save("in/ana.npp.json", schedule=GOOD)
    lucky = save("in/Bo Li_77/run.npp.json", schedule=GOOD, seed=99)
    save("in/=cold.json", schedule=npp.Constant(0), start="kk")
    save("in/classic.json")
    save("in/longer.json", schedule=GOOD, iterations=3001)
    save("in/search.json", method="threshold")
    save("in/numbers.json", [*NUMBERS.values[1:], 1], schedule=GOOD)
    edited = json.loads(Path("in/classic.json").read_text()) | {"residue": 1, "verdict": "better"}
    Path("in/edited.json").write_text(json.dumps(edited), encoding="utf-16")
    Path("in/cut.json").write_text(Path("in/ana.npp.json").read_text()[:200])
    Path("in/plot.png").write_bytes(b"\x89PNG\0")
    Path("in/.DS_Store").write_bytes(b"\0")
    shutil.copy("task.html", "in/page.html")

    status, output, _ = run("mark task.html in -o marks.csv --seed 8")
    found = marks()
    assert status == 0 and {name: row["verdict"] for name, row in found.items()} == {
        **dict.fromkeys(["ana.npp.json", "Bo Li_77/run.npp.json"], "better"),
        **dict.fromkeys(["classic.json", "edited.json", "page.html"], "cannot tell"),
        **dict.fromkeys(
            ["'=cold.json", "longer.json", "search.json", "numbers.json"], "other task"
        ),
        **dict.fromkeys(["cut.json", "plot.png"], "unreadable"),
    }
    assert "11 files: 2 better" in output
    reasons = {
        "'=cold": "KK",
        "longer": "3,001",
        "search": "TA",
        "numbers": "numbers",
        "cut": "line",
    }
    assert all(word in found[f"{name}.json"]["note"] for name, word in reasons.items())

    ana, bo = found["ana.npp.json"], found["Bo Li_77/run.npp.json"]
    assert (int(ana["residue"]), int(bo["residue"])) == (honest.residue, lucky.residue)
    assert all(ana[column] == bo[column] for column in ("median", "ratio", "p_value"))
    assert "Bo Li_77" in ana["note"] and "ana.npp.json" in bo["note"]
    seeds = map(Stream.of(8, "marking").word, range(64))
    ordered = sorted(npp.solve(NUMBERS, "sa", schedule=GOOD, seed=s, **TASK).residue for s in seeds)
    assert int(ana["median"]) == sum(ordered[31:33]) // 2 and float(ana["ratio"]) < 0.7


def test_a_disguised_copy_and_a_zip_file_are_noted(run):
    save("task.json")
    save("in/ana.json", schedule=GOOD)
    save("in/bo.json", schedule=npp.Geometric(3e11, 1, 7))
    save("in/cem.json", schedule=npp.Constant(1e11))
    shutil.move(shutil.make_archive("dag", "zip", "in"), "in")
    run("mark task.json in -o marks.csv")
    notes = {name: row["note"] for name, row in marks().items()}
    assert "same residue as bo.json" in notes["ana.json"] and notes["cem.json"] == ""
    assert "Unpack" in notes["dag.zip"]


def test_a_worse_schedule_and_a_fresh_seed_that_can_be_repeated(run):
    save("task.json", schedule=GOOD)
    save("in/cold.json", schedule=npp.Constant(0))
    seed = run("mark task.json in -o marks.csv")[1].split()[-1].rstrip(".")
    first = marks()
    run("mark task.json in -o marks.csv")
    assert marks() != first
    run(f"mark task.json in -o marks.csv --seed {seed}")
    assert marks() == first
    run("mark task.json in -o marks.csv --seed 1")
    assert marks()["cold.json"]["verdict"] == "worse"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("task.json numbers.txt -o marks.csv", "not a folder"),
        ("numbers.txt in -o marks.csv", "neither a saved run"),
        ("task.json in -o in/ana.json", "may be a hand-in"),
        ("task.json in -o task.json", "overwrite the homework"),
        ("'/?method=hc' in -o marks.csv", "no temperature"),
    ],
)
def test_a_marking_that_cannot_be_made(run, line, cause):
    save("task.json"), save("in/ana.json")
    status, _, errors = run(f"mark {line}")
    assert status == 2 and cause in errors and npp.read_run("in/ana.json")


def test_piped_numbers_are_not_overwritten(run, monkeypatch):
    text = Path("numbers.txt").read_bytes()
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(text)))
    status, _, errors = run("solve - -m kk --partition numbers.txt")
    assert status == 2 and "overwrite" in errors and Path("numbers.txt").read_bytes() == text
