"""Look inside on the page: what it shows follows the playhead, the sliders and the numbers."""

import re
from operator import mul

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
    wait_until_drawn,
    zoom_in,
)
from tests.oracles import residue_of

CLASSIC = npp.generate()
SIGNS = f"[...{PLAYER}.inside.source.split.signs]"
# Seeks, and returns the iteration on display with the signs that are drawn.
SEEK = f"""(places) => places.map((place) => {{
  const scrub = {PLAYER}.part("scrub");
  scrub.value = place;
  scrub.dispatchEvent(new Event("input"));
  return [{PLAYER}.clock.iteration, {SIGNS}];
}})"""
# The texts that the next picture has.
WRITTEN = f"""() => {{
  const [pen, texts] = [{PLAYER}.inside.canvas.getContext("2d"), []];
  pen.fillText = (text) => texts.push(text);
  {PLAYER}.update();
  delete pen.fillText;
  return texts;
}}"""
# The share of the strip's pixels that differ from their left neighbour, between two iterations.
NOISE = f"""(span) => {{
  const {{ strip }} = {PLAYER}.inside;
  if (!strip.reach(span[1])) return null;
  const [left, right] = span.map((iteration) => strip.edge(strip.columnOf(iteration)));
  const {{ data }} = strip.canvas.getContext("2d").getImageData(left, 0, right - left, 100);
  const red = (pixel) => data[4 * pixel];
  const pixels = [...Array(data.length / 4).keys()].filter((pixel) => pixel % (right - left));
  return [pixels.filter((pixel) => red(pixel) !== red(pixel - 1)).length / pixels.length];
}}"""


def sentences(page):
    return page.locator(".npp-sentences")


def assert_shows(page, trace, places, values=CLASSIC.values):
    shown = page.evaluate(SEEK, list(places))
    assert [residue_of(values, signs) for _, signs in shown] == [
        trace.current[iteration] for iteration, _ in shown
    ]
    return shown


def crossed(before, after):
    return (len(before) - sum(map(mul, before, after))) // 2


def test_the_signs_reproduce_the_current_residue_in_all_six_searches(visit):
    page = visit("?inside=1")
    for form, method in SIX_SEARCHES:
        for label in (form.capitalize(), method.upper()):
            page.get_by_role("radio", name=label, exact=True).check()
        expect(page.locator(".npp-title")).to_have_text(f"{form.capitalize()} {method.upper()}")
        page.wait_for_function(f"!{PLAYER}.show.computing")
        result = npp.solve(CLASSIC, method, representation=form, trace=True)
        places = [*range(30), *range(30, 25_000, 1999), 25_000, *range(24_999, 0, -2503), 1, 0]
        shown = assert_shows(page, result.trace, places)
        assert [iteration for iteration, _ in shown] == places
        steps = [crossed(shown[at][1], shown[at + 1][1]) for at in range(29)]
        assert max(steps) <= (2 if form == "sequence" and method != "rr" else 50)
        pause_at(page, 25_000)
        expect(sentences(page)).to_contain_text("no neighbourhood" if method == "rr" else "better.")
        page.get_by_role("button", name="Show the best split").click()
        page.evaluate(f"{PLAYER}.update()")
        assert residue_of(CLASSIC.values, page.evaluate(SIGNS)) == result.residue
        page.get_by_role("button", name="Show the current split").click()


def test_the_strip_freezes_and_the_split_follows_a_held_slider_and_a_zoom(visit):
    page = visit("?inside=1")
    pause_at(page, 25_000)
    assert page.wait_for_function(NOISE, arg=[0, 5000]).json_value()[0] > 0.1
    assert page.wait_for_function(NOISE, arg=[22_000, 25_000]).json_value()[0] < 0.01
    trace = expect_run(page, schedule=npp.Geometric(hold(page, 0.5)))
    assert_shows(page, trace, [25_000, 300, 9000, 25_000])
    page.mouse.up()
    expect(sentences(page)).to_contain_text("9,900 neighbours")
    zoom_in(page)
    assert_shows(page, trace, [0, 5000, 25_000])


@pytest.mark.parametrize(
    ("address", "instance", "settings"),
    [
        ("n=30&high=1e40&start=kk", npp.generate(30, 10**40), {"start": "kk", "iterations": 500}),
        ("n=1000&high=1e15", npp.generate(1000, 10**15), {"iterations": 70_000}),
    ],
    ids=["wide", "thinned"],
)
def test_runs_that_the_browser_could_not_make_itself(visit, address, instance, settings):
    total = settings["iterations"]
    page = visit(f"?inside=1&{address}&iterations={total}")
    run_id(page)
    page.wait_for_function(f"!{PLAYER}.show.computing")
    trace = npp.solve(instance, "sa", trace=True, **settings).trace
    assert_shows(page, trace, [total, 0, total // 3, 7], instance.values)


def test_the_two_stops_say_what_their_captions_do_and_a_download_keeps_it(visit, tmp_path):
    page = visit("?lecture=1&stop=3&answer=1")
    expect(page.locator(".npp-title")).to_have_text("Sequence HC")
    pause_at(page, 25_000)
    expect(sentences(page)).to_contain_text("A local minimum: none of 5,050 neighbours is better.")
    assert "best neighbour" in page.evaluate(WRITTEN)

    open_stop(page, "A dozen")
    expect(page.locator(".npp-note")).to_contain_text("12 numbers")
    pause_at(page, 30)
    values = npp.generate(12, 99, 340).values
    expect(sentences(page)).to_contain_text("Tried swapping 74 and 41: a rise of 6.")
    assert {*map(str, values), "Last move taken: 2 crossed"} <= set(page.evaluate(WRITTEN))

    saved = download(page, "Download as web page").rename(tmp_path / "run.html")
    page = visit(saved.as_uri(), offline=True)
    pause_at(page, 30)
    page.get_by_role("button", name="New seed").click()
    run = {"representation": "sequence", "iterations": 60, "seed": 255}
    gap = expect_run(page, values, 30, schedule=npp.Geometric(100, 0.95, 1), **run).current[30]
    low, high = (sum(values) - gap) // 2, (sum(values) + gap) // 2
    sums = re.compile(f"sums ({low} and {high}|{high} and {low})$")
    expect(page.get_by_role("img", name=sums)).to_be_visible()


def test_an_uploads_names_and_unit_appear_as_text(visit, tmp_path):
    file = tmp_path / "album.csv"
    file.write_text("name,time\n<b>One,3:41\nTwo,4:05\nThree,2:58\nFour,6:12\n")
    page = visit("?inside=1&representation=sequence&iterations=20")
    run_id(page)
    wait_until_drawn(page)
    page.locator("input[type=file]").set_input_files(file)
    expect(page.locator(".npp-note")).to_contain_text("album.csv")
    said = ""
    for iteration in range(1, 11):
        pause_at(page, iteration)
        said += sentences(page).inner_text()
    assert "<b>One" in said
    assert {"<b>One", "3:41", "Four", "6:12"} <= set(page.evaluate(WRITTEN))

    page.get_by_text("Look inside").click()
    expect(sentences(page)).to_be_hidden()
    expect(figure(page, "iteration")).to_have_text("10")
