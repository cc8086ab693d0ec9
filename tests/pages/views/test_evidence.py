"""What a student hands in from the Annealing page, and its temperatures in the user's unit."""

import csv
import io
import math
import re
from statistics import median

import pytest

import npp_core as npp
from npp_core.model.schedules import SCHEDULES
from tests.pages.visitor import Visitor

pytestmark = pytest.mark.quick

BILL = "".join(f"{value / 100:.2f}\n" for value in npp.generate(24, 10**9).values)
NUMBERS = npp.read_instance(io.StringIO(BILL))


def on_the_bill(**parameters):
    settings = {"representation": "sequence", "iterations": 300, "t0": 6.9e7, **parameters}
    return Visitor(**settings).upload("bill.txt", BILL).go("annealing")


def rows_of(visitor, label):
    return list(csv.DictReader(io.StringIO(visitor.download(label).decode())))


def run_again(row):
    settings = {name: int(row[name]) for name in ("iterations", "seed")}
    settings |= {name: row[name] for name in ("representation", "start")}
    if row["schedule"]:
        given = {
            name: float(row[name]) for name in ("t0", "cooling", "every", "t_end") if row[name]
        }
        settings["schedule"] = SCHEDULES[row["schedule"]](**given)
    return npp.solve(NUMBERS, row["method"], **settings).residue


def medians_of(rows):
    settings = dict.fromkeys(row["setting"] for row in rows)
    return {
        name: int(median(int(row["residue"]) for row in rows if row["setting"] == name))
        for name in settings
    }


def test_the_spreads_csv_and_picture_hold_the_runs_of_its_table():
    visitor = on_the_bill(pins="sequence_kk_linear_500_2")
    rows, table = rows_of(visitor, "Spread CSV"), visitor.app.table[0].value
    assert len(rows) == 5 * 16 and {row["unit"] for row in rows} == {"0.01"}
    assert [run_again(row) for row in rows] == [int(row["residue"]) for row in rows]
    medians = {name: NUMBERS.unit.brief(value) for name, value in medians_of(rows).items()}
    assert medians == dict(zip(table["Setting"], table["Median residue"], strict=True))

    caption = "\n".join(visitor.figures[0]["caption"])
    assert "Instance: bill.txt (24 numbers)" in caption
    assert "Yours: Sequence SA, random start, T = 6.9×10⁵, × 0.8 every 300." in caption
    assert "Pin 1: Sequence SA, KK start, T = 5, linear to 0.02." in caption
    for name, value, verdict in table.to_numpy()[1:]:
        assert re.search(f"{verdict.capitalize()}: .*{re.escape(f'{name} ({value})')}", caption)


def test_the_temperature_csv_holds_the_runs_of_the_curve():
    visitor = on_the_bill()
    rows, figure = rows_of(visitor, "Temperature CSV"), visitor.curve
    assert [run_again(row) for row in rows] == [int(row["residue"]) for row in rows]
    drawn = figure["traces"][-1]
    assert drawn["y"] == pytest.approx([math.log10(each) for each in medians_of(rows).values()])
    axis = figure["layout"]["xaxis"]
    assert dict(zip(axis["tickvals"], axis["ticktext"], strict=True))[3] == "10"
    assert figure["caption"][-1] in visitor.text


def test_the_acceptance_csv_holds_the_points_of_its_curve():
    visitor = on_the_bill(evidence="acceptance", schedule="linear", t_end=69)
    rows = rows_of(visitor, "Acceptance CSV")
    trace = npp.solve(
        NUMBERS,
        "sa",
        representation="sequence",
        iterations=300,
        schedule=npp.Linear(6.9e7, 69),
        trace=True,
    ).trace
    is_uphill = trace.candidate[1:] > trace.current[:-1]
    assert sum(int(row["uphill_tried"]) for row in rows) == is_uphill.sum()
    assert sum(int(row["uphill_accepted"]) for row in rows) == trace.accepted[1:][is_uphill].sum()
    assert "End temperature: **0.69**" in visitor.text and "+ 0.69 cdot i / 300" in visitor.text


def test_the_axes_fit_the_runs_on_annealing_and_not_on_live_traces():
    visitor = Visitor("annealing", representation="sequence", evidence="spread")
    trace = npp.solve(npp.generate(), "sa", representation="sequence", trace=True).trace
    lowest, highest = math.log10(trace.best[-1]), math.log10(trace.candidate.max())
    floor, ceiling = visitor.show["floor"], visitor.show["ceiling"]
    assert floor < lowest < highest < ceiling and highest - lowest > 0.7 * (ceiling - floor)
    layout = visitor.figures[0]["layout"]
    assert layout["xaxis"]["range"][0] > 4 and not layout.get("shapes")
    assert [each["text"] for each in layout["annotations"]] == ["◀ Optimum: 1"]
    assert visitor.go("live").show["floor"] == 0


def test_an_optimum_among_the_runs_keeps_its_line():
    visitor = Visitor("annealing", n=12, high=99, iterations=300, evidence="spread")
    layout = visitor.figures[0]["layout"]
    assert layout["shapes"][0]["name"].startswith("Optimum") and not layout.get("annotations")
