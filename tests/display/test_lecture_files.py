"""Reading a lecture file, and writing its web page from the command line."""

import base64
import gzip
import json
import re
from dataclasses import replace
from pathlib import Path

import pytest

from npp_core import InputError
from npp_core.cli import main
from npp_core.display.lecture import PAGE_FIELDS
from npp_core.display.lecture.built_in import LECTURES
from npp_core.display.lecture.notices import notices_of
from npp_core.display.lecture.reading import read_lecture
from npp_core.display.lecture.waits import is_slow, wait_notice
from npp_core.display.web_page.plotly_source import KINDS_OF_TRACE
from npp_core.files.links import MAX_STOPS
from tests.lectures import MARKUP, SHORT_LECTURE, STOPS

pytestmark = pytest.mark.quick

GOOD = '[[stop]]\ntitle = "One"\nlink = "/"\ntell = "Look."\n'


def read(text):
    return read_lecture(text if isinstance(text, bytes) else text.encode(), "mine.toml")


def with_link(link):
    return f'title = "T"\n{GOOD}[[stop]]\ntitle = "Two"\ntell = "See."\nlink = {json.dumps(link)}\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_file_as_any_editor_saves_it(encoding, line_end):
    lecture = read(SHORT_LECTURE.replace("\n", line_end).encode(encoding))
    assert lecture.title == f"Short {MARKUP}"
    assert [stop.page for stop in lecture.stops] == ["live", "steps", "compare", "live"]
    assert (lecture.stops[0].settings.t0, lecture.stops[1].steps) == (1e9, (7, 9))


@pytest.mark.parametrize(
    ("link", "page"),
    [
        ("?n=7", "live"),
        ("optimum/?n=7", "optimum"),
        ("http://localhost:8501/study?n=7&presenter=1#top", "study"),
    ],
)
def test_forms_of_a_link(link, page):
    stop = read(with_link(link)).stops[1]
    assert (stop.page, stop.settings.n) == (page, 7)


