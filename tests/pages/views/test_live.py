import re
from contextlib import chdir

import pytest

import npp_core as npp
from npp_core.execution.caches import Cache
from npp_core.files.saved_runs import read_saved_run
from npp_core.heuristics.run import Run
from npp_core.model.control import RunControl
from pages.common.jobs import traced_runs
from tests.cli.shell import run_lines
from tests.oracles import brute_force
from tests.pages.visitor import Visitor

CLASSIC = npp.generate()


def test_it_opens_on_the_classic_run_with_its_reference_lines():
    visitor = Visitor()
    assert visitor.residue == npp.solve(CLASSIC, "sa").residue
    assert visitor.show["autoplay"] and visitor.show["title"] == "Prepartition SA"
    lines = {line["label"]: int(line["value"]) for line in visitor.show["lines"]}
    assert lines == {"KK": npp.solve(CLASSIC, "kk").residue, "Optimum": CLASSIC.total % 2}


def test_look_inside_is_one_switch_for_one_search():
    visitor = Visitor(iterations=100)
    run = visitor.show["id"]
    assert visitor.show["inside"] is None
    assert visitor.set("Look inside", True).show["inside"]["rows"] == 101
    assert visitor.show["id"] == run and visitor.state["inside"] == "1"
    assert visitor.set("View", "six").show["inside"] is None and not visitor.widgets("Look inside")


def test_look_inside_states_its_limit():
    assert Visitor(inside=1, n=1000, iterations=10).show["inside"]
    visitor = Visitor(inside=1, n=1001, iterations=10)
    assert visitor.show["inside"] is None
    assert "Look inside shows up to 1,000 numbers, and this instance has 1,001." in visitor.text


def test_the_first_picture_does_not_wait_for_the_optimum(monkeypatch):
    monkeypatch.setattr("npp_core.experiments.lower_bounds.SECONDS_FOR_AN_INSTANCE", 0.3)
    visitor = Visitor(wait=False, n=90, high="2^120", iterations=20)
    if not visitor.show:
        visitor.until(lambda: visitor.show)
    assert [line["label"] for line in visitor.show["lines"]] == ["KK"]
    assert visitor.run().show["lines"][1]["label"] == "Lower bound"


def test_controls_redraw_the_run_in_the_same_scene():
    visitor = Visitor()
    scene = visitor.show["scene"]
    visitor.change(t0=1e7).change(cooling=0.95).set("Iterations", 5000)
    visitor.change(every=100).set("Seed", 0).set("Start", "kk")
    schedule = npp.Geometric(1e7, 0.95, 100)
    assert (
        visitor.residue
        == npp.solve(CLASSIC, "sa", iterations=5000, seed=0, start="kk", schedule=schedule).residue
    )
    assert visitor.show["scene"] == scene
    assert visitor.unfold("Generate numbers").set("Instance seed", 2).show["scene"] != scene


def test_the_six_panels_and_their_results():
    visitor = Visitor().set("View", "six").set("Show the result of", "Sequence HC")
    assert [panel["dots"] for panel in visitor.show["panels"]] == [
        ["candidate"],
        ["candidate"],
        ["candidate", "current"],
    ] * 2
    assert visitor.residue == npp.solve(CLASSIC, "hc", representation="sequence").residue


def test_it_gives_its_name_and_the_problem():
    visitor = Visitor(iterations=50)
    assert visitor.app.title[0].value == "NPP Lab" and "two sets with close sums" in visitor.text


def test_the_verdict_agrees_with_the_optimum_in_the_legend():
    values = [1000, 500, 339]
    visitor = Visitor().upload("small.txt", "\n".join(map(str, values)))
    assert visitor.residue == int(visitor.show["lines"][1]["value"]) == brute_force(values) == 161
    assert "Proven optimal" in visitor.text and "Best found" not in visitor.text
    assert "the optimum is 1." in Visitor(iterations=50).text


def test_what_the_reader_assumed_is_said_above_the_plot():
    visitor = Visitor().upload("doubt.dat", "4\n3\n6\n2\n5\n")
    assert "not a count" in visitor.app.main.info[0].value
    assert not visitor.set("Seed", 2).app.main.info
    assert "not a count" in visitor.click("Show what was read").text


def phase(visitor):
    return visitor.data_of("outcome")["phase"]


def test_a_schedule_that_is_far_off_can_be_fitted():
    visitor = Visitor(high=999, representation="sequence")
    assert phase(visitor) and not phase(Visitor())
    assert visitor.click("Fit to this instance").settings.t0 < 10_000 and not phase(visitor)


def test_a_run_is_called_frozen_or_wandering():
    assert [phase(Visitor(t0=t0))[0] for t0 in (3200, 1e16)] == ["frozen", "wandering"]


def test_a_long_run_that_freezes_early_can_be_fitted():
    visitor = Visitor(iterations=10**6)
    assert phase(visitor) == ["frozen", 98] and not phase(visitor.click("Fit to this instance"))


