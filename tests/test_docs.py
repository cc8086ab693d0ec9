"""The manual's examples run, and its links lead somewhere."""

import doctest
import re
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest

from npp_core.files.links import CODECS, from_parameters
from npp_core.files.saved_runs import read_saved_run
from pages.common.frame.navigation import TITLES
from tests.cli.shell import run_lines

ROOT = Path(__file__).parents[1]
PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").rglob("*.md"))]


def text_of(page):
    return page.read_text(encoding="utf-8")


def blocks(page, language):
    return re.findall(rf"(?s)```{language}\n(.*?)```", text_of(page))


def anchors(page):
    """Return the anchors that GitHub gives to a page's headings."""
    headings = re.findall(r"(?m)^#+ (.*)", text_of(page).lower())
    return [re.sub(r"[^\w -]", "", heading).replace(" ", "-") for heading in headings]


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "pycon")], ids=lambda page: page.name
)
def test_python_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcome = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed


def test_command_examples(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run_lines("".join(blocks(ROOT / "docs" / "library.md", "sh")))
    assert {path.name for path in tmp_path.iterdir()} == {
        "numbers.txt",
        "sets.csv",
        "teams.xlsx",
        "tune.html",
        "trace.csv",
        "trials.csv",
    }


def test_the_formats_page_has_a_saved_run_that_opens_and_every_parameter():
    page = ROOT / "docs" / "formats.md"
    assert read_saved_run(blocks(page, "json")[0].encode(), "example").instance.values == (10, 8, 7)
    assert [name for name in CODECS if f"`{name}`" not in text_of(page)] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for link in map(urlsplit, re.findall(r"\]\((\S+?)\)", text_of(page))):
        if link.hostname == "localhost":
            assert link.path[1:] in {"", *TITLES}
            assert from_parameters(dict(parse_qsl(link.query)))[1] == []
        elif not link.scheme:
            target = page.parent / link.path if link.path else page
            assert target.exists(), link.path
            if link.fragment:
                assert link.fragment in anchors(target)


def test_the_manual_stays_short():
    manual = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
    assert len(manual) <= 14 and sum(len(text_of(page).split()) for page in manual) <= 12_000
