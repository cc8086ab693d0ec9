"""Open pages take up their state again when the server comes back."""

import re
from urllib.parse import urlsplit

from playwright.sync_api import expect

import npp_core as npp
from tests.browser.harness import (
    PLAYER,
    download,
    expect_place,
    figure,
    hold,
    open_stop,
    pause_at,
    run_id,
    serve,
    wait_until_answered,
    wait_until_jobs_end,
)

BILL = {"name": "bill.txt", "mimeType": "text/plain", "buffer": b"12.55\n7.25\n3.10\n9.99\n"}
TOO_COLD = {"representation": "sequence", "seed": 554}
NOTE_ANY_DIALOG = """() => new MutationObserver(() => {
  window.hadDialog ||= Boolean(document.querySelector("[role=dialog]"));
}).observe(document.body, { childList: true, subtree: true })"""


def test_a_lecture_an_upload_and_a_lesson_outlive_a_restart(visit):
    with serve() as server:
        links = ("", "optimum?own=1&n=8", "steps")
        live, optimum, lesson = (visit(f"{server.url}/{link}") for link in links)
        run_id(live)
        live.get_by_test_id("stSidebar").locator("input[type=file]").set_input_files(BILL)
        expect(live.locator(".npp-note")).to_contain_text("bill.txt")
        open_stop(live, "Too cold")
        live.keyboard.press("PageDown")
        expect_place(live, 5)
        expect(live.locator(".npp-seed")).to_have_text("search seed 554")
        pause_at(live, 9000)
        optimum.locator("input[type=file]").set_input_files(BILL)
        expect(optimum.get_by_test_id("stMetricValue").first).to_have_text("1.59")
        expect(lesson.get_by_text("Step 1 of")).to_be_visible()
        for page in (live, optimum, lesson):
            wait_until_jobs_end(page)
        live.evaluate(NOTE_ANY_DIALOG)

    announcement = live.locator("#npp-announcement")
    expect(announcement).to_contain_text("The server is not answering")
    live.wait_for_function("window.hadDialog")
    expect(live.get_by_role("dialog")).to_have_count(0)
    live.get_by_label("Play", exact=True).click()
    live.wait_for_function(f"{PLAYER}.clock.iteration > 9500")
    pause_at(live, 9000)
    schedule = npp.Constant(hold(live, 0.8))
    live.mouse.up()
    live.get_by_role("button", name="Trace CSV").click()
    expect(announcement).to_contain_text("Nothing was downloaded")

    with serve(port=urlsplit(server.url).port):
        live.wait_for_function("npp.exchange.isInStep")
        expect(live.get_by_role("button", name="Go back to bill.txt")).to_be_attached()
        wait_until_answered(live)
        result = npp.solve(npp.generate(), "sa", schedule=schedule, trace=True, **TOO_COLD)
        expect(live.get_by_test_id("stMetricValue").first).to_have_text(f"{result.residue:,}")
        expect(figure(live, "iteration")).to_have_text("9,000")
        assert download(live, "Trace CSV").read_text() == result.trace.to_csv()
        live.get_by_role("button", name="Save run").scroll_into_view_if_needed()
        live.keyboard.press("PageDown")
        expect(live.locator(".npp-plot")).to_be_in_viewport(ratio=1)
        expect(live).to_have_url(re.compile("lecture=1&stop=6$"))

        expect(optimum.locator("#npp-announcement")).to_be_empty()
        for _ in range(2):
            expect(optimum.get_by_test_id("stMetricValue").first).to_have_text("1.59")
            expect(optimum.get_by_text("The uploaded numbers are gone")).to_have_count(0)
            optimum.reload()
        other = visit(optimum.url)
        expect(other.get_by_text("The uploaded numbers are gone")).to_be_visible()
        expect(lesson.locator("#npp-announcement")).to_be_empty()
        expect(lesson.get_by_role("dialog")).to_have_count(0)
        lesson.keyboard.press("PageDown")
        expect(lesson.get_by_text("Step 2 of")).to_be_visible()
