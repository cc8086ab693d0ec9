import io
import json
import tracemalloc
import zipfile

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import npp_core as npp
from npp_core.files.exports import course_text
from npp_core.files.numbers import read_bytes
from tests.instances.files import read, workbook
from tests.strategies import number_lists

VALUES = (1200, 85, 7, 640321, 52)
NAMES = ("Ana", "Björn", "Chloé", "Émile", "José")
NAMED = "name,weight\n" + "".join(f"{n},{v}\n" for n, v in zip(NAMES, VALUES, strict=True))


def savetxt(**options):
    file = io.StringIO()
    np.savetxt(file, VALUES, **options)
    return file.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        "1200\n85\n7\n640321\n52",
        "1200\r\n85\r\n\r\n7\r\n640321\r\n52\r\n",
        "1200\r85\r7\r640321\r52\r",
        "1200 85 7  640321 52 \n",
        "1200,85,7,640321,52",
        "1200, 85, 7,\n640321, 52\n",
        "1200;85;7;640321;52;",
        "1200\t85\t7\t640321\t52",
        "5\n1200 85 7 640321 52",
        "# size: 5\n# source: mine\n\n1200\n85\n7\n640321\n52\n",
        "1200 # heavy\n85\n7\n640321\n52\n",
        "0 1200 85 7 640321 52\n1 9 8 7 6 5\n2 5 4 3 2 1\n",
        "# id, count, values\n1 5 1200 85 7 640321 52 \n2 3 9 8 7 \n",
        "001200\n085\n007\n640321\n052\n",
        "1,200\n85\n7\n640,321\n52\n",
        "a;1.200\nb;85\nc;7\nd;640.321\ne;52\n",
        "1\u202f200\n85\n7\n640\u202f321\n52\n",
        "1_200\n85\n7\n640_321\n52\n",
        "1.2e3\n85.0\n7.00\n640321\n+52\n",
        "weight\n1200\n85\n7\n640321\n52\n",
        "[1200, 85, 7, 640321, 52]",
        "numbers = [1_200, 85, 7,\n  640321, 52,]",
        '{"name": "mine", "values": [1200, 85, 7, 640321, 52]}',
        '["1200", "85", "7", "640321", "52"]',
        savetxt(),
        savetxt(fmt="%d", header="weights"),
        pd.DataFrame({"a": VALUES}).to_csv(),
        pd.Series(VALUES).to_csv(),
        workbook(Sheet=[[value] for value in VALUES]),
        workbook(Sheet=[["1\u00a0200"], [85], [7.0], ["640\u00a0321"], [52]]),
        workbook(Cover=[["Made in class"]], Data=[VALUES]),
    ],
    ids=lambda data: repr(data[:30]) if isinstance(data, str) else "xlsx",
)
def test_layouts(data):
    assert read(data).values == VALUES


