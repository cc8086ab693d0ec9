import pytest

from npp_core.display.lessons import decision
from npp_core.files.links import DEFAULTS, LESSONS
from tests.pages.visitor import Visitor

pytestmark = pytest.mark.quick


def test_the_annealing_lesson_takes_one_uphill_move_and_refuses_another():
    steps = decision.lesson(DEFAULTS.numbers, DEFAULTS.seed, DEFAULTS.lesson_t)
    assert steps[16].sentence.endswith("stays at 0.") and "moves uphill to 14" in steps[19].sentence


@pytest.mark.parametrize("lesson", LESSONS)
def test_back_next_and_play(lesson):
    visitor = Visitor("steps").set("Lesson", lesson)
    first = visitor.text
    assert visitor.click("Next").text != first
    assert visitor.click("Back").click("Back").text == first
    assert visitor.click("Play").widgets("Pause")


def test_the_list_can_be_edited():
    visitor = Visitor("steps", step=5).set("The list", "4 9 2").click("Next")
    assert "The two largest are 9 and 4" in visitor.text
    assert "Number 2 is 'x'" in visitor.set("The list", "4 x").text
    assert visitor.settings.numbers == (4, 9, 2)


@pytest.mark.parametrize("typed", ["4 x", "4", "4 1000", "1 " * 11])
def test_a_refused_list_keeps_the_step(typed):
    visitor = Visitor("steps", step=5).set("The list", typed)
    assert (visitor.settings.numbers, visitor.settings.step) == (DEFAULTS.numbers, 5)
