import math

import pytest
from scipy.stats import kstest

import npp_core as npp
from npp_core.model.examples import EXAMPLES
from npp_core.model.generators import DISTRIBUTIONS
from tests.oracles import brute_force

pytestmark = pytest.mark.quick


@pytest.mark.parametrize("distribution", DISTRIBUTIONS)
@pytest.mark.parametrize("high", [1, 3, 2**64, 10**100])
def test_count_range_and_seed(distribution, high):
    values = npp.generate(300, high, 0, distribution=distribution).values
    assert len(values) == 300 and 1 <= min(values) <= max(values) <= high
    assert values == npp.generate(300, high, 0, distribution=distribution).values
    assert high == 1 or values != npp.generate(300, high, 1, distribution=distribution).values


@pytest.mark.parametrize("high", [10**12, 3 * 10**40])
def test_distributions(high):
    uniform = npp.generate(3000, high).values
    assert kstest([value / high for value in uniform], "uniform").pvalue > 0.01
    spread = npp.generate(3000, high, distribution="log-uniform").values
    logs = [math.log(value / 100) / math.log(high / 100) for value in spread if value > 100]
    assert kstest(logs, "uniform").pvalue > 0.01


@pytest.mark.parametrize("high", [10**12, 10**40])
def test_numbers_are_uniform_from_low_to_high(high):
    low = high * 9 // 10
    values = npp.generate(3000, high, low=low).values
    assert kstest([(value - low) / (high - low) for value in values], "uniform").pvalue > 0.01
    assert set(npp.generate(99, high, low=high - 2).values) == {high - 2, high - 1, high}
    assert npp.generate(3, high, low=high).values == (high, high, high)


@pytest.mark.parametrize(
    ("bad", "words"),
    [
        ({"low": 0}, "low must be at least 1"),
        ({"low": 1.5}, "low must be a whole number"),
        ({"low": 11, "high": 10}, r"\(low\) is 11, which is above the largest value \(high\), 10"),
        ({"low": 10**5000}, "above the largest"),
        ({"low": 2, "distribution": "planted"}, "planted distribution always starts at 1"),
        ({"low": 2, "distribution": "log-uniform"}, "log-uniform distribution always starts at 1"),
    ],
)
def test_a_smallest_value_that_cannot_be_honoured(bad, words):
    with pytest.raises(npp.InputError, match=words):
        npp.generate(**bad)


@pytest.mark.parametrize("n", range(2, 13))
def test_a_planted_split_is_there(n):
    assert brute_force(npp.generate(n, 10**15, n, distribution="planted").values) <= 1


@pytest.mark.parametrize(
    "bad", [{"n": 0}, {"n": 10**7}, {"high": 0}, {"high": 10**250}, {"seed": -1}]
)
def test_bad_settings(bad):
    with pytest.raises(npp.InputError, match=next(iter(bad))):
        npp.generate(**bad)


def test_each_example_shows_what_it_says():
    kk = {name: npp.solve(each.instance, "kk").residue for name, each in EXAMPLES.items()}
    similar = EXAMPLES["similar"].instance
    assert similar == npp.generate(99, low=9 * 10**11) and kk["similar"] > 0.9 * min(similar.values)
    assert npp.solve(similar, "hc", representation="sequence").residue < kk["similar"] / 1000
    best = {name: npp.solve(each.instance) for name, each in EXAMPLES.items()}
    assert all(result.proven_optimal for result in best.values())
    assert kk["kk-misses"] > best["kk-misses"].residue == 0
    assert [1000] in best["dominant"].sets
    assert kk["easy"] <= 1 < best["hard"].residue
    assert best["classic"].residue <= 1 < npp.solve(EXAMPLES["classic"].instance, "sa").residue
