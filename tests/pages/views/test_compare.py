import io
import math
import re
from statistics import median

import pandas as pd
import pytest

import npp_core as npp
from npp_core.files.links import from_parameters
from npp_core.files.links.entries import DEFAULT_ENTRIES, write_entries
from npp_core.model.methods import SIX_SEARCHES
from tests.pages.visitor import Visitor

QUICK = {"iterations": 200, "runs": 11}


def traces(visitor, name):
    return [each for each in visitor.convergence["traces"] if each.get("name", "").startswith(name)]


def standings(visitor):
    rows = re.findall(r"<b>(.*?)</b> <span>median (\S+) · (\d+) of", visitor.text)
    return {name: (middle, int(reached)) for name, middle, reached in rows}


def entries(visitor):
    return write_entries(visitor.settings.entries).split()


def test_it_opens_with_a_comparison_worth_seeing():
    visitor = Visitor("compare")
    assert "The best is Prepartition HC, KK start." in visitor.text
    assert re.search(
        r"Prepartition RR</b>.*?Cannot be told from <i[^>]*>▲</i>&nbsp;Prepartition SA\.",
        visitor.text,
    )
    assert [reached for _, reached in standings(visitor).values()] == [50, 50, 50, 0, 0]
    assert traces(visitor, "Theory") and traces(visitor, "KK 292,559")
    assert traces(visitor, "Optimum 1") and visitor.widgets("Curves CSV")


def test_the_figure_and_the_ranking_are_those_of_solve():
    link = {"entries": "late_sequence_random_9 bubble_kk", "seed": 4, "target": "2e9", **QUICK}
    visitor = Visitor("compare", **link)
    settings = {"representation": "sequence", "history": 9, "iterations": 200, "trace": True}
    bests = [
        npp.solve(npp.generate(), "late", seed=4 + k, **settings).trace.best for k in range(11)
    ]
    line, _, share, _ = traces(visitor, "Sequence LA, history 9")
    for x, y, reached in zip(line["x"], line["y"], share["y"], strict=True):
        now = [best[round(10**x)] for best in bests]
        assert 10**y == pytest.approx(median(now))
        assert reached == sum(each <= 2e9 for each in now) / 11
    assert 0 < share["y"][-1] < 1 and not traces(visitor, "Theory")
    assert standings(visitor)["Sequence LA, history 9"] == (f"{median(now):,}", round(11 * reached))
    assert traces(visitor, "Target 2,000,000,000")


def test_by_time_each_entry_is_ranked_where_the_vertical_line_meets_it():
    visitor = Visitor(
        "compare", entries="rr_sequence bubble", axis="time", runs=11, iterations=2000
    )
    (moment,) = (shape["x0"] for shape in visitor.convergence["layout"]["shapes"])
    quick, slow = (traces(visitor, name)[0] for name in ("Sequence RR", "BubbleSearch"))
    assert moment == pytest.approx(quick["x"][-1]) and slow["x"][-1] > moment
    around = sum(x <= moment for x in slow["x"])
    ranked = math.log10(int(standings(visitor)["BubbleSearch"][0].replace(",", "")))
    assert slow["y"][around] <= ranked <= slow["y"][around - 1]


def test_entries_are_added_edited_and_removed():
    visitor = Visitor("compare", entries="rr", **QUICK).click("Add an entry")
    visitor.set("Search", "threshold").set("Representation", "sequence").set("Schedule", "constant")
    visitor.click("Fit to this instance")
    assert entries(visitor) == ["rr_prepartition_random", "threshold_sequence_random_constant_3e11"]
    visitor.set("Start temperature", "warm")
    assert "Start temperature must be a number" in visitor.text
    visitor.set("Start temperature", "5").set("Start", "kk")
    assert "Sequence TA, KK start, T = 5, constant" in standings(visitor)
    visitor.set("Search", "late").set("History", "7")
    assert entries(visitor)[1] == "late_sequence_kk_7"
    assert entries(visitor.click("Remove")) == ["rr_prepartition_random"]
    assert "nothing to be ranked against" in visitor.text
    assert visitor.click("Reset").settings.entries == DEFAULT_ENTRIES


def test_equal_entries_are_numbered_and_not_told_apart():
    visitor = Visitor("compare", entries="sa sa", **QUICK)
    assert list(standings(visitor)) == ["Prepartition SA", "Prepartition SA (2)"]
    assert "11 runs cannot tell these apart." in visitor.text


