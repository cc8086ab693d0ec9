"""`exact` on lists that are not uniform, and the local search that it needs for them."""

import random
from itertools import islice, product

import numpy as np
import pytest

import npp_core as npp
from npp_core.exact import local_search, pair_swaps
from npp_core.exact.merge_tree import nearest_subset
from npp_core.exact.swaps import descend
from npp_core.exact.two_way import first_incumbent, kk_split
from npp_core.model.bounds import lower_bound
from tests.limits import chunk_limit
from tests.oracles import brute_force, residue_of
from tests.shapes import SHAPES, shaped

pytestmark = pytest.mark.quick

MEMORY = 10**8


def miss_of_nearest_subset(values, target, bits, dtype):
    with pytest.raises(StopIteration) as end:
        work = nearest_subset(values, target, bits, dtype)
        while True:
            next(work)
    members = zip(values, end.value.value, strict=True)
    return abs(sum(value for value, is_member in members if is_member) - target)


def test_the_bound_by_counts_is_the_optimum_whenever_it_is_given():
    draw, given = random.Random(1), 0
    for _ in range(600):
        spread = draw.choice([0, 3, 20, 60, 200])
        values = [draw.randint(100, 100 + spread) for _ in range(draw.randint(1, 11))]
        values += [0] * draw.randint(0, 2)
        bound, optimum = lower_bound(values), brute_force(values)
        assert bound.value <= optimum, values
        ordered = sorted(filter(None, values))
        majority = len(ordered) // 2 + 1
        if len(ordered) % 2 and sum(ordered[:majority]) >= sum(ordered[majority:]):
            assert bound.value == optimum, values
            given += "so alike" in bound.reason
    assert given > 100


@pytest.mark.parametrize(("n", "high"), [(101, 10**12), (99, 10**40), (9999, 10**9)])
def test_the_bound_by_counts_proves_the_optimum_at_once(n, high):
    values = npp.generate(n, high, low=high - high // n).values
    result = npp.solve(values, **chunk_limit(5))
    ordered = sorted(values)
    assert result.residue == sum(ordered[: n // 2 + 1]) - sum(ordered[n // 2 + 1 :])
    assert result.residue == residue_of(values, result.signs) and "so alike" in result.proof


@pytest.mark.parametrize(("high", "dtype"), [(5, np.int64), (10**12, np.int64), (10**30, object)])
def test_a_merge_tree_that_drops_nothing_finds_the_nearest_subset(high, dtype):
    draw = random.Random(high)
    for _ in range(40):
        values = [draw.randint(-high, high) for _ in range(draw.randint(1, 10))]
        target = draw.randint(-3 * high, 3 * high)
        sums = map(sum, product(*([0, value] for value in values)))
        least = min(abs(total - target) for total in sums)
        assert miss_of_nearest_subset(values, target, 5, dtype) == least


def test_each_level_of_a_merge_tree_comes_closer():
    values = npp.generate(80, 2**50).values
    misses = [
        miss_of_nearest_subset(values[:n], sum(values[:n]) // 2, 10, np.int64) for n in (20, 40, 80)
    ]
    assert misses[0] > 20 * misses[1] > 400 * misses[2]


@pytest.mark.parametrize("shape", SHAPES)
def test_swaps_keep_the_counts_and_lower_the_residue_in_every_round(shape):
    values = sorted(shaped(shape, 201))
    signs = np.array([-1, 1] * 100 + [1])
    residues = [residue_of(values, signs.tolist())]
    for _ in descend(np.array(values), signs):
        residues.append(residue_of(values, signs.tolist()))
    assert signs.sum() == 1 and len(residues) > 1
    assert residues == sorted(set(residues), reverse=True)


def test_pair_swaps_find_the_best_choice_of_pairs():
    draw = random.Random(2)
    for _ in range(30):
        values = sorted(draw.randint(10**6, 2 * 10**6) for _ in range(17))
        signs = [sign for _ in range(8) for sign in draw.sample([1, -1], 2)] + [1]
        differences = [values[at + 1] - values[at] for at in range(0, 16, 2)]
        chunks = pair_swaps.search(np.array(values), np.array(signs), MEMORY)
        *_, last = (found for found in islice(chunks, 20) if found is not None)
        assert residue_of(values, last.tolist()) == brute_force([*differences, values[-1]])


@pytest.mark.parametrize("high", [300, 10**12, 2**61, 10**30])
@pytest.mark.parametrize("shape", SHAPES)
def test_local_search_alone_against_brute_force(shape, high):
    for n in (3, 8, 13):
        values = shaped(shape, n, high)
        best = first_incumbent(values)
        best.offer(kk_split(values))
        list(islice(local_search.search(values, best, MEMORY, seed=1), 10))
        assert best.cost == residue_of(values, best.solution.signs()) == brute_force(values)


@pytest.mark.parametrize("shape", SHAPES)
def test_exact_agrees_with_a_whole_scan_beyond_brute_force(shape):
    for n in (33, 36):
        values = shaped(shape, n)
        result, scanned = (npp.solve(values, each, time_limit=120) for each in ("exact", "mitm"))
        assert result.proven_optimal and scanned.proven_optimal
        assert result.residue == residue_of(values, result.signs) == scanned.residue


@pytest.mark.parametrize("n", [100, 101, 1001, 9999])
@pytest.mark.parametrize("shape", ["within 5%", "within 10%", "within 50%", "normal"])
def test_similar_numbers_reach_a_perfect_split(shape, n):
    for seed in range(2):
        values = shaped(shape, n, seed=seed)
        result = npp.solve(values, **chunk_limit(600))
        assert result.proven_optimal
        assert result.residue == residue_of(values, result.signs) == sum(values) % 2


@pytest.mark.parametrize("shape", SHAPES)
def test_exact_is_no_worse_than_hill_climbing_or_annealing(shape):
    for n in (74, 101, 255):
        values = shaped(shape, n)
        climbed = npp.solve(values, "hc", representation="sequence")
        annealed = npp.solve(values, "sa", representation="prepartition")
        result = npp.solve(values, **chunk_limit(60))
        assert result.residue == residue_of(values, result.signs)
        assert result.residue <= min(climbed.residue, annealed.residue)


def test_an_odd_count_of_very_large_numbers_comes_as_close_as_kk_on_an_even_count():
    values = shaped("within 10%", 1001, 10**30)
    result = npp.solve(values, **chunk_limit(20))
    assert result.residue == residue_of(values, result.signs)
    assert result.residue <= npp.solve(values[1:], "kk").residue


def test_a_run_that_ends_early_gives_the_same_split_again():
    values = shaped("within 10%", 101)
    assert npp.solve(values, time_limit=120).signs == npp.solve(values, time_limit=120).signs
