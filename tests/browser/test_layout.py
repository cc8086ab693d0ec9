"""Short windows, and the check of the layout itself."""

import pytest
from playwright.sync_api import expect

from tests.browser.harness import PLAYER
from tests.browser.layout import faults_of, lasting_faults, settle

# A phone held sideways, a low window, and 1280x720 at 200% zoom.
SHORT_WINDOWS = [{"width": w, "height": h} for w, h in ((844, 390), (911, 430), (640, 360))]


@pytest.mark.parametrize("link", ["", "annealing?evidence=acceptance", "?view=six", "?inside=1"])
def test_a_short_window_keeps_the_plot_and_scrolls(visit, link):
    tab = visit(link, viewport=SHORT_WINDOWS[0])
    settle(tab, link)
    for window in SHORT_WINDOWS:
        tab.set_viewport_size(window)
        tab.wait_for_function(f"{PLAYER}.axes.look.width === {PLAYER}.root.clientWidth")
        assert tab.evaluate(f"{PLAYER}.axes.frames[0].h") >= (75 if "six" in link else 180)
        assert lasting_faults(tab, []) == []
        for part in map(tab.locator, (".npp-plot", ".npp-controls", ".npp-schedule")):
            part.evaluate("(part) => part.scrollIntoView({ block: 'center' })")
            expect(part).to_be_in_viewport(ratio=0.85)
        tab.get_by_test_id("stMain").evaluate("(main) => main.scrollTo(0, 0)")


def test_the_check_sees_each_kind_of_fault(visit):
    page = visit("?view=six&iterations=50")
    assert faults_of(page, "") == []
    for style, fault in {
        ".npp-caption strong { width: 4em; overflow: hidden }": "cut off: best",
        ".npp-legend { margin-top: -1.5em }": "overlap: ",
        ".npp-axes text { font-size: 7px !important }": "too small: ",
        ".npp-player { translate: 0 500px }": "off the first screen: .npp-plot",
    }.items():
        added = page.add_style_tag(content=style)
        assert any(each.startswith(fault) for each in faults_of(page, "", tries=1))
        added.evaluate("(style) => style.remove()")
