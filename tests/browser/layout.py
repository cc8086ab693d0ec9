"""Finds text that is cut, overlapping or tiny, and subjects that are off the first screen."""

from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import expect

from tests.browser.harness import wait_until_drawn

FAULTS = Path(__file__).with_name("layout_faults.js").read_text(encoding="utf-8")
# In one step, because a rerun may replace an element between finding and measuring it.
BOXES = "(all) => all.map((each) => each.getBoundingClientRect().toJSON())"


def settle(page, link):
    """Wait for the page's jobs, and until its charts have been drawn and hold still."""
    if urlsplit(link).path in ("", "annealing"):
        page.wait_for_selector("[data-series=optimum]")
        page.get_by_label("Jump to end").dispatch_event("click")
    if "presenter" in link:  # Charts grow with the window.
        page.evaluate("new Promise(requestAnimationFrame)")  # A resize is announced with a frame.
        page.wait_for_function("window.npp?.exchange.endMark")
    expect(page.locator("[class*=st-key-stop-]")).to_have_count(0)
    wait_until_drawn(page)
    page.wait_for_function(
        """[...document.querySelectorAll(".npp-chart")]
        .every((chart) => chart.querySelector(".main-svg text"))"""
    )
    page.wait_for_timeout(150)


def faults_of(page, link, tries=20):
    """Check Live traces, outside a lecture."""
    subjects = [".npp-lecture", ".st-key-hint", ".npp-plot"]
    if page.viewport_size["width"] > 500:
        subjects.append(".npp-player")
    for subject in subjects:
        page.locator(subject).first.wait_for(state="attached")
    settle(page, link)
    return lasting_faults(page, subjects, tries)


def lasting_faults(page, subjects, tries=20):
    """On a busy machine a chart may still be moving. A real fault stays."""
    while (faults := faults_now(page, subjects)) and (tries := tries - 1):
        page.wait_for_timeout(500)
    return faults


def faults_now(page, subjects):
    faults = page.evaluate(f"() => {{ {FAULTS}; return layoutFaults(); }}")
    for subject in subjects:
        for box in page.locator(subject).evaluate_all(BOXES):
            if box["y"] < 0 or box["y"] + box["height"] > page.viewport_size["height"] + 1:
                faults.append(f"off the first screen: {subject}")
    return faults
