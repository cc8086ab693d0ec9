"""Executors that lose time slices, break or fall silent."""

import copy
import itertools
import threading
from concurrent.futures import BrokenExecutor, Executor, Future

import pandas as pd
import pytest

import npp_core as npp
from npp_core.execution import time_slices

pytestmark = pytest.mark.quick

SMALL = {"trials": 40, "n": 10, "iterations": 50}


@pytest.fixture
def one_slice_per_batch(monkeypatch):
    """Otherwise compiling, or a busy machine, would change which batch a failure hits."""
    monkeypatch.setattr(time_slices, "SECONDS_PER_SLICE", 600)


class Unreliable(Executor):
    """Runs each slice at once, on a copy, unless `fails` is true of the slice's number."""

    def __init__(self, fails):
        self.fails = fails
        self.count = itertools.count()

    def submit(self, function, batch):
        future = Future()
        if self.fails(next(self.count)):
            future.set_exception(BrokenExecutor("a worker died"))
        else:
            future.set_result(function(copy.deepcopy(batch)))
        return future


def test_a_lost_slice_is_sent_again(one_slice_per_batch):
    found = npp.run_study(**SMALL, executor=Unreliable(lambda number: number % 2), jobs=1)
    pd.testing.assert_frame_equal(found.residues, npp.run_study(**SMALL).residues)


def test_a_failed_executor_leaves_the_finished_trials(one_slice_per_batch):
    whole = npp.run_study(**SMALL).residues
    with pytest.warns(RuntimeWarning, match="a worker died"):
        found = npp.run_study(**SMALL, executor=Unreliable(lambda number: number >= 3), jobs=1)
    assert found.stopped and 0 < len(found.residues) < len(whole)
    pd.testing.assert_frame_equal(found.residues, whole.head(len(found.residues)))


def test_a_failed_executor_leaves_the_finished_runs(one_slice_per_batch):
    failing = {"executor": Unreliable(lambda number: number >= 3), "jobs": 1}
    with pytest.warns(RuntimeWarning, match="a worker died"):
        found = npp.compare(npp.generate(10), {"SA": {}}, 100, iterations=50, **failing)
    assert found.stopped and 0 < len(found.residues) < 100


def test_with_nothing_to_keep_the_executors_own_error_is_raised():
    with pytest.raises(BrokenExecutor):
        npp.run_study(**SMALL, executor=Unreliable(lambda number: True))


def test_silence_is_reported(monkeypatch):
    cancel = threading.Event()

    class NeverAnswers(Executor):
        def submit(self, function, batch):
            return Future()

    def cancel_on_warning(text):
        if "No worker" in text:
            cancel.set()

    monkeypatch.setattr(time_slices, "SECONDS_OF_SILENCE", 0)
    monkeypatch.setattr(time_slices, "_warn", cancel_on_warning)
    assert npp.run_study(**SMALL, executor=NeverAnswers(), cancel=cancel).stopped
