"""The schedule By hand, on the dashboard and on a downloaded page."""

import re
from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect

import npp_core as npp
from npp_core.cli import main
from npp_core.experiments.statistics import median
from npp_core.model.points import read_points
from tests.browser.harness import (
    PLAYER,
    download,
    expect_run,
    figure,
    hold,
    pause_at,
    run_id,
    slider,
    type_in,
    value_of,
    wait_until,
    wait_until_answered,
)
from tests.browser.test_web_page import csv_of

HAND = "Temperature"
# The dots and the lines between two iterations. The lines' canvas is blank beyond the playhead.
PIXELS = f"""([first, last]) => {{
  const {{ axes, painter }} = {PLAYER}, {{ x }} = axes.scales(axes.frames[0], painter.ratio);
  const box = [Math.round(x(first)), 0, Math.round(x(last) - x(first)), painter.image.height];
  const sum = (data) => data.reduce((hash, byte) => (31 * hash + byte) % 1e9, 0);
  return [painter.dots, painter.lines].map((pen) => sum(pen.getImageData(...box).data));
}}"""


def by_hand(page):
    run_id(page)
    page.get_by_label("Schedule", exact=True).select_option(label="By hand")
    page.wait_for_selector(".npp-unfinished .npp-playing")


def schedule_of(page):
    return npp.Piecewise(read_points(page.evaluate(f"{PLAYER}.tuning.settings.points")))


def play_past(page, iteration):
    page.wait_for_function(f"{PLAYER}.clock.iteration > {iteration}")


def test_a_run_is_steered_as_it_plays_and_is_then_an_ordinary_run(visit):
    page, sequence = visit("?representation=sequence"), {"representation": "sequence"}
    by_hand(page)
    expect(page.get_by_label("Speed")).to_have_value("1000")
    for share in (0.95, 0.6):
        hold(page, share, HAND)
        play_past(page, page.evaluate(f"{PLAYER}.clock.iteration") + 300)
    page.mouse.up()
    wait_until_answered(page)
    assert len(schedule_of(page).points) > 2 and page.locator(".npp-playing").count()

    pause_at(page, 12_000)
    expect_run(page, row=12_000, schedule=schedule_of(page), **sequence)
    past = page.evaluate(PIXELS, [0, 11_500])
    assert page.evaluate(PIXELS, [12_500, 25_000]) == [0, 0]
    expect(page.get_by_text("Sum of set A")).to_be_hidden()
    expect(page.get_by_text("It appears at the end")).to_be_visible()
    assert "up to iteration 12,000" in page.locator(".npp-dots").get_attribute("aria-label")
    hot = hold(page, 0.9, HAND)
    page.mouse.up()
    wait_until_answered(page)
    assert page.evaluate(PIXELS, [0, 11_500]) == past
    steered = schedule_of(page)
    assert steered.points[-1] == (12_001, hot)

    page.get_by_label("Jump to end").click()
    trace = expect_run(page, schedule=steered, **sequence)
    classic = npp.solve(npp.generate(), "sa", **sequence).residue
    result = f"You got {trace.best[-1]:,}. Classic gets {classic:,} on this seed."
    expect(page.get_by_text(result)).to_be_visible()
    expect(page.get_by_text("Sum of set A")).to_be_visible()
    expect(page.get_by_text("It appears at the end")).to_be_hidden()
    assert download(page, "Trace CSV").read_text() == trace.to_csv()
    (linked,) = parse_qs(urlsplit(page.url).query)["points"]
    assert npp.Piecewise(read_points(linked)) == steered

    page.get_by_role("button", name="Was it luck?").click()
    expect(page.get_by_text("ran on the same 64 seeds")).to_be_visible()
    assert "/annealing" in page.url
    expect_run(page, schedule=steered, **sequence)


