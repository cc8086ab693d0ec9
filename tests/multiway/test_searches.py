"""Each complete search alone, from a poor split and a weak bound, so that it does all the work."""

import random
from itertools import combinations

import pytest

import npp_core as npp
from npp_core.exact import subset_sums
from npp_core.exact.incumbent import Incumbent
from npp_core.model.bounds import Bound
from npp_core.multiway import sequential, weakening
from npp_core.multiway.partition import Partition
from npp_core.multiway.problem import Problem, divide_up
from npp_core.multiway.subsets import list_subsets
from tests.oracles import least_largest_sum

pytestmark = pytest.mark.quick

MEMORY = 10**8


def optimum_by(method, values, k, equal_sizes):
    problem = Problem.of(values, k, equal_sizes)
    dealt = [problem.values[first::k] for first in range(k)]
    all_in_one = [values] + [[] for _ in range(k - 1)]
    weak_bound = Bound(max(*values, divide_up(sum(values), k)), "")
    best = Incumbent(Partition.of(dealt if equal_sizes else all_in_one), weak_bound)
    list(method.search(problem, best, MEMORY))
    sets = best.solution.sets
    assert best.proven and len(sets) == k
    assert sorted(number for numbers in sets for number in numbers) == sorted(values)
    assert not equal_sizes or max(map(len, sets)) - min(map(len, sets)) <= 1
    return best.cost


@pytest.mark.parametrize("high", [3, 20, 10**6, 2**62, 10**30])
def test_both_searches_against_brute_force(high):
    draw = random.Random(high)
    for _ in range(80):
        n, low = draw.randint(4, 8), draw.choice([0, high])
        values = draw.choices([low + draw.randint(0, high) for _ in range(2 * n)], k=n)
        case = values, draw.randint(2, min(n, 6)), draw.random() < 0.5
        optima = {optimum_by(method, *case) for method in (sequential, weakening)}
        assert optima == {least_largest_sum(*case)}, case


@pytest.mark.parametrize("equal_sizes", [False, True])
@pytest.mark.parametrize("high", [200, 2**48, 2**90])
def test_the_searches_agree_beyond_brute_force(monkeypatch, high, equal_sizes):
    monkeypatch.setattr(weakening, "FIRST_SUBSETS", 20)
    for k in range(3, 9):
        case = list(npp.generate(17, high, k).values), k, equal_sizes
        assert optimum_by(sequential, *case) == optimum_by(weakening, *case)


@pytest.mark.parametrize("most", [30, 10**4])
@pytest.mark.parametrize("high", [100, 10**9, 2**70])
def test_no_subset_is_lost_between_blocks_or_when_the_capacity_falls(monkeypatch, high, most):
    monkeypatch.setattr(subset_sums, "SMALLEST_BLOCK", 1)
    problem = Problem.of(npp.generate(12, high).values, 3, False)
    total = sum(problem.values)
    listing = list_subsets(problem, total // 3 + 1, total // 2 - 1, most, MEMORY)
    with pytest.raises(StopIteration) as end:
        while True:
            next(listing)
    capacity, masks, sums, _ = end.value.value
    expected = {}
    for size in range(1, 13):
        for indices in combinations(range(12), size):
            subset_sum = sum(problem.values[index] for index in indices)
            if total - 2 * capacity <= subset_sum <= capacity:
                expected[sum(1 << index for index in indices)] = subset_sum
    assert sorted(zip(masks.tolist(), sums.tolist(), strict=True)) == sorted(expected.items())
    assert 0 < len(masks) <= most
