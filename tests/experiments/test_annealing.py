"""Diagnosis, fitting, sweeps and tuning."""

import threading
from statistics import median

import numpy as np
import pytest

import npp_core as npp
from npp_core.experiments.acceptance import phases, typical_rise, uphill_windows
from npp_core.experiments.sweep import sweep_grid
from npp_core.model.methods import REPRESENTATIONS
from npp_core.model.schedule_base import end_temperature
from npp_core.model.schedules import SCHEDULES
from npp_core.model.search import Search

pytestmark = pytest.mark.quick

CLASSIC = npp.generate()


def anneal(instance=CLASSIC, **settings):
    return npp.solve(instance, "sa", trace=True, **settings).trace


def test_the_classic_run_is_hot_then_cooling_then_frozen():
    trace = anneal()
    found = phases(trace)
    assert 6000 < found.hot_until < 10_000 and 13_000 < found.frozen_from < 18_000
    first, last, tried, accepted = np.array(uphill_windows(trace)).T
    assert (first[0], last[-1]) == (1, 25_000) and (first[1:] == last[:-1] + 1).all()
    is_uphill = np.append(False, trace.candidate[1:] > trace.current[:-1])
    for row in (0, 40, -1):
        window = slice(first[row], last[row] + 1)
        assert tried[row] == is_uphill[window].sum()
        assert accepted[row] == (is_uphill & trace.accepted)[window].sum()
    middles, rates = (first + last) / 2, accepted / tried
    assert (
        rates[middles < found.hot_until].mean()
        > 0.8
        > 0.02
        > rates[middles > found.frozen_from].mean()
    )
    assert found.main_phase() is None


@pytest.mark.parametrize(
    ("temperature", "words", "main_phase"),
    [
        (1e14, "Wandering throughout", ("wandering", 100)),
        (0, "Frozen throughout", ("frozen", 100)),
        (3e6, "between wandering", None),
    ],
)
def test_constant_temperatures_are_diagnosed(temperature, words, main_phase):
    trace = anneal(schedule=npp.Constant(temperature))
    assert words in phases(trace).sentence and phases(trace).main_phase() == main_phase


def test_a_run_without_uphill_moves_gets_no_diagnosis():
    trace = anneal([0, 0, 0])
    assert "too few" in phases(trace).sentence and phases(trace).main_phase() is None


@pytest.mark.parametrize("representation", REPRESENTATIONS)
@pytest.mark.parametrize("high", [999, 10**12, 10**40])
@pytest.mark.parametrize("kind", SCHEDULES.values())
def test_a_fitted_schedule_is_neither_hot_nor_frozen_throughout(representation, high, kind):
    instance, settings = (
        npp.generate(20, high),
        {"representation": representation, "iterations": 2000},
    )
    fitted = npp.fit_schedule(instance, kind(), **settings)
    trace = anneal(instance, schedule=fitted, **settings)
    rise = typical_rise(trace)
    assert type(fitted) is kind and rise / 300 < np.median(trace.temperature) < 10 * rise
    assert "throughout" not in phases(trace).sentence, f"{kind.__name__} needs a better `fitted`."


def test_the_classic_schedule_wanders_on_small_numbers():
    trace = anneal(npp.generate(high=999), representation="sequence")
    assert phases(trace).main_phase()[0] == "wandering"


def test_each_cell_of_a_sweep_cools_between_its_two_temperatures():
    grid = sweep_grid(Search(), rise=3e6)
    assert len(grid) == 45 and (1e10, 1e2) in grid
    for (t0, t_end), search in grid.items():
        assert search.schedule.t0 == t0
        assert end_temperature(search.schedule, 25_000) == pytest.approx(t_end, rel=0.1)


def test_tuning_repairs_a_bad_schedule(monkeypatch):
    # With so few seeds, every round ends before its time is up on any machine.
    monkeypatch.setattr("npp_core.experiments.tuning.MOST_SEEDS_A_ROUND", 60)
    settings = {"representation": "sequence", "iterations": 5000}
    bad = npp.Constant(1e16)
    found = npp.tune(CLASSIC, schedule=bad, time_limit=600, **settings)
    before, after = (
        median(
            npp.solve(CLASSIC, "sa", seed=s, schedule=each, **settings).residue for s in range(200)
        )
        for each in (bad, found.schedule)
    )
    assert found.gain > 1.5 and found.start == "random" and before > 1.5 * after
    assert npp.tune(CLASSIC, free_start=True, time_limit=600, **settings).start == "kk"


def test_no_gain_is_reported_as_none(monkeypatch):
    monkeypatch.setattr("npp_core.experiments.tuning.MOST_SEEDS_A_ROUND", 10)
    found = npp.tune([3, 3], iterations=50, time_limit=600)
    assert (found.gain, found.schedule) == (None, npp.Geometric())
    assert found.summary.startswith("No gain")


def test_without_time_or_when_cancelled_nothing_is_claimed():
    cancel = threading.Event()
    cancel.set()
    for found in (npp.tune(CLASSIC, time_limit=0), npp.tune(CLASSIC, cancel=cancel)):
        assert found.gain is None and "too few runs" in found.summary
