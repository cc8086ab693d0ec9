import pytest

import npp_core as npp
from tests.pages.visitor import Visitor


def test_an_exported_trace_replays_the_same_rows():
    exported = npp.solve(npp.generate(), "sa", trace=True).trace.to_csv()
    visitor = Visitor("replay").upload("trace.csv", exported)
    assert visitor.show["id"] == Visitor().show["id"] and "No rule is broken" in visitor.text


def test_a_students_trace_is_checked_and_outlives_a_bad_file():
    visitor = Visitor("replay").upload("mine.csv", "iteration,best\n0,9\n1,12\n")
    assert "The best rises at iteration 1 (line 3)" in visitor.text
    assert "line 2" in visitor.upload("bad.csv", "iteration,best\n0,x\n").text
    assert visitor.show["note"] == "mine.csv"
    assert "Trace: mine.csv" in visitor.text and "100 numbers" not in visitor.text


@pytest.mark.parametrize(
    ("rows", "rate"),
    [
        ("iteration,best,current,candidate,accepted\n0,9,9,9,1\n1,9,12,12,1", "Uphill taken"),
        ("iteration,best,current,candidate,accepted\n0,9,9,9,1\n5,9,12,12,1", "Accepted"),
        ("iteration,best,accepted\n0,9,1\n1,9,0", "Accepted"),
    ],
)
def test_the_rate_is_of_uphill_moves_only_if_the_trace_shows_them(rows, rate):
    assert Visitor("replay").upload("mine.csv", rows).show["panels"][0]["rate"] == rate
