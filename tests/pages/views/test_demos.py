"""Each caption's claims, on the run that the demo shows and on the median of many seeds."""

import re
from dataclasses import replace
from functools import cache
from urllib.parse import parse_qsl

import numpy as np
import pytest
from pages.views.live.demos import DEMOS

import npp_core as npp
from npp_core.control import RunControl
from npp_core.display.settings import from_parameters
from npp_core.execution.parallel import run_all
from npp_core.experiments.acceptance import uphill_iterations
from npp_core.heuristics.run import Run
from pages.common.session.uploads import described_instance
from tests.oracles import neighbour_residues
from tests.pages.visitor import APP, Visitor

GUIDE = (APP.parent / "docs" / "teaching.md").read_text(encoding="utf-8")
CLASSIC = npp.generate()
KK = npp.solve(CLASSIC, "kk").residue
SOME = 21  # Seeds for a run's shape. Its final residue varies more, and gets many.
MANY = {"sequence": 1000, "prepartition": 200}


def trace_of(name, **changes):
    settings = replace(DEMOS[name].settings, **changes)
    return Run(described_instance(settings), settings.search, trace=True).finish(RunControl()).trace


def both(name, measure, seeds=SOME, **changes):
    """Return a measure of the run shown, and its median over the seeds."""
    others = [measure(trace_of(name, seed=seed, **changes)) for seed in range(1, seeds + 1)]
    return np.array([measure(trace_of(name, **changes)), np.median(others)])


@cache
def ends(name, **changes):
    seeds = MANY[replace(DEMOS[name].settings, **changes).representation]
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
    assert words in DEMOS[name].hint and f"near {written}" in DEMOS[name].hint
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
    name = "Any T will do"
    assert "between 100 and 300" in DEMOS[name].hint and within(ends(name), 100, 300)
    assert within(
        np.array([ends(name, t0=temperature)[1] for temperature in (1, 1e3, 1e10)]), 100, 300
    )


def test_a_prepartitions_neighbour_is_nearly_a_fresh_draw():
    assert within(
        both("Any T will do", typical) / both("Any T will do", typical, method="rr"), 0.5, 1
    )


def test_in_figure_2_red_leaves_the_band_and_sinks():
    def depth(first):
        rows = slice(first, first + 2000)
        return both("Figure 2", lambda t: np.median(t.candidate[rows]) / np.median(t.current[rows]))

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

    assert within(both("Stuck", lambda trace: trace.accepted[1250:].sum()), 0, 4)
    assert within(ends("Stuck") / KK, 100, np.inf)
    assert is_local_minimum(DEMOS["Stuck"].settings.seed)
    assert sum(map(is_local_minimum, range(2, 9))) > 3


def quick_ends(name, seeds, **changes):
    """Like `ends`, but without traces, which lets many runs go side by side."""
    settings = replace(DEMOS[name].settings, **changes)
    instance, search = described_instance(settings), settings.search
    searches = [search, *(replace(search, seed=seed) for seed in range(1001, 1001 + seeds))]
    found = {each: outcome.best for each, outcome in run_all(instance, searches, RunControl())}
    shown = found.pop(search)
    return np.array([shown, np.median(list(found.values()))])


def test_kk_fails_on_an_odd_count_only():
    name = "KK fails"
    assert "near 9×10¹¹" in DEMOS[name].hint and "near 3×10⁷" in DEMOS[name].hint
    assert within(both(name, lambda trace: trace.best[0], 3), 8.5e11, 9.5e11)
    assert within(quick_ends(name, 400), 3e7 / 1.25, 3e7 * 1.25)
    even = trace_of(name, n=100).best[0]
    assert np.all(50 * even < quick_ends(name, 40, n=100, start="random"))


def test_heat_hurts_and_ties_are_what_helps():
    name = "Heat hurts"
    assert "ends near 10¹¹" in DEMOS[name].hint and "under 10,000" in DEMOS[name].hint
    assert within(quick_ends(name, 31), 1e11 / 1.4, 1e11 * 1.4)
    for temperature, seeds in ((1e10, 47), (1e7, 47), (0, 191)):
        assert within(quick_ends(name, seeds, t0=temperature), 0, 10_000)
    assert uphill_taken(trace_of(name, t0=0)) == 0
    assert quick_ends(name, 63, method="hc")[1] > 10**7


@pytest.mark.parametrize("method", ["rr", "hc", "sa"])
def test_signs_win(method):
    name = "Signs win"
    assert "below 10⁸" in DEMOS[name].hint and "above 10¹¹" in DEMOS[name].hint
    assert within(quick_ends(name, 15, method=method), 1e11, 1e12)
    if method != "rr":
        assert within(quick_ends(name, 100, method=method, representation="sequence"), 0, 1e8)


def test_look_inside_outlasts_a_demo_only_if_the_visitor_switched_it_on():
    assert not Visitor().set("Demos", "Stuck").set("Demos", "Too hot").settings.inside
    assert Visitor(inside=1).set("Demos", "Too hot").settings.inside
    unseen = Visitor().set("Demos", "Stuck").set("Look inside", False)
    assert DEMOS["Stuck"].hint not in unseen.text


@pytest.mark.parametrize("name", sorted(DEMOS.keys() - {"Why prepartition wins"}))
def test_the_guide_links_to_the_demo_that_it_names(name):
    (query,) = re.findall(rf"(?i)\[{name}\]\(http://localhost:8501/\?(\S+?)\)", GUIDE)
    assert from_parameters(dict(parse_qsl(query)))[0] == replace(
        DEMOS[name].settings, presenter=True
    )


@pytest.mark.parametrize("name", DEMOS)
def test_a_demo_is_one_click(name):
    visitor = Visitor(example="easy", seed=9).set("Demos", name)
    assert visitor.settings == DEMOS[name].settings and DEMOS[name].hint in visitor.text


@pytest.mark.parametrize(("temperature", "residue"), [({}, 165), ({"t0": 1}, 299)])
def test_the_released_hot_and_frozen_links_keep_their_runs_and_teach_flatness(temperature, residue):
    visitor = Visitor(schedule="constant", **temperature)
    assert visitor.residue == residue and DEMOS["Any T will do"].hint in visitor.text


def test_a_demo_says_that_it_sets_an_upload_aside_and_empties_the_box():
    visitor = Visitor().upload("mine.txt", "5\n8\n13\n")
    assert visitor.app.file_uploader[0].value
    assert "mine.txt is kept" in visitor.set("Demos", "Too hot").text
    assert not visitor.app.file_uploader[0].value
    assert "3 numbers" in visitor.click(r"Go back to mine\.txt").show["note"]
