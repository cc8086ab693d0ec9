import io
import re
from dataclasses import replace

import pytest

import npp_core as npp
from npp_core.files.links import DEFAULTS
from npp_core.files.saved_runs import write_run
from tests.pages.visitor import Visitor


def test_a_proof_and_the_table_of_all_methods():
    visitor = Visitor("optimum", example="kk-misses")
    assert visitor.residue == 0 and "Proven optimal" in visitor.text
    assert [sum(bar["x"]) for bar in visitor.figures[0]["traces"]] == pytest.approx([0.5, 0.5])
    methods = visitor.app.table[0].value.set_index("Method")
    assert len(methods) == 12 and methods.loc["KK", ["Residue", "Outcome"]].tolist() == [
        "2",
        "Not optimal",
    ]


@pytest.mark.parametrize(("solver", "label"), [("exact", "Exact"), ("ckk", "CKK")])
def test_one_solve_has_one_time(solver, label):
    visitor = Visitor("optimum", n=24, high="2^30", solver=solver, iterations=50)
    methods = visitor.app.table[0].value.set_index("Method")
    assert f"It took {methods.loc[label, 'Time']}." in visitor.text


def test_without_a_proof_it_says_best_found(monkeypatch):
    monkeypatch.setattr("npp_core.display.sections.optimum.SECONDS_PER_METHOD", 0.05)
    visitor = Visitor("optimum", n=90, high="2^130", time_limit=1)
    assert "Best found" in visitor.text and "Proven" not in visitor.text


def test_dp_explains_its_refusal():
    assert "would need" in Visitor("optimum", solver="dp").text


def test_the_transition_marks_the_threshold():
    shares, _ = Visitor("optimum", optimum_tab="transition", transition_n=16).figures
    assert shares["layout"]["shapes"][0]["x0"] == 14
    assert shares["traces"][0]["y"][1] > 0.9 > 0.1 > shares["traces"][0]["y"][-1]


def test_sums_are_in_the_visitors_unit_even_from_a_saved_run():
    album = npp.read_instance(io.StringIO("Dawn,4:12\nNoon,3:07\nDusk,2:01\nNight,3:19"))
    saved = write_run(album, replace(DEFAULTS, own=True, iterations=10))
    visitor = Visitor(iterations=10).upload("run.npp.json", saved)
    assert visitor.show["unit"]["form"] == "m:ss"
    visitor.go("optimum").unfold("The two sets")
    assert visitor.metric("Residue") == "0:13" and "4:12  Dawn" in visitor.text
    assert {visitor.metric(f"Sum of set {name}") for name in "AB"} == {"6:13", "6:26"}
    assert visitor.figures[1]["layout"]["yaxis"]["title"]["text"] == "Residue in s (log scale)"
    assert visitor.go("instance").metric("Total") == "12:39"


def test_three_sets_with_names_and_units_beside_the_heuristics():
    album = "<b>Dawn,5:00\nNoon,5:00\nTea,4:00\nDusk,4:00\nNight,3:00\nCoda,3:00\nEncore,3:00"
    visitor = Visitor("instance").upload("album.csv", album).go("optimum").set("Sets", 3)
    assert visitor.metric("Largest sum") == "9:00" and "Proven optimal" in visitor.text
    (bars,) = (figure["traces"] for figure in visitor.figures)
    assert [sum(bar["x"]) for bar in bars] == pytest.approx([1 / 3] * 3)
    assert "&lt;b&gt;Dawn<br>5:00" in [text for bar in bars for text in bar["text"]]
    methods = visitor.app.table[0].value.set_index("Method")
    assert methods.loc["Greedy", ["Largest sum", "Above the best"]].tolist() == ["11:00", "2:00"]
    assert list(methods.index) == ["Exact", "Differencing", "Greedy"]
    assert "3:00  Encore" in visitor.unfold("Who goes where").text
    assert not visitor.widgets("Method")
    assert visitor.set("Sets", 2).metric("Residue") == "1:00" and visitor.widgets("Method")


def test_equal_sizes_from_a_link():
    visitor = Visitor("instance", equal_sizes=1).upload("team.txt", "1 1 1 1 1 1 1 1 1 9")
    visitor.go("optimum")
    assert (visitor.metric("Largest sum"), visitor.metric("Smallest sum")) == ("13", "5")


def test_a_scheduling_files_machines_are_offered():
    jobs = "4\n8\n412\n377\n958\n640\n205\n731\n866\n149"
    visitor = Visitor("instance").upload("jobs.txt", jobs).go("optimum")
    assert visitor.settings.sets == 2
    visitor.click("Use the file's 4 machines")
    assert len(visitor.figures[0]["traces"]) == 4 and not visitor.widgets(
        "Use the file's 4 machines"
    )


def test_many_sets_without_a_proof_give_the_gap():
    visitor = Visitor("optimum", n=400, sets=50, time_limit=1)
    assert "Best found" in visitor.text and "Proven" not in visitor.text
    bound, gap = (int(each.replace(",", "")) for each in re.findall(r"\d[\d,]{4,}\d", visitor.text))
    assert f"{bound + gap:,}" == visitor.metric("Largest sum")
    assert "The 40 heaviest of 50 sets" in visitor.text


@pytest.mark.parametrize(("sets", "smallest"), [(1, "36"), (7, "0")])
def test_one_set_and_more_sets_than_numbers(sets, smallest):
    visitor = Visitor("optimum", example="kk-misses", sets=sets).unfold("Who goes where")
    assert visitor.metric("Smallest sum") == smallest and "Proven optimal" in visitor.text
    assert ("some stay empty" in visitor.text) == (sets == 7)
