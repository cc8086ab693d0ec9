"""A steered schedule on the pages: links, saved runs, pins, Compare and Study."""

import csv
from urllib.parse import urlencode

import pytest

import npp_core as npp
from npp_core.experiments.study import StudySettings
from npp_core.files.links import from_parameters, to_parameters
from npp_core.model.search import Search
from tests.pages.visitor import Visitor

LINK = {"schedule": "piecewise", "points": "0_1e12 80_1e10 200_0", "iterations": 300}
STEERED = npp.Piecewise([(0, 1e12), (80, 1e10), (200, 0)])


@pytest.mark.parametrize(
    ("points", "reason"),
    [
        ("0_5 90_4 80_3", "out of order"),
        ("0_5 90_-4", "temperature of point 2"),
        ("0_5 **b**", "Point 2 is '**b**'"),
        (" ".join(f"{at}_1" for at in range(201)), "not 201"),
    ],
    ids=["order", "negative", "text", "too many"],
)
def test_bad_points_in_a_link_are_named_and_the_rest_is_kept(points, reason):
    visitor = Visitor(**{**LINK, "points": points})
    assert reason in visitor.text and visitor.settings.iterations == 300


def test_a_saved_run_opens_with_its_points():
    visitor = Visitor(**LINK)
    expected = npp.solve(npp.generate(), "sa", iterations=300, schedule=STEERED)
    assert visitor.residue == expected.residue
    other = Visitor(iterations=5).upload("run.npp.json", visitor.download("Save run"))
    assert other.settings.search.schedule == STEERED and other.residue == expected.residue


def test_it_is_pinned_exported_and_compared():
    visitor = Visitor("annealing", **LINK).click("Pin this setting")
    assert "by hand, 3 points, first T = 10¹², last 0" in visitor.text
    rows = list(csv.DictReader(visitor.download("Spread CSV").decode().splitlines()))
    assert {row["points"] for row in rows if row["setting"] == "Pin 1"} == {"0_1e12+80_1e10+200_0"}
    visitor.change(schedule="geometric", points="0_7").click("Use pin 1")
    assert visitor.settings.search.schedule == STEERED

    visitor.click("Compare this")
    assert visitor.settings.entries == (Search(schedule=STEERED), Search())


@pytest.mark.parametrize(
    "view", [{"evidence": "curve"}, {"evidence": "acceptance"}, {"heat_map": 1}]
)
def test_each_view_of_annealing_takes_it(view):
    visitor = Visitor("annealing", **LINK, **view)
    has_no_curve = "does not follow from one" in visitor.text
    assert has_no_curve == (view.get("evidence") == "curve") and not visitor.app.error
    assert visitor.show["bands"] == [] and visitor.show["fitted"] is None


def test_a_study_takes_typed_points():
    visitor = Visitor("study", trials=2, study_iterations=300, study_schedule="custom", **LINK)
    visitor.set("Points", "0_9+5_1")
    assert StudySettings.from_link(visitor.settings).schedule == npp.Piecewise([(0, 9), (5, 1)])
    visitor.set("Points", "3_9")
    assert "first point must be at iteration 0" in visitor.text


def test_a_link_holds_its_own_points_once():
    points = " ".join(f"{150 * at}_3.2e11" for at in range(130))
    own, other = f"piecewise_{points.replace(' ', '_')}", "piecewise_0_5_20_1"
    parameters = {
        "entries": f"sa_sequence_kk_{own} sa_sequence_kk_{other}",
        "pins": f"sequence_kk_{own}",
        "schedule": "piecewise",
        "points": points,
    }
    settings, faults = from_parameters(parameters)
    assert not faults and settings.pins[0].schedule == settings.search.schedule
    assert len(urlencode(to_parameters(settings))) < 1900
    assert from_parameters(dict(sorted(to_parameters(settings).items()))) == (settings, [])
