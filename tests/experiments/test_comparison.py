import csv
import io
import math
import threading
import tracemalloc
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from statistics import median

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import npp_core as npp
from npp_core.execution.batch import Outcome
from npp_core.experiments.convergence import hitting_times, quartiles, random_signs_median
from npp_core.experiments.ranking import rank
from npp_core.model.methods import REPRESENTATIONS, SEARCHES
from tests.strategies import number_lists

pytestmark = pytest.mark.quick

INSTANCE = npp.generate()
ENTRIES = {
    "classic": {"method": "sa"},
    "from KK": {"method": "hc", "start": "kk"},
    "late": {"method": "late", "representation": "sequence", "history": 20},
}
CURVES_OF_FIRST_VERSION = Path(__file__).with_name("curves.csv")


@settings(max_examples=40)
@given(
    number_lists(14),
    st.sampled_from(SEARCHES),
    st.sampled_from(REPRESENTATIONS),
    st.sampled_from([0, 1, 7, 130]),
)
def test_curves_and_residues_are_those_of_solve(values, method, representation, iterations):
    entry = {"method": method, "representation": representation}
    runs = npp.compare(values, {"it": entry}, runs=3, iterations=iterations, seed=7)
    for number, rows in runs.curves.groupby("run"):
        best = npp.solve(values, **entry, iterations=iterations, seed=6 + number, trace=True)
        grid = rows["evaluations"].tolist()
        assert (grid[0], grid[-1]) == (1, iterations + 1) and grid == sorted(set(grid))
        assert rows["best"].tolist() == [best.trace.best[at - 1] for at in grid]
        assert runs.residues.loc[number, "it"] == best.residue
    assert runs.residues.shape == (3, 1) and not runs.stopped


def test_every_run_has_one_grid_even_with_iterations_of_its_own():
    entries = {**ENTRIES, "short": {"method": "rr", "iterations": 10}}
    runs = npp.compare(INSTANCE, entries, runs=4, iterations=2000)
    by_run = runs.curves.groupby(["algorithm", "run"], sort=False)
    (grid,) = {tuple(rows["evaluations"]) for _, rows in by_run}
    assert np.diff(np.log10(grid[20:-1])) == pytest.approx(0.05, abs=0.015)
    assert by_run["best"].last().tolist() == runs.residues.T.to_numpy().ravel().tolist()
    assert runs.residues["short"][1] == npp.solve(INSTANCE, "rr", iterations=10).residue


def test_the_csv_is_the_curves_and_keeps_names_as_text_and_every_digit():
    wide, names = npp.generate(12, 10**30), ['=T = 5, "hot"', "b"]
    runs = npp.compare(wide, dict.fromkeys(names, ENTRIES["late"]), runs=2, iterations=9)
    header, *rows = csv.reader(io.StringIO(runs.to_csv()))
    assert header == ["algorithm", "run", "evaluations", "best"] == list(runs.curves)
    assert {row[0] for row in rows} == {"'" + names[0], "b"}
    assert [list(map(int, row[1:])) for row in rows] == runs.curves.iloc[:, 1:].values.tolist()
    replayed = npp.read_traces(io.StringIO(runs.to_csv()))
    assert [best for each in replayed for best in each.best] == runs.curves["best"].tolist()


@pytest.mark.parametrize("numbers", [npp.generate(), npp.generate(9, 10**30), [4.1, 2.55, 1.5]])
def test_the_iohanalyzer_format_has_its_columns_in_order_and_a_point_in_each_value(numbers):
    entries = {"SA, hot": {"representation": "sequence"}, "=HC": {"method": "hc"}}
    runs = npp.compare(numbers, entries, runs=3, iterations=40)
    text = runs.to_csv(format="iohanalyzer")
    header, *rows = csv.reader(io.StringIO(text))
    assert header[:6] == ["evaluations", "value", "function", "algorithm", "dimension", "run"]
    evaluations, values, functions, names, dimensions, run = list(zip(*rows, strict=True))[:6]
    assert list(values) == [f"{best}.0" for best in runs.curves["best"]]
    assert list(map(int, evaluations)) == runs.curves["evaluations"].tolist()
    assert list(map(int, run)) == runs.curves["run"].tolist()
    assert (set(names), set(dimensions)) == ({"SA, hot", "'=HC"}, {str(len(numbers))})
    assert len(set(functions)) == 1 and text.isascii()
    replayed = npp.read_traces(io.StringIO(text))
    assert [best for each in replayed for best in each.best] == runs.curves["best"].tolist()
    with pytest.raises(npp.InputError, match="format must be one of curves, iohanalyzer"):
        runs.to_csv(format="ioh")


def test_a_stored_csv_is_still_written_so_and_opens():
    runs = npp.compare([4.1, 2.55, 1.5, 7.25, 9.9, 3.3], ENTRIES, runs=2, iterations=12)
    assert runs.to_csv() == CURVES_OF_FIRST_VERSION.read_text(encoding="utf-8")
    replayed = npp.read_traces(CURVES_OF_FIRST_VERSION)
    assert [best for each in replayed for best in each.best] == runs.curves["best"].tolist()
    assert replayed[0].unit.write(5) == "0.05"