def test_keys_and_undo_replace_what_follows_a_seek(visit):
    first = npp.Piecewise([(0, 1e7), (5000, 1e5), (9000, 0)])
    page = visit("?inside=1&schedule=piecewise&points=0_1e7+5000_1e5+9000_0")
    pause_at(page, 10_000)
    assert value_of(page, HAND) == 0
    expect(page.get_by_text("at T = 0 the run never goes uphill")).to_be_visible()
    pause_at(page, 7000)
    assert value_of(page, HAND) == 1e5
    theory = re.compile(r"a mean of 9\.\d×10⁴, about T\. The red bars average")
    expect(page.get_by_text(theory)).to_be_visible()

    pause_at(page, 5010)
    expect(page.get_by_text("T has changed")).to_be_visible()
    pause_at(page, 7000)
    slider(page, HAND).press("ArrowRight")
    second = npp.Piecewise([(0, 1e7), (5000, 1e5), (7001, 1.3e5)])
    assert schedule_of(page) == second
    pause_at(page, 20_000)
    current = expect_run(page, row=20_000, schedule=second).current[20_000]
    sums = page.locator(".npp-inside").get_attribute("aria-label").replace(",", "")
    one, other = map(int, re.findall(r"\d+", sums))
    assert abs(one - other) == current

    page.get_by_role("button", name="Undo").click()
    expect_run(page, row=20_000, schedule=first)
    page.get_by_label("Jump to end").click()
    type_in(page, HAND, "1e9")
    expect(page.get_by_text("The run has ended")).to_be_visible()
    assert schedule_of(page) == first


def test_a_run_too_long_for_the_browser_is_steered_through_the_server(visit):
    page = visit("?n=6000&representation=sequence&iterations=4000&schedule=piecewise")
    pause_at(page, 1000)
    type_in(page, HAND, "1e13")
    wait_until(page, lambda: "points=0_1e10+1001_1e13" in page.url)
    wait_until_answered(page)
    pause_at(page, 3000)
    settings = {"representation": "sequence", "iterations": 4000, "schedule": schedule_of(page)}
    expect_run(page, npp.generate(6000), row=3000, **settings)


def test_a_downloaded_page_is_steered_by_touch_and_asks_about_luck(visit, tmp_path):
    flags = ["-r", "sequence", "--iterations", "5000", "-o", str(tmp_path / "run.html")]
    assert main(["page", *flags]) == 0
    phone = {"width": 390, "height": 844}
    page = visit((tmp_path / "run.html").as_uri(), offline=True, has_touch=True, viewport=phone)
    by_hand(page)
    expect(figure(page, "iteration")).not_to_have_text("0")
    box = slider(page, HAND).bounding_box()
    page.touchscreen.tap(box["x"] + 0.85 * box["width"], box["y"] + box["height"] / 2)
    page.get_by_label("Jump to end").tap()
    expect(figure(page, "iteration")).to_have_text("5,000")
    csv, tapped = csv_of(page), value_of(page, HAND)
    tapped_at = [float(row.split(",")[-2]) for row in csv.splitlines()[1:]].index(tapped)
    steered = npp.Piecewise([(0, 1e10), (tapped_at, tapped)])
    settings = {"representation": "sequence", "iterations": 5000}
    assert csv == expect_run(page, schedule=steered, **settings).to_csv()

    def residue(seed, schedule):
        return npp.solve(npp.generate(), "sa", seed=seed, schedule=schedule, **settings).residue

    yours, classic = (
        median(residue(seed, each) for seed in range(2, 66)) for each in (steered, npp.Geometric())
    )
    page.get_by_role("button", name="Was it luck?").tap()
    expect(page.get_by_text(f"median {yours:,} and classic has {classic:,}")).to_be_in_viewport()


def test_with_reduced_motion_the_game_waits_for_play(visit):
    page = visit("?lecture=1&stop=8&answer=1", reduced_motion="reduce")
    wait_until_answered(page)
    expect(figure(page, "iteration")).to_have_text("0")
    page.get_by_label("Play", exact=True).click()
    expect(figure(page, "iteration")).not_to_have_text("0")


def test_on_a_phone_luck_comes_into_view_and_back_does_not_replay(visit):
    link = "?representation=sequence&iterations=2000&schedule=piecewise&points=0_3e11"
    page = visit(link, has_touch=True, viewport={"width": 390, "height": 844})
    wait_until_answered(page)
    page.get_by_label("Jump to end").tap()
    page.get_by_role("button", name="Was it luck?").tap()
    expect(page.get_by_role("row", name="Classic, random start")).to_be_in_viewport(ratio=1)
    page.go_back()
    page.get_by_text("Save picture").wait_for()
    expect(page.locator(".st-key-stage [data-figure=iteration]")).to_have_text(
        "2,000", timeout=3000
    )
    expect(page.get_by_label("Play", exact=True)).to_be_visible()


def test_only_annealing_gets_a_theory_line(visit):
    page = visit("?inside=1&method=threshold&schedule=constant&t0=1e6")
    pause_at(page, 5000)
    expect(page.get_by_text("neighbours")).to_be_visible()
    assert page.evaluate(f"{PLAYER}.inside.theory") is None
    expect(page.locator(".npp-theory")).to_be_hidden()
