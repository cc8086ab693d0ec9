"""A homework, from the lecturer's page through the student's browser to the marks."""

import csv
from pathlib import Path

import pytest
from playwright.sync_api import expect

import npp_core as npp
from npp_core.cli import main
from npp_core.files.links import from_parameters
from npp_core.files.names import page_subject
from tests.browser import harness
from tests.browser.harness import expect_run, pause_at, type_in
from tests.lectures import MARKUP

LINK = "?n=60&instance_seed=4&representation=sequence"
NUMBERS = npp.generate(60, seed=4)
RUN = {"representation": "sequence"}
NOTE_WORDS = """() => {
  const pen = CanvasRenderingContext2D.prototype, fillText = pen.fillText;
  window.written = "";
  pen.fillText = function (text, x, y) { window.written += text; fillText.call(this, text, x, y); };
}"""


def saved(page, label):
    with page.expect_download() as started:
        page.get_by_role("button", name=label).click()
    return started.value


@pytest.fixture(scope="module")
def homework(tmp_path_factory):
    """Its own schedule is not the classic one."""
    path = tmp_path_factory.mktemp("site") / "homework.html"
    words = ["--title", "Week 3", "--ask", "Beat it."]
    assert main(["page", f"/{LINK}&schedule=constant&t0=0", *words, "-o", str(path)]) == 0
    return path


def test_it_is_set_done_and_marked(visit, tmp_path):
    page = visit(LINK)
    page.get_by_text("Set as homework").click()
    expect(page.get_by_text("It can be won")).to_be_visible()
    page.get_by_role("textbox", name="Title").fill(MARKUP)
    page.get_by_role("textbox", name="Task").fill(f"Beat it. {MARKUP}")  # With no Enter.
    task = harness.download(page, "Homework page").rename(tmp_path / "homework.html")

    page = visit(task.as_uri(), offline=True)
    expect(page.get_by_role("heading")).to_have_text(MARKUP)
    expect(page.locator("header p")).to_have_text(f"Beat it. {MARKUP}")
    expect(page.get_by_role("button", name="Was it luck?")).to_be_disabled()
    page.get_by_label("Schedule", exact=True).select_option("constant")
    type_in(page, "Start temperature", "3×10¹¹")
    page.reload()
    pause_at(page, 100)
    page.get_by_role("button", name="Was it luck?").dblclick()
    trace = expect_run(page, NUMBERS, schedule=npp.Constant(3e11), **RUN)
    expect(harness.figure(page, "iteration")).to_have_text("25,000")
    expect(page.get_by_text("Hand in this file:")).to_be_visible()
    expect(page.locator(".npp-outcome-words")).to_contain_text("yours is better")
    page.evaluate(NOTE_WORDS)
    subject = "sequence-sa_instance4-n60_random-start_seed1_constant-3e11"
    assert saved(page, "Save picture").suggested_filename == f"plot_{subject}.png"
    assert "yours is better" in page.evaluate("written")
    hand_in = saved(page, "Save run")
    assert hand_in.suggested_filename == f"run_{subject}.npp.json"
    hand_in.save_as(tmp_path / "in" / "ana.npp.json")
    assert npp.read_run(tmp_path / "in" / "ana.npp.json").trace.to_csv() == trace.to_csv()

    type_in(page, "Start temperature", "0")
    expect(page.locator(".npp-outcome-words")).not_to_contain_text("better")
    page.evaluate("written = ''")
    saved(page, "Save picture")
    assert "better" not in page.evaluate("written")

    marks = tmp_path / "marks.csv"
    assert main(["mark", str(task), str(tmp_path / "in"), "-o", str(marks), "--seed", "1"]) == 0
    (row,) = csv.DictReader(marks.read_text().splitlines())
    assert (row["verdict"], row["residue"]) == ("better", str(trace.best[-1]))


def test_a_steered_hand_in_has_the_name_that_the_dashboard_gives(visit, homework):
    points = "0_1e12+2000_50000.5+4000_0"
    page = visit(f"{homework.as_uri()}#schedule=piecewise&points={points}&seed=7", offline=True)
    expect(page.locator(".npp-outcome-words")).to_contain_text("the task's schedule")
    hand_in = saved(page, "Save run")
    result = npp.read_run(Path(hand_in.path()))
    link = f"http://localhost:8501/{LINK}&seed=7&schedule=piecewise&points={points}"
    assert result.link() == link
    settings, _ = from_parameters(dict(pair.split("=") for pair in link.split("?")[1].split("&")))
    assert hand_in.suggested_filename == f"run_{page_subject('live', settings, None)}.npp.json"


def in_frame(visit, homework, sandbox):
    site = homework.with_name("site.html")
    site.write_text(f'<iframe src="homework.html" sandbox="{sandbox}" width="900" height="700">')
    return visit(site.as_uri(), offline=True).frame_locator("iframe")


def test_where_scripts_are_blocked_it_says_to_download_the_file(visit, homework):
    frame = in_frame(visit, homework, "")
    expect(frame.get_by_text("Download this file")).to_be_visible()
    expect(frame.get_by_text("Beat it.")).to_be_visible()
    expect(frame.get_by_role("button")).to_have_count(0)


def test_where_downloads_are_blocked_it_says_how_to_keep_the_work(visit, homework):
    frame = in_frame(visit, homework, "allow-scripts")
    frame.get_by_role("textbox", name="Start temperature").fill("3e11")
    frame.get_by_role("button", name="Save run").click()
    expect(frame.get_by_text("Download this file")).to_have_count(0)
    advice = frame.get_by_text("this site blocks downloads")
    page = visit(homework.as_uri() + advice.inner_text().split()[-1], offline=True)
    pause_at(page, 25_000)
    expect_run(page, NUMBERS, schedule=npp.Constant(3e11), **RUN)


def test_pasted_numbers_go_into_the_address_and_a_file_does_not(visit):
    page = visit("instance")
    page.get_by_role("tab", name="Paste").click()
    page.get_by_role("textbox", name="Numbers", exact=True).fill("31\n26,5\n19,25\n")
    page.get_by_role("button", name="Use these numbers").click()
    page.wait_for_url("**/instance?values=31.00+26.50+19.25")
    other = visit(page.url.replace("/instance", "/optimum"))
    expect(other.get_by_text("14.75").first).to_be_visible()
    page.get_by_role("tab", name="Upload").click()
    file = {"name": "mine.txt", "mimeType": "text/plain", "buffer": b"50\n30\n70\n"}
    page.locator("input[type=file]").set_input_files(file)
    page.wait_for_url("**/instance?own=1")
    page.get_by_role("button", name="Go back to Pasted numbers").click()
    page.wait_for_url("**/instance?values=31.00+26.50+19.25")
