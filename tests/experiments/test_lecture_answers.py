"""Each answer of the built-in lectures, on the run shown and on the median of many seeds."""

import re
import threading
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import npp_core as npp
from npp_core.display.lessons.catalogue import steps_of
from npp_core.display.sections.curve import CurveExperiment
from npp_core.display.sections.sweep import Sweep
from npp_core.display.web_page.blocks import blocks_of
from npp_core.display.web_page.views import PageViews
from npp_core.execution.parallel import run_all
from npp_core.experiments import cached
from npp_core.experiments.acceptance import uphill_iterations
from npp_core.heuristics.run import Run
from npp_core.model.control import RunControl
from tests.lectures import STOPS
from tests.oracles import neighbour_residues

CLASSIC = npp.generate()
KK = npp.solve(CLASSIC, "kk").residue
SOME = 21  # Seeds for a run's shape. Its final residue varies more, and gets many.
MANY = {"sequence": 1000, "prepartition": 200}


def trace_of(name, **changes):
    settings = replace(STOPS[name].settings, **changes)
    return (
        Run(settings.described_instance(), settings.search, trace=True).finish(RunControl()).trace
    )


def both(name, measure, seeds=SOME, **changes):
    """Return a measure of the run shown, and its median over the seeds."""
    others = [measure(trace_of(name, seed=seed, **changes)) for seed in range(1, seeds + 1)]
    return np.array([measure(trace_of(name, **changes)), np.median(others)])


@cache
def ends(name, **changes):
    seeds = MANY[replace(STOPS[name].settings, **changes).representation]
    return both(name, lambda trace: trace.best[-1], seeds, **changes)


def uphill_taken(trace):
    return trace.accepted[uphill_iterations(trace)].mean()


def longest_wait(trace):
    return np.diff([*np.flatnonzero(trace.accepted), len(trace)]).max()


def typical(trace):
    return np.median(trace.candidate)


def within(values, low, high):
    return bool(np.all((low <= values) & (values <= high)))


@pytest.mark.parametrize(
    ("name", "words", "least", "most", "written", "near"),
    [
        ("Too cold", "No uphill move", 0, 0, "3×10⁸", 3e8),
        ("Just right", "About a fifth", 0.16, 0.24, "5×10⁷", 5e7),
        ("Too hot", "Nearly every", 0.98, 1, "2×10⁸", 2e8),
    ],
)
def test_the_three_temperatures(name, words, least, most, written, near):
    assert words in STOPS[name].tell and f"near {written}" in STOPS[name].tell
    assert within(both(name, uphill_taken), least, most)
    assert within(ends(name), near / 1.25, near * 1.25)


def test_just_right_wins_by_four_or_five_times():
    for rival in ("Too cold", "Too hot"):
        assert within(ends(rival) / ends("Just right"), 3.4, 6.1)


def test_red_hides_when_cold_and_moves_low_when_right():
    assert within(both("Too cold", lambda trace: np.mean(trace.current == trace.best)), 1, 1)
    assert within(both("Too cold", longest_wait), 5000, 25_000)
    assert within(both("Just right", longest_wait), 0, 200)
    depth = both("Just right", lambda trace: np.median(trace.candidate) / np.median(trace.current))
    assert within(depth, 3, 100)


def test_any_t_will_do():
    name = "T on prepartitions"
    assert "between 100 and 300" in STOPS[name].tell and within(ends(name), 100, 300)
    assert within(
        np.array([ends(name, t0=temperature)[1] for temperature in (1, 1e3, 1e10)]), 100, 300
    )


def test_a_prepartitions_neighbour_is_nearly_a_fresh_draw():
    assert within(
        both("T on prepartitions", typical) / both("T on prepartitions", typical, method="rr"),
        0.5,
        1,
    )


def test_while_cooling_red_leaves_the_band_and_sinks():
    def depth(first):
        rows = slice(first, first + 2000)
        return both("Cooling", lambda t: np.median(t.candidate[rows]) / np.median(t.current[rows]))

    assert within(depth(0), 0.9, 1.1) and within(depth(12_000), 3, 30)
    assert within(depth(23_000), 100, np.inf)


@pytest.mark.parametrize("method", ["rr", "hc", "sa"])
def test_a_random_prepartition_beats_a_whole_sequence_search(method):
    name = "Why prepartition wins"
    drawn = both(name, typical, method="rr")
    assert np.all(drawn < ends(name, representation="sequence", method=method))


