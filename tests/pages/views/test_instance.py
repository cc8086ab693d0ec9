import pytest

import npp_core as npp
from npp_core.model.examples import EXAMPLES
from tests.instances.files import workbook
from tests.pages.visitor import Visitor


def values(visitor):
    return tuple(map(int, visitor.app.dataframe[0].value["Value"]))


def test_generating_by_value_bits_and_digits():
    visitor = Visitor("instance").set("How many numbers", 12).set("Largest value", "10^30")
    visitor.set("Distribution", "log-uniform").set("Instance seed", 0)
    assert values(visitor) == npp.generate(12, 10**30, 0, distribution="log-uniform").values
    assert (
        visitor.set("Give the largest value as", "Bits").set("Bits", 48).settings.high == 2**48 - 1
    )
    assert visitor.set("Give the largest value as", "Digits").set("Digits", 3).settings.high == 999


def test_a_bad_largest_value_keeps_the_instance():
    visitor = Visitor("instance").set("Largest value", "lots")
    assert "Largest value is 'lots'" in visitor.text and values(visitor) == npp.generate().values


@pytest.mark.parametrize("example", EXAMPLES.values(), ids=EXAMPLES)
def test_examples(example):
    visitor = Visitor("instance").click(example.instance.name)
    assert values(visitor) == example.instance.values and example.lesson in visitor.text


def test_pasted_numbers_are_shown_with_every_digit():
    visitor = Visitor("instance")
    visitor.widgets("Numbers")[-1].set_value(f"{2**64 + 1}, 5, 0")
    visitor.click("Use these numbers")
    assert values(visitor) == (2**64 + 1, 5, 0)
    assert (visitor.metric("Count"), visitor.metric("Bits")) == ("3", "65")
    _, section = visitor.jobs["summary"].value
    assert sum(section.chart.figure.data[0].y) == 3


def test_a_bad_file_leaves_the_previous_instance():
    visitor = Visitor("instance").upload("good.txt", "10 8 7").upload("bad.txt", "1 2 3x")
    assert "bad.txt: Line 1 has '3x'" in visitor.text and values(visitor) == (10, 8, 7)


def test_a_question_keeps_the_previous_numbers_until_a_button_answers_it():
    visitor = Visitor("instance").upload("good.txt", "10 8 7").upload("two.txt", "9 8 70\n6 5 40")
    assert "Not loaded yet: two.txt" in visitor.text and values(visitor) == (10, 8, 7)
    assert "That gives 3 numbers: 9, 8, 70" in visitor.text and "9 8 70" in preview(visitor)
    assert values(visitor.click("Each row is a list")) == (9, 8, 70)
    assert values(visitor.set("Which instance", 2)) == (6, 5, 40)
    assert len(values(visitor.set("How the numbers are laid out", "all"))) == 6


def test_a_question_goes_when_its_file_is_taken_out_of_the_box():
    visitor = Visitor("instance").upload("two.txt", "9 8 70\n6 5 40")
    visitor.app.file_uploader[0].set_value(None)
    assert "Not loaded yet" not in visitor.run().text


def test_a_line_is_left_out_with_one_click_and_put_back_with_another():
    visitor = Visitor("instance").upload("bad.txt", "1\n2\n3x\n9\n")
    assert values(visitor.click("Leave out line 3")) == (1, 2, 9)
    assert "<td>Line 3</td><td>3x</td><td>you asked</td>" in preview(visitor)
    assert "Line 3 has '3x'" in visitor.click("Put line 3 back").text


def test_the_preview_has_every_row_that_was_left_out():
    rows = "".join(f"p{at},{at + 10}\n" for at in range(30))
    visitor = Visitor("instance").upload("a.csv", f"<b>Club 2025\nName,Kg\n{rows}# 4 more\nSum,735")
    for row in ("1</td><td>&lt;b&gt;Club 2025", "33</td><td># 4 more", "34</td><td>Sum,735"):
        assert f"<td>Line {row}</td>" in preview(visitor)
    assert values(visitor.set("Whether the last row is a sum", False))[-1] == 735


def test_the_sheet_menu_stays_and_lists_a_sheet_that_has_a_typo():
    header = ["Name", "Kg", "Lb"]
    book = workbook(
        May=[header, ["a", 7, 15], ["b", 9, 20]], June=[header, ["a", "7O", 1], ["b", 2, 3]]
    )
    visitor = Visitor("instance").upload("club.xlsx", book).click(r"Take \'May\'")
    assert values(visitor.click(r"Take \'Lb\'")) == (15, 20)
    assert visitor.widgets("Which sheet")[0].options == ["1: May", "2: June"]
    assert "'7O'" in visitor.set("Which sheet", 2).text and values(visitor) == (15, 20)


