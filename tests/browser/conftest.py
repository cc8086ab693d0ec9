import os

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.harness import NO_BROWSER, PATIENCE_MS, SCREEN, find_browser, serve

expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="package")
def browser():
    path = find_browser()
    if path is None:
        (pytest.fail if os.environ.get("NPP_NO_SKIPS") else pytest.skip)(NO_BROWSER)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture(scope="package")
def server(browser):
    with serve() as running:
        yield running


@pytest.fixture
def visit(browser, server):
    """Open an address. Afterwards, check that no script failed and nothing left this machine."""
    pages, faults = [], []

    def visit(address="", prepare=None, **options):
        page = browser.new_page(**{"viewport": SCREEN, **options})
        page.set_default_timeout(PATIENCE_MS)
        page.on("pageerror", lambda error: faults.append(error))
        local = ("http://127.0.0.1:", "file:", "data:", "blob:")
        page.on("request", lambda sent: sent.url.startswith(local) or faults.append(sent.url))
        pages.append(page)
        if prepare:
            prepare(page)
        page.goto(address if "://" in address else f"{server.url}/{address}")
        return page

    yield visit
    for page in pages:
        faults += page.get_by_test_id("stException").all_inner_texts()
        page.close()
    assert not faults
