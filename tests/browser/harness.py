"""A real server and a real browser, on loopback. The benchmarks use these too."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import expect

import npp_core as npp

ROOT = Path(__file__).parents[2]
# The headless shell comes first, because it is the quickest.
BROWSERS = (
    "chromium-headless-shell",
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
)
NO_BROWSER = "No Chromium or Chrome is on PATH, and NPP_BROWSER does not name one."
NPP = (sys.executable, "-m", "npp_core")
PLAIN_STREAMLIT = (sys.executable, "-m", "streamlit", "run", "app.py")
PATIENCE_MS = 60_000  # The first run may have to compile.
SCREEN = {"width": 1280, "height": 720}
PLAYER = "window.npp.currentPlayer()"
# The picture is that of the store's state, and the server has been told if it needs to be.
ANSWERED = """(({ tuning, show, root } = {}) => tuning && !tuning.dotsAreOld
  && show?.computing === false && npp.exchange.endMark
  && (!root.matches(".npp-ahead") || document.querySelector(".npp-followed"))
)(window.npp?.currentPlayer())"""


class Server(NamedTuple):
    url: str
    process: subprocess.Popen


def find_browser():
    names = [os.environ["NPP_BROWSER"]] if os.environ.get("NPP_BROWSER") else BROWSERS
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def serve(command=NPP, folder=ROOT, port=0, **environment):
    with socket.create_server(("127.0.0.1", port)) as probe:
        port = probe.getsockname()[1]
    arguments = [*command, "app", "--host", "127.0.0.1", "--port", str(port)]
    if command == PLAIN_STREAMLIT:
        arguments = [*command, "--server.address", "127.0.0.1", "--server.port", str(port)]
    environment = {**os.environ, "STREAMLIT_SERVER_HEADLESS": "true", **environment}
    with tempfile.TemporaryFile("w+") as log:
        process = subprocess.Popen(arguments, cwd=folder, env=environment, stdout=log, stderr=log)
        try:
            while process.poll() is None and not _listening(port):
                time.sleep(0.02)
            if process.poll() is None:
                yield Server(f"http://127.0.0.1:{port}", process)
        finally:
            process.kill()
            process.wait()
            log.seek(0)
            output = log.read()
        assert "Traceback" not in output and f"http://127.0.0.1:{port}" in output, output


def _listening(port):
    with socket.socket() as attempt:
        return attempt.connect_ex(("127.0.0.1", port)) == 0


def run_id(page):
    return page.locator(".npp-player[data-run]").get_attribute("data-run")


def wait_for_new_run(page, old):
    page.wait_for_selector(f'.npp-player[data-run]:not([data-run="{old}"])')


def wait_until_drawn(page):
    page.wait_for_function("window.npp?.exchange.endMark")


def wait_until_jobs_end(page):
    page.wait_for_function("window.npp?.exchange.endMark && !npp.exchange.awaitsJobs")


def figure(page, name):
    return page.locator(f"[data-figure={name}]")


def slider(page, label):
    return page.locator(f"input[type=range][aria-label='{label}']")


def download(page, label):
    wait_until_drawn(page)
    with page.expect_download() as started:
        page.get_by_role("button", name=label).last.click()
    return Path(started.value.path())


def wait_until_answered(page):
    """Wait until the player and the words around it show the run of the store's state."""
    page.wait_for_function(ANSWERED)


def wait_until(page, condition):
    for _ in range(600):
        if condition():
            return
        page.wait_for_timeout(100)
    raise TimeoutError


def wait_for_a_skipped_poll(page):
    page.wait_for_event("requestfinished", lambda request: request.url.endswith("/news?held"))


def pause_at(page, number):
    run_id(page)
    page.get_by_label("Playhead").fill(str(number))
    expect(figure(page, "iteration")).to_have_text(f"{number:,}")


def zoom_in(page):
    box = page.locator(".npp-plot").bounding_box()
    page.mouse.move(box["x"] + 200, box["y"] + 100)
    page.mouse.down()
    page.mouse.move(box["x"] + 500, box["y"] + 250, steps=5)
    page.mouse.up()
    expect(page.get_by_role("button", name="Reset zoom")).to_be_enabled()


def hold(page, share, label="Start temperature"):
    """Press on a slider, or if it is held already go on, to a share of its length."""
    box = slider(page, label).bounding_box()
    place = box["x"] + share * box["width"], box["y"] + box["height"] / 2
    page.mouse.move(*place, steps=3)
    if not page.locator(".npp-held").count():
        page.mouse.down()
    page.evaluate("new Promise(requestAnimationFrame)")  # The slider follows at the next frame.
    return value_of(page, label)


def value_of(page, label="Start temperature"):
    return float(slider(page, label).get_attribute("aria-valuetext"))


def type_in(page, label, text):
    page.get_by_role("textbox", name=label).fill(text)
    page.keyboard.press("Enter")


def expect_run(page, values=None, row=-1, **settings):
    """Wait until the readouts are those of this annealing run, and return its trace."""
    trace = npp.solve(values or npp.generate(), "sa", trace=True, **settings).trace
    for name in ("current", "best"):
        expect(figure(page, name)).to_have_text(f"{getattr(trace, name)[row]:,}")
    return trace


def open_stop(page, title):
    page.locator(".npp-lecture-place").click()
    page.get_by_role("button", name=title, exact=True).click()
    expect(page.locator(".npp-lecture-place")).to_contain_text(title)


def place_selector(stop, step, asking):
    return f"[data-stop='{stop}'][data-step='{step}'][data-asking={str(asking).lower()}]"


def expect_place(page, stop, step=1, asking=False):
    page.wait_for_selector(place_selector(stop, step, asking))


def places_of(lecture):
    """Yield each place in order: the stop, the step, and whether a question is open."""
    for number, stop in enumerate(lecture.stops, 1):
        first, last = stop.steps
        if stop.ask:
            yield number, first, True
        yield from ((number, step, False) for step in range(first, last + 1))
