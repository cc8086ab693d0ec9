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

ROOT = Path(__file__).parents[2]
BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
NO_BROWSER = "No Chromium or Chrome is on PATH, and NPP_BROWSER does not name one."
NPP = (sys.executable, "-m", "npp_core")
PLAIN_STREAMLIT = (sys.executable, "-m", "streamlit", "run", "app.py")
SCREEN = {"width": 1280, "height": 720}
PLAYER = "[...window.nppPlayers.values()].find((player) => player.root.isConnected)"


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
    page.wait_for_selector("[data-test-script-state=notRunning]")


def figure(page, name):
    return page.locator(f"[data-figure={name}]")


def slider(page, label):
    return page.locator(f"input[type=range][aria-label='{label}']")


def download(page, label):
    wait_until_drawn(page)
    with page.expect_download() as started:
        page.get_by_role("button", name=label).last.click()
    return Path(started.value.path())