@pytest.mark.parametrize("schedule", ["geometric", "linear"])
def test_a_stop_leaves_all_six_and_their_files_at_one_iteration(schedule):
    settings = {"n": 1500, "high": "2^50", "iterations": 10**6, "schedule": schedule}
    # One of the six is then whole, in the cache.
    Visitor(representation="sequence", method="hc", **settings)
    visitor = Visitor(wait=False, view="six", **settings)
    visitor.until(lambda: visitor.show).click("Stop")
    traced = visitor.jobs["traces"].value
    (rows,) = set(traced.rows)
    assert f"Stopped after {rows - 1:,} iterations" in visitor.text and rows < 10**6
    instance, saved = read_saved_run(visitor.download("Save run"), "run")
    assert saved.iterations == rows - 1
    reopened = [Run(instance, search).finish(RunControl()).signs for search in saved.searches]
    assert reopened == [result.signs for result in traced.results.values()]


def test_a_long_run_appears_while_it_computes_and_can_be_stopped():
    visitor = Visitor(wait=False, n=3000, iterations=10**6)
    visitor.until(lambda: visitor.show)
    assert visitor.show["computing"]
    visitor.click("Stop")
    rows = visitor.jobs["traces"].value.rows[0]
    assert f"Stopped after {rows - 1:,} iterations" in visitor.text
    assert visitor.residue == npp.solve(npp.generate(3000), "sa", iterations=rows - 1).residue


def test_picking_another_result_does_not_restart_a_stopped_run():
    visitor = Visitor(wait=False, n=3000, iterations=10**6, view="six")
    visitor.until(lambda: visitor.show).click("Stop")
    assert "Stopped after" in visitor.set("Show the result of", "Sequence RR", wait=False).text


@pytest.mark.parametrize("move_on", [lambda v: v.set("Iterations", 10), lambda v: v.go("steps")])
def test_a_run_ends_when_its_visitor_moves_on(move_on):
    visitor = Visitor(wait=False, n=5000, iterations=10**6)
    job = visitor.until(lambda: "traces" in visitor.jobs).jobs["traces"]
    move_on(visitor)
    job.future.result(timeout=60)
    assert job.abandoned and job.progress < 1


def test_an_export_is_whole_even_when_the_cache_has_lost_it(monkeypatch):
    search = Visitor(iterations=70_000).settings.search
    expected = npp.solve(CLASSIC, "sa", iterations=70_000, trace=True).trace.to_csv()
    assert next(traced_runs.whole_traces(CLASSIC, [search], [70_001])).to_csv() == expected
    monkeypatch.setattr(traced_runs, "SHORT_RUNS", Cache(0))
    assert next(traced_runs.whole_traces(CLASSIC, [search], [70_001])).to_csv() == expected


@pytest.mark.parametrize(
    "parameters",
    [
        {"view": "six", "t0": "123456.789", "cooling": 0.9, "every": 7, "n": 30, "high": "2^70"},
        {"schedule": "linear", "t_end": 5, "start": "kk", "seed": 0, "distribution": "planted"},
        {"example": "hard", "schedule": "logarithmic", "representation": "sequence"},
        {"n": 9, "low": "9e11"},
        {"schedule": "piecewise", "points": "0_1e12 40_0 90_2.5e7 91_0.5 200_1234567.8"},
    ],
)
def test_the_code_on_the_page_reproduces_its_traces(tmp_path, parameters):
    visitor = Visitor(iterations=300, **parameters).unfold("Reproduce this run")
    instance, searches = visitor.jobs["instance"].value, visitor.settings.searches
    on_screen = sorted(
        each.to_csv()
        for each in traced_runs.whole_traces(instance, searches, [301] * len(searches))
    )
    code = {each.language: each.value for each in visitor.app.code}

    for name, run in {
        "python": lambda: exec(code["python"], {}),
        "shell": lambda: run_lines(code["bash"]),
    }.items():
        (folder := tmp_path / name).mkdir()
        if visitor.widgets("Numbers"):
            name = visitor.app.session_state["visit"].downloads["Numbers"].name
            (folder / name).write_bytes(visitor.download("Numbers"))
        with chdir(folder):
            run()
        assert sorted(path.read_text() for path in folder.glob("trace_*.csv")) == on_screen


@pytest.mark.parametrize("view", ["one", "six"])
def test_a_result_that_cannot_be_beaten_does_not_wait_for_its_run(view):
    visitor = Visitor(wait=False, n=20_000, iterations=10**6, view=view)
    visitor.until(lambda: visitor.app.metric)
    instance = npp.generate(20_000)
    assert visitor.residue == instance.total % 2 and visitor.show["computing"]
    assert "Proven optimal" in visitor.text and visitor.widgets("Partition CSV")
    done = int(re.search(r"first ([\d,]+) iterations", visitor.text)[1].replace(",", ""))
    rows = visitor.download("Trace CSV" if view == "one" else "This search's trace").decode()
    if view == "six":
        assert "may yet improve" in visitor.set("Show the result of", "Sequence HC", False).text
    visitor.click("Stop")
    assert rows == npp.solve(instance, "sa", iterations=done, trace=True).trace.to_csv()
