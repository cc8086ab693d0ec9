"""The dashboard in headless Chromium: starts, frame rate, the answer to a release, and memory."""

import tempfile
import time
from statistics import median

import psutil
from playwright.sync_api import Browser, Page, Playwright, sync_playwright

from tests.browser.harness import (
    ANSWERED,
    NO_BROWSER,
    SCREEN,
    Server,
    find_browser,
    hold,
    run_id,
    serve,
    slider,
    wait_until_answered,
)

MOVES_TIMED = 20
MOVES_FOR_MEMORY = 1000
FRAME_RATE = """async () => {
  const started = performance.now();
  let frames = 0;
  for (; performance.now() - started < 5000; frames++) await new Promise(requestAnimationFrame);
  return frames / 5;
}"""
# From the slider's release to the frame after the server's run came, and to the new spread.
STOPWATCH = """() => {
  let released;
  const once = { capture: true, once: true };
  addEventListener("pointerup", () => (released = performance.now()), once);
  const after = async (done) => {
    while (!released || !done()) await new Promise(requestAnimationFrame);
    await new Promise((resolve) => setTimeout(resolve));
    return performance.now() - released;
  };
  const dots = () => document.querySelector("[data-chart=spread] .js-plotly-plot")?.data?.[0].text;
  const before = String(dots());
  window.answer = after(() => ANSWERED);
  window.spread = dots() && after(() => dots()?.length === 16 && String(dots()) !== before);
}""".replace("ANSWERED", ANSWERED)


def open_page(browser: Browser, url: str) -> Page:
    page = browser.new_page(viewport=SCREEN)
    page.goto(url)
    return page


def time_starts(playwright: Playwright, path: str) -> None:
    """Start with nothing cached, then again with the caches that Numba and the browser kept."""
    with tempfile.TemporaryDirectory() as folder:
        profile = playwright.chromium.launch_persistent_context(
            f"{folder}/profile", executable_path=path, viewport=SCREEN
        )
        port = 0
        for name in ("First start", *["Later start"] * 5):
            page = profile.new_page()
            page.wait_for_timeout(2000)
            started = time.perf_counter()
            with serve(port=port, NUMBA_CACHE_DIR=f"{folder}/numba") as server:
                listening, port = time.perf_counter(), int(server.url.rpartition(":")[2])
                page.goto(server.url)
                page.wait_for_function("document.querySelector('.npp-playing')")
                now = time.perf_counter()
                page.close()
            print(
                f"{name}: plays {now - started:.1f} s after `npp`, {now - listening:.1f} s after "
                "the request"
            )
        profile.close()


def time_slider(page: Page, name: str) -> None:
    run_id(page)
    page.wait_for_timeout(3000)
    times = []
    for move in range(MOVES_TIMED):
        page.evaluate(STOPWATCH)
        hold(page, 0.25 + 0.022 * move + 0.2 * (move % 2))
        page.wait_for_timeout(200)
        page.mouse.up()
        times.append(page.evaluate("Promise.all([window.answer, window.spread])"))
        page.wait_for_timeout(500)
    for what, each in zip(("answer", "spread"), zip(*times, strict=True), strict=True):
        if each[0]:
            print(
                f"{name}, release to {what}: median {median(each):.0f} ms, longest {max(each):.0f}"
            )
    page.close()


def time_study(browser: Browser, server: Server) -> None:
    page = open_page(browser, server.url + "/steps")
    page.wait_for_selector(".js-plotly-plot")
    page.wait_for_timeout(2000)
    trials = "document.querySelector('[data-chart=residues] .js-plotly-plot')?.data?.[0].x.length"
    started = time.perf_counter()
    page.get_by_test_id("stTopNavLink").filter(has_text="Study").click()
    page.wait_for_function(f"{trials} === 50")
    print(f"Study, click to all 50 trials: {time.perf_counter() - started:.1f} s")
    page.close()


def watch_memory(page: Page, server: Server) -> None:
    """Move two sliders so that every run is a new one."""
    tools = page.context.new_cdp_session(page)
    run_id(page)
    for move in range(MOVES_FOR_MEMORY + 1):
        if move % 250 == 0:
            tools.send("HeapProfiler.collectGarbage")
            heap = tools.send("Runtime.getHeapUsage")
            tab = (heap["usedSize"] + heap["backingStorageSize"]) / 1e6
            used = psutil.Process(server.process.pid).memory_info().rss / 1e6
            print(f"after {move:>5,} moves: server {used:.0f} MB, tab {tab:.0f} MB")
        row, place = divmod(move, 250)
        label, key = ("Start temperature", "ArrowRight" if row % 2 else "ArrowLeft")
        if place == 249:
            label, key = "Cooling factor", "ArrowLeft"
        slider(page, label).press(key)
        wait_until_answered(page)


def main() -> None:
    with sync_playwright() as playwright:
        path = find_browser()
        if path is None:
            raise SystemExit(NO_BROWSER)
        time_starts(playwright, path)
        browser = playwright.chromium.launch(executable_path=path)
        with serve() as server:
            page = open_page(browser, server.url + "/?view=six")
            page.wait_for_selector(".npp-playing")
            page.wait_for_timeout(2000)
            print(f"Six panels: {page.evaluate(FRAME_RATE):.0f} frames a second")
            page.close()
            time_slider(open_page(browser, server.url), "Live traces")
            time_slider(open_page(browser, server.url + "/annealing?evidence=spread"), "Annealing")
            time_study(browser, server)
            watch_memory(open_page(browser, server.url + "/?cooling=0.99"), server)


if __name__ == "__main__":
    main()
