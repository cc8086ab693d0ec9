import csv
import io

import pytest

import npp_core as npp
from npp_core.exports import partition_csv
from tests.oracles import residue_of


def test_partition_keeps_order_digits_and_names():
    names = ('a, "b"', "line\nbreak", "Zoë")
    result = npp.solve(npp.Instance((10**30 + 1, 10**30, 5), names=names), "kk")
    rows = list(csv.DictReader(io.StringIO(partition_csv(result), newline="")))
    assert tuple(row["name"] for row in rows) == names
    assert residue_of([int(row["value"]) for row in rows], [int(row["sign"]) for row in rows]) == 4
    assert {(row["sign"], row["set"]) for row in rows} == {("1", "A"), ("-1", "B")}


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "\t=1"])
def test_a_name_never_becomes_a_formula(name):
    text = partition_csv(npp.solve(npp.Instance((1,), names=(name,)), "kk"))
    assert next(csv.DictReader(io.StringIO(text)))["name"] == "'" + name