def test_a_mended_file_of_the_same_name_keeps_the_column():
    visitor = Visitor("instance").upload("club.csv", "Name,Kg,Lb\na,7,15\nb,9,2O\nc,4,9")
    assert "'2O'" in visitor.click(r"Take \'Lb\'").text
    visitor.app.file_uploader[0].set_value(None)  # A browser empties the box before it refills it.
    assert values(visitor.run().upload("club.csv", "Name,Lb,Kg\na,15,7\nb,20,9")) == (15, 20)
    assert values(visitor.upload("club.csv", "Name,Stone\na,3\nb,4")) == (3, 4)


def test_a_lecture_that_notepad_saved_opens_as_a_lecture():
    text = 'title = "Mine"\n[[stop]]\ntitle = "Größe"\nlink = "/?n=5"\ntell = "Fünf"\n'
    visitor = Visitor(iterations=100).upload("mine.toml.txt", text.encode("cp1252"))
    assert visitor.settings.lecture and visitor.settings.n == 5


def test_a_refused_file_offers_its_other_columns():
    visitor = Visitor("instance").upload("two.csv", "name,value,kg\na,-1,7\nb,2,9\n")
    assert "negative" in visitor.text and values(visitor.set("Values", 3)) == (7, 9)


CLUB = (
    "Timestamp,Your name,Nick,Age,Skill\n4/7/2025 10:42,Ada,<b>ace</b>,41,9\n"
    f"4/8/2025 18:49,Bruno,bee,25,{2**64 + 1}\n"
)
TWO_SCORES = CLUB.replace("Age", "Elo")


def preview(visitor):
    tables = (each.proto.body for each in visitor.app.get("html"))
    return "".join(table for table in tables if "<table>" in table)


def test_the_preview_marks_the_columns_and_one_click_changes_each():
    visitor = Visitor("instance").upload("club.csv", CLUB)
    assert "Skill<small>Values" in preview(visitor) and "Your name<small>Names" in preview(visitor)
    assert "Timestamp<small>date" in preview(visitor)
    assert "&lt;b&gt;ace" in preview(visitor) and str(2**64 + 1) in preview(visitor)
    assert values(visitor.set("Names", 4)) == (9, 2**64 + 1)
    assert list(visitor.app.dataframe[0].value["Name"]) == ["41", "25"]
    assert values(visitor.set("Values", 4)) == (41, 25)
    assert list(visitor.app.dataframe[0].value["Name"]) == ["Ada", "Bruno"]


def test_a_column_that_is_refused_keeps_the_numbers_and_the_way_back():
    visitor = Visitor("instance").upload("two.csv", "name,weight,change\na,70,-2\nb,81,3\n")
    assert values(visitor.set("Values", 3)) == (70, 81) and "negative" in visitor.text
    assert values(visitor.set("Values", 2)) == (70, 81) and "negative" not in visitor.text


def test_live_traces_shows_the_preview_unasked_only_with_a_question():
    visitor = Visitor(iterations=100).upload("club.csv", TWO_SCORES)
    assert "Several columns could be the values" in visitor.text and not visitor.settings.own
    assert "Skill<small>Values" in preview(visitor.click(r"Take \'Skill\'"))
    assert not preview(visitor.click("Done"))
    assert not preview(visitor.upload("plain.csv", "name,kg\na,70\nb,81\n"))
    assert "kg<small>Values" in preview(visitor.click("Show what was read"))


def test_a_file_that_is_asked_for_again_is_previewed_on_that_page():
    visitor = Visitor("optimum", own=1, n=5).upload("club.csv", TWO_SCORES)
    assert "Skill<small>Values" in preview(visitor.click(r"Take \'Skill\'"))
    assert preview(visitor.go("instance")).count("<table>") == 1


def test_an_upload_is_not_lost_by_trying_something_else():
    visitor = Visitor("instance").upload("mine.txt", "10 8 7").click("Generate")
    assert values(visitor.click(r"Go back to mine\.txt")) == (10, 8, 7)


def test_a_large_instance_is_shown_a_page_at_a_time():
    visitor = Visitor("instance", n=200_000).set("Show from item", 199_990)
    assert values(visitor) == npp.generate(200_000).values[-11:]


def test_a_change_that_the_smallest_value_forbids_is_refused_and_nothing_is_lost():
    visitor = Visitor("instance", n=9).set("Smallest value", "9.5e11")
    similar = npp.generate(9, low=95 * 10**10).values
    assert values(visitor) == similar and "9 numbers from 9.5×10¹¹ to 10¹²" in visitor.text
    assert "Lower the smallest value" in visitor.set("Largest value", "1000").text
    assert "Set the smallest value to 1" in visitor.set("Distribution", "planted").text
    labels = ("Smallest value", "Largest value", "Distribution")
    assert [visitor.widgets(label)[0].value for label in labels] == ["9.5e11", "10^12", "uniform"]
    assert values(visitor) == similar
    visitor.set("Smallest value", "1").set("Largest value", "1000")
    assert values(visitor) == npp.generate(9, 1000).values and not visitor.app.error
