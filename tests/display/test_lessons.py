import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from npp_core.display.lessons import decision, differencing, dp_table, prepartition
from npp_core.display.lessons.step import source_html, source_lines
from tests.oracles import brute_force, kk_by_sorting

pytestmark = pytest.mark.quick

small_lists = st.lists(st.integers(0, 30), min_size=2, max_size=10)


@given(small_lists)
def test_the_lessons_end_at_the_right_residues(values):
    assert differencing.lesson(values)[-1].sentence.endswith(f"residue {kk_by_sorting(values)}.")
    assert f"residue {brute_force(values)}," in dp_table.lesson(values)[-1].sentence


@settings(max_examples=6)
@given(small_lists, st.sampled_from([0, 8]))
def test_every_step_has_a_picture_and_highlights_lines_that_exist(values, temperature):
    steps = [
        *differencing.lesson(values),
        *dp_table.lesson(values),
        *prepartition.lesson(values, 1),
        *decision.lesson(values, 1, temperature),
    ]
    for step in steps:
        shown = "\n".join(line for line, is_highlighted in source_lines(step) if is_highlighted)
        assert all(text in shown for text in step.highlights), step.sentence
        assert step.picture().data


def test_each_traceback_picture_shows_only_the_path_so_far():
    traceback = dp_table.lesson([3, 2, 1])[4:]
    assert [len(step.picture().data[1].x) for step in traceback] == [1, 2, 3, 4, 4]


def test_the_code_is_shown_without_its_docstring():
    code = source_html(differencing.lesson([3, 2, 1])[1])
    assert "<mark>" in code and "heappop" in code and "&quot;&quot;&quot;" not in code
