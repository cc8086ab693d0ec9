"""What becomes of a proposal when the browser has moved on before hearing of it."""

import pytest

import npp_core as npp
from npp_core.files.links import to_parameters
from pages.common.session import copies, uploads
from pages.common.session.opened import Upload
from pages.common.session.state import REQUEST, Visit
from tests.pages.visitor import Visitor


def without_hearing(visitor, action):
    """Do something whose answer does not reach the store."""
    state, answer = dict(visitor.state), visitor.answer
    action(visitor)
    visitor.state, visitor.answer = state, {**answer, "number": visitor.answer["number"]}
    return visitor


def fit(visitor):
    visitor.click("Fit to this instance")


def test_a_widget_and_a_later_slider_both_hold():
    visitor = without_hearing(Visitor(iterations=50), lambda each: each.set("Seed", 7))
    assert to_parameters(visitor.change(t0=5).settings) == {
        "iterations": "50",
        "seed": "7",
        "t0": "5",
    }


def test_a_later_slider_wins_over_a_proposal_for_the_same_setting():
    visitor = without_hearing(Visitor(iterations=50), fit).change(t0=5)
    assert to_parameters(visitor.settings) == {"iterations": "50", "t0": "5"}


def test_an_adopted_proposal_is_not_applied_again():
    visitor = Visitor(iterations=50)
    before = dict(visitor.state)
    fit(visitor)
    assert visitor.state != before and visitor.change(**before).state == before


def test_no_proposal_outlives_its_scene():
    visitor = without_hearing(Visitor(iterations=50), lambda each: each.set("Start", "kk"))
    assert visitor.open_stop("Too hot").settings.start == "random"


def test_a_widget_of_a_scene_that_was_left_is_ignored():
    visitor = Visitor(iterations=50)
    visitor.widgets("Seed")[0].set_value("7")
    visitor.open_stop("Too hot")
    assert visitor.settings.seed == int(visitor.widgets("Seed")[0].value) == 554


def test_a_stop_closes_the_panel_of_a_refused_file():
    visitor = Visitor(iterations=50).upload("mine.txt", "5\n8O\n13\n")
    assert "Not loaded yet" in visitor.text
    assert "Not loaded yet" not in visitor.open_stop("Too hot").text


@pytest.mark.parametrize("text", ["x", "[]", '{"state": {"page": "../app"}}'])
def test_a_request_that_was_typed_by_hand_is_an_unknown_setting(text):
    assert f"no setting called '{REQUEST}'" in Visitor(**{REQUEST: text}).text


def test_a_copy_brings_a_file_back_as_it_was_read():
    upload = Upload("Zoë;3;10\nBo;4;8\n".encode(), "mine.csv", {"column": 2})
    visit = Visit()
    copies.restore(visit, copies.write_copy(upload).encode())
    assert visit.files[upload.id].instance.values == (3, 4)


@pytest.mark.parametrize("copy", [b"x", b"[]", b'{"name": "x", "options": {}, "data": 5}'])
def test_a_damaged_copy_is_refused(copy):
    with pytest.raises(npp.InputError, match="no copy"):
        copies.restore(Visit(), copy)


def test_of_too_many_files_one_with_a_newer_namesake_goes_first():
    visit, names = Visit(), ["a", "b", "b", *"cdefgh"]
    for number, name in enumerate(names):
        uploads.keep(visit, uploads.read(Upload(b"1 %d" % number, name)))
    assert [each.upload.name for each in visit.files.values()] == list("abcdefgh")