@pytest.mark.parametrize("page", ["live", "annealing"])
def test_compare_this_puts_a_tuned_search_beside_its_classic_schedule_alone(page):
    tuned = {"representation": "sequence", "start": "kk", "schedule": "constant", "t0": 3e11}
    visitor = Visitor(page, evidence="acceptance", **tuned, **QUICK).click("Compare this")
    assert entries(visitor) == ["sa_sequence_kk_constant_3e11", "sa_sequence_kk"]
    assert "Sequence SA, KK start, classic" in standings(visitor)


def test_compare_this_replaces_its_suggestions_and_never_the_visitors_own():
    visitor = Visitor(method="late", history=30, start="kk", seed=9, **QUICK).click("Compare this")
    rivals = [f"{method}_prepartition_kk" for method in ("rr", "hc", "sa")]
    assert entries(visitor) == ["late_prepartition_kk_30", *rivals]
    visitor.go("annealing").change(schedule="constant", t0=9).click("Compare this")
    mine = ["late_prepartition_kk_30", "sa_prepartition_kk_constant_9"]
    assert entries(visitor) == [*mine, "sa_prepartition_kk"]
    visitor.go("live").set("View", "six").click("Compare this")
    assert len(entries(visitor)) == 6 and entries(visitor)[:2] == mine
    assert "to make room for Prepartition HC, KK start" in visitor.text


def test_compare_this_keeps_default_entries_that_the_visitor_kept():
    visitor = Visitor(entries="rr_sequence sa", schedule="constant", t0=9, **QUICK)
    kept = entries(visitor)
    assert entries(visitor.click("Compare this")) == [*kept, "sa_prepartition_random_constant_9"]


def test_under_processor_time_the_curves_have_the_times_of_the_ranking():
    visitor = Visitor("compare", entries="rr_sequence sa", **QUICK)
    assert b"seconds" not in visitor.download("Curves CSV")
    curves = pd.read_csv(io.BytesIO(visitor.set("Compare by", "time").download("Curves CSV")))
    assert curves.columns[-1] == "seconds"
    outcomes = visitor.jobs["compare"].value
    for (_, rows), method in zip(
        curves.groupby("algorithm", sort=False), ("rr", "sa"), strict=True
    ):
        times = [
            each.seconds - each.setup for run, each in outcomes.items() if run.method == method
        ]
        assert rows.seconds.min() == 0 and rows.seconds.max() == pytest.approx(median(times), 1e-4)


def test_t_is_shown_and_typed_in_the_unit_and_exported_in_steps():
    visitor = Visitor(schedule="constant", t0=69, **QUICK).upload("bill.txt", "12.55\n7.25\n3.10\n")
    visitor.click("Compare this").go("compare")
    assert "Prepartition SA, T = 0.69, constant" in standings(visitor)
    visitor.app.button(key="open-entry-0").click()
    assert visitor.run().widgets("Start temperature")[0].value == "0.69"
    visitor.set("Start temperature", "0.07")
    assert entries(visitor)[0] == "sa_prepartition_random_constant_7"
    assert b'"Prepartition SA, T = 7, constant",1,1,' in visitor.download("Curves CSV")
    assert visitor.download("For IOHanalyzer").startswith(b"evaluations,value,function,")


def test_compare_this_takes_all_six():
    visitor = Visitor(view="six", **QUICK).click("Compare this")
    found = {(each.representation, each.method) for each in visitor.settings.entries}
    assert found == set(SIX_SEARCHES)


def test_a_stop_keeps_the_finished_runs():
    visitor = Visitor("compare", wait=False, entries="bubble", runs=1000, iterations=9999)
    visitor.until(lambda: visitor.convergence).click("Stop")
    done = re.search(r"Stopped after (\d+) of 1,000 runs", visitor.text)[1]
    assert f"of {done} at target" in visitor.text and visitor.widgets("Curves CSV")


@pytest.mark.parametrize(
    "text",
    ["", "kk", "sa_kk", "hc_sequence_kk_5", "late_sequence_kk_0", "sa_sequence_kk_x", "rr " * 7],
)
def test_a_bad_link_falls_back_with_a_reason(text):
    found, (fault,) = from_parameters({"entries": text})
    assert found.entries == DEFAULT_ENTRIES and "entries" in fault
