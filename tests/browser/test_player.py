"""The Live traces page in a real browser."""

import re

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

import npp_core as npp
from npp_core.files.exports import course_text
from npp_core.model.methods import SIX_SEARCHES
from npp_core.model.trace import csv_blocks
from tests.browser.harness import (
    PLAYER,
    download,
    figure,
    pause_at,
    run_id,
    slider,
    wait_for_new_run,
    wait_until_answered,
    zoom_in,
)

CLASSIC = npp.generate()
BLUE, RED = (0x3D, 0x94, 0xE0), (0xF8, 0x54, 0x1E)


def iteration(page):
    return int(figure(page, "iteration").inner_text().replace(",", "") or 0)


def wait_until_past(page, number):
    page.wait_for_function(f"window.npp && {PLAYER}?.show && {PLAYER}.clock.iteration > {number}")


def pixels_like(path, colour):
    picture = np.asarray(Image.open(path).convert("RGB"), int)
    return int((np.abs(picture - colour).max(axis=2) < 30).sum())


@pytest.mark.parametrize("address", ["", "?view=six", "?presenter=1"])
def test_it_opens_playing_and_fits_the_screen(visit, address):
    page = visit(address)
    wait_until_past(page, 100)
    for part in (".npp-figures", ".npp-plot", ".npp-controls", ".npp-schedule"):
        expect(page.locator(part)).to_be_in_viewport(ratio=0.999)


def test_from_an_uploaded_file_to_the_plot_and_its_csv(visit):
    instance, page = npp.generate(seed=124), visit()
    first = run_id(page)
    file = {"name": "input.txt", "mimeType": "text/plain", "buffer": course_text(instance).encode()}
    page.get_by_test_id("stSidebar").locator("input[type=file]").set_input_files(file)
    wait_for_new_run(page, first)
    page.get_by_label("Speed").select_option("10")
    expected = npp.solve(instance, "sa", trace=True)
    assert download(page, "Trace CSV").read_text() == expected.trace.to_csv()
    assert download(page, "Partition CSV").read_text().count("\n") == 101
    wait_until_past(page, iteration(page))
    page.get_by_label("Jump to end").click()
    expect(figure(page, "best")).to_have_text(f"{expected.residue:,}")


def test_keys_move_the_playhead_and_readouts_are_exact(visit):
    trace = npp.solve(npp.generate(), "sa", representation="sequence", trace=True).trace
    page = visit("?representation=sequence")
    pause_at(page, 900)
    for key, row in (
        ("ArrowRight", 901),
        ("ArrowLeft", 900),
        ("Shift+ArrowRight", 1400),
        ("End", 25_000),
        ("Home", 0),
    ):
        page.keyboard.press(key)
        expect(figure(page, "iteration")).to_have_text(f"{row:,}")
        expect(figure(page, "current")).to_have_text(f"{trace.current[row]:,}")
        expect(figure(page, "best")).to_have_text(f"{trace.best[row]:,}")
    # A key that types a character acts only while the player has the focus.
    page.get_by_role("heading", name="NPP Lab").click()
    page.keyboard.press("+")
    page.locator(".npp-player").focus()
    page.keyboard.press("+")
    expect(page.get_by_label("Speed")).to_have_value("5000")
    page.keyboard.press("Space")
    wait_until_past(page, 0)


def test_hover_gives_digits_that_a_float_cannot_hold(visit):
    trace = npp.solve(npp.generate(20, 10**30), "sa", iterations=200, trace=True).trace
    page = visit("?n=20&high=1e30&iterations=200")
    pause_at(page, 200)
    page.locator(".npp-plot").hover()
    row, candidate = (
        int(text.replace(",", "")) for text in page.locator(".npp-hover dd").all_inner_texts()[:2]
    )
    assert candidate == trace.candidate[row] > 2**53