@pytest.mark.parametrize(
    ("link", "cause"),
    [
        ("https://example.org/", "must lead to a page of this app"),
        ("//example.org/study", "must lead to a page of this app"),
        ("http://localhost@example.org/", "must lead to a page of this app"),
        ("javascript:alert(1)", "must lead to a page of this app"),
        ("http://[", "is not an address"),
        ("/../etc", "the pages are /, /annealing"),
        ("/?t0=hot", "t0 must be a number"),
        ("/?temperature=5", "no setting called 'temperature'"),
        ("/?own=1", "cannot hold uploaded numbers"),
        ("/?lecture=1&stop=2", "is a place in a lecture"),
        ("/steps?step=99", "the lesson has 15 steps"),
        ("", "link is missing"),
        (5, "link must be text"),
    ],
)
def test_a_bad_link_names_its_stop(link, cause):
    with pytest.raises(InputError, match=rf"^mine.toml: Stop 2 \('Two'\): .*{cause}"):
        read(with_link(link))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "title is missing"),
        ('title = "T"', "no stops"),
        ('title = "T"\n[stop]\ntitle = "One"', "no stops"),
        ('title = "T"\nstop = [1]', "Stop 1: It must begin"),
        (f'title = "T"\n{GOOD}answer = "No"', "Stop 1 .*no key 'answer'"),
        (f'title = "T"\n{GOOD}{GOOD}ask = “Why?”\n{GOOD}', "Stop 2 is not valid TOML.*line 10"),
        (f'title = "T"\n{GOOD}ask = "{"x" * 301}"', "Stop 1 .*ask has 301 characters"),
        (f'title = "T"\n{GOOD}holds_for_any = ["T"]', "Stop 1 .*'T', which is no setting"),
        (f'title = "T"\n{GOOD}holds_for_any = "t0"', "Stop 1 .*must be a list"),
        (f'title = "T"\n{GOOD.replace("tell", "ask")}', "Stop 1 .*tell is missing"),
        (f'title = "T"\n{GOOD * (MAX_STOPS + 1)}', "61 stops, and a lecture may have 60"),
        (f"{GOOD * 100_000}", "at most 1 MB and 60 stops"),
        (f'title = "T"\n{GOOD}title = "Two"', "Stop 1 .*Is a line ..stop.. missing"),
        (f'title = "T"\n{GOOD}ask = "2 \\times 3"', "Stop 1 .*ask has a control.*single quotes"),
        (f'title = "T"\n{GOOD}ask = "\\sigma"', "Stop 1 .*single quotes"),
        (f"title = {'[' * 5000}", "not valid TOML"),
        (f'title = "T"\n{GOOD}ask = [0x{"f" * 5000}]', "ask must be text in quotes, not a list"),
        (b"%PDF-1.7", "this is a PDF"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_file(text, message):
    with pytest.raises(InputError, match=f"^mine.toml: .*{message}"):
        read(text)


@pytest.mark.parametrize("form", ["KEY = 1", "[KEY]", "[[KEY]]", "ask = {KEY = 1}"])
@pytest.mark.parametrize(
    ("part", "count"), [(".a", 3000), (".a", 40_000), (""" . "#".'"'""", 3000)]
)
def test_a_key_of_very_many_parts_is_never_parsed(monkeypatch, form, part, count):
    monkeypatch.delattr("tomllib.loads")
    line = form.replace("KEY", "ask" + part * count)
    with pytest.raises(InputError, match="Stop 1 has a dot outside quotes, in line 6"):
        read(f'title = "T"\n{GOOD}{line}')


@pytest.mark.parametrize(
    "ask",
    [
        r'"a.b \"c.d\" # e.f \\"',
        r"'a.b \'",
        '"""a.b "c.d" ""e.f\\\n g.h\\""" i.j""""',
        "'''a.b 'c.d'\n''e.f''''",
        '"" # It\'s a.b "c.d',
    ],
)
def test_dots_in_text_and_comments_are_allowed_and_hide_no_key(ask):
    text = f'title = "T"\n{GOOD}ask = {ask}\n'
    assert len(read(text + GOOD).stops) == 2
    with pytest.raises(InputError, match="dot outside quotes"):
        read(f"{text}a.b = 1")


@pytest.mark.parametrize(
    ("link", "slow"),
    [
        ("/?n=1e6", True),
        ("/?schedule=piecewise&points=0_1e12+8000_1e10", False),
        ("/annealing?n=1000&iterations=1e6", True),
        ("/annealing?n=1000&iterations=1e6&evidence=acceptance", False),
        ("/annealing?iterations=1e6&heat_map=1", True),
        ("/annealing?iterations=1e6&seeds=256", True),
        ("/compare?iterations=1e6&runs=1000", True),
        ("/compare?high=2^200", True),
        ("/study?trials=10000", True),
        ("/study?trials=3000", False),
        ("/study?trials=3000&study_tab=starts", True),
        ("/optimum?time_limit=120", True),
        ("/optimum?optimum_tab=transition&transition_n=32", True),
        ("/instance?trials=10000", False),
    ],
)
def test_which_stops_are_slow(monkeypatch, link, slow):
    monkeypatch.setattr("npp_core.execution.estimates.usable_cores", lambda: 2)
    assert is_slow(read(with_link(link)).stops[1]) is slow


def test_no_built_in_stop_is_slow():
    assert [wait_notice(lecture) for lecture in LECTURES.values()] == ["", "", ""]


def test_the_command_names_a_slow_stop_before_it_starts(tmp_path, monkeypatch, capsys):
    def lecture_page(*_):
        return capsys.readouterr().err

    monkeypatch.setattr("npp_core.display.web_page.lecture.lecture_page", lecture_page)
    monkeypatch.chdir(tmp_path)
    Path("slow.toml").write_text(with_link("/optimum?optimum_tab=transition&transition_n=32"))
    assert main(["lecture", "slow.toml", "-o", "said.html"]) == 0
    assert "Slow to compute: stop 2 (about 3 min)." in Path("said.html").read_text()


@pytest.mark.parametrize(
    ("title", "change", "holds"),
    [
        ("Too cold", {"t0": 1001.0}, False),
        ("Too cold", {"seed": 2}, False),
        ("Too cold", {"own": True}, False),
        ("Too cold", {"inside": True, "presenter": True, "cooling": 0.5, "runs": 3}, True),
        ("T on prepartitions", {"t0": 5.0, "seed": 2}, True),
        ("T on prepartitions", {"iterations": 100}, False),
        ("Hill climbing", {"inside": False}, False),
        ("Figure 2", {"method": "hc"}, True),
        ("The DP table", {"step": 4}, True),
        ("The DP table", {"numbers": (1, 2)}, False),
        ("The study's claims", {"trials": 1000}, False),
    ],
)
def test_which_changes_withdraw_a_stops_words(title, change, holds):
    assert STOPS[title].holds_for(replace(STOPS[title].settings, **change)) is holds


def test_a_stop_with_numbers_is_pointed_to_values():
    def notices(link):
        text = f'title = "T"\n[[stop]]\ntitle = "S"\nlink = "{link}"\ntell = "See."'
        return " ".join(notices_of(read_lecture(text.encode(), "mine.toml")))

    assert re.search("stop 1.*values=", notices("/?numbers=31+26+19"))
    assert re.search("stop 1.*numbers=", notices("/steps?values=31+26+19"))
    assert notices("/steps?numbers=31+26+19") == notices("/?values=31+26+19") == ""
    assert not any(map(notices_of, LECTURES.values()))


def slides_of(page):
    packed = re.findall(r'id="slide-\d+" type="application/gzip">(.*?)<', page)
    return [json.loads(gzip.decompress(base64.b64decode(each))) for each in packed]


def test_every_page_and_view_can_be_written(tmp_path):
    small = "n=12&iterations=60&trials=3&study_n=9&study_iterations=50&runs=3&transition_n=8"
    links = [f"/{page}?{small}" for page in PAGE_FIELDS]
    links += [f"/annealing?{small}&{view}" for view in ("evidence=acceptance", "heat_map=1")]
    links += [f"/annealing?{small}&schedule=piecewise&evidence=curve"]
    links += [f"/compare?{small}&axis=time&target=optimum"]
    links += [f"/study?{small}&study_tab={tab}" for tab in ("claims", "starts", "trials")]
    links += [f"/optimum?{small}&{view}" for view in ("sets=3", "optimum_tab=transition")]
    file, output = tmp_path / "all.toml", tmp_path / "all.html"
    file.write_text('title = "All"\n' + "".join(GOOD.replace('"/"', f'"{x}"') for x in links))
    assert main(["lecture", str(file), "-o", str(output)]) == 0
    slides = slides_of(output.read_text(encoding="utf-8"))
    assert len(slides) == len(links)
    assert all(slide["run"] or slide["views"][0]["columns"] for slide in slides)
    columns = [column for slide in slides for view in slide["views"] for column in view["columns"]]
    charts = [block["chart"] for column in columns for block in column if "chart" in block]
    kinds = {trace.get("type", "scatter") for chart in charts for trace in chart["traces"]}
    assert kinds == {"scatter", *KINDS_OF_TRACE}


def test_the_command_copies_a_built_in_file_and_overwrites_none(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["lecture", "2", "-o", "mine.toml"]) == 0
    assert read(Path("mine.toml").read_bytes()).stops == LECTURES["2"].stops
    Path("mine.toml").write_text(with_link("/nowhere"))
    for arguments, message in {
        "-o mine.toml": "mine.toml exists",
        "mine.toml -o mine.toml": "would overwrite the lecture file",
        "mine.toml -o out.html": "Stop 2 ('Two')",
        "none.toml -o out.html": "Cannot read none.toml",
    }.items():
        assert main(["lecture", *arguments.split()]) == 2
        assert message in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["mine.toml"]