def test_the_kk_start():
    assert within(both("The KK start", lambda trace: trace.best[0]), KK, KK)
    assert within(both("The KK start", lambda trace: trace.best[250]), 0, KK / 10)
    assert np.all(ends("The KK start", start="random") > 10 * ends("The KK start"))


def test_a_dozen_tips_early_and_levels_out():
    def rises(first):
        return both("A dozen", lambda trace: np.sum(np.diff(trace.current[first:][:21]) > 0))

    assert within(rises(0), 3, 20) and within(rises(40), 0, 1)
    assert within(both("A dozen", lambda trace: trace.current[-1] / trace.current[0]), 0, 0.2)


def test_stuck_freezes_at_once_in_a_local_minimum_far_above_kk():
    def is_local_minimum(seed):
        result = npp.solve(CLASSIC, "hc", representation="sequence", seed=seed)
        return min(neighbour_residues(CLASSIC.values, "sequence", result.signs)) >= result.residue

    assert within(both("Hill climbing", lambda trace: trace.accepted[1250:].sum()), 0, 4)
    assert within(ends("Hill climbing") / KK, 100, np.inf)
    assert is_local_minimum(STOPS["Hill climbing"].settings.seed)
    assert sum(map(is_local_minimum, range(2, 9))) > 3


def quick_ends(name, seeds, **changes):
    """Like `ends`, but without traces, which lets many runs go side by side."""
    settings = replace(STOPS[name].settings, **changes)
    instance, search = settings.described_instance(), settings.search
    searches = [search, *(replace(search, seed=seed) for seed in range(1001, 1001 + seeds))]
    found = {each: outcome.best for each, outcome in run_all(instance, searches, RunControl())}
    shown = found.pop(search)
    return np.array([shown, np.median(list(found.values()))])


def test_kk_fails_on_an_odd_count_only():
    name = "Similar numbers"
    assert "near 9×10¹¹" in STOPS[name].tell and "near 3×10⁷" in STOPS[name].tell
    assert within(both(name, lambda trace: trace.best[0], 3), 8.5e11, 9.5e11)
    assert within(quick_ends(name, 400), 3e7 / 1.25, 3e7 * 1.25)
    even = trace_of(name, n=100).best[0]
    assert np.all(50 * even < quick_ends(name, 40, n=100, start="random"))


def test_heat_hurts_and_ties_are_what_helps():
    name = "T on similar numbers"
    assert "ends near 10¹¹" in STOPS[name].tell and "under 10,000" in STOPS[name].tell
    assert within(quick_ends(name, 31), 1e11 / 1.4, 1e11 * 1.4)
    for temperature, seeds in ((1e10, 47), (1e7, 47), (0, 191)):
        assert within(quick_ends(name, seeds, t0=temperature), 0, 10_000)
    assert uphill_taken(trace_of(name, t0=0)) == 0
    assert quick_ends(name, 63, method="hc")[1] > 10**7


@pytest.mark.parametrize("method", ["rr", "hc", "sa"])
def test_signs_win(method):
    name = "Six searches on similar numbers"
    assert "below 10⁸" in STOPS[name].tell and "above 10¹¹" in STOPS[name].tell
    assert within(quick_ends(name, 15, method=method), 1e11, 1e12)
    if method != "rr":
        assert within(quick_ends(name, 100, method=method, representation="sequence"), 0, 1e8)


def test_the_lessons_end_as_their_stops_say():
    def sentences(name):
        stop = STOPS[name]
        return [step.sentence for step in steps_of(stop.settings)][stop.steps[0] - 1 :]

    assert sentences("KK on five numbers")[-1].endswith("residue 2.")
    assert sentences("The DP table")[-1].endswith("residue 0, proven optimal.")
    refused, taken = (" ".join(sentences("Two decisions")[part]) for part in np.s_[:3, 3:])
    assert "a rise of 20" in refused and "annealing stays" in refused
    assert "a rise of 14" in taken and "moves uphill" in taken


def test_in_figure_2_every_prepartition_ends_far_below_every_sequence():
    searches = STOPS["Figure 2"].settings.searches
    found = {each: outcome.best for each, outcome in run_all(CLASSIC, searches, RunControl())}
    residues = [found[each] for each in searches]
    assert "over 10,000 times" in STOPS["Figure 2"].tell
    assert min(residues[:3]) > 10_000 * max(residues[3:])


