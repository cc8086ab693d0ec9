"""Watching, tuning and handing in, from start to finish, on the default numbers and on decimals."""

import io
import math
import re

import openpyxl
import pandas as pd
import pytest
from PIL import Image
from playwright.sync_api import expect

import npp_core as npp
from tests.browser.harness import (
    PLAYER,
    download,
    figure,
    hold,
    pause_at,
    run_id,
    type_in,
    wait_until_answered,
)

PRICES = "name,price\n" + "".join(
    f"Zoë {item},{value / 100:.2f}\n" for item, value in enumerate(npp.generate(14, 300).values)
)
NOTE_WORDS = """() => {
  const pen = CanvasRenderingContext2D.prototype, fillText = pen.fillText;
  pen.fillText = function (text, x, y) {
    const fits = 2 * (x + this.measureText(text.trim()).width) <= this.canvas.width;
    if (fits && !this.canvas.isConnected) window.written += text;
    fillText.call(this, text, x, y);
  };
  const { toImage } = Plotly;
  Plotly.toImage = (figure, options) => {
    const { text, subtitle } = figure.layout.title ?? {};
    if (subtitle) window.written += `${text} ${subtitle.text.replaceAll("<br>", " ")}`;
    return toImage(figure, options);
  };
}"""
AXIS = f"{PLAYER}.axes.range.y"


def saved_words(page, label):
    """Save a picture, check that it suits a report, and return the words above its chart."""
    page.evaluate("window.written = ''")
    picture = Image.open(download(page, label)).convert("RGB")
    assert picture.width == 2000 and picture.getpixel((1, 1)) == (255, 255, 255)
    return page.evaluate("written")


def go_to(page, title):
    page.get_by_test_id("stTopNavLink").filter(has_text=title).click()


@pytest.mark.parametrize(
    ("prices", "typed", "t0", "instance_name"),
    [
        (None, "3e11", 3e11, "100 numbers up to 10¹², instance seed 1"),
        (PRICES, "0.69", 69, "prices.csv"),
    ],
    ids=["default", "decimals"],
)
def test_watch_tune_and_hand_in(visit, prices, typed, t0, instance_name):
    instance = npp.read_instance(io.StringIO(prices)) if prices else npp.generate()
    page = visit("?representation=sequence&schedule=constant&seed=4&evidence=spread")
    run_id(page)
    page.evaluate(NOTE_WORDS)
    if prices:
        file = {"name": "prices.csv", "mimeType": "text/csv", "buffer": prices.encode()}
        page.get_by_test_id("stSidebar").locator("input[type=file]").set_input_files(file)
    expect(page.locator(".npp-heading")).to_contain_text(
        re.compile(f"search seed 4{instance_name}")
    )

    # Tune on Live traces, and take the trace with the keyboard.
    type_in(page, "Start temperature", typed)
    settings = {"representation": "sequence", "seed": 4, "schedule": npp.Constant(t0)}
    run = npp.solve(instance, "sa", trace=True, **settings)
    best = instance.unit.write(run.residue, grouped=True)
    expect(page.get_by_role("img", name=f"The best residue is {best}, found at")).to_be_visible()
    page.get_by_label("Play", exact=True).or_(page.get_by_label("Pause")).focus()
    for _ in range(6):
        page.keyboard.press("Tab")
    with page.expect_download() as started:
        page.keyboard.press("Enter")
    assert started.value.path().read_text() == run.trace.to_csv()
    sheet = openpyxl.load_workbook(io.BytesIO(download(page, "Partition xlsx").read_bytes())).active
    assert sheet["B2"].value == ("Zoë 0" if prices else instance.values[0])

    # On Annealing the axis holds still under the hand, and the evidence can be handed in.
    go_to(page, "Annealing")
    expect(page.locator("table")).to_contain_text("Classic")
    page.wait_for_function(f"{PLAYER}.show?.fitted")
    axis = page.evaluate(AXIS)
    for share in (0.5, 0.9, 0.7):
        hold(page, share)
        assert page.evaluate(AXIS) == axis
    page.mouse.up()
    page.get_by_role("button", name="Undo").click()
    assert download(page, "Trace CSV").read_text() == run.trace.to_csv()
    runs = pd.read_csv(download(page, "Spread CSV"))
    assert runs.loc[0, ["setting", "t0", "residue"]].tolist() == ["Yours", t0, run.residue]
    heat = "0.69" if prices else "3×10¹¹"
    words = saved_words(page, "Save chart")
    assert instance_name in words and f"Yours: Sequence SA, random start, T = {heat}," in words
    assert f"Yours has the median {page.locator('tbody td').nth(1).inner_text()}." in words
    words = saved_words(page, "Save picture")
    assert f"search seed 4 · T = {heat}, constant The best residue is {best}," in words

    page.get_by_role("button", name="More").last.click()
    page.get_by_role("button", name="Compare this").last.click()
    names = {f"Sequence SA, T = {heat}, constant", "Sequence SA, classic"}
    expect(page.locator(".npp-ranking b")).to_have_count(2)
    assert set(page.locator(".npp-ranking b").all_inner_texts()) == names
    headline = page.locator(".st-key-comparison strong").first.inner_text()
    assert headline in saved_words(page, "Save chart")


