"""A schedule is one class. tests/browser/test_extending.py uses a new one from end to end."""

from dataclasses import dataclass

import numpy as np
import pytest

import npp_core as npp
from npp_core.cli import main
from npp_core.display.descriptions import annealing_text, schedule_latex
from npp_core.experiments.acceptance import phases
from npp_core.experiments.evidence_csv import runs_csv
from npp_core.experiments.fitting import measure_rise
from npp_core.model.control import RunControl
from npp_core.model.parameters import parameter
from npp_core.model.schedule_base import Schedule, temperatures
from npp_core.model.schedules import SCHEDULES, register
from npp_core.model.search import Search
from npp_core.model.units import PLAIN, Unit

pytestmark = pytest.mark.quick


@dataclass(frozen=True)
class Harmonic(Schedule):
    name = "harmonic"

    def _temperatures(self, first, stop, iterations):
        return self.t0 / np.arange(first + 1, stop + 1)


@dataclass(frozen=True)
class Floored(npp.Constant):
    name = "floored"
    t_min: float = parameter(1.0, "Floor", 0, 1e6, scale="temperature")
    note: int = 7

    def _temperatures(self, first, stop, iterations):
        return np.maximum(self.t0 / np.arange(first + 1, stop + 1), self.t_min)


def test_a_schedule_without_latex_is_not_written_as_a_constant():
    assert schedule_latex(npp.Constant(12), 9) == "T(i) = 12"
    assert schedule_latex(Harmonic(12), 9) == r"T(i) = \text{harmonic}(i;\ \text{t0} = 12)"
    floored = Floored(1200, 50)
    assert schedule_latex(floored, 9, Unit(2)) == (
        r"T(i) = \text{floored}(i;\ \text{t0} = 12,\ \text{t\_min} = 0.5,\ \text{note} = 7)"
    )
    text = annealing_text(Search(schedule=floored), Unit(2))
    assert text == "random start, T = 12, floored, t_min 0.5, note 7"


def test_a_schedule_without_a_fit_is_fitted_by_its_own_formula():
    numbers = npp.generate()
    rise = measure_rise(numbers, "prepartition", RunControl())
    fitted = npp.fit_schedule(numbers, Harmonic())
    assert type(fitted) is Harmonic and fitted.t0 / 12_501 == pytest.approx(rise / 7, rel=0.06)
    trace = npp.solve(numbers, "sa", schedule=fitted, trace=True).trace
    assert "throughout" not in phases(trace).sentence
    assert npp.fit_schedule(numbers, npp.Constant()).t0 == pytest.approx(rise / 3, rel=0.05)


def test_a_declared_parameter_is_checked_and_exported():
    with pytest.raises(npp.InputError, match=r"t_min must be a number from 0 to 1e\+06, not -1"):
        Floored(t_min=-1)
    header, row = runs_csv([("mine", Search(schedule=Floored(t_min=4)), 3)], PLAIN).splitlines()
    assert header.endswith(",seed,residue,t_min,note") and row.endswith(",1,3,4.0,7")


@pytest.mark.parametrize("kind", SCHEDULES.values())
def test_a_shortened_schedule_repeats_the_start_of_the_long_one(kind):
    short = kind().shortened(700, 2000)
    wanted = temperatures(kind(), 0, 701, 2000)
    np.testing.assert_allclose(temperatures(short, 0, 701, 700), wanted, rtol=1e-12)


def test_a_class_that_no_flag_or_slider_could_follow_is_refused():
    @dataclass(frozen=True)
    class Clashing(Harmonic):
        name = "clashing"
        cooling: float = parameter(2.0, "Cooling", 0, 9)

    before = dict(SCHEDULES)
    for kind, message in (
        (Floored, "note must be declared with parameter"),
        (Clashing, "declares cooling differently"),
        (npp.Linear, "needs a name of its own"),
    ):
        with pytest.raises(TypeError, match=message):
            register(kind)
    assert before == SCHEDULES


def test_a_mistyped_keyword_is_still_a_type_error():
    with pytest.raises(TypeError, match="unexpected keyword argument 'histroy'"):
        npp.solve([3, 2], "late", histroy=5)


@pytest.mark.parametrize(
    ("arguments", "error", "hint"),
    [
        ({"method": "sa", "t0": 5}, TypeError, "schedule=Geometric(t0=...)"),
        ({"method": "SA"}, npp.InputError, "in lower case, as 'sa'"),
        ({"method": "sa", "schedule": npp.Linear}, npp.InputError, "write Linear()"),
        ({"method": lambda old, new: True}, TypeError, "lambda takes (old, new)"),
    ],
)
def test_a_slip_in_a_call_is_answered_with_the_right_call(arguments, error, hint):
    with pytest.raises(error) as caught:
        npp.solve([3, 2], **arguments)
    assert hint in str(caught.value)


def test_the_default_fit_scales_every_temperature():
    @dataclass(frozen=True)
    class WithFloor(Harmonic):
        t_min: float = parameter(1e8, "Floor", 0, 1e9, scale="temperature")

    assert WithFloor().fitted(rise=707, iterations=18) == WithFloor(1000, 10)
    assert WithFloor().fitted(rise=707e12, iterations=18) == WithFloor(1e15, 1e9)
    assert WithFloor(0, 5).fitted(rise=500, iterations=18) == WithFloor(1000, 5)


def test_slips_in_a_new_class_are_named():
    class OneShort(Harmonic):
        def _temperatures(self, first, stop, iterations):
            return np.ones(stop - first - 1)

    class Undecorated(Harmonic):
        name = "undecorated"
        period: int = parameter(5, "Period", 1, 9, scale="count")

    class Misspelt(Harmonic):
        name = "misspelt"
        latex = "$to / i"

    with pytest.raises(npp.InputError, match=r"OneShort._temperatures must return one value for"):
        npp.solve(npp.generate(), "sa", schedule=OneShort())
    with pytest.raises(TypeError, match="Undecorated has parameters, so it needs @dataclass"):
        register(Undecorated)
    with pytest.raises(TypeError, match=r"Misspelt writes \$to"):
        register(Misspelt)
    with pytest.raises(npp.InputError, match="scale must be one of linear, "):
        parameter(5, "Period", 1, 9, scale="int")


def test_the_command_says_when_it_ignores_a_schedule(tmp_path, capsys):
    (file := tmp_path / "numbers.txt").write_text("10\n8\n7\n6\n5\n")
    for method, is_ignored in (("hc", True), ("sa", False)):
        assert main(["solve", str(file), "-m", method, "--schedule", "linear"]) == 0
        assert ("has no temperature" in capsys.readouterr().err) == is_ignored
