import io
from dataclasses import replace

import pytest

import npp_core as npp
from pages.common.session.saved_runs import write_run
from pages.common.session.settings import DEFAULTS
from tests.pages.visitor import Visitor


def test_a_proof_and_the_race():
    visitor = Visitor("optimum", example="kk-misses")
    assert visitor.residue == 0 and "Proven optimal" in visitor.text
    assert [sum(bar["x"]) for bar in visitor.figures[0]["data"]] == pytest.approx([0.5, 0.5])
    race = visitor.app.table[0].value.set_index("Method")
    assert len(race) == 12 and race.loc["KK", ["Residue", "Outcome"]].tolist() == [
        "2",
        "Best found",
    ]


def test_without_a_proof_it_says_best_found(monkeypatch):
    monkeypatch.setattr("pages.views.optimum.solution.SECONDS_EACH_IN_RACE", 0.05)
    visitor = Visitor("optimum", n=90, high="2^130", time_limit=1)
    assert "Best found" in visitor.text and "Proven" not in visitor.text


def test_dp_explains_its_refusal():
    assert "would need" in Visitor("optimum", solver="dp").text


def test_the_transition_marks_the_threshold():
    shares, _ = Visitor("optimum", optimum_tab="transition", transition_n=16).figures
    assert shares["layout"]["shapes"][0]["x0"] == 14
    assert shares["data"][0]["y"][1] > 0.9 > 0.1 > shares["data"][0]["y"][-1]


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