def test_a_moves_chance_can_be_worked_out_from_the_screen(visit):
    page = visit("?own=1&representation=sequence&schedule=constant&t0=69&iterations=60&inside=1")
    file = {"name": "prices.csv", "mimeType": "text/csv", "buffer": PRICES.encode()}
    page.locator(".st-key-notices input[type=file]").set_input_files(file)
    expect(page.get_by_role("textbox", name="Start temperature")).to_have_value("0.69")
    wait_until_answered(page)
    instance = npp.read_instance(io.StringIO(PRICES))
    settings = {"representation": "sequence", "iterations": 60, "schedule": npp.Constant(69)}
    trace = npp.solve(instance, "sa", trace=True, **settings).trace
    rises = trace.candidate[1:] - trace.current[:-1]
    pause_at(page, next(row for row, rise in enumerate(rises, 1) if 10 < rise < 200))
    sentence = page.locator(".npp-sentences p").first.inner_text()
    rise, chance = re.search(r"a rise of ([\d.]+)\. .* is (\d+)%", sentence).groups()
    temperature = float(figure(page, "temperature").inner_text())
    assert int(chance) == round(100 * math.exp(-float(rise) / temperature))


def test_pictures_from_a_dark_phone_suit_a_report_and_leave_the_screen_as_it_was(visit):
    phone = {"viewport": {"width": 390, "height": 844}, "color_scheme": "dark"}
    page = visit("?n=30&seed=4&start=kk&cooling=0.9&inside=1", **phone)
    page.wait_for_selector("[data-series=optimum]")
    pause_at(page, 20_000)
    page.evaluate(NOTE_WORDS)
    look = page.evaluate(f"{PLAYER}.axes.look")
    settings = "instance seed 1 · KK start · search seed 4 · T = 10¹⁰, × 0.9 every 300"
    assert re.search(f"Prepartition SA: .*{settings}", saved_words(page, "Save picture"))
    assert page.evaluate(f"{PLAYER}.axes.look") == look


def test_a_saved_split_is_at_rest_above_its_sums(visit):
    page = visit("?n=12&high=99&representation=sequence&schedule=constant&t0=1e6&inside=1")
    pause_at(page, 100)
    progress = page.evaluate(f"""() => {{
      const player = {PLAYER}, {{ split }} = player.inside.source, {{ draw }} = split;
      let progress;
      split.draw = (pen, look, ...rest) => {{
        if (look.width === 1000) progress = split.progress;
        draw.call(split, pen, look, ...rest);
      }};
      player.act("forward");
      const before = split.progress;
      player.act("save");
      return [before < 1, progress];
    }}""")
    assert progress == [True, 1]


def test_any_charts_camera_saves_its_caption(visit):
    page = visit("optimum?n=12&high=99&sets=3")
    page.locator("[data-chart=sets] .js-plotly-plot").hover()
    page.evaluate(NOTE_WORDS)
    words = saved_words(page, "Download plot")
    assert "12 numbers up to 99" in words and "3 sets" in words and "Proven optimal" in words