@pytest.mark.parametrize(
    "data",
    [
        NAMED,
        NAMED.replace(",", "\t"),
        NAMED.replace(",", ";"),
        "sep=;\n" + NAMED.replace(",", ";"),
        "Luggage, spring trip\n\n" + NAMED.replace("\nChl", "\n,\nChl"),
        NAMED + f"Total,{sum(VALUES)}\n",
        pd.DataFrame({"name": NAMES, "weight": VALUES}).to_csv(),
        json.dumps(dict(zip(NAMES, VALUES, strict=True))),
        json.dumps([{"name": n, "weight": v} for n, v in zip(NAMES, VALUES, strict=True)]),
        *(NAMED.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        workbook(Sheet=[["Luggage"], [], ["name", "weight"], *zip(NAMES, VALUES, strict=True)]),
    ],
    ids=range(15),
)
def test_names_follow_their_values(data):
    instance = read(data)
    assert (instance.values, instance.names) == (VALUES, NAMES)


def test_another_script_in_a_legacy_code_page():
    names = ("Александр", "Екатерина", "Владимир", "Наталья", "Дмитрий")
    text = "имя;вес\n" + "".join(f"{n};{v}\n" for n, v in zip(names, VALUES, strict=True))
    assert read(text.encode("cp1251")).values == VALUES
    assert read(text.encode("cp1251"), encoding="cp1251").names == names


@pytest.mark.parametrize(
    ("data", "values", "notice"),
    [
        ("12.50\n0.1\n3\n", (125, 1, 30), "multiplied exactly by 10 "),
        ("a;12,50\nb;7,25\n", (1250, 725), "multiplied exactly by 100"),
        ("0.1\n9007199254740993.2\n", (1, 90071992547409932), "multiplied"),
        ("1.23457E+11\n5\n", (123457000000, 5), "may have dropped digits"),
    ],
)
def test_what_was_changed_is_said(data, values, notice):
    instance = read(data)
    assert instance.values == values
    assert notice in " ".join(instance.notices)


def test_no_value_passes_through_a_float():
    instance = read("[9007199254740993.0, 1e30, 12.0]")
    assert (instance.values, instance.notices) == ((2**53 + 1, 10**30, 12), ())


@pytest.mark.parametrize(
    ("data", "likely", "option", "other"),
    [
        ("4\n3\n6\n2\n5\n", (4, 3, 6, 2, 5), {"count": True}, (3, 6, 2, 5)),
        ("3\n9001\n4417\n7260\n", (9001, 4417, 7260), {"count": False}, (3, 9001, 4417, 7260)),
        ("3 9 8 70\n3 6 5 40\n", (9, 8, 70), {"instance": 2}, (6, 5, 40)),
        ("item,age,weight\na,30,7\nb,41,9\n", (7, 9), {"column": "age"}, (30, 41)),
        ("1,200\n3,400\n85\n", (1200, 3400, 85), {"decimal": "comma"}, (12, 34, 850)),
        (workbook(A=[[9, 8, 70]], B=[[6, 5]]), (9, 8, 70), {"sheet": "B"}, (6, 5)),
    ],
    ids=range(6),
)
def test_what_a_rule_settles_is_said_and_can_be_overruled(data, likely, option, other):
    assert read(data).values == likely
    assert f" {next(iter(option))}=" in " ".join(read(data).notices)
    assert read(data, **option).values == other


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("", "no numbers"),
        ("# nothing\n", "no numbers"),
        ("10\n8\n7O\n6\n", "Line 3.*'7O'"),
        ("1O\n8\n7\n6\n", "Line 1.*'1O'"),
        ("10\n8\n7\nsix\n", "Line 4.*'six'"),
        ("10\n\n-8\n", "Line 3.*'-8'.*negative"),
        ("5, 7O", "Line 1.*'7O'"),
        ("10 8 nan 6", "Line 1.*'nan'"),
        ("[10, 8,\n null]", "'null'"),
        (NAMED.replace("1200", ""), "Line 2.*empty.*Ana"),
        (NAMED.replace("1200", "about 1200"), "Line 2.*'about 1200'"),
        (NAMED.replace("1200", "unknown"), "Line 2.*'unknown'"),
        (NAMED.replace("640321", "640,321"), "Line 5.*3 cells"),
        (b"\x89PNG\r\n\x1a\n\0\0", "picture"),
        (b"12\n\x01\x02\x03\xff", "Line 2.*binary"),
        (b"PK\x03\x04 damaged", "not a readable xlsx"),
        (workbook(Sheet=[[4], [5], ["=A1+A2"], [6]]), "Row 3.*=A1"),
        ("5\n1e999999999\n", "Line 2.*250 digits"),
        ("5\n1e-999999999\n", "Line 2.*250 digits"),
        ("5\n" + "9" * 251, "Line 2.*250 digits"),
    ],
    ids=range(20),
)
def test_a_fault_is_refused_with_its_place(data, message):
    with pytest.raises(npp.InputError, match=message):
        read(data)


def test_a_missing_file_and_a_folder(tmp_path):
    for path in (tmp_path / "gone.txt", tmp_path):
        with pytest.raises(npp.InputError, match="Cannot read"):
            npp.read_instance(path)


def zip_bomb():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 51 * 2**20)
    return file.getvalue()


@pytest.mark.parametrize(
    "make",
    [
        lambda: b"1\n" * 5_000_000,
        lambda: b"1," * 5_000_000,
        lambda: b"[" + b"1," * 5_000_000 + b"1]",
        lambda: b" " * (50 * 2**20 + 1),
        zip_bomb,
    ],
)
def test_too_much_is_refused_in_little_memory(make):
    data = make()
    tracemalloc.start()
    try:
        with pytest.raises(npp.InputError, match="limit"):
            read_bytes(data, "big").certain()
        assert tracemalloc.get_traced_memory()[1] < 60 * 2**20
    finally:
        tracemalloc.stop()


def test_the_limit_on_values_is_exact():
    assert len(read(b"7\n" * 10**6)) == 10**6
    with pytest.raises(npp.InputError, match="limit is 1,000,000"):
        read(b"7\n" * (10**6 + 1))


@settings(max_examples=300)
@given(number_lists(12, (3, 12, 10**12, 10**250 - 1)), st.sampled_from(["utf-8", "utf-16"]))
def test_writing_then_reading_gives_the_same_numbers(values, encoding):
    table = "name,value\n" + "".join(f"item {place}x,{v}\n" for place, v in enumerate(values))
    for text in (course_text(npp.Instance(values)), json.dumps(values), table):
        total = False if text is table else None  # The last may be the sum of the others.
        assert read(text.encode(encoding), total=total).values == tuple(values)


PIECES = [
    *"0123456789",
    "12",
    "500",
    *"\n\n\n,,; \t.-+e#\"'[]{}:|",
    "name",
    "é",
    "\r",
    "1e9",
    "sep=",
    "3:41",
    "5M",
    "2m 3s",
    "=",
    "c(",
    ")",
    "```",
]


@settings(max_examples=1500)
@given(st.binary(max_size=60) | st.lists(st.sampled_from(PIECES), max_size=40).map("".join))
def test_any_bytes_give_an_instance_or_the_documented_error(data):
    data = data.encode() if isinstance(data, str) else data
    reading = read_bytes(data, "file")
    if reading.question is None:
        assert min(reading.instance.values) >= 0
        return
    assert str(reading.question).startswith("file: ")
    for answer in reading.question.answers:  # No answer leads back to the same question.
        again = read_bytes(data, "file", answer.options).question
        assert again is None or again.answers != reading.question.answers
