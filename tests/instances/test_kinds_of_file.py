"""Files that invite a wrong reading: leading sizes, measures, ids, and numbers inside code."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import npp_core as npp
from npp_core.cli import main
from npp_core.files.exports import course_text
from npp_core.files.numbers import read_bytes
from tests.instances.files import answers, read, said

pytestmark = pytest.mark.quick

JOBS = (530, 288, 914, 671, 145, 802)
ROW, COLUMN = " ".join(map(str, JOBS)), "\n".join(map(str, JOBS))
TRACKS = (252, 187, 601, 59)


@pytest.mark.parametrize(
    ("data", "machines"),
    [
        (f"2\n6\n{COLUMN}", 2),
        (f"6\n2\n{COLUMN}", 2),
        (f"3 6\n{ROW}", 3),
        (f"3 6\n{COLUMN}", 3),
        (f"3\n6\n{ROW}", 3),
        (f"3 6 {ROW}", 3),
        (f"6\n1000\n{COLUMN}", None),
        (f"2\n6\n{ROW}\n3\n4 15 9", None),
        (f"2\n6 {ROW}\n3 4 15 9", None),
    ],
)
def test_leading_sizes_are_left_out_and_named(data, machines):
    reading = read_bytes(data.encode(), "jobs")
    assert (reading.certain().values, reading.log.machines) == (JOBS, machines)
    assert "count=False" in said(reading.instance)


@pytest.mark.parametrize(
    ("data", "options"),
    [
        ("6 3\n" + "".join(f"{job} {job + 7} 1{job}\n" for job in JOBS), {"column": 1}),
        (f"2 6\n{ROW}\n11 12 19 14 15 16", {"layout": "rows"}),
    ],
)
def test_a_table_after_its_size(data, options):
    assert answers(data) and read(data, **options).values == JOBS


def test_leading_sizes_can_be_overruled():
    assert read(f"2\n6\n{COLUMN}", count=False).values == (2, 6, *JOBS)
    assert read(f"2\n6\n{ROW}\n3\n4 15 9", instance=2).values == (4, 15, 9)


def test_sizes_that_may_be_luck_stay_in_and_are_offered():
    data = "3\n6\n4\n3\n7\n5\n9\n2\n"
    assert len(read(data)) == 8 and "count=True" in said(read(data))
    assert read(data, count=True).values == (4, 3, 7, 5, 9, 2)


@settings(max_examples=200)
@given(st.integers(0, 4), st.lists(st.integers(0, 999), min_size=2, max_size=9), st.booleans())
def test_exported_numbers_never_pass_for_sizes(other, values, count_first):
    head = (len(values), other) if count_first else (other, len(values))
    instance = npp.Instance((*head, *values))
    assert read(course_text(instance)) == instance


@pytest.mark.parametrize(
    ("data", "total"),
    [
        ("4:12\n3:07\n10:01\n0:59", "18:19"),
        ("4:12, 3:07, 10:01, 0:59", "18:19"),
        ("0:04:12\tDawn\n0:03:07\tNoon\n0:10:01\tDusk\n0:00:59\tNight", "0:18:19"),
        ('01,"Dawn",4:12\n02,"Noon",3:07\n03,"Dusk",10:01\n04,"Night",0:59', "18:19"),
        ("1. Dawn - 4:12\n2. Song 2 - 3:07\n3. 99 steps - 10:01\n4. At night - 0:59", "18:19"),
        ("Dawn (4:12)\nHigh noon (3:07)\nDusk (10:01)\nNight (0:59)", "18:19"),
        ("room,start,length\n12,09:00,4:12\n31,09:30,3:07\n8,11:00,10:01\n4,14:00,0:59", "18:19"),
        ("4m 12s\n3m 7s\n10m 1s\n59s", "18m 19s"),
        ("4 min 12 sec\n187 s\n10m01s\n59000ms", "18m 19s"),
        ("PT4M12S\nPT3M7S\nPT10M1S\nPT59S", "18m 19s"),
    ],
)
def test_durations(data, total):
    instance = read(data)
    assert (instance.values, instance.unit.write(instance.total)) == (TRACKS, total)


@pytest.mark.parametrize(
    ("data", "options", "values", "first"),
    [
        ("2.5G\tfilms\n300M\tbooks\n64M\tnotes", {}, (2560, 300, 64), "2.5G"),
        ("2,5G\tfilms\n300M\tbooks\n64M\tnotes", {"kilo": 1000}, (2500, 300, 64), "2.5G"),
        ("2.5G\ta\n300M\tb\n64M\tc\n2.9G\ttotal", {}, (2560, 300, 64), "2.5G"),
        ("2.5G\t./a\n300M\t./b\n64M\t./c\n2.9G\t.", {}, (2560, 300, 64), "2.5G"),
        ("file,size\na,2.5 GB\nb,300 MB\nc,64 MB", {}, (2500, 300, 64), "2.5 GB"),
        ("2.5 GiB\n300 MiB\n64 MiB", {}, (2560, 300, 64), "2.5 GiB"),
        ("4.0K\n512\n1M", {}, (4096, 512, 2**20), "4K"),
    ],
)
def test_sizes(data, options, values, first):
    instance = read(data, **options)
    assert (instance.values, instance.unit.write(values[0])) == (values, first)


def test_the_command_line_takes_the_names(tmp_path):
    (file := tmp_path / "club.csv").write_text("Name,Nick,Skill\nAda,ace,9\nBo,bee,4\nCy,sea,5")
    for command in (["solve", "-m", "kk"], ["split", "-k", "2"]):
        main([*command, str(file), "--names", "Nick", "--partition", str(tmp_path / "out.csv")])
        assert "1,ace,9" in (tmp_path / "out.csv").read_text()


def test_what_k_means_is_said():
    assert "K was taken as 1024" in said(read("2.5G\n300M"))
    assert "K was taken as 1000" in said(read("2.5 GB\n300 MB"))


@pytest.mark.parametrize(
    "data",
    [
        "Track,Title,Seconds\n01,Dawn,252\n02,Noon,187\n03,Dusk,601\n04,Night,59",
        "Track,Title,Seconds\n01,A,252\n02,B,187\n03,C,601\n04,D,59\nTotal,,1099",
        "252\n\x1b[1;32m187\x1b[0m\n601\n59",
        "0007,252\n0012,187\n0040,601\n0203,59",
        "lengths <- c(252, 187,\n  601L, 59)  # seconds",
        "[1] 252 187 601\n[4]  59",
        "Here they are:\n```python\nlengths = [252, 187, 601, 59]\n```\nEnjoy!",
        "// seconds\n[252, 187, /* long */ 601, 59]",
        '{"source": "side one", "n": 4}\n252\n187\n601\n59',
        "{'pairs': [[0, 1], [1, 2], [2, 3]], 'given': {'n': 4, 'numbers': [252, 187, 601, 59]}}",
        'note,length\n"' + "la " * 50_000 + '",252\nb,187\nc,601\nd,59',
    ],
    ids=range(11),
)
def test_numbers_among_ids_and_code(data):
    assert read(data).values == TRACKS


@pytest.mark.parametrize(
    "data",
    [
        "a=252, b=187, c=601, d=59",
        "a = 252\nb = 187\nc = 601\nd = 59",
        "c(a=252, b=187, c=601, d=59)",
        "```csv\nname,length\na,252\nb,187\nc,601\nd,59\n```",
        "| name | length |\n|---|--:|\n| a | 252 |\n| b | 187 |\n| c | 601 |\n| d | 59 |",
        '{"_comment": "side 1", "a": 252, "b": 187, "c": 601, "d": 59}',
        "{'a': {'kg': 252}, 'b': {'kg': 187}, 'c': {'kg': 601}, 'd': {'kg': 59}}",
    ],
)
def test_named_numbers(data):
    assert (read(data).values, read(data).names) == (TRACKS, tuple("abcd"))


def test_names_with_several_numbers_each_can_be_read_across():
    data = "{'a': [252, 3], 'b': [187, 8], 'c': [601, 2], 'd': [59, 5]}"
    assert {"layout": "rows"} in answers(data)
    found = read(data, layout="rows")
    assert (found.values, found.names) == (TRACKS, tuple("abcd"))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("track,time\n1,4:12\n2,3:7\n3,10:01", "Line 3.*'3:7'.*others are durations"),
        ("track,time\n1,4'12\n2,3'07\n3,10'01", "Line 2, column 'time'"),
        ("300M\n4:12\n64M", "Line 2.*'4:12'.*others are sizes"),
        ("10\n8\n7M\n6", "Line 3.*'7M'"),
        ("4:12\n-3:07\n0:59", "Line 2.*negative"),
        ("Flour 2 kg\nRice 500 g", "several units, such as 'kg' and 'g'"),
        ("Flour,2 kg\nRice,5 kg", "Line 1 has 'Flour,2 kg'"),
        ("c(1:10, 4)", "range '1:10'"),
    ],
)
def test_an_unreadable_measure_is_refused_and_not_passed_over(data, message):
    with pytest.raises(npp.InputError, match=message):
        read(data)
