"""`split` on lists that are too long for its complete searches, and the searches for those."""

import random

import pytest

import npp_core as npp
from npp_core.exact.incumbent import Incumbent
from npp_core.model.bounds import Bound
from npp_core.multiway import multifit, tabu
from npp_core.multiway.partition import Partition
from npp_core.multiway.problem import Problem
from tests.limits import chunk_limit
from tests.multiway.schedules import planted, similar, small
from tests.multiway.test_split import assert_is_a_split
from tests.oracles import least_largest_sum


def dealt(problem):
    sets = [problem.values[first :: problem.k] for first in range(problem.k)]
    return Incumbent(Partition.of(sets), Bound(0, ""))


def assert_holds_every_number(sets, values, k):
    assert len(sets) == k
    assert sorted(number for numbers in sets for number in numbers) == sorted(values)


@pytest.mark.parametrize("equal_sizes", [False, True])
@pytest.mark.parametrize("high", [20, 10**6, 2**59, 10**30])
def test_tabu_search_alone_against_brute_force(high, equal_sizes):
    draw, optimal = random.Random(high), 0
    for _ in range(20):
        values, k = [draw.randint(0, high) for _ in range(8)], draw.choice([2, 4])
        problem = Problem.of(values, k, equal_sizes)
        best = dealt(problem)
        list(tabu.search(problem, best, patience=30, seed=1))
        sets = best.solution.sets
        assert_holds_every_number(sets, values, k)
        assert not equal_sizes or set(map(len, sets)) == {8 // k}
        optimal += best.cost == least_largest_sum(values, k, equal_sizes)
    assert optimal >= 18


def test_multifit_keeps_its_published_guarantee_and_leaves_no_set_empty():
    draw = random.Random(3)
    for _ in range(60):
        values, k = [draw.randint(1, 100) for _ in range(8)], draw.randint(2, 6)
        problem = Problem.of(values, k, False)
        best = dealt(problem)
        list(multifit.search(problem, best))
        assert_holds_every_number(best.solution.sets, values, k)
        assert all(best.solution.sets)
        assert best.cost <= 1.22 * least_largest_sum(values, k)


@pytest.mark.parametrize(
    ("values", "k"),
    [
        (similar(500, 1000), 5),
        (similar(1000, 1000), 25),
        (similar(1000, 10_000, seed=1), 25),
        (small(20_000, (2, 3, 18), (36, 17, 2)), 30),
        (small(20_000, (3, 4, 7, 50), (90, 5, 2, 1)), 300),
        (small(9000, (2, 3), (1, 9)), 2),
    ],
    ids=lambda case: len(case) if isinstance(case, list) else None,
)
def test_many_to_a_set_reach_the_average(values, k):
    split = npp.split(values, k, **chunk_limit(2000))
    assert_is_a_split(split, values, k, False)
    assert split.largest_sum == -(-sum(values) // k)


def test_sets_that_must_hold_one_more_get_the_smallest_numbers():
    values = npp.generate(1003, 1000, low=990).values
    split = npp.split(values, 25, **chunk_limit(2000))
    assert split.proven_optimal and split.largest_sum == -(-sum(sorted(values)[: 3 * 41]) // 3)


@pytest.mark.parametrize(("n", "k", "capacity"), [(200, 80, 3000), (2500, 1000, 1000)])
def test_two_or_three_to_a_set_come_within_a_hundredth(n, k, capacity):
    values = planted(n, k, capacity)
    split = npp.split(values, k, **chunk_limit(100))
    assert_holds_every_number(split.sets, values, k)
    assert capacity <= split.largest_sum <= 1.01 * capacity


@pytest.mark.parametrize("equal_sizes", [False, True])
def test_three_middling_numbers_to_a_set_come_within_a_hundredth(equal_sizes):
    values = npp.generate(600, 2400, low=600).values
    split = npp.split(values, 200, equal_sizes=equal_sizes, **chunk_limit(200))
    assert_is_a_split(split, values, 200, equal_sizes)
    assert split.largest_sum <= 1.01 * sum(values) / 200