def test_a_slider_keeps_the_playhead_and_the_zoom(visit):
    page = visit()
    pause_at(page, 12_000)
    zoom_in(page)
    before, zoom = run_id(page), page.evaluate(f"{PLAYER}.axes.range")
    slider(page, "Start temperature").press("ArrowLeft")
    wait_for_new_run(page, before)
    trace = npp.solve(CLASSIC, "sa", schedule=npp.Geometric(9.4e9), trace=True).trace
    expect(figure(page, "current")).to_have_text(f"{trace.current[12_000]:,}")
    assert iteration(page) == 12_000 and page.evaluate(f"{PLAYER}.axes.range") == zoom


def test_the_plot_holds_still_when_a_hint_appears(visit):
    def box_beside(hint):
        expect(page.get_by_text(hint)).to_be_visible()
        expect(page.get_by_test_id("stProgress")).to_have_count(0)
        return page.locator(".npp-plot").bounding_box()

    page = visit()
    run_id(page)
    box = box_beside("Each iteration tries")
    slider(page, "Start temperature").press("Home")
    assert box_beside("This run is") == box


def test_the_saved_picture_has_the_dots_that_the_legend_shows(visit):
    page = visit()
    pause_at(page, 25_000)
    assert min(pixels_like(download(page, "Save picture"), colour) for colour in (BLUE, RED)) > 5000
    page.locator("[data-series=current]").click()
    assert pixels_like(download(page, "Save picture"), RED) < 100


def test_a_thinned_run_exports_every_row(visit):
    page = visit("?view=six&iterations=40000")
    expect(page.locator(".npp-note")).to_contain_text("thinned")
    wait_until_answered(page)
    traces = (
        npp.solve(CLASSIC, m, representation=form, iterations=40_000, trace=True).trace
        for form, m in SIX_SEARCHES
    )
    assert download(page, "Trace CSV").read_text() == "".join(csv_blocks(traces))


def test_a_long_run_plays_while_it_computes_and_stops(visit):
    page = visit("?n=3000&iterations=1000000")
    wait_until_past(page, 0)
    page.get_by_test_id("stMain").get_by_role("button", name="Stop").click()
    expect(page.get_by_text(re.compile("Stopped after .* iterations"))).to_be_visible()


def test_reduced_motion_shows_the_end_and_stays_still(visit):
    page = visit(reduced_motion="reduce")
    run_id(page)
    assert iteration(page) == 25_000 and not page.evaluate(f"{PLAYER}.clock.playing")


def test_a_phone_in_the_dark(visit):
    page = visit("?view=six", viewport={"width": 390, "height": 800}, color_scheme="dark")
    expect(page.locator(".npp-player")).to_have_class(re.compile("npp-dark"))
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")


def test_old_data_that_comes_last_is_not_shown(visit):
    def hold_back_first_call(route):
        # In Streamlit's minified code, `n` is the component's name.
        first_waits = """.then((found) => new Promise((go) => {
          if (window.goOn || n !== "npp_player-live") go(found);
          // goOn's promise ends after the old call, and after any timer that the call has set.
          else window.goOn = () => new Promise((done) => go({ default(component) {
            const cleanUp = found.default(component);
            setTimeout(done);
            return cleanUp;
          } }));
        }))"""
        script, count = re.subn(
            r"await import\(\w+\)", rf"\g<0>{first_waits}", route.fetch().text()
        )
        assert count == 1
        route.fulfill(body=script, content_type="text/javascript")

    page = visit(prepare=lambda page: page.route("**/BidiComponent*", hold_back_first_call))
    page.wait_for_function("Boolean(window.goOn && window.npp)")
    page.get_by_test_id("stSidebar").get_by_text("HC", exact=True).first.click()
    page.wait_for_selector("[data-series=optimum]")
    expect(page.locator(".npp-title")).to_have_text("Prepartition HC")
    page.evaluate("window.goOn()")
    assert page.locator(".npp-title").all_inner_texts() == ["Prepartition HC"]
