"""Exports, listings and reports in which the values and names stand among other things."""

import random

import pytest

import npp_core as npp
from npp_core.files import numbers as reading
from tests.instances.files import read, said

pytestmark = pytest.mark.quick

NAMES = ("Ada", "Bruno", "Chen", "Dalia")
VALUES = (1888, 2136, 60, 997)


def lines(form, above="", below="", between="\n"):
    """Write a line for each item. `i` counts them from 1, and `d` is a day that is out of order."""
    items = zip(range(1, 5), (21, 14, 28, 17), NAMES, VALUES, strict=True)
    return above + between.join(form.format(i=i, d=d, n=n, v=v) for i, d, n, v in items) + below


EXPORTS = [
    lines("4/{d}/2025 {d}:42:40,{n},{v}", "Timestamp,Your name,Skill (1-10)\n"),
    lines("2025/04/{d} 3:42:40 PM GMT+2,{n}@example.org,{n},{v}", "Timestamp,Email,Who?,Rating\n"),
    lines("{d}.04.2025 10:{d};{n};{v}", "Zeitstempel;Spieler;Stärke\n"),
    lines('"Apr {d}, 2025",{n},{v}'),
    lines("2025-04-{d}T09:00:00Z\t{n}\t{v}"),
    lines("{i},17440{d}000,{n},{v}", "ID,Created,Person,Points\n"),
    lines("202504{d},{n},{v}", "Date,Who,Points\n"),
    lines("2025-04-{d},14:{d},{n},{v}", "Date,Time,Who,Points\n"),
    lines("{d}-Apr,9:{d} am,{n},{v}"),
    lines("19{d},{n},{v}", "Release year,Film,Minutes\n"),
    lines(
        "spotify:track:c{d}Xa,{n},Notes,2019-04-{d},{v},42",
        "Track URI,Track Name,Album Name,Release Date,Duration (ms),Plays\n",
    ),
    lines(
        "Band {n},{n},1,{d},{v}",
        "Artist Name,Track Name,Disc Number,Track Number,Track Duration (ms)\n",
    ),
    lines("https://example.org/v/{d},{n},{v}"),
    lines("3f2b8c1e-00{d}-4a7b-9c1d-5e6f7a8b9c0d,{n},{v}"),
    lines("dQw4w9Wg{d}Q,{n},{v}", "video,called,seconds\n"),
    lines("7{d}4,red,{n},{v}", "studentId,side,who,mark\n"),
]
LISTINGS = [
    lines("-rw-r--r-- 1 sam users {v:5} Mar {d} 14:49 {n}"),
    lines("-rw-r--r--@ {i} sam  staff {v:5} {d} Mar  2023 {n}", "total 1968\n"),
    lines("-rw-r--r--. 1 1000 1000 {v} 2025-03-{d} 14:49 {n}", "$ ls -ln\ntotal 12\n"),
    lines("-rw-r--r-- 1 sam sam {v} 2025-03-{d} 14:49:01.123456789 +0100 {n}"),
    lines("-rw------- 1 sam sam {v} {d}. Mär 14:49 {n}", "insgesamt 12\n"),
    lines("-rw-r--r-- sam/users {v} 2025-03-{d} 14:49 {n}"),
    lines("2025-03-{d} 14:49:01 {v:8} {n}"),
    lines("2025-03-{d} 02:49 {v} {n}"),
    lines("Mar {d} 14:49 {v} {n}"),
    lines(
        "03/{d}/2025  02:49 PM  {v:12,} {n}",
        " Volume in drive C is OS\n Volume Serial Number is 1A2B-3C4D\n\n"
        " Directory of C:\\films\n\n",
        "\n    4 File(s)   5,081 bytes\n    0 Dir(s)  91,234,567,168 bytes free",
    ),
    lines(
        "-a----   3/{d}/2025   2:49 PM  {v:8} {n}",
        "    Directory: C:\\films\n\nMode   LastWriteTime   Length Name\n"
        "----   -------------   ------ ----\n",
    ),
    lines(
        "{v:9}  2025-03-{d} 14:49   {n}",
        "Archive:  films.zip\n  Length      Date    Time    Name\n"
        "---------  ---------- -----   ----\n",
        "\n---------                     -------\n     5081                     4 files",
    ),
]
REPORTS = [
    lines("{n},{v}", "==== Club ====\nname,rating\n", "\n==== end ===="),
    lines("{n},{v}", "name,rating\n", "\nTotal,5081\nAverage,1270.25\nMax,2136"),
    lines("{n},{v}", "name,rating\n", "\n\nExported from the club's list on 3 May 2025"),
    lines("{n}\t{v}", "Rows: 4\nSeason\t2025\tspring\n\nWho\tPoints\n", "\nSource: the club"),
    lines(" {n} | {v}", " name | rating\n------+-------\n", "\n(4 rows)"),
    lines(
        "| {n} | {v} |",
        "+--+--+\n| name | rating |\n+--+--+\n",
        "\n+--+--+\n4 rows in set (0.01 sec)",
    ),
    lines("{n} {v}", "name rating\n---- ------\n", "\n-----------\nTotal 5081"),
    lines("{n} {v}", "Here are the ratings of the 4 players:\n", "\nTell me if you need more!"),
    lines("{n},{v}", "name,weight\n,(kg)\n"),
]
BRACKETS = [
    lines("{n} ({v})"),
    lines("{i}. {n} ({v:,})", "Players:\n", "\n\nSee you all on Friday"),
    lines("- {n} [{v}]"),
    lines("{n}({v})"),
    lines("{n} ({v})", "Players: ", ".", between=", "),
    lines("{n} ({v})", between="; "),
    lines("{n} ({v})", between=" "),
    "Ada (1888), Bruno (2136),\nChen (60) and Dalia (997)",
]
MARKDOWN = [
    lines("| {n} | **{v}** |", "| **Name** | **Rating** |\n|---|--:|\n"),
    lines("| *{n}* | _{v}_ |", "| Name | Rating |\n|---|--:|\n", "\n| **Total** | **5081** |"),
    lines("| `{n}` | `{v}` |", "| Name | Rating |\n|---|--:|\n"),
    lines("**{n}**: __{v}__"),
]


