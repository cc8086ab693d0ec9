import pytest

import npp_core as npp
from npp_core.methods import SIX_SEARCHES, search_label
from tests.pages.visitor import Visitor


def test_an_exported_trace_replays_the_same_rows():
    exported = npp.solve(npp.generate(), "sa", trace=True).trace.to_csv()
    visitor = Visitor("replay").upload("trace.csv", exported)
    assert visitor.show["id"] == Visitor().show["id"] and "No rule is broken" in visitor.text


def test_a_students_trace_is_checked_and_outlives_a_bad_file():
    visitor = Visitor("replay").upload("mine.csv", "iteration,best\n0,9\n1,12\n")
    assert "The best rises at iteration 1 (line 3)" in visitor.text
    assert "Line 2" in visitor.upload("bad.csv", "iteration,best\n0,x\n").text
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


def drop(visitor, files):
    named = [(name, text.encode(), "text/csv") for name, text in files.items()]
    visitor.app.file_uploader[0].set_value(named)
    return visitor.run()


def test_six_files_named_as_the_studys_make_figure_2():
    files = {"notes.txt": "no numbers here"}
    for representation, method in reversed(SIX_SEARCHES):
        run = npp.solve(
            npp.generate(), method, representation=representation, iterations=200, trace=True
        )
        names = ["iteration", "best", "current", "candidate"]
        if method != "sa":
            names.remove("current")
        text = run.trace.to_frame()[names].to_csv(header=False, index=False)
        files[f"{method}{representation[0]}.csv"] = text
    visitor = drop(Visitor("replay"), files)
    panels = visitor.show["panels"]
    assert [each["title"] for each in panels] == [search_label(*each) for each in SIX_SEARCHES]
    assert [len(each["dots"]) for each in panels] == [1, 1, 2] * 2
    assert "sap.csv, sas.csv: Read column 1 as iteration, column 2 as best" in visitor.text
    assert "notes.txt: There are no rows of numbers" in visitor.text


def test_files_with_different_decimals_share_one_scale():
    visitor = drop(Visitor("replay"), {"a.log": "5.25\n3.5", "b.log": "7\n2"})
    alike = drop(Visitor("replay"), {"a.log": "525\n350", "b.log": "700\n200"})
    assert visitor.show["id"] == alike.show["id"] and visitor.show["unit"]["decimals"] == 2


def test_the_preview_opens_by_itself_only_if_a_role_is_in_doubt():
    def preview():
        return "".join(each.proto.body for each in visitor.app.get("html"))

    visitor = Visitor("replay").upload("named.csv", "step,best,load\n0,9,3\n1,4,7\n2,4,2")
    assert "<table>" not in preview()
    visitor.unfold("Change the columns")
    assert "step<small>Iteration" in preview() and "load<small>number" in preview()
    visitor = Visitor("replay").upload("bare.csv", "0;90;3\n1;40;7\n2;55;2")
    assert "Column 2<small>Current" in preview()


def test_the_columns_can_be_changed_even_after_a_refusal():
    visitor = Visitor("replay").upload("mine.csv", "best,f\n-1,9\n-2,12\n-3,4")
    assert "negative" in visitor.text and not visitor.show
    visitor.unfold("Change the columns").set("Best", 2)
    assert "'f' as best" in visitor.text and "The best rises" in visitor.text
    visitor.unfold("Change the columns").set("Current", 2)
    assert "The best is the lowest current so far" in visitor.text
    assert "rises" not in visitor.text
