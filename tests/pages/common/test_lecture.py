"""A lecture on the dashboard: its address, its questions, and a lecturer's own file."""

import threading
from dataclasses import replace

import pytest

import npp_core as npp
from npp_core.display.lecture import PAGE_FIELDS, waits
from npp_core.execution.caches import Cache
from npp_core.experiments import cached
from npp_core.files.links import to_parameters, values_of
from pages.common.frame.navigation import TITLES
from pages.common.lecture import prefetch
from pages.common.session import lectures
from tests.lectures import MARKUP, SHORT_LECTURE, STOPS, place_of
from tests.pages.visitor import Visitor


def at(title, **parameters):
    lecture, stop = place_of(title)
    return Visitor(lecture=lecture, stop=stop, **parameters)


def address(visitor):
    return {"lecture": visitor.settings.lecture, "stop": visitor.settings.stop}


def with_short_lecture():
    return (
        Visitor(iterations=50).change(shows_lecture_files=True).upload("mine.toml", SHORT_LECTURE)
    )


@pytest.fixture(autouse=True)
def no_web_page_of_the_first_lecture(monkeypatch):
    """The panel starts on that page when it opens, and it takes many seconds."""
    monkeypatch.setattr(
        "npp_core.display.web_page.lecture.lecture_page", lambda lecture, *_: lecture.title
    )


def test_a_stop_may_lead_to_every_page():
    assert PAGE_FIELDS.keys() == TITLES.keys()


@pytest.mark.parametrize("title", ["Two decisions", "Too cold", "Three equal teams"])
def test_a_short_address_opens_the_stops_page_and_settings(title):
    visitor, stop = at(title), STOPS[title]
    assert visitor.settings.page == stop.page
    assert values_of(visitor.settings, stop.fields) == values_of(stop.settings, stop.fields)


def test_a_question_waits_and_its_answer_plays_what_was_tuned():
    visitor = Visitor().open_stop("Too cold")
    assert visitor.show["waits"] and STOPS["Too cold"].tell not in visitor.text
    before = visitor.change(t0=5).show["scene"]
    visitor.open_stop("Too cold", answer=True, afresh=False)
    assert not visitor.show["waits"] and visitor.show["scene"] != before
    assert visitor.settings.t0 == 5


def test_an_address_may_put_a_stops_setting_back_to_its_default():
    assert (
        at("Too cold", schedule="geometric", t0="1e10").settings.search.schedule == npp.Geometric()
    )


def test_a_stop_leaves_other_pages_settings_and_an_upload_alone():
    visitor = Visitor(runs=7, presenter=1).upload("mine.txt", "5\n8\n13\n").open_stop("Too hot")
    assert "mine.txt is kept" in visitor.text and not visitor.app.file_uploader[0].value
    expected = replace(STOPS["Too hot"].settings, runs=7, presenter=True, lecture="1", stop=6)
    assert to_parameters(visitor.settings) == to_parameters(expected)
    assert "3 numbers" in visitor.click(r"Go back to mine\.txt").show["note"]


@pytest.mark.parametrize(
    ("parameters", "message"),
    [({"lecture": 1, "stop": 50}, "at most 15 here"), ({"lecture": "x"}, "lecture must be 1, 2")],
)
def test_a_bad_place_is_named(parameters, message):
    assert message in Visitor(**parameters).text


@pytest.mark.parametrize(("temperature", "residue"), [({}, 165), ({"t0": 1}, 299)])
def test_the_released_hot_and_frozen_links_keep_their_runs_and_teach_flatness(temperature, residue):
    visitor = Visitor(schedule="constant", **temperature)
    assert visitor.residue == residue and STOPS["T on prepartitions"].tell in visitor.text


