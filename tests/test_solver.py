import math
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import npp_core as npp
from npp_core.model.methods import METHODS, REPRESENTATIONS, SIX_SEARCHES
from tests.oracles import brute_force, residue_of
from tests.strategies import number_lists

HEURISTICS = [name for name, method in METHODS.items() if method.kind != "exact"]


@settings(max_examples=200)
@given(number_lists(10), st.sampled_from(HEURISTICS), st.sampled_from(REPRESENTATIONS))
def test_signs_reproduce_the_residue_and_optimal_means_optimal(values, method, form):
    result = npp.solve(values, method, representation=form, iterations=60)
    optimum = brute_force(values)
    assert type(result.residue) is int
    assert (
        result.residue == residue_of(values, result.signs) == abs(result.sums[0] - result.sums[1])
    )
    assert result.lower_bound <= optimum <= result.residue
    assert not result.proven_optimal or result.residue == optimum


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("form", REPRESENTATIONS)
@pytest.mark.parametrize(("values", "residue"), [([7], 7), ([0], 0), ([0] * 9, 0), ([4] * 6, 0)])
def test_degenerate_instances(method, form, values, residue):
    assert npp.solve(values, method, representation=form, iterations=200, seed=0).residue == residue


def test_worked_examples():
    assert npp.solve([10, 8, 7, 6, 5], "kk").residue == 2
    assert not npp.solve([10, 8, 7, 6, 5], "kk").proven_optimal
    assert npp.solve([10, 8, 7, 6, 5], "greedy").residue == 4
    assert npp.solve([18, 12, 22, 22]).residue == 6


@pytest.mark.parametrize("make", [list, iter, np.array, pd.Series, lambda v: np.array(v, float)])
def test_any_container_of_integers(make):
    assert npp.solve(make([10, 8, 7, 6, 5]), "kk").instance.values == (10, 8, 7, 6, 5)


@pytest.mark.parametrize(
    "weights",
    [
        [0.1, 0.2, 0.3, 12.55],
        [Decimal("0.10"), 0.2, Decimal("3e-1"), Decimal("12.55")],
        np.array([0.1, 0.2, 0.3, 12.55], np.float32),
        pd.Series([0.1, 0.2, 0.3, 12.55]),
    ],
)
def test_floats_count_as_they_are_written(weights):
    result = npp.solve(weights)
    assert (result.instance.values, result.residue) == ((10, 20, 30, 1255), 1195)
    assert result.instance.unit.write(result.residue) == "11.95"


@pytest.mark.parametrize("text", ["1e9999999", "-1e9999999", "1e-9999999", "1e10000"])
@pytest.mark.parametrize(
    "take", [npp.Instance, npp.solve, npp.tune, lambda values: npp.split(values, 3)]
)
def test_a_decimal_with_a_huge_exponent_is_refused(take, text):
    with pytest.raises(npp.InputError, match=r"Value 2 .*(past the limit|not a whole number)"):
        take((1, Decimal(text)))


def test_a_decimal_within_the_limit_is_exact():
    assert npp.Instance((Decimal("1e9999"), Decimal("0e9999999"))).values == (10**9999, 0)


def test_a_dict_gives_names():
    instance = npp.solve({"Ana": 10, "Bo": 7.5, 3: 2}).instance
    assert (instance.values, instance.names) == ((100, 75, 20), ("Ana", "Bo", "3"))


def test_sums_of_narrow_integers_do_not_wrap():
    assert npp.solve(np.array([2**64 - 1] * 3, np.uint64), "kk").residue == 2**64 - 1


@pytest.mark.parametrize(
    ("values", "settings", "message"),
    [
        ([], {}, "no numbers"),
        ([1, -2], {}, "Value 2 is -2.*negative"),
        ([1, math.nan], {}, "Value 2 is nan"),
        ([2, -1.5], {}, "Value 2.*negative"),
        ({"a": 1.5, "b": "2"}, {}, "Value 2 is '2', which is not a number"),
        ([0.5, math.inf], {}, "Value 2 is inf"),
        ([float(2**60)], {}, "float too large"),
        ("1 2", {}, "not text"),
        (np.ones((2, 2), int), {}, "not a table"),
        ([1], {"method": "best"}, "method must be one of"),
        ([1], {"representation": "bits"}, "representation"),
        ([1], {"iterations": -1}, "iterations must be at least 0"),
        ([1], {"seed": -1}, "seed"),
        ([1], {"seed": None}, "seed"),
        ([1], {"start": "greedy"}, "start"),
        ([1], {"schedule": 5}, "schedule"),
        ([1], {"time_limit": math.nan}, "time_limit"),
        ([1], {"method": "sa", "trace": True, "iterations": 10**9}, "A trace holds at most"),
    ],
)
def test_bad_input_names_its_cause(values, settings, message):
    with pytest.raises(npp.InputError, match=message):
        npp.solve(values, **settings)


@pytest.mark.parametrize("high", [10**12, 10**30])
def test_cancelling_keeps_the_best_so_far(high):
    instance, cancel, shares = npp.generate(high=high), threading.Event(), []

    def progress(share):
        shares.append(share)
        if len(shares) == 2:
            cancel.set()

    cut = npp.solve(instance, "sa", iterations=10**6, trace=True, progress=progress, cancel=cancel)
    rows = len(cut.trace)
    assert cut.stopped and shares[0] < shares[1] == (rows - 1) / 10**6
    assert cut.residue == cut.trace.best[-1] == residue_of(instance.values, cut.signs)
    assert cut.residue == npp.solve(instance, "sa", iterations=rows - 1).residue


def test_threads_do_not_disturb_one_another():
    instance = npp.generate()

    def run(search):
        form, method = search
        return npp.solve(
            instance, method, representation=form, iterations=3000, trace=True
        ).trace.to_csv()

    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(run, SIX_SEARCHES * 3)) == list(map(run, SIX_SEARCHES)) * 3


def test_the_library_loads_nothing_heavy_for_kk():
    code = (
        "import sys, npp_core; npp_core.solve([3, 2], 'kk');"
        "print({'streamlit', 'plotly', 'numba', 'pandas', 'scipy'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_a_search_loads_neither_checking_nor_multiway_nor_display():
    code = (
        "import sys, npp_core; npp_core.solve(range(30), 'sa', iterations=9, trace=True);"
        "npp_core.solve(range(30)); print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    packages = {name.split(".")[1] for name in loaded if name.startswith("npp_core.")}
    assert "heuristics" in packages and not packages & {"checking", "multiway", "display"}
