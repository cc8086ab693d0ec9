"""The schedule that is steered by hand: its temperatures, its errors, and its text."""

import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import npp_core as npp
from npp_core.cli import main
from npp_core.files.exports import course_text
from npp_core.model.points import MAX_POINTS, read_points, write_points
from npp_core.model.schedule_base import temperatures
from tests.strategies import piecewise

POINTS = [(0, 1e12), (80, 1e10), (200, 0)]
any_heat = st.floats(0, 1e300)
any_piecewise = st.builds(piecewise, any_heat, st.dictionaries(st.integers(1, 60), any_heat))


@given(any_piecewise, st.integers(0, 70))
def test_each_temperature_holds_until_the_next_point(schedule, first):
    expected, by_iteration = [], dict(schedule.points)
    for iteration in range(80):
        expected.append(by_iteration[iteration] if iteration in by_iteration else expected[-1])
    assert temperatures(schedule, first, 80, 79).tolist() == expected[first:]
    assert schedule.t0 == expected[0]


@given(any_piecewise, st.sampled_from("+ "))
def test_the_text_reads_back_exactly(schedule, separator):
    assert npp.Piecewise(read_points(write_points(schedule.points, separator))) == schedule


@pytest.mark.parametrize("form", ["sequence", "prepartition"])
def test_a_later_point_changes_no_earlier_row(form):
    def rows(points):
        settings = {"representation": form, "iterations": 400, "schedule": npp.Piecewise(points)}
        return npp.solve(npp.generate(), "sa", trace=True, **settings).trace.current

    before, after = rows(POINTS), rows([*POINTS, (300, 1e14)])
    assert (before[:300] == after[:300]).all() and (before[300:] != after[300:]).any()


def test_lists_arrays_and_generators_give_the_same_hashable_schedule():
    forms = (POINTS, np.array(POINTS), map(list, POINTS), dict(POINTS).items())
    assert len({npp.Piecewise(form) for form in forms}) == 1


@pytest.mark.parametrize(
    ("points", "message"),
    [
        ([(0, 5), (90, 4), (80, 3)], "out of order: point 3 is at iteration 80.*point 2, at 90"),
        ([(0, 5), (0, 4)], "out of order: point 2"),
        ([(0, 5), (-3, 4)], "iteration of point 2 must be at least 0"),
        ([(0, 5), (2.5, 4)], "iteration of point 2 must be a whole number"),
        ([(0, -1)], "temperature of point 1 must be a number from 0"),
        ([(0, 1), (5, float("nan"))], "temperature of point 2"),
        ([(10, 5)], "first point must be at iteration 0, not 10"),
        ([(at, 1) for at in range(MAX_POINTS + 1)], "from 1 to 200 points, not 201"),
        ([], "from 1 to 200 points, not 0"),
        ([(0, 1, 2)], "Point 1 must be an iteration and a temperature"),
        ((0, 1e10), "Point 1 must be an iteration and a temperature"),
        (1e10, "list of .iteration, temperature. pairs"),
        ("0_1e10", "list of .iteration, temperature. pairs"),
    ],
)
def test_bad_points_name_the_point(points, message):
    with pytest.raises(npp.InputError, match=message):
        npp.Piecewise(points)


def test_fitting_keeps_the_shape():
    fitted = npp.fit_schedule(npp.generate(100, 10**6), npp.Piecewise(POINTS))
    hottest = npp.fit_schedule(npp.generate(100, 10**6), npp.Geometric()).t0
    assert fitted.points == ((0, hottest), (80, pytest.approx(hottest / 100)), (200, 0))


def test_the_command_line_takes_points(tmp_path, capsys):
    numbers = tmp_path / "numbers.txt"
    numbers.write_text(course_text(npp.generate()))
    command = ["solve", str(numbers), "-m", "sa", "--iterations", "400", "--schedule", "piecewise"]
    assert main([*command, "--points", "0_1e12+80_1e+10+200_0", "--json"]) == 0
    expected = npp.solve(npp.generate(), "sa", iterations=400, schedule=npp.Piecewise(POINTS))
    assert json.loads(capsys.readouterr().out)["signs"] == list(expected.signs)

    assert main([*command, "--points", "0_5+9_4+8_3"]) != 0
    assert "out of order" in capsys.readouterr().err
    with pytest.raises(SystemExit):
        main([*command, "--points", "0_5+oops"])
    assert "Point 2 is 'oops'" in capsys.readouterr().err
