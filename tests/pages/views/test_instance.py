import pytest

import npp_core as npp
from npp_core.instances.examples import EXAMPLES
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
    assert sum(visitor.jobs["summary"].value.histogram.data[0].y) == 3


def test_a_bad_file_leaves_the_previous_instance():
    visitor = Visitor("instance").upload("good.txt", "10 8 7").upload("bad.txt", "1\n2\n3x\n")
    assert "bad.txt: Line 3 has '3x'" in visitor.text and values(visitor) == (10, 8, 7)


def test_the_other_reading_is_a_control():
    visitor = Visitor("instance").upload("doubt.dat", "4\n3\n6\n2\n5\n")
    assert "a value, not a count" in visitor.text
    assert values(visitor.set("Whether the first number is a count", True)) == (3, 6, 2, 5)
    assert values(visitor.upload("rows.txt", "9 8 70\n6 5 40\n").set("Which instance", 2)) == (
        6,
        5,
        40,
    )


def test_a_refused_file_offers_its_other_columns():
    visitor = Visitor("instance").upload("two.csv", "name,value,size\na,-1,7\nb,2,9\n")
    assert "negative" in visitor.text and values(visitor.set("Values", 3)) == (7, 9)


CLUB = (
    "Timestamp,Your name,Nick,Age,Skill\n4/7/2025 10:42,Ada,<b>ace</b>,41,9\n"
    f"4/8/2025 18:49,Bruno,bee,25,{2**64 + 1}\n"
)


def preview(visitor):
    tables = (each.proto.body for each in visitor.app.get("html"))
    return "".join(table for table in tables if "<table>" in table)


def test_the_preview_marks_the_columns_and_one_click_changes_each():
    visitor = Visitor("instance").upload("club.csv", CLUB)
    assert "Age<small>Values" in preview(visitor) and "Your name<small>Names" in preview(visitor)
    assert "Timestamp<small>date" in preview(visitor)
    assert "&lt;b&gt;ace" in preview(visitor) and str(2**64 + 1) in preview(visitor)
    assert values(visitor.set("Values", 5)) == (9, 2**64 + 1)
    assert values(visitor.set("Names", 4)) == (9, 2**64 + 1)
    assert list(visitor.app.dataframe[0].value["Name"]) == ["41", "25"]
    assert values(visitor.set("Values", 4)) == (41, 25)
    assert list(visitor.app.dataframe[0].value["Name"]) == ["Ada", "Bruno"]


def test_a_column_that_is_refused_keeps_the_numbers_and_the_way_back():
    visitor = Visitor("instance").upload("two.csv", "name,kg,change\na,70,-2\nb,81,3\n")
    assert values(visitor.set("Values", 3)) == (70, 81) and "negative" in visitor.text
    assert values(visitor.set("Values", 2)) == (70, 81) and "negative" not in visitor.text


def test_live_traces_shows_the_preview_unasked_only_if_the_values_are_in_doubt():
    visitor = Visitor(iterations=100).upload("club.csv", CLUB)
    assert "Another column could be the values" in visitor.text and "not from" not in visitor.text
    assert "Skill<small>Values" in preview(visitor.set("Values", 5))
    assert not preview(visitor.click("Done"))
    assert not preview(visitor.upload("plain.csv", "name,kg\na,70\nb,81\n"))
    assert "kg<small>Values" in preview(visitor.click("Show what was read"))


def test_a_file_that_is_asked_for_again_is_previewed_on_that_page():
    visitor = Visitor("optimum", own=1, n=5).upload("club.csv", CLUB)
    assert "Skill<small>Values" in preview(visitor.set("Values", 5))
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