@pytest.mark.parametrize(
    "text", [*EXPORTS, *LISTINGS, *REPORTS, *BRACKETS, *MARKDOWN], ids=lambda text: text[:40]
)
def test_values_and_names_are_found(text):
    instance = read(text)
    assert (instance.values, instance.names) == (VALUES, NAMES)


def test_a_listing_keeps_whole_file_names_and_sizes_with_units():
    instance = read(
        "total 3.1M\n-rw-r--r-- 1 sam users 2.5M Mar  2 14:49 01 Part 2.mp4\n"
        "drwxr-xr-x 9 sam users 4.0K Dec 24  2023 2024\n"
        "-rw-r--r-- 1 root root  512 Mar 12 09:05 a, b"
    )
    assert instance.values == (2560 * 1024, 4096, 512)
    assert instance.names == ("01 Part 2.mp4", "2024", "a, b")
    assert "Left out as a title: line 1, 'total 3.1M'" in said(instance)


@pytest.mark.parametrize(
    "above",
    [
        "...    [100%]\n",
        "===== test session starts =====\nplatform linux -- Python 3.11.2, pytest-8.0.0\n"
        "rootdir: /shop\n2 workers [300 items]\ncollected 300 items\n\n"
        + "".join(f"tests/test_{n}.py ..... [ {n}%]\n" for n in range(10, 70)),
    ],
    ids=["quiet", "in full"],
)
def test_a_table_between_banners(above):
    instance = read(
        f"{above}===== slowest 3 durations =====\n8.42s call     t.py::test_a[1-2]\n"
        "6.47s setup    t.py::test_b\n0.23s teardown t.py::test_c\n\n"
        "(7 durations < 0.005s hidden.  Use -vv to show these durations.)\n"
        "===== 3 passed, 1 warning in 15.42s =====\n"
    )
    assert instance.values == (842, 647, 23)
    assert "as a title" in said(instance) and "as a note or a summary" in said(instance)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("-rw-r--r-- 1 sam users 677510 Mar 21 14:49 a.mp4", (677510,)),
        ("song,length\nMine,3:50\nHaunted,4:02\nMean,3:38", (230, 242, 218)),
        ("good,5\npoor,7\naverage,9", (5, 7, 9)),
        ("good,5\naverage,7\naverage,9", (5, 7, 9)),
        ("1,good,5\n2,poor,7\n3,average,9", (5, 7, 9)),
        ("677510 2025-03-21 14:49 a.mp4\n5510 2025-03-22 09:49 b 2.mp4", (677510, 5510)),
        ("Ada,5\nBo,7\n\nMax,9", (5, 7, 9)),
        ("Up,5\nTotal Recall,9,seen twice\nHeat,7", (5, 9, 7)),
        ("May 12\nJune 7\nApril 30", (12, 7, 30)),
        ("Date,Time\n2025-03-01,21:30\n2025-03-08,20:45", (1290, 1245)),
        ("Title,Released,Length,Plays\nA,2019-04-14,10:01,7\nB,2019-02-14,3:07,9", (601, 187)),
    ],
)
def test_data_that_only_looks_like_something_else_is_kept(text, values):
    assert read(text).values == values


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,5\nb,7\nc", "Line 3.*empty"),
        ("a,5\nb,7\n\nc,unknown", "Line 4.*'unknown'"),
        ("a,5\nb,7\n==== Side B ====\nc,9\nd,4\ne,2", "Line 3.*Side B"),
        ("10\n8\n7\n-----\n25", "Line 5.*adds up the others"),
        ("Rent,(1200)\nFood,(300)", "Line 1.*negative"),
        ("Ada (12)\nBo (7O)\nCem (30)", "Line 2.*'7O'"),
        ('<?xml version="1.0"?><testsuite time="19.3"/>', "an XML file"),
        (
            '\n<testsuite>\n<testcase time="4.1" />\n<testcase time="3.2" />\n</testsuite>',
            "an XML file",
        ),
        ("<table><tr><td>5</td></tr></table>", "an HTML page"),
        ("\ufeff#EXTM3U\r\n#EXTINF:148,Dawn\r\n01 Dawn.mp3", "an M3U playlist"),
        ("01 Dawn.mp3\n02 Noon.mp3\n03 Dusk.mp3", "an M3U playlist"),
        ("[playlist]\nFile1=a.mp3\nLength1=148", "a PLS playlist"),
        ("name,weight\n", "no rows of numbers. Line 1 has 'name,weight'"),
        ("Timestamp,Your name,Skill (1-10)\n,,\n", "no rows of numbers. Line 1"),
        ("Luggage\n\nname;weight\n", "no rows of numbers. Line 3"),
        ("| Who | Points |\n|---|---|\n", "no rows of numbers"),
    ],
)
def test_a_refusal_names_its_cause(text, message):
    with pytest.raises(npp.InputError, match=message):
        read(text)


