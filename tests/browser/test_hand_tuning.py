"""The schedule's sliders on the dashboard."""

import re

import pytest
from playwright.sync_api import expect

import npp_core as npp
from npp_core.model.methods import SIX_SEARCHES
from tests.browser.harness import (
    PLAYER,
    download,
    expect_run,
    figure,
    hold,
    open_stop,
    pause_at,
    run_id,
    slider,
    type_in,
    value_of,
    wait_for_a_skipped_poll,
    wait_for_new_run,
    wait_until,
    wait_until_answered,
    wait_until_drawn,
    wait_until_jobs_end,
    zoom_in,
)
from tests.browser.slow_line import SlowLine

PIXELS = "[...document.querySelectorAll('.npp-dots, .npp-lines')].map((each) => each.toDataURL())"
NOTE_RUNS = """(root) => {
  window.runs = [root.dataset.run];
  const note = () => runs.at(-1) !== root.dataset.run && runs.push(root.dataset.run);
  new MutationObserver(note).observe(root, { attributeFilter: ["data-run"] });
}"""


def messages_into(sent):
    def listen(socket):
        socket.on("framesent", lambda frame: sent.append(frame))

    return lambda page: page.on("websocket", listen)


def settle(page):
    page.wait_for_selector("[data-series=optimum]")
    wait_until_jobs_end(page)


def test_a_drag_is_the_browsers_own_and_the_server_agrees(visit):
    sent = []
    page = visit(prepare=messages_into(sent))
    settle(page)
    pause_at(page, 12_000)
    zoom_in(page)
    zoom, faint = page.evaluate(f"{PLAYER}.axes.range"), f"{PLAYER}.show.before[0].best.at(12000)"
    old_best = expect_run(page, row=12_000).best[12_000]
    sent.clear()
    for share in (0.6, 0.45, 0.3):
        t0 = hold(page, share)
        trace = expect_run(page, row=12_000, schedule=npp.Geometric(t0))
    assert not sent and "t0" not in page.url and page.evaluate(faint) == old_best
    picture, run = page.evaluate(PIXELS), run_id(page)

    page.mouse.up()
    wait_until_answered(page)
    assert download(page, "Trace CSV").read_text() == trace.to_csv()
    assert float(page.url.partition("t0=")[2]) == t0
    assert (page.evaluate(PIXELS), run_id(page)) == (picture, run)
    assert page.evaluate(f"{PLAYER}.axes.range") == zoom
    expect(figure(page, "iteration")).to_have_text("12,000")


def test_late_answers_never_take_the_picture_back(visit):
    line = SlowLine()
    page = visit(prepare=line.attach)
    page.get_by_text("The two sets").click()  # The server then has to hear of each release.
    page.get_by_text("Set A", exact=True).wait_for()
    page.locator(".npp-plot").scroll_into_view_if_needed()
    settle(page)
    pause_at(page, 25_000)
    line.held = []
    hold(page, 0.3)
    page.mouse.up()
    wait_until(page, line.holds_a_drawing)
    hold(page, 0.5)
    page.mouse.up()
    t0 = hold(page, 0.7)
    expect_run(page, schedule=npp.Geometric(t0))
    page.locator(".npp-player").evaluate(NOTE_RUNS)
    line.release_one_drawing()
    page.wait_for_function(f"{PLAYER}.tuning.waiting")
    page.mouse.up()
    line.release()
    wait_until_answered(page)
    assert len(page.evaluate("runs")) == 1 and value_of(page) == t0
    expect(page.get_by_test_id("stMetricValue").first).to_have_text(
        figure(page, "best").inner_text()
    )


def test_six_panels_in_presenter(visit):
    page = visit("?view=six&presenter=1", viewport={"width": 1024, "height": 768})
    settle(page)
    pause_at(page, 25_000)
    box = slider(page, "Cooling factor").bounding_box()
    schedule = npp.Geometric(cooling=hold(page, 0.8, "Cooling factor"))
    results = (
        npp.solve(npp.generate(), method, representation=form, schedule=schedule)
        for form, method in SIX_SEARCHES
    )
    bests = [f"best {each.residue:,}" for each in results]
    expect(page.locator(".npp-caption strong")).to_have_text(bests)
    picture = page.evaluate(PIXELS)
    page.mouse.up()
    wait_until_answered(page)
    wait_until_drawn(page)
    assert page.evaluate(PIXELS) == picture
    assert slider(page, "Cooling factor").bounding_box() == box


def test_in_presenter_the_sliders_keep_to_their_column(visit):
    page = visit("annealing?presenter=1&evidence=acceptance")
    pause_at(page, 25_000)
    for width, height in ((1024, 768), (1280, 720), (1920, 1080)):
        page.set_viewport_size({"width": width, "height": height})
        player = page.locator(".npp-player")
        page.wait_for_function(f"{PLAYER}.axes.look.width === {PLAYER}.root.clientWidth")
        assert player.evaluate("(root) => root.scrollWidth <= root.clientWidth")
        assert page.evaluate(f"{PLAYER}.axes.frames[0].h") >= 300
        expect(page.locator(".npp-schedule")).to_be_in_viewport(ratio=0.999)


