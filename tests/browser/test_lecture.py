"""A lecturer's own short lecture, on the dashboard and in the web page that it downloads."""

import re

import pytest
from playwright.sync_api import expect

import npp_core as npp
from npp_core.cli import main
from npp_core.display.lecture.reading import read_lecture
from tests.browser.harness import (
    download,
    expect_place,
    expect_run,
    figure,
    hold,
    pause_at,
    places_of,
    run_id,
    type_in,
    value_of,
)
from tests.browser.test_web_page import csv_of
from tests.lectures import MARKUP, SHORT_LECTURE

PLACES = list(places_of(read_lecture(SHORT_LECTURE.encode(), "short")))
NUMBERS = npp.generate(30)


def words(page):
    return page.locator(".npp-lecture-words p")


def press(page, key, times=1):
    for _ in range(times):
        page.keyboard.press(key)


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lecture")
    (folder / "short.toml").write_text(SHORT_LECTURE)
    assert main(["lecture", str(folder / "short.toml"), "-o", str(folder / "short.html")]) == 0
    return folder / "short.html"


@pytest.fixture(params=["dashboard", "file"])
def page(request, visit, written):
    if request.param == "file":
        return visit(written.as_uri(), offline=True)
    page = visit("?iterations=50")
    page.get_by_role("button", name="All lectures").click()
    page.get_by_role("button", name="open your own").click()
    page.locator(".st-key-lecture-files input[type=file]").set_input_files(
        written.with_suffix(".toml")
    )
    return page


def test_a_lecture_is_walked_tuned_and_reloaded(page, visit, tmp_path):
    expect_place(page, 1, asking=True)
    expect(words(page)).to_have_text(f"Will it sink? {MARKUP}")
    expect(page.locator(".npp-lecture-place")).to_have_text(f"1 of 4 · Warm {MARKUP}")
    expect(page.locator(".npp-dots")).to_have_attribute("aria-label", re.compile("iteration 0\\."))
    expect(figure(page, "iteration")).to_have_text("0")

    page.get_by_role("button", name="Answer").click()
    expect(words(page)).to_have_text(f"It wanders. {MARKUP}")
    expect(page.get_by_label("Pause")).to_be_visible()
    t0 = hold(page, 0.3)
    expect(words(page)).to_contain_text("withdrawn")
    page.mouse.up()
    expect(page).to_have_url(re.compile("stop=1&answer=1&t0="))
    page.reload()
    expect_place(page, 1)
    pause_at(page, 400)
    expect_run(page, NUMBERS, iterations=400, schedule=npp.Constant(t0))
    expect(words(page)).to_contain_text("withdrawn")
    page.get_by_role("button", name="Restore the stop").click()
    expect(words(page)).to_have_text(f"It wanders. {MARKUP}")
    expect(page.get_by_role("textbox", name="Start temperature")).to_have_value("1e9")

    # The last slider still has the focus, and no click waits for the one before.
    hold(page, 0.5)
    page.mouse.up()
    press(page, "PageDown", len(PLACES))
    expect_place(page, *PLACES[-1])
    expect(words(page)).to_have_text("Steer it.")
    for place in reversed(PLACES[:-1]):
        press(page, "PageUp")
        expect_place(page, *place)
    expect(page.get_by_role("textbox", name="Start temperature")).to_have_value("1e9")

    if page.url.startswith("http"):
        page.locator(".npp-lecture-place").click()
        page.get_by_role("button", name="open your own").click()
        saved = download(page, "Lecture as web page").rename(tmp_path / "lecture.html")
        page = visit(f"{saved.as_uri()}#stop=3&answer=1", offline=True)
        expect(page.get_by_text("After 200 iterations")).to_be_visible()


def test_in_the_file_a_steered_run_is_kept_exported_and_looked_inside(visit, written):
    page = visit(f"{written.as_uri()}#stop=4", offline=True)
    pause_at(page, 100)
    type_in(page, "Temperature", "5e3")
    page.get_by_label("Look inside").check()
    page.reload()
    pause_at(page, 400)
    schedule = npp.Piecewise([(0, 1e9), (101, 5e3)])
    assert csv_of(page) == expect_run(page, NUMBERS, iterations=400, schedule=schedule).to_csv()
    expect(page.locator(".npp-sentences")).to_contain_text("neighbours")
    expect(words(page)).to_have_text("Steer it.")


def test_the_file_names_what_it_cannot_use_of_an_address(visit, written):
    page = visit(f"{written.as_uri()}#stop=0&t0=hot&schedule=constructor&points=5_1", offline=True)
    expect_place(page, 1, asking=True)
    expect(page.locator("#npp-announcement")).to_contain_text("t0 and schedule and points")
    assert value_of(page) == 1e9


def test_the_file_works_in_a_sandboxed_frame(visit, written):
    host = written.with_name("course.html")
    host.write_text(f'<iframe sandbox="allow-scripts" width=900 height=600 src="{written.name}">')
    page = visit(host.as_uri())
    frame = page.frames[1]
    run_id(frame)
    frame.get_by_role("button", name="Answer").click()
    frame.wait_for_function("document.activeElement === document.body")
    press(page, "PageDown")
    expect_place(frame, 2, 7)
    press(page, "ArrowRight")
    expect_place(frame, 2, 8)


def test_the_files_plotly_has_our_kinds_of_trace_and_not_the_rest(visit, written):
    page = visit(written.as_uri())
    run_id(page)
    kinds = page.evaluate("Object.keys(Plotly.PlotSchema.get().traces)")
    assert {"scatter", "bar", "heatmap"} <= set(kinds) and "scatter3d" not in kinds
