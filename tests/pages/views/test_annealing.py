import pytest

import npp_core as npp
from pages.common.session.settings import MAX_PINS
from tests.pages.visitor import Visitor

CLASSIC = npp.generate()


def test_the_spread_is_of_the_same_seeds_for_every_setting():
    visitor = Visitor("annealing", iterations=2000).set("Start temperature", 1e6)
    rows = visitor.figures[1]["data"][::2]
    searches = [
        ("sa", npp.Geometric(1e6)),
        ("sa", npp.Geometric()),
        ("hc", npp.Geometric()),
        ("rr", npp.Geometric()),
    ]
    for row, (method, schedule) in zip(rows, searches, strict=True):
        residues = (
            npp.solve(CLASSIC, method, iterations=2000, seed=seed, schedule=schedule).residue
            for seed in range(1, 17)
        )
        assert row["text"] == [
            f"Seed {seed}: {residue:,}" for seed, residue in enumerate(residues, 1)
        ]


def test_the_classic_run_is_diagnosed():
    visitor = Visitor("annealing")
    assert (
        "A random walk until iteration" in visitor.text
        and "End temperature: **90.5**" in visitor.text
    )
    assert [band["label"] for band in visitor.show["bands"]] == ["random walk", "frozen"]


@pytest.mark.parametrize("kind", [npp.Geometric, npp.Linear, npp.Logarithmic, npp.Constant])
def test_a_fitted_schedule_carries_over_to_live_traces(kind):
    visitor = (
        Visitor("annealing", iterations=1000)
        .set("Schedule", kind.name)
        .click("Fit to this instance")
    )
    fitted = npp.fit_schedule(CLASSIC, kind(), iterations=1000)
    assert visitor.settings.search.schedule == fitted
    assert (
        visitor.go("live").residue
        == npp.solve(CLASSIC, "sa", iterations=1000, schedule=fitted).residue
    )


def test_pins():
    visitor = Visitor("annealing", iterations=200)
    for power in range(MAX_PINS):
        visitor.set("Start temperature", 10.0**power).click("Pin this setting")
    assert visitor.set("Start temperature", 1e9).widgets("Pin this setting")[0].disabled
    assert visitor.app.table[0].value["Setting"].tolist()[-1] == "Pin 4"
    assert visitor.click("Remove pin 1").click("Use pin 1").settings.t0 == 10


def test_the_heat_map_fills_and_can_be_downloaded():
    visitor = Visitor("annealing", iterations=100, heat_map=1)
    assert len(visitor.figures[-1]["data"][1]["text"]) == 45 and visitor.widgets("Sweep CSV")


def test_tuning_sets_the_sliders_and_reports(monkeypatch):
    monkeypatch.setattr("npp_core.experiments.tuning.MOST_SEEDS_A_ROUND", 10)
    visitor = Visitor(
        "annealing", representation="sequence", iterations=500, tune_start=1, tune_seconds=60
    )
    assert visitor.click("Tune").settings.start == "kk" and "10 fresh seeds" in visitor.text


def test_moving_a_slider_ends_the_tuning():
    visitor = Visitor("annealing", tune_seconds=60).click("Tune", wait=False)
    job = visitor.jobs["tune"]
    assert visitor.set("Start temperature", 1e3).settings.t0 == 1e3 and job.abandoned
