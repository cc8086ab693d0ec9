import io
import math

import pytest

import npp_core as npp
from npp_core.files.exports import course_text
from npp_core.model.methods import SIX_SEARCHES, search_label
from tests.pages.visitor import Visitor


def test_an_exported_trace_replays_the_same_rows():
    exported = npp.solve(npp.generate(), "sa", trace=True).trace.to_csv()
    visitor = Visitor("replay").upload("trace.csv", exported)
    assert visitor.show["id"] == Visitor().show["id"] and "Nothing was found" in visitor.text


def test_the_page_shows_exactly_the_files_in_the_box():
    visitor = Visitor("replay").upload("mine.csv", "iteration,best\n0,9\n1,12\n2,7\n")
    assert "from 9 to 12. Look at iteration 1 (line 3)" in visitor.text
    assert "Trace: mine.csv" in visitor.text and "100 numbers" not in visitor.text
    assert "Line 2" in visitor.upload("mine.csv", "iteration,best\n0,x\n").text
    assert "from 9 to 12" not in visitor.text and not visitor.show
    assert "Line 2" not in drop(visitor, {}).text and "No trace is open" in visitor.text


def test_a_log_outlasts_a_visit_to_another_page_until_it_is_removed():
    visitor = Visitor("replay", iterations=50).upload("mine.csv", "iteration,best\n0,9\n1,7\n")
    assert visitor.go("live").go("replay").show["note"] == "mine.csv"
    assert not visitor.click(r"Remove mine\.csv").show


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


def test_the_preview_opens_by_itself_only_with_a_question():
    def preview():
        return "".join(each.proto.body for each in visitor.app.get("html"))

    visitor = Visitor("replay").upload("named.csv", "step,best,load\n0,9,3\n1,4,7\n2,4,2")
    assert "<table>" not in preview()
    visitor.unfold("Change the columns")
    assert "step<small>Iteration" in preview() and "load<small>number" in preview()
    visitor = Visitor("replay").upload("bare.csv", "0;90;3\n1;40;7\n2;55;2")
    assert "Column 2<small>number" in preview() and not visitor.show
    assert "column 2 as current" in visitor.click("Take column 2").text and visitor.show


def test_a_faulty_line_is_left_out_with_one_click():
    visitor = Visitor("replay").upload("mine.csv", "iteration,best\n0,9\n1,8O\n2,4\n")
    assert "has '8O'" in visitor.text and not visitor.show
    assert visitor.click("Leave out line 3").show and "8O" not in visitor.text


def test_the_columns_can_be_changed_even_after_a_refusal():
    visitor = Visitor("replay").upload("mine.csv", "best,x\n-1,9\n-2,12\n-3,4")
    assert "negative" in visitor.text and not visitor.show
    visitor.unfold("Change the columns").set("Best", 2)
    assert "'x' as best" in visitor.text and "The best rises" in visitor.text
    visitor.unfold("Change the columns").set("Current", 2)
    assert "The best is the lowest current so far" in visitor.text
    assert "The best rises" not in visitor.text


def annealing_log(rule="sa", representation="sequence", **settings):
    run = npp.solve(
        npp.generate(seed=7), rule, representation=representation, trace=True, **settings
    )
    return run.trace.to_frame()[["iteration", "candidate", "current", "best"]].to_csv(index=False)


def test_an_inverted_acceptance_test_is_among_the_possible_causes():
    def inverted(current, candidate, iteration, draw):
        t = 1e10 * 0.8 ** (iteration // 300)
        return candidate < current or draw > math.exp(-(candidate - current) / t)

    text = Visitor("replay").upload("sa.log", annealing_log(inverted, "prepartition")).text
    assert "Possible causes" in text and "test is inverted" in text
    assert "Nothing was found" not in text


def test_the_temperature_that_was_used_is_drawn_beside_the_suggested_one():
    log = annealing_log(representation="prepartition", schedule=npp.Constant(1e6))
    (figure,) = Visitor("replay").upload("sa.log", log).figures
    suggested, used = figure["traces"]
    assert suggested["y"][0] == 1e10 and len(used["y"]) == 25
    assert all(5e5 < temperature < 2e6 for temperature in used["y"])


def test_the_reference_plays_beside_the_log_on_the_numbers_that_were_given():
    visitor = Visitor("replay").upload("sa.log", annealing_log()).set("Reference run", True)
    assert [each["title"] for each in visitor.show["panels"]] == ["SA", "Reference: Sequence SA"]
    assert "100 other numbers" in visitor.text and "that needs the numbers" in visitor.text
    visitor.upload("numbers.txt", "\n".join(map(str, npp.generate(seed=7).values)), which=1)
    assert "ran on your numbers" in visitor.text and "one or two flips" in visitor.text
    own, reference = visitor.show["panels"]
    assert own["columns"]["best"] == reference["columns"]["best"]  # It has the log's seed, too.
    assert "Line 2" in visitor.upload("bad.txt", "1\nx\n3", which=1).text
    assert "numbers of numbers.txt" in visitor.text
    assert len(visitor.set("Reference run", False).show["panels"]) == 1


def test_the_numbers_of_a_trace_with_a_unit_may_be_the_numbers_export():
    prices = npp.read_instance(io.StringIO("".join(f"{k * k}.{k + 10}\n" for k in range(1, 30))))
    trace = npp.solve(prices, "sa", representation="sequence", iterations=500, trace=True).trace
    visitor = Visitor("replay").upload("trace.csv", trace.to_csv()).set("Reference run", True)
    visitor.upload("numbers.txt", course_text(prices), which=1)
    own, reference = visitor.show["panels"]
    assert own["columns"]["best"] == reference["columns"]["best"]
    assert "one or two flips" in visitor.text


def test_a_notice_about_the_numbers_names_no_option():
    visitor = Visitor("replay").upload("sa.log", annealing_log(iterations=50))
    visitor.upload("numbers.csv", "Name,Age,Weight\nAna,31,70\nBo,25,81\nCy,44,66\n", which=1)
    assert "taken from 'Weight'" in visitor.text and "column=" not in visitor.text


def test_a_table_of_final_residues_is_taken_to_the_study():
    table = npp.run_study(10, iterations=100).residues.to_csv(index=False)
    visitor = Visitor("replay", trials=10, study_iterations=100).upload("residues.csv", table)
    assert "residues.csv: Nothing was found" in visitor.text and not visitor.show


def test_a_table_with_a_bad_cell_is_taken_to_the_study_too():
    table = "trial,KK,RR,SA\n1,5,7,9\n2,6,8,crashed\n"
    visitor = Visitor("replay", trials=10, study_iterations=100).upload("residues.csv", table)
    assert "Line 3 has 'crashed'" in visitor.text and not visitor.show
