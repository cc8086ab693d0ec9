"""A walk in lockstep with others must give the same improvements as it does alone."""

import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import npp_core as npp
from npp_core.execution import batch
from npp_core.execution.batch import LOCKSTEP_LANES, Batch, lockstep_engine
from npp_core.execution.parallel import run_all
from npp_core.heuristics.run import Run
from npp_core.model.control import RunControl
from npp_core.model.search import Search
from tests.strategies import schedules

pytestmark = pytest.mark.quick

walks = st.fixed_dictionaries(
    {
        "method": st.sampled_from(["hc", "sa", "late", "threshold"]),
        "seed": st.integers(0, 2**64 - 1),
        "start": st.sampled_from(["random", "kk"]),
        "schedule": schedules,
        "history": st.sampled_from([1, 2, 5, 64, 65]),
    }
)


def alone(instance, search, plain=True):
    run = Run(instance, search, plain=plain)
    run.finish(RunControl())
    return run.improvements


def improvements_of(outcome):
    return list(zip(outcome.iterations, outcome.residues, strict=True))


@settings(max_examples=80)
@given(
    data=st.data(),
    n=st.integers(1, 40),
    iterations=st.integers(1, 80),
    step=st.sampled_from([1, 7, 80]),
    walk_settings=st.lists(walks, min_size=1, max_size=LOCKSTEP_LANES),
)
def test_any_mix_of_numbers_and_rules(data, n, iterations, step, walk_settings):
    high = data.draw(st.sampled_from([1, 5, 100, 10**12, 2**56]))
    lists = st.lists(st.integers(0, high), min_size=n, max_size=n)
    numbers = data.draw(st.lists(lists, min_size=1, max_size=3))
    tasks = [
        (numbers[lane % len(numbers)], Search(iterations=iterations, **each))
        for lane, each in enumerate(walk_settings)
    ]
    engine = lockstep_engine()(tasks)
    for first in range(1, iterations + 1, step):
        engine.advance(first, min(first + step, iterations + 1))
    assert engine.improvements == [alone(npp.Instance(values), each) for values, each in tasks]


@pytest.mark.parametrize(("n", "iterations"), [(100, 25_000), (513, 600), (3000, 60)])
def test_classic_walks_from_frozen_to_hot(n, iterations):
    # The large number keeps residues off 0 and 1, where a wrong step would not show.
    instance = (
        npp.generate()
        if n == 100
        else npp.Instance((2**60, *npp.generate(n - 1, 2**61 // n).values))
    )
    searches = [
        Search(schedule=npp.Constant(10.0**power), seed=power, iterations=iterations)
        for power in range(LOCKSTEP_LANES)
    ]
    engine = lockstep_engine()([(instance.values, search) for search in searches])
    engine.advance(1, iterations + 1)
    assert engine.improvements == [alone(instance, search, plain=False) for search in searches]


def test_lockstep_runs_can_be_pickled_between_time_slices():
    tasks = [(npp.generate(20, seed=seed), Search(seed=seed)) for seed in range(LOCKSTEP_LANES + 2)]
    work = Batch(tasks)
    kinds = set()
    while not work.finished:
        work.advance(0)
        if work._in_progress is not None:
            kinds.add(type(work._in_progress.runs))
        work = pickle.loads(pickle.dumps(work))
    assert batch._LockstepRuns in kinds
    found = [improvements_of(work.outcomes[place]) for place in range(len(tasks))]
    assert found == [alone(*task, plain=False) for task in tasks]


@pytest.mark.parametrize("high", [10**12, 2**59, 10**30])
def test_mixed_searches_each_come_back_once_with_their_own_outcome(high):
    instance = npp.generate(15, high)
    searches = [
        each
        for seed in range(25)
        for each in Search(seed=seed, iterations=(0, 40, 41)[seed % 3]).all_six()
    ]
    found = list(run_all(instance, iter(searches), RunControl()))
    assert len(found) == len(searches)
    assert {search: improvements_of(outcome) for search, outcome in found} == {
        search: alone(instance, search) for search in searches
    }
