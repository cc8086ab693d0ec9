"""Fit, phases, the curve, Tune, the study and RR's theory, on numbers of similar size."""

from statistics import median

import pytest

import npp_core as npp
from npp_core.display.player.tuning import temperature_powers
from npp_core.experiments.acceptance import phases
from npp_core.experiments.convergence import random_signs_are_normal, random_signs_median
from npp_core.experiments.fitting import swap_rise
from npp_core.experiments.temperature_curve import Curve, Point, temperature_curves
from npp_core.model.control import RunControl
from npp_core.model.methods import REPRESENTATIONS
from npp_core.model.search import Search

SIMILAR = npp.generate(99, low=9 * 10**11)


def typical_end(instance, runs=40, **entry):
    curves = npp.compare(instance, {"entry": {"method": "sa", **entry}}, runs=runs).curves
    return curves.groupby("run")["best"].min().median()


def test_the_study_agrees_with_a_separate_implementation():
    """Its medians for 99 numbers from 9.5e11 were these, over 160 runs each."""
    residues = npp.run_study(16, n=99, low=95 * 10**10).residues
    reference = {"kk": 9.3e11, "sequence_rr": 4.7e11, "prepartition_hc": 5.2e11}
    assert {name: median(residues[name]) for name in reference} == pytest.approx(reference, 0.1)
    assert 2.3e7 / 3 < median(residues["sequence_hc"]) < 2.3e7 * 3


@pytest.mark.parametrize("kind", [npp.Geometric, npp.Constant])
@pytest.mark.parametrize(
    "instance",
    [
        SIMILAR,
        npp.generate(99, low=95 * 10**10, seed=2),
        npp.generate(60, 10**9, low=8 * 10**8),
        npp.Instance((*SIMILAR.values, 5 * 10**9)),
    ],
    ids=["example", "closer", "even", "outlier"],
)
def test_a_fitted_schedule_beats_no_heat_on_sequences(instance, kind):
    fitted = npp.fit_schedule(instance, kind(), representation="sequence")
    warm, cold = (
        typical_end(instance, 100, representation="sequence", schedule=each)
        for each in (fitted, npp.Constant(0))
    )
    assert warm < cold


@pytest.mark.parametrize("start", ["random", "kk"])
def test_a_fitted_schedule_ends_in_the_thousands_on_prepartitions(start):
    assert typical_end(SIMILAR, 16, start=start, schedule=npp.fit_schedule(SIMILAR)) < 10_000


@pytest.mark.parametrize("values", [[0], [7, 7, 7], [9, 10], [10**400, 10**400 + 10**399]])
def test_any_similar_numbers_can_be_fitted(values):
    assert npp.fit_schedule(values, representation="sequence").t0 >= 2


@pytest.mark.parametrize("representation", REPRESENTATIONS)
def test_a_fitted_run_is_not_called_frozen_but_a_cold_one_is(representation):
    def judge(schedule):
        run = npp.solve(SIMILAR, "sa", representation=representation, schedule=schedule, trace=True)
        return phases(run.trace, swap_rise(SIMILAR))

    for kind in (npp.Geometric, npp.Constant, npp.Linear, npp.Logarithmic):
        fitted = npp.fit_schedule(SIMILAR, kind(), representation=representation)
        assert judge(fitted).main_phase() is None
    assert judge(npp.Constant(0)).main_phase() == ("frozen", 100)
    assert "small uphill moves" in judge(npp.Constant(0)).sentence
    assert judge(npp.Constant(1e14)).main_phase() == ("wandering", 100)


def test_the_sliders_reach_below_the_residues_although_kk_is_far_above_them():
    assert temperature_powers(SIMILAR, npp.solve(SIMILAR, "kk").residue) == (-1, 14)


def test_the_curve_names_the_range_below_the_step():
    search = Search(schedule=npp.Constant())
    *_, curve = temperature_curves(SIMILAR, search, [1e7, 1e9, 1e11], 16, RunControl())
    assert "best to start at T = 10⁹ or below" in curve.sentence()
    assert curve.worst.median > 10**7 * curve.best.median


@pytest.mark.parametrize(("is_noisy", "counts"), [(True, [8, 16]), (False, [8])])
def test_only_a_noisy_curve_gets_more_seeds(monkeypatch, is_noisy, counts):
    monkeypatch.setattr(Curve, "is_too_noisy", is_noisy)
    search = Search(iterations=9)
    curves = temperature_curves(SIMILAR, search, [1], 8, RunControl(), seeds_if_noisy=16)
    assert [curve.seeds for curve in curves] == counts


def test_a_lone_best_with_a_wide_interval_is_not_named_alone():
    medians = [9000, 160, 100, 160, 9000]
    points = (Point(10**i, m, int(m / 1.4), int(m * 1.4)) for i, m in enumerate(medians))
    assert "between T = 10 and 1,000" in Curve(tuple(points), 64).sentence()


def test_tune_cools_a_run_that_heat_ruins(monkeypatch):
    # With so few seeds, every round ends before its time is up on any machine.
    monkeypatch.setattr("npp_core.experiments.tuning.MOST_SEEDS_A_ROUND", 6)
    found = npp.tune(SIMILAR, schedule=npp.Constant(1e11), time_limit=600)
    assert found.gain > 1000 and typical_end(SIMILAR, 16, schedule=found.schedule) < 20_000


@pytest.mark.parametrize(
    "values",
    [
        npp.generate(99, low=5 * 10**11).values,
        SIMILAR.values,
        npp.generate(100, low=9 * 10**11).values,
        (*SIMILAR.values, 5 * 10**9),
        (*npp.generate(99).values, 10**14),
    ],
    ids=["wide", "odd", "even", "outlier", "dominant"],
)
def test_the_theory_of_sequence_rr_is_offered_only_where_it_holds(values):
    found = typical_end(values, 200, method="rr", representation="sequence")
    (predicted,) = random_signs_median(values, [25_001])
    assert random_signs_are_normal(values) == (2 / 3 < found / predicted < 3 / 2)