CLUB = "Nick,Full name,Bib,Skill\nace,Ada L,41,9\nbee,Bruno M,17,4\n"


@pytest.mark.parametrize(
    ("names", "expected", "values"),
    [
        (None, ("Ada L", "Bruno M"), (9, 4)),
        ("nick", ("ace", "bee"), (9, 4)),
        (1, ("ace", "bee"), (9, 4)),
        ("3", ("41", "17"), (9, 4)),
    ],
)
def test_the_names_can_be_chosen(names, expected, values):
    instance = read(CLUB, names=names)
    assert (instance.names, instance.values) == (expected, values)


@pytest.mark.parametrize(
    ("text", "names", "message"),
    [
        (CLUB, "Team", r"no column 'Team'.*2 \('Full name'\)"),
        (CLUB, 0, "names must be at least 1"),
        ("10\n8\n7", 1, "no column 1 of names"),
    ],
)
def test_names_that_are_not_there_are_refused(text, names, message):
    with pytest.raises(npp.InputError, match=message):
        read(text, names=names)


def test_a_file_too_large_to_read_again_gets_its_answers_without_their_outcomes(monkeypatch):
    monkeypatch.setattr(reading, "MOST_BYTES_TO_TRY", 10)
    with pytest.raises(npp.InputError, match=r"column='kg'  Take 'kg'.\n  column='lb'"):
        read("name,kg,lb\nAda,70,154\nBo,81,179")


def generated_table(draw):
    """Return a table with other columns and lines around it, and its true values and names."""
    count = draw.randint(3, 12)
    names = [f"{draw.choice(NAMES)} {letter}" for letter in "BCDFGHJKLMNP"[:count]]
    values = draw.sample(range(20, 10 ** draw.choice([2, 5, 19]) // 11 + 99), count)
    others = {
        "Timestamp": lambda row: f"4/{draw.randint(1, 28)}/2025 {draw.randint(0, 23)}:15:00",
        "Start": lambda row: f"{draw.randint(0, 23):02}:30",
        "Link": lambda row: f"https://example.org/{draw.randint(1, 999)}",
        "user_id": lambda row: draw.randint(100, 999),
        "Place": lambda row: row + 1,
        "Paid": lambda row: draw.choice(["yes", "no"]),
    }
    table = {"Who": names, "Points": values}
    for heading in draw.sample(list(others), draw.randint(0, 4)):
        table[heading] = list(map(others[heading], range(count)))
    headings = draw.sample(list(table), len(table))
    separator = draw.choice([",", ";", "\t", " | "])
    rows = [headings, *zip(*map(table.get, headings), strict=True)]
    above = draw.choice(["", "Spring league\n\n", "Seed 4\n======== Results ========\n"])
    below = draw.choice(["", f"\n({count} rows)", "\n\nPrinted by the club", "\n=========="])
    body = "\n".join(separator.join(map(str, row)) for row in rows)
    return above + body + below, tuple(values), tuple(names)


def test_generated_tables_give_their_values_and_names():
    draw = random.Random(1)
    for _ in range(150):
        text, values, names = generated_table(draw)
        instance = read(text)
        assert (instance.values, instance.names) == (values, names), repr(text)


@pytest.mark.parametrize(
    ("text", "values", "notice"),
    [
        ("One 4:20\nTwo 3:03\nTotal length: 7:23", (260, 183), "as the total: line 3"),
        ("a,4\nb,5\nSubtotal,9\nc,7\nSubtotal,7\nTotal,16", (4, 5, 7), "subtotal: lines 3 and 5"),
        ("Ana,80\nBo,60\nCem,94\nClass average,78\nHighest,94", (80, 60, 94), "statistic: lines 4"),
    ],
)
def test_rows_that_sum_up_others(text, values, notice):
    assert read(text).values == values and notice in said(read(text))
