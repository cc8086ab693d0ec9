import numpy as np
import pytest

import npp_core as npp
from npp_core.display.player.panels import kept_rows
from npp_core.display.player.tuning import pace, temperature_powers
from npp_core.files.links import to_parameters
from npp_core.model.methods import SIX_SEARCHES
from npp_core.model.recording import Recording
from npp_core.model.search import Search
from tests.pages.visitor import Visitor

CLASSIC = npp.generate()


def test_thinning_keeps_every_improvement_of_every_panel():
    traces = [
        npp.solve(npp.generate(), method, representation=form, iterations=200_000, trace=True).trace
        for form, method in SIX_SEARCHES
    ]
    improvements = {row + 1 for trace in traces for row in np.flatnonzero(np.diff(trace.best))}
    for rows in kept_rows([Recording.of(trace) for trace in traces], 200_000):
        assert improvements | {0, 200_000} <= set(rows) and len(rows) < 31_000


def test_an_edit_is_answered_with_its_run_and_its_link():
    visitor = Visitor(iterations=500).change(t0=123456.789, every=7)
    plan = visitor.show["plan"]
    assert (plan["settings"]["t0"], plan["settings"]["every"]) == (123456.789, 7)
    schedule = npp.Geometric(123456.789, every=7)
    assert visitor.residue == npp.solve(CLASSIC, "sa", iterations=500, schedule=schedule).residue
    assert to_parameters(visitor.settings) == {
        "iterations": "500",
        "t0": "123456.789",
        "every": "7",
    }


@pytest.mark.parametrize(
    ("values", "search", "on_the_dashboard", "offline"),
    [
        (CLASSIC.values, Search(), "held", "held"),
        ((2**52, 2**52 - 1), Search(), "held", "held"),
        ((2**52, 2**52), Search(), "never", "released"),
        (CLASSIC.values, Search(iterations=10**6), "never", "released"),
        (range(50_000), Search(), "never", "never"),
        (CLASSIC.values, Search(method="hc"), "never", "never"),
    ],
)
def test_when_the_browser_anneals(values, search, on_the_dashboard, offline):
    paces = [pace(npp.Instance(values), [search], offline=each) for each in (False, True)]
    assert paces == [on_the_dashboard, offline]


@pytest.mark.parametrize("values", [[0], [10, 8, 7], CLASSIC.values, [10**249] * 3])
def test_a_temperature_slider_has_a_range_and_reaches_the_total(values):
    low, high = temperature_powers(npp.Instance(values), npp.solve(values, "kk").residue)
    assert 8 <= high - low <= 30 and 10**high >= max(sum(values), 1e10)