def test_typing_keys_classic_and_undo(visit):
    page = visit("?iterations=2000")
    settle(page)
    pause_at(page, 2000)
    undo, classic = (page.get_by_role("button", name=name) for name in ("Undo", "Classic"))
    expect(undo).to_be_disabled()
    for label, text in (("Start temperature", "1.2345678×10^7"), ("Cooling factor", "0,95")):
        type_in(page, label, text)
    slider(page, "Iterations per cooling step").press("ArrowRight")
    expect(page).to_have_url(re.compile(r"t0=12345678&cooling=0\.95&every=320$"))
    for label, text in (("Start temperature", "hot"), ("Iterations per cooling step", "2.5")):
        type_in(page, label, text)
        expect(page.locator(".npp-message")).to_contain_text(re.compile(f"{label} must .*{text}"))
    expect(figure(page, "iteration")).to_have_text("2,000")

    page.get_by_label("Schedule", exact=True).select_option("linear")
    type_in(page, "End temperature", "25,000")
    expect_run(page, iterations=2000, schedule=npp.Linear(12345678, 25_000))
    classic.click()
    expect_run(page, iterations=2000)
    expect(classic).to_be_disabled()
    undo.click(click_count=3)
    expect_run(page, iterations=2000, schedule=npp.Geometric(12345678, 0.95, 320))
    expect(page).to_have_url(re.compile(r"iterations=2000&t0=12345678&cooling=0\.95&every=320$"))


def test_undo_takes_back_a_stop_fit_and_tune(visit):
    address = "?representation=sequence&iterations=500&tune_start=1&tune_seconds=2"
    page = visit(address)
    first, undo = run_id(page), page.get_by_role("button", name="Undo")

    def change_and_undo(control):
        control.click()
        wait_for_new_run(page, first)
        undo.click()
        wait_until_answered(page)
        assert run_id(page) == first
        expect(page).to_have_url(re.compile("representation=sequence&iterations=500&(evi|tune)"))

    open_stop(page, "The KK start")
    change_and_undo(page.get_by_label("Leave the lecture"))
    page.get_by_test_id("stTopNavLink").filter(has_text="Annealing").click()
    page.get_by_text("Acceptance").click()
    page.get_by_role("button", name="More").last.click()
    change_and_undo(page.get_by_role("button", name="Fit to this instance").last)
    change_and_undo(page.get_by_role("button", name="Tune").last)


@pytest.mark.parametrize(
    ("address", "values", "iterations"),
    [("n=20&high=1e15", npp.generate(20, 10**15), 500), ("", None, 400_000)],
    ids=["wide", "long"],
)
def test_where_the_browser_cannot_follow_the_t_line_does(visit, address, values, iterations):
    page = visit(f"?{address}&iterations={iterations}&schedule=constant")
    settle(page)
    page.get_by_label("Jump to end").click()
    wait_until_answered(page)
    run, (dots, lines) = run_id(page), page.evaluate(PIXELS)
    heat = figure(page, "temperature").inner_text()
    t0 = hold(page, 0.4)
    expect(figure(page, "temperature")).not_to_have_text(heat)
    expect(page.locator(".npp-message")).to_contain_text("Let go")
    assert run_id(page) == run and page.evaluate(PIXELS)[0] == dots
    assert page.evaluate(PIXELS)[1] != lines
    page.mouse.up()
    expect_run(page, values, iterations=iterations, schedule=npp.Constant(t0))
    expect(page.locator(".npp-message")).to_be_empty()


def test_a_finger_on_a_phone(visit):
    page = visit(viewport={"width": 390, "height": 700}, has_touch=True, is_mobile=True)
    run_id(page)
    page.keyboard.press("End")
    expect(figure(page, "iteration")).to_have_text("25,000")
    for part in (".npp-plot", ".npp-schedule"):
        expect(page.locator(part)).to_be_in_viewport(ratio=0.999)
    box, tools = (
        slider(page, "Start temperature").bounding_box(),
        page.context.new_cdp_session(page),
    )
    for kind, share in (("touchStart", 0.7), ("touchMove", 0.6), ("touchMove", 0.4)):
        point = {"x": box["x"] + share * box["width"], "y": box["y"] + box["height"] / 2}
        tools.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
    wait_until(page, lambda: value_of(page) < 1e6)
    expect_run(page, schedule=npp.Geometric(value_of(page)))
    assert "t0" not in page.url
    tools.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    expect(page).to_have_url(re.compile("t0="))


def test_the_curve_follows_the_thumb_and_keeps_out_of_a_drag(visit):
    sent = []
    page = visit("annealing?seed=7000", prepare=messages_into(sent))
    page.wait_for_selector("[data-chart=curve] .point")
    assert page.evaluate(f"{PLAYER}.axes.frames[0].h") >= 300
    marker = page.locator(".npp-curve-marker")
    left = marker.bounding_box()["x"]
    hold(page, 0.5)
    sent.clear()
    expect_run(page, seed=7000, schedule=npp.Geometric(hold(page, 0.3)))
    wait_for_a_skipped_poll(page)
    assert not sent and marker.bounding_box()["x"] < left - 100
    expect(page.get_by_text(re.compile("Running .* seeds"))).to_be_attached()
    page.mouse.up()

    # Found and measured in one step, because the release lets the chart replace its ticks.
    tick = page.evaluate("""[...document.querySelectorAll("[data-chart=curve] .xtick")]
      .find((tick) => tick.textContent === "10⁸").getBoundingClientRect().toJSON()""")
    page.mouse.click(tick["x"] + tick["width"] / 2, tick["y"] - 100)
    assert 7e7 < value_of(page) < 1.4e8
    expect_run(page, seed=7000, schedule=npp.Geometric(value_of(page)))
    wait_until_answered(page)
    assert float(page.url.partition("t0=")[2]) == value_of(page)
