import pytest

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
