import os

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.harness import NO_BROWSER, PATIENCE_MS, SCREEN, find_browser, serve

expect.set_options(timeout=PATIENCE_MS)
# The tests share a few cores, so the browser does without what only spreads work over more.
THRIFT = ["--disable-gpu", "--process-per-site", "--js-flags=--single-threaded-gc"]


@pytest.fixture(scope="package")
def chromium():
    if find_browser() is None:
        (pytest.fail if os.environ.get("NPP_NO_SKIPS") else pytest.skip)(NO_BROWSER)
    with sync_playwright() as playwright:
        yield playwright.chromium


@pytest.fixture(scope="package")
def browser(chromium):
    return chromium.launch(executable_path=find_browser(), args=THRIFT)


@pytest.fixture(scope="package")
def profile(chromium, tmp_path_factory):
    """A browser that keeps the scripts' compiled form, which halves the time of a page's load."""
    folder = tmp_path_factory.mktemp("profile")
    return chromium.launch_persistent_context(
        folder, executable_path=find_browser(), args=THRIFT, viewport=SCREEN
    )


@pytest.fixture(scope="package")
def server(chromium):
    with serve() as running:
        yield running


@pytest.fixture
def visit(browser, profile, server):
    """Open an address. Afterwards, check that no script failed and nothing left this machine."""
    pages, faults, (kept_tab, *_) = [], [], profile.pages
    local = ("http://127.0.0.1:", "file:", "data:", "blob:", "about:")
    listeners = {
        "pageerror": lambda error: faults.append(error),
        "request": lambda sent: sent.url.startswith(local) or faults.append(sent.url),
    }

    def visit(address="", prepare=None, **options):
        if "://" in address or options.keys() - {"viewport"}:
            page = browser.new_page(**{"viewport": SCREEN, **options})
        else:
            # A tab that has shown the app before loads it again with half the work.
            page = profile.new_page() if prepare or kept_tab in pages else kept_tab
            page.set_viewport_size(options.get("viewport", SCREEN))
        page.set_default_timeout(PATIENCE_MS)
        for event, listener in listeners.items():
            page.on(event, listener)
        pages.append(page)
        if prepare:
            prepare(page)
        page.goto(address if "://" in address else f"{server.url}/{address}")
        return page

    yield visit
    for page in pages:
        faults += page.get_by_test_id("stException").all_inner_texts()
        if page.context is profile:
            page.evaluate("localStorage.clear(), sessionStorage.clear()")
        if page is kept_tab:
            for event, listener in listeners.items():
                page.remove_listener(event, listener)
            page.goto("about:blank")
            page.mouse.up()
            page.mouse.move(0, 0)
        else:
            page.close()
    assert not faults
