import multiprocessing
import threading
import tracemalloc
from concurrent.futures import ProcessPoolExecutor

import pandas as pd
import pytest
from scipy.stats import ks_2samp

import npp_core as npp
from npp_core.execution import time_slices
from npp_core.experiments import published
from npp_core.experiments.columns import RESIDUE_COLUMNS
from npp_core.experiments.study import StudySettings

SMALL = {"trials": 7, "seed": 3, "n": 30, "iterations": 400}


def test_our_nine_distributions_are_consistent_with_the_published_ones():
    ours, theirs = npp.run_study(trials=200, seed=1).residues, published.residues()
    assert list(ours.columns) == list(theirs.columns)
    # 0.05 shared among nine tests.
    assert min(ks_2samp(ours[name], theirs[name]).pvalue for name in RESIDUE_COLUMNS) > 0.005
    assert ks_2samp(ours["prepartition_hc"], theirs["prepartition_rr"]).pvalue < 0.005


@pytest.mark.parametrize("high", [10**12, 10**30])
def test_a_row_is_what_solve_gives(high):
    row = npp.run_study(**SMALL, high=high).residues.iloc[4]
    seed = StudySettings(seed=3).trial_seed(5)
    instance = npp.generate(30, high, seed)
    assert row["trial"] == 5 and row["kk"] == npp.solve(instance, "kk").residue
    for name in RESIDUE_COLUMNS[1:]:
        representation, method = name.split("_")
        settings = (
            {"method": "rr", "iterations": 0}
            if method == "start"
            else {"method": method, "iterations": 400}
        )
        assert (
            row[name]
            == npp.solve(instance, representation=representation, seed=seed, **settings).residue
        )


def test_workers_make_no_difference(monkeypatch):
    expected = npp.run_study(**SMALL, jobs=1).residues
    pd.testing.assert_frame_equal(npp.run_study(**SMALL, jobs=5).residues, expected)
    monkeypatch.setattr(time_slices, "SECONDS_PER_SLICE", 0)
    pd.testing.assert_frame_equal(npp.run_study(**SMALL, jobs=2).residues, expected)


def test_a_search_can_move_between_processes_midway():
    long = {"trials": 2, "iterations": 300_000}
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        found = npp.run_study(**long, executor=pool).residues
    pd.testing.assert_frame_equal(found, npp.run_study(**long).residues)


def test_cancelling_keeps_the_finished_trials():
    cancel = threading.Event()
    settings = {**SMALL, "trials": 5000}

    def cancel_soon(share: float) -> None:
        if share > 0.001:
            cancel.set()

    study = npp.run_study(**settings, cancel=cancel, progress=cancel_soon)
    assert study.stopped and 5 < len(study.residues) == len(study.runtimes_ms) < 5000
    whole = npp.run_study(**{**SMALL, "trials": study.residues["trial"].max()}).residues
    assert len(study.residues.merge(whole)) == len(study.residues)


def test_memory_does_not_grow_with_iterations():
    npp.run_study(1, n=5, iterations=1)
    tracemalloc.start()
    try:
        npp.run_study(1, n=5, iterations=3_000_000)
        assert tracemalloc.get_traced_memory()[1] < 3_000_000
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    "bad", [{"trials": 0}, {"jobs": 0}, {"executor": "dask"}, {"n": 0}, {"start": "x"}]
)
def test_bad_settings(bad):
    with pytest.raises(npp.InputError, match=next(iter(bad))):
        npp.run_study(**bad)
