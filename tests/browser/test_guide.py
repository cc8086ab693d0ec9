"""Every link of the teaching guide, on an old projector, a new one and a phone."""

import re
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.browser.harness import ROOT, run_id, wait_until_drawn

GUIDE = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8")
LINKS = re.findall(r"\]\(http://localhost:8501/(\S*?)\)", GUIDE)
FAULTS = Path(__file__).with_name("layout_faults.js").read_text(encoding="utf-8")
SCREENS = {"1024x768": (1024, 768), "1920x1080": (1920, 1080), "390x844": (390, 844)}
# What a link is about, by the first of these texts that it has. A phone holds the first list.
SUBJECTS = {
    "steps": ([".st-key-sentence", ".st-key-lesson-picture"], [".npp-code"]),
    "evidence=curve": ([".npp-curve"], [".npp-player", ".st-key-evidence"]),
    "evidence=spread": ([".st-key-spread", "table"], [".npp-player"]),
    "heat_map": ([".st-key-heat-map"], [".npp-player"]),
    "study": (["tr:has-text('SA beats RR')"], ["table"]),
    "transition": ([".st-key-perfect-splits"], [".st-key-ckk-nodes"]),
    "optimum": (["strong:has-text('Proven optimal')", ".st-key-race"], []),
    "": ([".st-key-demos", ".st-key-hint", ".npp-plot"], [".npp-player"]),
}


def settle(page, link):
    """Wait for the page's jobs, and until its charts have been drawn and hold still."""
    if urlsplit(link).path in ("", "annealing"):
        page.wait_for_selector("[data-series=optimum]")
        page.get_by_label("Jump to end").dispatch_event("click")
    if "presenter" in link:  # Charts are drawn again once the server knows the screen.
        page.wait_for_timeout(400)
    if "curve" in link:  # Its first seeds take the same room as all of them.
        page.wait_for_selector(".npp-curve .point")
        page.evaluate("document.querySelector('.st-key-stop-curve button')?.click()")
    if "steps" not in link:
        expect(page.locator("[class*=st-key-stop-]")).to_have_count(0)
    wait_until_drawn(page)
    page.wait_for_function(
        """[...document.querySelectorAll("[data-testid=stPlotlyChart], .npp-curve")]
        .every((chart) => chart.querySelector(".main-svg text"))"""
    )
    page.wait_for_timeout(150)


def faults_of(page, link, tries=20):
    first, more = next(subject for text, subject in SUBJECTS.items() if text in link)
    subjects = first + more * (page.viewport_size["width"] > 500)
    for subject in subjects:
        page.locator(subject).first.wait_for(state="attached")
    settle(page, link)
    # On a busy machine a chart may still be moving. A real fault stays.
    while (faults := faults_now(page, subjects)) and (tries := tries - 1):
        page.wait_for_timeout(500)
    return faults


def faults_now(page, subjects):
    faults = page.evaluate(f"() => {{ {FAULTS}; return layoutFaults(); }}")
    for subject in subjects:
        for box in filter(None, (each.bounding_box() for each in page.locator(subject).all())):
            if box["y"] < 0 or box["y"] + box["height"] > page.viewport_size["height"] + 1:
                faults.append(f"off the first screen: {subject}")
    return faults


def faults_of_each_step(page, link):
    counter = page.get_by_text(re.compile(r"Step \d+ of"))
    first, last = map(int, re.findall(r"\d+", counter.inner_text()))
    code = None
    for step in range(first, last + 1):
        expect(counter).to_have_text(f"Step {step} of {last}")
        # A new function comes with a new kind of picture.
        code, before = page.locator(".npp-code").inner_text(), code
        if code != before or step == last:
            yield from (f"step {step}: {fault}" for fault in faults_of(page, link))
        page.keyboard.press("PageDown")


@pytest.mark.parametrize("screen", SCREENS)
def test_every_link_is_whole_and_on_the_first_screen(visit, server, screen):
    width, height = SCREENS[screen]
    page = visit("instance", viewport={"width": width, "height": height}, has_touch=width < 500)
    found = {}
    for link in LINKS:
        page.goto(f"{server.url}/{link}")
        found[link] = list((faults_of_each_step if "steps" in link else faults_of)(page, link))
    assert len(found) > 10 and {link: faults for link, faults in found.items() if faults} == {}


@pytest.mark.parametrize(
    ("style", "fault"),
    [
        (".npp-caption strong { width: 4em; overflow: hidden }", "cut off: best"),
        (".npp-legend { margin-top: -1.5em }", "overlap: "),
        (".npp-axes text { font-size: 7px !important }", "too small: "),
        (".npp-player { translate: 0 500px }", "off the first screen: .npp-plot"),
    ],
)
def test_the_check_sees_each_kind_of_fault(visit, style, fault):
    page = visit("?view=six&iterations=50")
    run_id(page)
    page.add_style_tag(content=style)
    assert any(each.startswith(fault) for each in faults_of(page, "", tries=1))