def test_an_uploaded_lecture_outlasts_a_reload_and_is_asked_for_after_a_restart(monkeypatch):
    visitor = with_short_lecture()
    assert visitor.bar["words"]["ask"] == f"Will it sink? {MARKUP}" and visitor.settings.n == 30
    last_stop = {**address(visitor), "stop": 4}
    assert Visitor(**last_stop).bar["words"]["tell"] == "Steer it."

    monkeypatch.setattr(lectures, "UPLOADED", Cache(2**20))
    visitor, student = Visitor(**last_stop), Visitor(**last_stop)
    assert "no longer has" in visitor.text
    assert visitor.upload("mine.toml", SHORT_LECTURE).bar["place"]["stop"] == 4
    assert student.run().bar["words"]["tell"] == "Steer it." and student.bar["holds"]


def test_the_box_for_numbers_takes_a_lecture_too():
    assert Visitor(iterations=50).upload("mine.toml", SHORT_LECTURE).bar["place"]["stop"] == 1


def test_a_bad_file_leaves_the_lecture_where_it_was():
    visitor = at("Too hot").change(shows_lecture_files=True)
    visitor.upload("mine.toml", SHORT_LECTURE.replace("/compare", "https://example.org"))
    assert "mine.toml: Stop 3 ('Many runs'): link must" in visitor.text
    assert visitor.bar["place"]["stop"] == 6


def test_the_panel_offers_the_lecture_in_view():
    visitor = with_short_lecture().change(shows_lecture_files=True)
    assert visitor.download("Lecture file").decode() == SHORT_LECTURE
    assert visitor.download("Lecture as web page").decode() == f"Short {MARKUP}"


def test_a_later_stops_runs_are_computed_ahead(monkeypatch):
    monkeypatch.setattr("pages.common.lecture.prefetch.SECONDS_FOR_A_STOP", 60)
    visitor = with_short_lecture()
    visitor.jobs["prefetch"].future.result()

    def run_none(instance, searches, *_):
        assert not searches
        return []

    monkeypatch.setattr(cached, "run_all", run_none)
    assert "After 200 iterations" in Visitor(**{**address(visitor), "stop": 3}, answer=1).text


def test_a_key_of_very_many_parts_is_refused():
    visitor = (
        Visitor(iterations=50)
        .change(shows_lecture_files=True)
        .upload("mine.toml", f"a{'.a' * 40_000} = 1")
    )
    assert "mine.toml: It has a dot outside quotes, in line 1." in visitor.text


@pytest.fixture
def with_slow_stop(monkeypatch):
    """Stop 3 of the short lecture counts as slow, and its runs wait for the flag."""
    may_run, outcomes = threading.Event(), cached.outcomes

    def held_outcomes(*arguments):
        may_run.wait(60)
        return outcomes(*arguments)

    monkeypatch.setattr(waits, "stop_seconds", lambda stop: 300 * (stop.page == "compare"))
    monkeypatch.setattr(cached, "outcomes", held_outcomes)
    yield may_run
    may_run.set()


def test_a_slow_stop_is_named_on_upload_and_not_computed_ahead(monkeypatch, with_slow_stop):
    numbers = []
    monkeypatch.setattr(prefetch, "_prefetch", lambda _, number, __: numbers.append(number))
    visitor = with_short_lecture()
    visitor.jobs["prefetch"].future.result()
    assert "stop 3 (about 5 min)" in visitor.text and sorted(numbers) == [1, 2, 4]


def test_a_slow_stop_says_so_until_it_is_done(with_slow_stop):
    visitor = Visitor(wait=False, **{**address(with_short_lecture()), "stop": 3})
    assert "This stop may take about 5 min" in visitor.text
    with_slow_stop.set()
    assert "5 min" not in visitor.run().text


def test_the_panel_names_a_slow_stop_until_the_web_page_is_made(monkeypatch, with_slow_stop):
    visitor = Visitor(**address(with_short_lecture()))
    monkeypatch.setattr(
        "npp_core.display.web_page.lecture.lecture_page", lambda *_: str(with_slow_stop.wait(60))
    )
    monkeypatch.setattr("pages.common.lecture.files.LONG_RUNS", Cache(2**20))
    assert "stop 3 (about 5 min)" in visitor.change(wait=False, shows_lecture_files=True).text
    with_slow_stop.set()
    assert "5 min" not in visitor.run().text
