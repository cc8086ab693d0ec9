import random

import numpy as np
import pytest
from hypothesis import given

from npp_core.heuristics.differencing import kk_residue, kk_signs
from npp_core.heuristics.rounds import FEWEST_FOR_ROUNDS, fast_kk_residue, fast_kk_signs
from tests.oracles import kk_by_sorting, residue_of
from tests.strategies import number_lists

pytestmark = pytest.mark.quick

SHAPES = {
    "uniform": lambda draw, i: draw.randrange(10**12),
    "ties": lambda draw, i: draw.randrange(4),
    "zeros": lambda draw, i: 0,
    "equal": lambda draw, i: 7,
    "one huge number": lambda draw, i: 10**9 if i == 3 else draw.randrange(100),
    "all sizes": lambda draw, i: draw.getrandbits(draw.randrange(1, 50)),
    "equal as floats": lambda draw, i: 2**80 + draw.randrange(50),
    "too large for floats": lambda draw, i: draw.getrandbits(1200),
    "powers of two": lambda draw, i: 2**i,
}


@given(number_lists(40))
def test_the_heap_agrees_with_sorting(values):
    assert kk_residue(values) == residue_of(values, kk_signs(values)) == kk_by_sorting(values)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("n", [FEWEST_FOR_ROUNDS, FEWEST_FOR_ROUNDS + 1, 3001])
def test_rounds_give_the_same_signs_as_the_heap(shape, n):
    draw = random.Random(n)
    values = [SHAPES[shape](draw, i) for i in range(n)]
    assert fast_kk_signs(values) == kk_signs(values)
    if sum(values) < 2**63:
        assert fast_kk_residue(np.array(values)) == kk_residue(values)
