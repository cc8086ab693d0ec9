"""A held slider in headless Chromium: new runs and frames a second, and the server's answer."""

import json
import socket
import time
from collections.abc import Iterator
from contextlib import contextmanager
from statistics import median

from playwright.sync_api import Browser, Page, sync_playwright
from websockets.sync.client import ClientConnection, connect

from tests.browser.harness import (
    ANSWERED,
    NO_BROWSER,
    SCREEN,
    find_browser,
    run_id,
    serve,
    slider,
    wait_until_answered,
)

CASES = {
    "Prepartition": "/",
    "Sequence": "/?representation=sequence",
    "Six panels": "/?view=six",
    "Annealing, while its curve fills in": "/annealing?seed=1000",
}
DRAGS = 7
SECONDS_A_DRAG = 2
MOVES_A_SECOND = 125  # An ordinary mouse.
# From the thumb's first move to its release. A frame counts only if the thumb has moved in it, and
# with it the T line (with Look inside, that waits for the next run).
COUNTER = """(thumb) => {
  const root = document.querySelector(".npp-player");
  window.measured = (async () => {
    const next = (type) => new Promise((done) => thumb.addEventListener(type, done, {once: true}));
    await next("input");
    const from = performance.now();
    let [run, value, runs, frames, released] = [root.dataset.run, thumb.value, 0, 0, 0];
    next("change").then(() => (released = performance.now()));
    while (!released) {
      await new Promise(requestAnimationFrame);
      runs += run !== root.dataset.run;
      frames += value !== thumb.value;
      [run, value] = [root.dataset.run, thumb.value];
    }
    while (!(ANSWERED)) await new Promise(requestAnimationFrame);
    const seconds = (released - from) / 1000;
    return [runs / seconds, frames / seconds, (performance.now() - released) / 1000];
  })();
}""".replace("ANSWERED", ANSWERED)


def drag(tools: ClientConnection, start: float, end: float, y: float) -> None:
    """Speak to Chromium directly: Playwright's mouse would take a fifth of the two cores."""

    def send(kind: str, x: float) -> None:
        event = {"type": kind, "x": x, "y": y, "button": "left", "buttons": 1, "clickCount": 1}
        tools.send(json.dumps({"id": 1, "method": "Input.dispatchMouseEvent", "params": event}))

    send("mousePressed", start)
    started, count = time.perf_counter(), SECONDS_A_DRAG * MOVES_A_SECOND
    for move in range(count):
        time.sleep(max(0, started + move / MOVES_A_SECOND - time.perf_counter()))
        send("mouseMoved", start + (end - start) * move / count)
    send("mouseReleased", end)


def measure(page: Page, port: int, name: str, url: str) -> None:
    page.goto(url)
    run_id(page)
    page.get_by_label("Jump to end").click()
    page.wait_for_timeout(5000)
    thumb, drags = slider(page, "Start temperature"), []
    box = thumb.bounding_box()
    ends = [box["x"] + share * box["width"] for share in (0.95, 0.1)]
    target = page.context.new_cdp_session(page).send("Target.getTargetInfo")["targetInfo"]
    address = f"ws://127.0.0.1:{port}/devtools/page/{target['targetId']}"
    with connect(address, proxy=None, max_queue=None) as tools:
        for _ in range(DRAGS):
            if "annealing" in url:  # Another cooling factor starts another curve.
                slider(page, "Cooling factor").press("ArrowRight")
                wait_until_answered(page)
            page.wait_for_timeout(500)
            thumb.evaluate(COUNTER)
            drag(tools, *ends, box["y"] + box["height"] / 2)
            drags.append(page.evaluate("window.measured"))
            ends.reverse()
    runs, frames, answers = zip(*drags, strict=True)
    print(
        f"{name}: {median(runs):.0f} runs a second (least {min(runs):.0f}), "
        f"{median(frames):.0f} frames (least {min(frames):.0f}), "
        f"answered in {median(answers):.2f} s"
    )
    page.close()


@contextmanager
def session() -> Iterator[tuple[Browser, int, str]]:
    """Yield a browser, its debugging port and a server's address."""
    path = find_browser()
    if path is None:
        raise SystemExit(NO_BROWSER)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with sync_playwright() as playwright, serve() as server:
        flags = [f"--remote-debugging-port={port}"]
        yield playwright.chromium.launch(executable_path=path, args=flags), port, server.url


def main() -> None:
    with session() as (browser, port, url):
        for name, address in CASES.items():
            measure(browser.new_page(viewport=SCREEN), port, name, url + address)


if __name__ == "__main__":
    main()
