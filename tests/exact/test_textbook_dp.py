from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

import npp_core as npp
from npp_core.exact.textbook_dp import best_split, subset_sums

pytestmark = pytest.mark.quick

small_lists = st.lists(st.integers(0, 60), min_size=1, max_size=9)


@given(small_lists)
def test_it_agrees_with_dp_and_its_signs_give_its_residue(values):
    residue, signs = best_split(values)
    assert residue == npp.solve(values, "dp").residue
    assert residue == sum(sign * value for sign, value in zip(signs, values, strict=True))


@given(small_lists)
def test_each_row_holds_the_sums_of_the_numbers_so_far(values):
    for i, row in enumerate(subset_sums(values)):
        sums = {sum(some) for size in range(i + 1) for some in combinations(values[:i], size)}
        assert row == [k in sums for k in range(sum(values) // 2 + 1)]
