from statistics import median

import pytest

import npp_core as npp
from npp_core.display.sections.spread import verdict
from npp_core.files.links import to_parameters
from npp_core.files.links.entries import MAX_PINS
from tests.pages.visitor import Visitor

CLASSIC = npp.generate()


def table_of(visitor):
    return {name: tuple(rest) for name, *rest in visitor.app.table[0].value.to_numpy()}


def test_the_spread_is_of_the_same_seeds_for_every_setting():
    visitor = Visitor("annealing", iterations=2000, evidence="spread").change(t0=1e6)
    rows = visitor.figures[0]["traces"][::2]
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
    visitor = Visitor("annealing", evidence="acceptance")
    assert (
        "Wandering until iteration" in visitor.text and "End temperature: **90.5**" in visitor.text
    )
    assert [band["label"] for band in visitor.show["bands"]] == ["wandering", "frozen"]


@pytest.mark.parametrize("kind", [npp.Geometric, npp.Linear, npp.Logarithmic, npp.Constant])
def test_a_fitted_schedule_carries_over_to_live_traces(kind):
    visitor = (
        Visitor("annealing", iterations=1000)
        .change(schedule=kind.name)
        .click("Fit to this instance")
    )
    fitted = npp.fit_schedule(CLASSIC, kind(), iterations=1000)
    assert visitor.settings.search.schedule == fitted
    assert (
        visitor.go("live").residue
        == npp.solve(CLASSIC, "sa", iterations=1000, schedule=fitted).residue
    )


def test_pins():
    visitor = Visitor("annealing", iterations=200).set("Evidence", "spread")
    for power in range(MAX_PINS):
        visitor.change(t0=10.0**power).click("Pin this setting")
    assert visitor.change(t0=1e9).widgets("Pin this setting")[0].disabled
    assert visitor.app.table[0].value["Setting"].tolist()[-1] == "Pin 4"
    assert visitor.click("Remove pin 1").click("Use pin 1").settings.t0 == 10


def test_the_heat_map_fills_and_can_be_downloaded():
    visitor = Visitor("annealing", iterations=100, heat_map=1)
    assert len(visitor.figures[-1]["traces"][1]["text"]) == 45 and visitor.widgets("Sweep CSV")


def test_tuning_sets_the_sliders_and_reports(monkeypatch):
    monkeypatch.setattr("npp_core.experiments.tuning.MOST_SEEDS_A_ROUND", 10)
    visitor = Visitor(
        "annealing", representation="sequence", iterations=500, tune_start=1, tune_seconds=60
    )
    before = table_of(visitor.set("Evidence", "spread"))
    assert visitor.set("Evidence", "acceptance").click("Tune").settings.start == "kk"
    report, after = visitor.app.info[0].value, table_of(visitor)
    assert "10 fresh seeds" in report and "median" not in report
    assert after["Before Tune"] == (before["Yours"][0], "worse than yours")
    for name in ("Classic, random start", "HC, random start", "RR"):
        assert after[name][0] == before[name][0]
    assert "Classic, KK start" in after


def test_moving_a_slider_ends_the_tuning():
    visitor = Visitor("annealing", tune_seconds=60, evidence="acceptance").click("Tune", wait=False)
    job = visitor.jobs["tune"]
    assert visitor.change(t0=1e3).settings.t0 == 1e3 and job.abandoned


def test_each_row_of_the_table_is_judged_itself():
    visitor = Visitor("annealing", iterations=2000, representation="sequence", seeds=32, start="kk")
    table = table_of(visitor)
    assert table["Yours"] == (f"{npp.solve(CLASSIC, 'kk').residue:,}", "")
    assert table["RR"][1] == "worse than yours"
    assert table["Classic, KK start"][1] == "the same as yours"
    visitor.click("Pin this setting").set("Start", "random")
    assert table_of(visitor)["Pin 1"] == (table["Yours"][0], "better than yours")


def test_a_verdict_never_contradicts_the_medians():
    mine = [100] * 16
    assert verdict([99] * 9 + [10**6] * 7, mine) == "too close to call"
    assert verdict([101] * 9 + [10**6] * 7, mine) == "worse than yours"


def test_the_curve_is_of_real_runs_and_outlives_its_own_slider():
    visitor = Visitor("annealing", iterations=300, schedule="constant", seed=40)
    medians, job = visitor.curve["traces"][2], visitor.jobs["curve"]
    runs = (
        npp.solve(CLASSIC, "sa", iterations=300, seed=seed, schedule=npp.Constant(1e7)).residue
        for seed in range(40, 56)
    )
    assert medians["text"][medians["x"].index(7)].endswith(f"median {int(median(runs)):,}")
    assert "median of 16 seeds" in visitor.text and job.value.sentence() in visitor.text
    assert visitor.change(t0=5).jobs["curve"] is job and visitor.curve["schedule"]["t0"] == 5
    assert visitor.change(schedule="linear").jobs["curve"] is not job


def test_one_view_at_a_time_and_the_link_holds_it():
    visitor = Visitor("annealing", iterations=20, heat_map=1)
    assert visitor.widgets("Evidence")[0].value == "heat_map" and len(visitor.figures) == 1
    visitor.set("Evidence", "acceptance")
    assert to_parameters(visitor.settings) == {"iterations": "20", "evidence": "acceptance"}
    assert len(visitor.figures) == 1 and not visitor.widgets("Sweep CSV")
