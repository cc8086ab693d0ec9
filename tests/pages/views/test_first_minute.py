"""What a student meets without the README."""

import re

import pytest

import npp_core as npp
from npp_core.experiments import prospects
from npp_core.model.search import Search
from pages.views.help.manual import DOCS, PAGES
from tests.pages.visitor import Visitor


def test_help_shows_the_manuals_own_text():
    visitor = Visitor("help")
    for name in PAGES:
        headings = re.findall(r"(?m)^## .*", (DOCS / name).read_text(encoding="utf-8"))
        assert headings and all(heading in visitor.text for heading in headings)
    assert "](" not in visitor.text and len(visitor.app.image) == 2


def test_replays_example_has_its_finding_and_makes_way():
    visitor = Visitor("replay").click("Play an example: a faulty annealer")
    assert visitor.show["total"] == 25_000 and "The evidence" in visitor.text
    visitor.upload("mine.csv", "iteration,best\n0,9\n1,4\n")
    assert visitor.show["total"] == 1 and "example" not in visitor.text


def test_a_flat_curve_says_why_and_leads_to_where_tuning_pays(monkeypatch):
    visitor = Visitor("annealing", iterations=10_000)
    crossing = int(re.search(r"sends about (\d+) of the 100 numbers", visitor.text)[1])
    assert 30 <= crossing <= 50 and "times with sequences" in visitor.text
    monkeypatch.setattr("npp_core.display.sections.curve.SEED_COUNTS", (256,))
    visitor.click("Try sequences")
    assert visitor.settings.representation == "sequence"
    assert "It is best to start" in visitor.text and "Elsewhere" not in visitor.text


@pytest.mark.parametrize(
    ("link", "why"),
    [
        ({"values": "10 8 7 6 5"}, "so easy"),
        ({"representation": "sequence", "start": "kk"}, "never gets below its start"),
    ],
)
def test_the_reason_is_true_of_the_loaded_numbers(link, why):
    visitor = Visitor("annealing", iterations=300, tune_seconds=1, **link)
    assert why in visitor.text and "One move here" not in visitor.text
    assert visitor.click("Tune").text.count(why) == 1


@pytest.mark.parametrize(
    ("link", "answer"),
    [
        ({"representation": "sequence", "t0": 3e11}, "yours beats the classic"),
        ({"representation": "sequence", "t0": 0}, "classic schedule beats yours"),
        ({"t0": 1e12, "iterations": 1000}, "no more than luck"),
    ],
)
def test_spread_says_whether_it_was_luck(link, answer):
    assert (
        answer
        in Visitor("annealing", evidence="spread", schedule="constant", seeds=64, **link).text
    )


def test_nothing_is_offered_where_nothing_is_gained():
    easy = npp.Instance((10, 8, 7, 6, 5))
    assert prospects.gains_elsewhere(easy, Search(iterations=100), None) == {}


@pytest.mark.parametrize("typed", ["10^6", "1,000,000", "1e6", "1×10⁶", " 1000000 "])
def test_one_way_to_type_a_number(typed):
    visitor = Visitor("compare", entries="sa", runs=1, iterations=10)
    visitor.app.button(key="open-entry-0").click()
    visitor.run().set("Start temperature", typed).set("First seed", typed)
    assert visitor.settings.entries[0].schedule.t0 == visitor.settings.seed == 10**6


def test_compares_points_are_in_the_unit_of_the_numbers():
    entries = "sa_sequence_random_piecewise_0_50"
    visitor = Visitor("compare", values="1.25 3.10 2", entries=entries, runs=1, iterations=10)
    visitor.app.button(key="open-entry-0").click()
    assert visitor.run().widgets("Points")[0].value == "0_0.5"
    visitor.set("Points", "0_10^1+5_0.07")
    assert visitor.settings.entries[0].schedule.points == ((0, 1000), (5, 7))
