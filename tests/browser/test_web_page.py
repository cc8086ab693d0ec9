"""The downloaded page, with no server and no network."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

import npp_core as npp
from npp_core.cli import main
from npp_core.display.player.payload import describe_unit
from npp_core.files.exports import course_text
from npp_core.model.methods import SIX_SEARCHES
from npp_core.model.trace import csv_blocks
from tests.browser.harness import download, expect_run, hold, pause_at, run_id, slider, type_in
from tests.browser.native_modules import page_with_exports
from tests.test_units import UNITS


@pytest.fixture
def write(tmp_path):
    def write(*flags):
        assert main(["page", *map(str, flags), "-o", str(tmp_path / "run.html")]) == 0
        return (tmp_path / "run.html").as_uri()

    return write


def csv_of(page):
    with page.expect_download() as started:
        page.get_by_role("button", name="Trace CSV").click()
    return Path(started.value.path()).read_text()


def test_a_downloaded_demo_is_tuned_reseeded_and_exported(visit, tmp_path):
    saved = download(visit("?schedule=constant"), "Download as web page")
    page = visit(saved.rename(tmp_path / "run.html").as_uri(), offline=True)
    pause_at(page, 25_000)
    expect_run(page, schedule=npp.Constant())
    expect(page.get_by_text("hardly matters")).to_be_visible()
    schedule = npp.Constant(hold(page, 0.4))
    expect_run(page, schedule=schedule)
    page.mouse.up()
    expect(page.get_by_text("hardly matters")).to_be_hidden()
    page.get_by_role("button", name="New seed").click()
    assert csv_of(page) == expect_run(page, seed=2, schedule=schedule).to_csv()
    expect(page.locator("footer")).to_contain_text("seed 2 · T = ")
    page.get_by_role("button", name="Undo").click()
    expect_run(page, schedule=schedule)


def test_six_panels_say_which_have_the_new_seed(visit, write):
    page = visit(write("--six", "--iterations", 300, "--start", "kk", "--t0", 1e-5), offline=True)
    page.get_by_role("button", name="New seed").click()
    expect(page.locator("footer")).to_contain_text("seed 2 for SA, 1 for RR and HC")
    settings = {"iterations": 300, "start": "kk", "schedule": npp.Geometric(1e-5), "trace": True}
    traces = (
        npp.solve(npp.generate(), m, representation=form, seed=1 + (m == "sa"), **settings).trace
        for form, m in SIX_SEARCHES
    )
    assert csv_of(page) == "".join(csv_blocks(traces))


def test_wide_numbers_are_run_on_release(visit, write, tmp_path):
    numbers, file = npp.generate(30, 10**20), tmp_path / "<b>wide.txt"
    file.write_text(course_text(numbers))
    page = visit(write(file, "--iterations", 2000, "--seed", 2**64 - 1), offline=True)
    expect(page.locator(".npp-note")).to_have_text(file.name)
    pause_at(page, 2000)
    type_in(page, "Start temperature", "1e17")
    expect(page.locator(".npp-player")).to_have_attribute("data-run", re.compile("_1000+_"))
    settings = {"iterations": 2000, "seed": 2**64 - 1, "schedule": npp.Geometric(1e17)}
    trace = npp.solve(numbers, "sa", trace=True, **settings).trace
    expect(page.locator("[data-figure=best]")).to_have_text(f"{trace.best[-1]:,}")
    assert csv_of(page) == trace.to_csv()


@pytest.mark.parametrize("policy", ["", "worker-src 'none'"], ids=["workers", "no workers"])
def test_in_a_course_sites_iframe(visit, write, tmp_path, policy):
    write("--iterations", 500)
    site = f'<meta http-equiv="Content-Security-Policy" content="{policy}">'
    inner = (tmp_path / "run.html").read_text(encoding="utf-8")
    (tmp_path / "run.html").write_text(inner.replace("<head>", f"<head>{site}", 1), "utf-8")
    frame = '<iframe src="run.html" sandbox="allow-scripts" width="900" height="600"></iframe>'
    (tmp_path / "site.html").write_text(frame)
    page = visit((tmp_path / "site.html").as_uri(), offline=True).frames[1]
    pause_at(page, 500)
    slider(page, "Start temperature").press("Home")
    expect_run(page, iterations=500, schedule=npp.Geometric(0))


def test_a_search_without_a_temperature_has_only_its_csv(visit, write):
    page = visit(write("-m", "hc", "--iterations", 100), offline=True)
    run_id(page)
    expect(page.get_by_role("slider")).to_have_count(1)
    expect(page.get_by_role("button", name="New seed")).to_have_count(0)
    assert (
        csv_of(page) == npp.solve(npp.generate(), "hc", iterations=100, trace=True).trace.to_csv()
    )


def test_residues_are_in_the_files_unit_as_in_the_library(browser, visit, write, tmp_path):
    (file := tmp_path / "bill.txt").write_text("12.50\n7.25\n3.10\n9.99\n")
    page = visit(write(file, "--iterations", 50), offline=True)
    pause_at(page, 50)
    expect(page.locator("[data-figure=best]")).to_have_text("1.64")
    bill = npp.read_instance(file)
    assert csv_of(page) == npp.solve(bill, "sa", iterations=50, trace=True).trace.to_csv()

    values = (0, 7, 60, 1536, 3600, 3725, 10240, 2_500_000, 5 * 2**30, 10**20 + 1)
    with page_with_exports(browser, "units.js") as blank:
        written = blank.evaluate(
            "([units, values]) => units.map((unit) => values.map((v) => amount(BigInt(v), unit)))",
            [list(map(describe_unit, UNITS)), list(map(str, values))],
        )
    assert written == [[unit.write(value, grouped=True) for value in values] for unit in UNITS]


@pytest.mark.parametrize("flags", [["--six"], ["-m", "late"]], ids=["six", "late"])
def test_the_csv_has_every_row_of_thinned_searches(visit, write, tmp_path, flags):
    (file := tmp_path / "bill.txt").write_text("12.50\n7.25\n3.10\n9.99\n8.05\n")
    page = visit(write(file, *flags, "--iterations", 60_001), offline=True)
    expect(page.locator(".npp-note")).to_contain_text("thinned")
    searches = SIX_SEARCHES if "--six" in flags else [("prepartition", "late")]
    bill, settings = npp.read_instance(file), {"iterations": 60_001, "trace": True}
    traces = (npp.solve(bill, m, representation=form, **settings).trace for form, m in searches)
    ours, theirs = (
        [row.split(",") for row in text.splitlines()]
        for text in (csv_of(page), "".join(csv_blocks(traces)))
    )
    # The last bit of a temperature is up to the C library.
    assert [row[:6] + row[7:] for row in ours] == [row[:6] + row[7:] for row in theirs]
