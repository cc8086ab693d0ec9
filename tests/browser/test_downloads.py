"""An export holds the visitor's last action, however little time the page has had."""

import io

import pandas as pd
from playwright.sync_api import expect

import npp_core as npp
from tests.browser.harness import download, run_id, wait_until_drawn, wait_until_jobs_end

NOTE_TEXT = """() => {
  const { fillText } = CanvasRenderingContext2D.prototype;
  window.written = "";
  CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
    window.written += text;
    return fillText.call(this, text, ...rest);
  };
  const { toImage } = Plotly;
  Plotly.toImage = (figure, options) => {
    window.written += figure.layout.title?.subtitle?.text.replaceAll("<br>", " ") ?? "";
    return toImage(figure, options);
  };
}"""


def test_a_seed_that_was_typed_without_enter_is_in_the_curves(visit):
    page = visit("compare?runs=10&entries=rr+hc&iterations=300")
    wait_until_jobs_end(page)
    page.get_by_role("textbox", name="First seed").fill("500")
    curves = pd.read_csv(io.BytesIO(download(page, "Curves CSV").read_bytes()))
    first_run = curves[(curves.algorithm == curves.algorithm[0]) & (curves.run == 1)]
    expected = npp.solve(npp.generate(), "rr", iterations=300, seed=500).residue
    assert first_run.best.iloc[-1] == expected and "seed=500" in page.url


def test_a_temperature_that_was_typed_without_enter_is_in_the_pictures(visit):
    page = visit("annealing?evidence=spread&iterations=300")
    run_id(page)
    wait_until_jobs_end(page)
    page.evaluate(NOTE_TEXT)
    for label, t0, words in (
        ("Save chart", "777", "T = 777,"),
        ("Save picture", "888", "T = 888,"),
    ):
        page.get_by_role("textbox", name="Start temperature").fill(t0)
        download(page, label)
        assert words in " ".join(page.evaluate("written").split())


def test_a_shortened_steered_runs_picture_names_only_the_points_that_it_reached(visit):
    page = visit("?schedule=piecewise&points=0_5000+100_70+900_3&iterations=200")
    run_id(page)
    page.evaluate(NOTE_TEXT)
    download(page, "Save picture")
    assert "2 points, first T = 5,000, last 70" in " ".join(page.evaluate("written").split())


def test_two_clicks_give_one_file_and_a_failure_is_told(visit):
    page, files = visit("?iterations=50"), []
    run_id(page)
    wait_until_drawn(page)
    page.on("download", lambda file: files.append(file))
    with page.expect_download():
        page.locator(".npp-csv").evaluate("(button) => [button.click(), button.click()]")
    page.route("**/downloads/*", lambda route: route.fulfill(status=422, body="The disk is full"))
    page.locator(".npp-csv").click()
    expect(page.locator("#npp-announcement")).to_contain_text("not be saved (The disk is full)")
    page.unroute("**/downloads/*")
    assert [file.suggested_filename for file in files] == [
        "trace_prepartition-sa_instance1_random-start_50-iterations_seed1_geometric-1e10-0.8-300.csv"
    ]


def test_a_file_needs_its_visits_id(visit, server):
    page = visit("?iterations=50")
    wait_until_drawn(page)
    own = page.evaluate("npp.exchange.urlOf('downloads/Trace-CSV?number=0')")
    assert page.request.get(f"{server.url}/{own}").text().startswith("method,")
    other = own.replace(page.evaluate("npp.exchange.visit"), "0" * 32)
    assert page.request.get(f"{server.url}/{other}").status == 410
