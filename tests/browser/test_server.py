"""What `npp` does around the pages: opening a browser, caching, and ending."""

import signal
import sys
import time

import pytest
from playwright.sync_api import expect

from tests.browser.harness import (
    run_id,
    serve,
    wait_until_jobs_end,
)
from tests.browser.slow_line import SlowLine

PLOTLY_BYTES = (
    "performance.getEntriesByType('resource').find((r) => /plotly.min/.test(r.name)).transferSize"
)
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="Needs a shell and signals.")


def test_the_browser_keeps_plotly_but_not_a_refusal(visit, server):
    page = visit(server.url)  # A whole address opens in a browser that has kept nothing.
    run_id(page)
    assert page.evaluate(PLOTLY_BYTES) > 10**6
    page.reload()
    run_id(page)
    assert page.evaluate(PLOTLY_BYTES) == 0
    missing = page.request.get(f"{server.url}/npp/static/none.js")
    assert missing.status == 404 and "max-age" not in missing.headers.get("cache-control", "")


@posix_only
def test_it_opens_a_browser_at_its_own_address(tmp_path):
    opened, opener = tmp_path / "address", tmp_path / "opener"
    opener.write_text(f'#!/bin/sh\necho "$1" > "{opened}.part" && mv "{opened}.part" "{opened}"\n')
    opener.chmod(0o700)
    with serve(BROWSER=str(opener), STREAMLIT_SERVER_HEADLESS="false") as server:
        deadline = time.monotonic() + 60
        while not opened.exists() and time.monotonic() < deadline:
            time.sleep(0.05)
    assert opened.read_text() == f"{server.url}/\n"


@posix_only
def test_ctrl_c_ends_it_quietly_in_the_middle_of_a_study(visit):
    with serve() as server:
        page = visit(f"{server.url}/study?trials=10000")
        page.get_by_test_id("stMain").get_by_role("button", name="Stop").wait_for()
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(60) in (0, 130)


def test_a_request_that_gets_no_answer_is_made_again(visit):
    line = SlowLine()
    page = visit("?iterations=50", line.attach)
    wait_until_jobs_end(page)
    line.loses = lambda _: True
    page.get_by_role("radio", name="HC").click()
    first = page.evaluate("npp.exchange.sentAt")
    page.wait_for_function(f"npp.exchange.sentAt > {first} + 1")
    line.loses = lambda _: False
    expect(page.locator(".npp-title")).to_have_text("Prepartition HC")
