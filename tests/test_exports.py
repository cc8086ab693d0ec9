import csv
import io

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import npp_core as npp
from npp_core.files.exports import course_text, partition_csv, partition_xlsx
from npp_core.model.units import Unit
from tests.instances.files import read
from tests.oracles import residue_of

pytestmark = pytest.mark.quick


def test_partition_keeps_order_digits_and_names():
    names = ('a, "b"', "line\nbreak", "Zoë")
    result = npp.solve(npp.Instance((10**30 + 1, 10**30, 5), names=names), "kk")
    rows = list(csv.DictReader(io.StringIO(partition_csv(result), newline="")))
    assert tuple(row["name"] for row in rows) == names
    assert residue_of([int(row["value"]) for row in rows], [int(row["sign"]) for row in rows]) == 4
    assert {(row["sign"], row["set"]) for row in rows} == {("1", "A"), ("-1", "B")}


SIGNS = "=+-@＝＋－＠"


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("form", ["{}1", " {}1", "\t{}1", "x;{}1;", 'x;"{}1"', "x\t {}1", "x\n{}1"])
def test_no_cell_is_a_formula_however_a_spreadsheet_splits_the_file(form, separator):
    names = tuple(map(form.format, SIGNS))
    split = npp.split(npp.Instance(range(len(names)), names=names), 2)
    for row in csv.reader(io.StringIO(partition_csv(split), newline=""), delimiter=separator):
        assert not any(cell.lstrip(' "').startswith(tuple(SIGNS)) for cell in row), row


PIECES = [
    *SIGNS,
    *"'\";,\t\r\n \0\a\x1a\x1b\x85\u00a0\u200b\ufeff#*_`",
    "_x0041_",
    "Total",
    "1",
    "é",
]
NAMES = st.lists(st.sampled_from(PIECES), max_size=5).map("".join) | st.text(max_size=5)
VALUES = st.lists(st.integers(0, 9) | st.integers(0, 10**40), min_size=1, max_size=9)


@settings(max_examples=250)
@given(VALUES, st.data())
def test_every_export_reads_back_as_the_same_values_and_names(values, data):
    names = data.draw(st.none() | st.tuples(*[NAMES] * len(values)))
    unit = data.draw(st.sampled_from([Unit(), Unit(2), Unit(0, "m:ss")]))
    instance = npp.Instance(values, names=names, unit=unit)
    k = data.draw(st.integers(1, 3))
    found = npp.solve(instance, "kk") if k == 1 else npp.split(instance, k, method="greedy")
    for file in (partition_csv(found), partition_xlsx(found)):
        again = read(file)
        assert (again.values, again.names) == (instance.values, names)
    assert read(course_text(instance)) == instance


def test_the_sets_of_a_split_are_not_taken_for_its_values():
    again = read(partition_csv(npp.split(range(1, 9), 3)))
    assert (again.values, again.names) == (tuple(range(1, 9)), None)


def test_a_partition_that_a_spreadsheet_has_saved_again():
    result = npp.solve({"=Zoë": 10, "Bo": 8, "Cy": 7})
    again = read(partition_csv(result).replace(",", ";").encode("utf-8-sig"))
    assert (again.values, again.names) == ((10, 8, 7), ("=Zoë", "Bo", "Cy"))


def test_an_entrys_name_comes_back_from_its_curves():
    names = ["=mine", "x;=1+1;", "Total", "best of 5", "#1"]
    runs = npp.compare(
        [10, 8, 7, 6, 5], {name: {"method": "hc"} for name in names}, 2, iterations=9
    )
    for format in ("curves", "iohanalyzer"):
        recordings = npp.read_traces(io.StringIO(runs.to_csv(format=format)))
        assert [each.method for each in recordings[::2]] == names


def cells_of(found, title="Partition"):
    """Return the columns of the partition's workbook, by heading."""
    sheet = openpyxl.load_workbook(io.BytesIO(partition_xlsx(found)))[title]
    return {heading.value: cells for heading, *cells in sheet.columns}


def test_a_workbook_keeps_names_as_text_and_long_integers_whole():
    names = ("Zoë", "=1+1", "#N/A", "007", "李\n明", "bell\a")
    values = (10**15 + 1, 10**30 + 7, 5, 0, 12, 99)
    result = npp.solve(npp.Instance(values, names=names), "kk")
    columns = cells_of(result)
    assert list(columns) == ["item", "name", "value", "sign", "set"]
    assert [cell.value for cell in columns["name"]] == [*names[:-1], "bell_x0007_"]
    assert [cell.value for cell in columns["value"]] == list(map(str, values))
    assert {cell.data_type for cell in columns["name"] + columns["value"]} == {"s"}
    assert tuple(cell.value for cell in columns["sign"]) == result.signs


@pytest.mark.parametrize(
    ("text", "amounts", "number_format"),
    [
        ("Ana,12.55\nBo,0.10\nCem,7\n", [12.55, 0.1, 7], "0.00"),
        ("Ana,3:41\nBo,0:09\nCem,1:00\n", ["3:41", "0:09", "1:00"], "@"),
    ],
)
def test_a_workbook_of_a_split_has_the_amounts_and_opens_again(text, amounts, number_format):
    instance = npp.read_instance(io.StringIO(text))
    split = npp.split(instance, 3)
    columns = cells_of(split)
    assert [cell.value for cell in columns["amount"]] == amounts
    assert {cell.number_format for cell in columns["amount"]} == {number_format}
    assert [cell.value - 1 for cell in columns["set"]] == list(split.assignment)
    again = npp.read_instance(io.BytesIO(partition_xlsx(split)))
    assert (again.values, again.names) == (instance.values, instance.names)


def test_a_workbooks_second_sheet_has_the_sums_in_the_users_unit():
    def summary(found):
        rows = zip(*cells_of(found, "Summary").values(), strict=True)
        return {quantity.value: result.value for quantity, result in rows}

    prices = [12.55, 7.25, 3.10, 9.99]
    two, three = summary(npp.solve(prices)), summary(npp.split(prices, 3))
    assert two["Residue"] == two["Lower bound"] == "1.59"
    assert {two["Sum of set A"], two["Sum of set B"]} == {"15.65", "17.24"}
    assert [three[f"Sum of set {number}"] for number in (1, 2, 3)] == ["12.55", "10.35", "9.99"]
