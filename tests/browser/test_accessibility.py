"""axe-core's rules for WCAG 2.1 A and AA, on every page and on the web page.

axe-core comes from npm, so `make test` leaves this file to `make test-screens`.
"""

import os

import pytest
from playwright.sync_api import expect

from npp_core.cli import main
from pages.common.frame.navigation import TITLES
from tests.browser.harness import ROOT, expect_place, run_id, wait_until_jobs_end
from tests.lectures import SHORT_LECTURE

AXE = ROOT / "node_modules" / "axe-core" / "axe.min.js"
RULES = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]}
# Each link, and something that is among the last to be drawn.
LINKS = {
    "?t0=3200&own=1": "[data-series=optimum]",
    "?view=six&presenter=1": "[data-series=optimum]",
    "?inside=1&n=12&high=99&schedule=piecewise": "[data-series=optimum]",
    "?lecture=1&stop=5&answer=1&t0=5": ".npp-changed",
    "annealing?iterations=300": ".st-key-picture-of-curve",
    "annealing?iterations=300&pins=sequence_kk_constant_5": ".st-key-picture-of-spread",
    "annealing?iterations=300&heat_map=1": ".st-key-picture-of-heat-map",
    "annealing?evidence=acceptance": ".st-key-picture-of-acceptance",
    "compare?iterations=300": "[data-chart=convergence] .modebar-btn",
    "study?trials=6&study_iterations=300": "table",
    "optimum?n=20": ".st-key-race .main-svg",
    "optimum?n=12&high=99&sets=3": "table",
    "steps?step=4": ".npp-code",
    "instance": ".st-key-histogram .main-svg",
    "replay": "input[type=file]",
    "help": ".st-key-manual img",
}
COLOURS_AT_REST = "!document.getAnimations().some((each) => each instanceof CSSTransition)"


@pytest.fixture(autouse=True)
def needs_axe():
    if not AXE.exists():
        (pytest.fail if os.environ.get("NPP_NO_SKIPS") else pytest.skip)("Run npm ci for axe-core.")


def violations(page):
    page.evaluate(AXE.read_text(encoding="utf-8"))
    found = page.evaluate("(rules) => axe.run(rules)", RULES)["violations"]
    return [(rule["id"], node["html"][:200]) for rule in found for node in rule["nodes"]]


def in_light_theme(page):
    page.emulate_media(color_scheme="light", reduced_motion="reduce")  # So nothing is half faded.


def test_every_page_has_a_link_here():
    assert {link.partition("?")[0] or "live" for link in LINKS} == set(TITLES)


@pytest.mark.parametrize("link", LINKS)
def test_a_page_in_both_themes(visit, link):
    page = visit(link, in_light_theme)
    page.wait_for_selector(LINKS[link], state="attached")
    if link == "replay":
        file = {"name": "hcs.csv", "mimeType": "text/csv", "buffer": b"9\n7\n3\n"}
        page.locator(LINKS[link]).set_input_files(file)
        run_id(page)
    wait_until_jobs_end(page)
    assert violations(page) == []

    page.emulate_media(color_scheme="dark")
    expect(page.get_by_test_id("stApp")).to_have_css("color-scheme", "dark")
    expect(page.locator(".npp-player:not(.npp-dark)")).to_have_count(0)
    page.wait_for_function(COLOURS_AT_REST)
    assert violations(page) == []


@pytest.mark.parametrize("theme", ["light", "dark"])
@pytest.mark.parametrize("flags", [[], ["--six"]], ids=["one", "six"])
def test_the_web_page(visit, tmp_path, flags, theme):
    file = tmp_path / "run.html"
    assert main(["page", *flags, "--iterations", "300", "-o", str(file)]) == 0
    page = visit(file.as_uri(), color_scheme=theme)
    run_id(page)
    assert violations(page) == []

    # The check can fail.
    page.locator(".npp-legend").evaluate("(legend) => (legend.role = 'img')")
    assert "nested-interactive" in dict(violations(page))


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_a_lectures_web_page(visit, tmp_path, theme):
    source, file = tmp_path / "short.toml", tmp_path / "short.html"
    source.write_text(SHORT_LECTURE)
    assert main(["lecture", str(source), "-o", str(file)]) == 0
    page = visit(file.as_uri(), color_scheme=theme)
    for stop, step in ((1, 1), (2, 7), (3, 1)):
        page.goto(f"{file.as_uri()}#stop={stop}&answer=1")
        expect_place(page, stop, step)
        page.locator(".npp-lecture-place").click()
        assert violations(page) == []
