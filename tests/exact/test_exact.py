import random
import threading
import tracemalloc

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import npp_core as npp
from npp_core.exact import subset_sums
from tests.oracles import brute_force, residue_of
from tests.strategies import number_lists

pytestmark = pytest.mark.quick

TABLE_FREE = ["ckk", "mitm", "exact"]


def assert_proves(values, method, optimum, **limits):
    result = npp.solve(values, method, time_limit=120, **limits)
    assert result.proven_optimal and not result.stopped
    assert result.residue == result.lower_bound == residue_of(values, result.signs) == optimum


@pytest.mark.parametrize("method", TABLE_FREE)
@settings(max_examples=200)
@given(values=number_lists(13), shuffler=st.randoms(), factor=st.sampled_from([1, 6]))
def test_agreement_with_brute_force(method, values, shuffler, factor):
    values = [value * factor for value in values + values[:1]]
    optimum = brute_force(values)
    assert_proves(values, method, optimum)
    shuffler.shuffle(values)
    assert_proves(values, method, optimum)


@given(number_lists(14, (1, 5, 100, 10**5)), st.sampled_from([1, 2**70]))
def test_dp_agrees_with_brute_force(values, factor):
    values = [value * factor for value in values]
    assert_proves(values, "dp", brute_force(values))


@pytest.mark.parametrize("high", [300, 10**5, 10**9, 2**57, 2**70])
def test_the_closest_pair_may_lie_across_two_blocks(monkeypatch, high):
    monkeypatch.setattr(subset_sums, "SMALLEST_BLOCK", 1)
    draw = random.Random(high)
    for _ in range(40):
        values = [draw.randrange(high) for _ in range(draw.randint(6, 14))]
        assert_proves(values, "mitm", brute_force(values))


@pytest.mark.parametrize("seed", range(5))
def test_two_unlike_methods_agree_beyond_brute_force(seed):
    values = npp.generate(28, 2**48, seed).values
    assert_proves(values, "mitm", npp.solve(values, "ckk", time_limit=120).residue)


def test_classic_and_planted_instances_reach_a_perfect_split():
    planted = npp.generate(42, 2**56, distribution="planted")
    for instance in (planted, npp.generate(20_000), *(npp.generate(seed=s) for s in range(30))):
        assert_proves(instance.values, "exact", instance.total % 2)


def test_mitm_ends_on_a_list_that_differencing_has_solved_already():
    shares = []
    result = npp.solve(npp.generate(20_000), "mitm", time_limit=5, progress=shares.append)
    assert result.proven_optimal and len(shares) < 20


@pytest.mark.parametrize(
    ("values", "optimum", "reason"),
    [
        ([10**40, *range(500)], 10**40 - sum(range(500)), "larger than all the others"),
        ([6 * value for value in range(1, 202)], 6, "share a factor"),
        (list(range(1, 202)), 1, "odd"),
        ([2] * 99 + [4], 2, "share a factor"),
    ],
)
def test_cheap_bounds_give_their_reason(values, optimum, reason):
    result = npp.solve(values)
    assert result.residue == optimum and reason in result.proof


def test_too_large_a_table_is_refused_with_its_size_and_a_way_out():
    with pytest.raises(npp.InputError, match=r"would need .* MB.*Use the method exact"):
        npp.solve(npp.generate(), "dp")


@pytest.mark.parametrize("method", TABLE_FREE)
@pytest.mark.parametrize("time_limit", [0, 0.2])
def test_without_a_proof_nothing_is_called_optimal(method, time_limit):
    instance = npp.generate(90, 2**200)
    result = npp.solve(instance, method, time_limit=time_limit)
    assert result.stopped and not result.proven_optimal and result.lower_bound <= 1
    assert residue_of(instance.values, result.signs) == result.residue
    assert result.residue <= npp.solve(instance, "kk").residue
    found = [residue for _, residue in result.improvements]
    assert found == sorted(set(found), reverse=True) and found[-1] == result.residue


@pytest.mark.parametrize("method", ["dp", *TABLE_FREE])
def test_cancelling_returns_a_split(method):
    cancel, values = threading.Event(), [10, 8, 7, 6, 5]
    cancel.set()
    result = npp.solve(values, method, cancel=cancel)
    assert result.stopped and residue_of(values, result.signs) == result.residue == 2


@pytest.mark.parametrize(
    ("method", "instance"),
    [
        ("mitm", npp.generate(60, 2**55)),
        ("mitm", npp.generate(80, 2**90)),
        ("dp", npp.generate(64, 10**5)),
        ("exact", npp.generate(151, 2**53, low=2**53 - 2**48)),
    ],
)
def test_the_memory_cap_holds(method, instance):
    npp.solve([10, 8, 7, 6, 5], "ckk")  # Compile first: the limit is for tables only.
    tracemalloc.start()
    try:
        npp.solve(instance, method, time_limit=1, memory_limit=8 * 10**6)
        assert tracemalloc.get_traced_memory()[1] < 8 * 10**6
    finally:
        tracemalloc.stop()
