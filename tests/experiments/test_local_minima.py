import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import binomtest

import npp_core as npp
from npp_core.experiments import claims
from npp_core.experiments.local_minima import local_minima
from npp_core.experiments.statistics import share_of
from npp_core.experiments.study import StudySettings
from npp_core.heuristics.neighbourhood import best_move
from npp_core.heuristics.plain import PlainEngine
from npp_core.model.control import RunControl
from npp_core.model.methods import REPRESENTATIONS
from npp_core.model.search import Search
from tests.oracles import neighbour_residues
from tests.strategies import number_lists


@pytest.mark.parametrize("representation", REPRESENTATIONS)
@settings(max_examples=100)
@given(number_lists(8, (3, 1000, 2**60, 10**30)).filter(lambda v: len(v) > 1), st.integers(0, 99))
def test_the_best_move_is_the_best_of_all_neighbours(representation, values, seed):
    solution = PlainEngine(values, Search(representation=representation, seed=seed)).solution
    found = (
        best_move(npp.Instance(values), representation, solution, item)
        for item in range(len(values))
    )
    assert min(found) == min(neighbour_residues(values, representation, solution))


def test_a_studys_climbs_are_judged_as_brute_force_judges_them():
    settings, trials = StudySettings(trials=30, n=14, high=10**6, iterations=80), range(1, 31)
    expected = {representation: [] for representation in REPRESENTATIONS}
    for trial in trials:
        values = settings.instance(trial).values
        for search in (each for each in settings.searches(trial) if each.method == "hc"):
            engine = PlainEngine(values, search)
            representation = search.representation
            engine.advance(1, 81, None, None)
            expected[representation].append(
                min(neighbour_residues(values, representation, engine.solution)) >= engine.best
            )
    found = local_minima(settings, trials, RunControl())
    for representation in REPRESENTATIONS:
        assert (
            0
            < sum(found[representation])
            == sum(expected[representation])
            < len(found[representation])
            == 30
        )


@pytest.mark.parametrize(("hits", "count"), [(0, 7), (3, 10), (45, 50), (8, 8)])
def test_a_share_agrees_with_scipys_test(hits, count):
    found, test = share_of([True] * hits + [False] * (count - hits)), binomtest(hits, count)
    assert (found.low, found.high, found.p) == pytest.approx((*test.proportion_ci(), test.pvalue))


@pytest.mark.parametrize(
    ("hits", "verdict"),
    [
        (20, "Holds: 20 of 20"),
        (17, "Mostly: 17 of 20"),
        (11, claims.CANNOT_TELL),
        (2, "No: 2 of 20"),
    ],
)
def test_the_verdict(hits, verdict):
    study = npp.run_study(2, n=5, iterations=5)
    stuck = {"sequence": [True] * hits + [False] * (20 - hits)}
    table = claims.claims_table(study.residues, study.runtimes_ms, "random", stuck)
    assert table["Verdict"].tolist()[-2:] == [verdict, "Not tested yet"]