def curve_of(name):
    search = STOPS[name].settings.annealing
    rise = cached.typical_rise(CLASSIC, search.representation)
    *_, curve = CurveExperiment(CLASSIC, search, KK, rise).curves(RunControl(), None)
    return [point.median for point in curve.points]


def test_the_two_temperature_curves():
    medians = curve_of("T on sequences")
    assert (round(medians[0] / min(medians)), round(medians[-1] / min(medians))) == (5, 4)
    assert within(np.array(curve_of("Any T will do")), 100, 300)


def test_the_heat_maps_lowest_cells_and_its_corners():
    search = STOPS["The heat map"].settings.annealing
    sweep = Sweep(search, cached.typical_rise(CLASSIC, search.representation))
    medians = sweep.medians(dict(run_all(CLASSIC, sweep.all_runs, RunControl())))
    lowest = sorted(medians, key=medians.get)[:5]
    assert all(start >= 1e11 >= end for start, end in lowest)
    corners = [median for (start, end), median in medians.items() if start <= 1e9 or end >= 1e14]
    assert len(corners) == 9 and min(corners) >= 4 * medians[lowest[-1]]


def words_on_page(name):
    stop = STOPS[name]
    (view,) = PageViews(stop.settings, threading.Event(), None).of_page(stop.page)
    blocks = [block for column in view.columns for each in column for block in blocks_of(each)]
    html = " ".join(block.get("html", "") for block in blocks)
    return " ".join(re.sub(r"<.*?>|&nbsp;", " ", html.replace("</b>:", ":")).split())


def test_the_claims_table_agrees():
    words = words_on_page("The study's claims")
    assert "about a million-fold Holds" in words
    for representation in ("sequence", "prepartition"):
        assert f"SA beats RR ({representation}) Cannot tell" in words


def test_the_tuned_setting_beats_the_classic_schedule():
    assert re.search(r"Classic, KK start \d+ worse than yours", words_on_page("A tuned setting"))


def test_many_runs_rank_the_representation_then_the_start_then_the_rule():
    words = words_on_page("Many runs")
    medians = [int(text.replace(",", "")) for text in re.findall(r"median ([\d,]+) ·", words)]
    kk_start, rr, sa, sequence_late, sequence_rr = medians
    assert sequence_late / sa > rr / kk_start > max(sa / rr, sequence_rr / sequence_late)
    assert re.search(r"Prepartition RR median [^.]* Cannot be told from \S+ Prepartition SA", words)


def test_the_optimum_is_one_by_parity_and_no_search_reaches_it():
    assert CLASSIC.total % 2 == 1 and npp.solve(CLASSIC).residue == 1
    searches = STOPS["The optimum"].settings.search.all_six()
    assert all(outcome.best > 1 for _, outcome in run_all(CLASSIC, searches, RunControl()))


def test_three_teams_have_a_proven_best():
    assert words_on_page("Three equal teams").startswith("Proven optimal:")


def test_the_work_climbs_until_perfect_splits_run_out():
    settings = STOPS["Easy and hard instances"].settings
    samples = list(cached.transition(settings.transition_n, settings.seed, RunControl()))

    def at(bits, field):
        return [getattr(sample, field) for sample in samples if sample.bits == bits]

    assert np.mean(at(16, "perfect")) > 0.9 and np.mean(at(20, "perfect")) < 0.2
    assert np.median(at(18, "nodes")) > 100 * np.median(at(12, "nodes"))
    later = np.array([np.median(at(bits, "nodes")) for bits in range(19, 31)])
    assert within(later / np.median(at(18, "nodes")), 1, 2)


def test_the_way_in():
    stuck, freed = trace_of("Five numbers"), trace_of("Going uphill")
    values = STOPS["Five numbers"].settings.described_instance().values
    assert stuck.best[0] > stuck.best[-1] == 2 and npp.solve(values).residue == 0
    found_at = list(freed.best).index(0)
    assert np.any(np.diff(freed.current[:found_at]) > 0)
    assert STOPS["A hundred numbers"].settings == STOPS["Just right"].settings
    assert within(both("The home page's plot", lambda trace: trace.current[-1]), 0, KK)
