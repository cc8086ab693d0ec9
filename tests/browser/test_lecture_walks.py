"""Each built-in lecture, walked with Page Down alone, on two projectors and a phone."""

import pytest
from playwright.sync_api import expect

from npp_core.cli import main
from npp_core.display.lecture.built_in import LECTURES
from npp_core.display.lessons.catalogue import steps_of
from tests.browser.harness import expect_place, figure, places_of
from tests.browser.layout import lasting_faults, settle

SCREENS = [{"width": w, "height": h} for w, h in ((1024, 768), (1920, 1080), (390, 844))]
# What a stop is about on the dashboard. A phone's first screen holds the first list.
SUBJECTS = {
    "live": ([".npp-plot"], [".npp-player"]),
    "steps": ([".st-key-sentence", ".st-key-lesson-picture"], [".npp-code"]),
    "curve": (["[data-chart=curve]"], [".npp-player", ".st-key-evidence"]),
    "spread": ([".st-key-spread"], [".npp-player", "table"]),
    "heat_map": ([".st-key-heat-map"], [".npp-player"]),
    "compare": ([".st-key-convergence"], [".npp-ranking"]),
    "study": (["tr:has-text('SA beats RR')"], ["table"]),
    "transition": ([".st-key-perfect-splits"], [".st-key-ckk-nodes"]),
    "sets": (["strong:has-text('Proven optimal')", ".st-key-sets"], ["table"]),
    "optimum": (["strong:has-text('Proven optimal')"], [".st-key-race"]),
}
ON_THE_EDGE = """(all) => all.filter((each) => {
  const { top, bottom } = each.getBoundingClientRect();
  return top < innerHeight - 2 && bottom > innerHeight + 2;
}).map((each) => each.textContent.slice(0, 40))"""
RESULTS = ".npp-chart, table, [data-testid=stMetric]"


def subjects_of(stop):
    settings = stop.settings
    if stop.page == "annealing":
        return SUBJECTS[settings.evidence_view]
    if settings.optimum_tab == "transition":
        return SUBJECTS["transition"]
    return SUBJECTS[stop.page if settings.is_two_way else "sets"]


def faults_on_dashboard(page, stop):
    on_phone, more = subjects_of(stop)
    subjects = on_phone + more * (page.viewport_size["width"] > 500)
    for subject in subjects:
        page.locator(subject).first.wait_for()
    settle(page, "?presenter" if stop.page in ("live", "annealing") else f"{stop.page}?presenter")
    faults = lasting_faults(page, [".npp-lecture", *subjects])
    if page.viewport_size == SCREENS[0]:
        cut = page.locator(".stMain").locator(".npp-chart, p, button").evaluate_all(ON_THE_EDGE)
        faults += [f"cut by the bottom edge: {text}" for text in cut]
    return faults


def faults_in_file(page, stop):
    page.locator(".main-svg text, table").first.wait_for()
    if stop.page in ("live", "annealing"):
        page.get_by_label("Jump to end").dispatch_event("click")
    page.wait_for_timeout(100)
    return lasting_faults(page, ["main"] if page.viewport_size["width"] > 500 else [])


def walk(page, lecture, faults_of):
    """Check each question, and yield the faults of each answer and of each kind of lesson step."""
    seen = set()
    words = page.locator(".npp-lecture-words p")
    for number, step, asking in places_of(lecture):
        stop = lecture.stops[number - 1]
        expect_place(page, number, step, asking)
        expect(words).to_have_text(stop.ask if asking else stop.tell)
        if asking and stop.page != "steps":
            if stop.page in ("live", "annealing"):
                expect(figure(page, "iteration")).to_have_text("0")
                expect(page.get_by_label("Play", exact=True)).to_be_visible()
            expect(page.locator(RESULTS).filter(visible=True)).to_have_count(0)
        elif not asking and (kind := (number, function_of(stop, step))) not in seen:
            seen.add(kind)
            # Begin on the screen that the page is on.
            for screen in sorted(SCREENS, key=lambda screen: screen != page.viewport_size):
                page.set_viewport_size(screen)
                where = f"{stop.title}, step {step}, {screen['width']} wide"
                yield from (f"{where}: {fault}" for fault in faults_of(page, stop))
        page.keyboard.press("PageDown")
    expect(page.get_by_role("button", name="The end")).to_be_visible()


def function_of(stop, step):
    """In a lesson, a new function comes with a new kind of picture."""
    return steps_of(stop.settings)[step - 1].function if stop.page == "steps" else None


@pytest.mark.parametrize("where", ["dashboard", "file"])
@pytest.mark.parametrize("lecture", LECTURES.values(), ids=LECTURES)
def test_a_lecture_from_start_to_end(visit, tmp_path, lecture, where):
    if where == "dashboard":
        page = visit(f"?lecture={lecture.id}&presenter=1", viewport=SCREENS[0])
        faults = list(walk(page, lecture, faults_on_dashboard))
    else:
        file = tmp_path / "lecture.html"
        assert main(["lecture", lecture.id, "-o", str(file)]) == 0
        assert file.stat().st_size < 8_000_000
        page = visit(f"{file.as_uri()}#presenter=1", offline=True, viewport=SCREENS[0])
        faults = list(walk(page, lecture, faults_in_file))
    assert not faults, "\n".join(faults)