def test_the_workers_change_nothing():
    entries = {**ENTRIES, "own": {"schedule": math.sqrt}}
    alone = npp.compare(INSTANCE, entries, runs=9, iterations=500, jobs=1)
    assert npp.compare(INSTANCE, entries, runs=9, iterations=500, jobs=5).curves.equals(
        alone.curves
    )
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        elsewhere = npp.compare(INSTANCE, entries, runs=9, iterations=500, executor=pool)
        with pytest.raises(npp.InputError, match=r"Entry 'mine': .* with def"):
            npp.compare(INSTANCE, {"mine": {"method": lambda *_: True}}, executor=pool)
    assert elsewhere.curves.equals(alone.curves)


def test_a_stop_keeps_the_first_runs_that_all_entries_finished():
    cancel, shares = threading.Event(), []

    def progress(share):
        shares.append(share)
        if share >= 0.2:
            cancel.set()

    compare = partial(npp.compare, INSTANCE, ENTRIES, 200, iterations=300)
    stopped = compare(progress=progress, cancel=cancel, jobs=1)
    assert stopped.stopped and 0 < len(stopped.residues) < 100 and shares == sorted(shares)
    assert stopped.residues.equals(compare().residues.iloc[: len(stopped.residues)])
    nothing = compare(cancel=cancel)
    assert nothing.residues.shape == (0, 3) and nothing.curves.empty
    assert (nothing.ranking, nothing.to_csv().count("\n")) == ("No run has ended.", 1)


def test_memory_does_not_grow_with_the_iterations():
    def peak(iterations):
        tracemalloc.start()
        npp.compare(
            INSTANCE, {"sa": {"representation": "sequence"}}, 2, iterations=iterations, jobs=1
        )
        found = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return found

    peak(10)
    assert peak(3_000_000) < 1.5 * peak(200_000)


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        (["sa"], "entries must be a dict"),
        ({}, "count of entries must be at least 1"),
        ({str(number): {} for number in range(7)}, "at most 6, not 7"),
        ({"a": "sa"}, "Entry 'a': it must be a dict"),
        ({1: {}}, "Entry 1: its name"),
        ({"a": {"seed": 2}}, "Entry 'a': it may set method, .*; not 'seed'"),
        ({"a": {}, "b": {"method": "kk"}}, "Entry 'b': method must be one of rr, "),
    ],
)
def test_a_bad_entry_is_named(entries, message):
    with pytest.raises(npp.InputError, match=message):
        npp.compare(INSTANCE, entries)


@given(st.lists(st.integers(0, 2**63 - 1), min_size=1, max_size=12))
def test_quartiles_are_exact(column):
    (lower,), (middle,), (upper,) = quartiles(np.array([column]).T)
    ordered = sorted(column)
    assert middle == (ordered[len(column) // 2] + ordered[(len(column) - 1) // 2]) // 2
    assert lower == np.quantile(np.array(column), 0.25, method="lower")
    assert upper == np.quantile(np.array(column), 0.75, method="higher")


def test_a_run_that_misses_the_target_is_not_counted():
    runs = [Outcome((0, 4, 9), (50, 20, 7), 0, 0), Outcome((0,), (21,), 0, 0)]
    assert [hitting_times(runs, target) for target in (6, 7, 20, 21)] == [[], [9], [4], [0, 4]]


def test_the_theory_of_sequence_rr_is_met():
    entry = {"rr": {"method": "rr", "representation": "sequence"}}
    curves = npp.compare(INSTANCE, entry, runs=1000, iterations=999).curves
    for count in (1, 10, 1000):
        found = median(curves["best"][curves["evaluations"] == count])
        assert random_signs_median(INSTANCE.values, [count]) == pytest.approx([found], rel=0.12)
    mean = math.hypot(*INSTANCE.values) * math.sqrt(math.pi / 2) / 25_000
    assert random_signs_median(INSTANCE.values, [25_000]) == pytest.approx(
        [mean * math.log(2)], 1e-4
    )


def samples(random, runs, **scales):
    return {name: random.exponential(1e6 * k, runs).astype(int) for name, k in scales.items()}


def test_six_equal_searches_are_seldom_told_apart():
    random = np.random.default_rng(1)
    rankings = [rank(samples(random, 30, **dict.fromkeys("abcdef", 1))) for _ in range(400)]
    # Without the correction, over a third of these would show some difference.
    assert 0 < sum(any(each.beats for each in found.standings) for found in rankings) <= 0.07 * 400


def test_the_ranking_in_words():
    random = np.random.default_rng(2)
    found = rank(samples(random, 60, slow=1e4, a=100, best=1, b=100))
    first, second, third, last = found.standings
    assert found.headline == "The best is best."
    assert [each.place for each in found.standings] == [1, 2, 2, 4]
    assert found.verdict(first) == "Better than all below."
    assert found.verdict(second) == f"Cannot be told from {third.name}. Better than the rest below."
    assert found.verdict(last) == "Worse than all above."
    same = [5, 9, 2, 7, 7, 1]
    assert rank({"a": same, "b": same}).headline == "6 runs cannot tell these apart."
    close = rank({"a": same, "b": same, "c": [10**9] * 6}).headline
    assert close == "No clear winner: 6 runs cannot tell a from b."
    assert rank({"a": [1] * 5, "b": [99] * 5}).headline.startswith("It takes 6 runs")


def test_no_entry_is_called_better_than_one_with_a_lower_median():
    low, _ = rank({"low": [10] * 31 + [10**9] * 29, "steady": [11] * 60}).standings
    assert (low.name, low.ties) == ("low", ["steady"])
