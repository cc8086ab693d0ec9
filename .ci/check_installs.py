"""Install by wheel, by git URL and as symbolic links, and open the dashboard from each."""

import os
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from playwright.sync_api import Browser, expect, sync_playwright

from tests.browser.harness import PATIENCE_MS, ROOT, SCREEN, find_browser, serve

OUTSIDE = {**os.environ, "PYTHONPATH": ""}
THEME_TEXT = "rgb(27, 31, 39)"
# Root may write anywhere, unless it gives up the right to.
UNPRIVILEGED = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
SHORT_LECTURE = """
title = "One stop"

[[stop]]
title = "Annealing"
link = "/?iterations=200"
tell = "T falls."
"""
NOTEBOOK_CELL = """
from pathlib import Path
import npp_core as npp

assert "site-packages" in npp.__file__, npp.__file__
run = npp.solve([10, 8, 7, 6, 5], "sa", iterations=200, trace=True)
run.plot().write_html("figure.html")
Path("cell.html").write_text(run.play()._repr_html_(), encoding="utf-8")
"""


def run(*command: object) -> None:
    subprocess.run(list(map(str, command)), check=True, stdout=subprocess.DEVNULL)


def check_dashboard(
    browser: Browser, command: list[str], folder: Path, *, study: bool = False, **environment: str
) -> None:
    """The study needs the packaged data. It compiles every search, so only one install runs it."""
    with serve(command, folder, PYTHONPATH="", **environment) as server:
        page = browser.new_page(viewport=SCREEN)
        page.goto(server.url)
        page.wait_for_selector(".npp-playing", timeout=90_000)
        expect(page.locator(".npp-player")).to_have_css("color", THEME_TEXT)
        if study:
            page.goto(f"{server.url}/study?trials=2")
            expect(page.get_by_text("292,029")).to_be_attached(timeout=90_000)
        page.goto(f"{server.url}/help")
        page.wait_for_function("document.querySelector('.st-key-manual img')?.naturalWidth")
        page.close()


def check_files(browser: Browser, venv: Path, folder: Path, lecture: str | Path) -> None:
    """Write a web page, a lecture, a figure and a notebook's player, and open the last three.

    Also check a program.
    """
    folder.mkdir()
    npp, python = venv / "bin" / "npp", venv / "bin" / "python"
    for command in (
        [npp, "page", "-o", "run.html"],
        [npp, "lecture", lecture, "-o", "lecture.html"],
        [python, "-c", NOTEBOOK_CELL],
    ):
        subprocess.run(command, cwd=folder, env=OUTSIDE, check=True)
    # The command itself takes the course's arguments, so it can stand in for a student's program.
    check = [npp, "check", "--codes", "0", "--", npp, "partition"]
    subprocess.run(check, cwd=folder, env=OUTSIDE, check=True, stdout=subprocess.DEVNULL)
    page = browser.new_page(viewport=SCREEN, offline=True)
    page.set_default_timeout(PATIENCE_MS)
    page.goto((folder / "lecture.html").as_uri())
    page.wait_for_selector("[data-stop='1']")
    page.goto((folder / "figure.html").as_uri())
    page.get_by_text("Best so far").wait_for()
    page.goto((folder / "cell.html").as_uri())
    page.frame_locator("iframe").get_by_role("slider", name="Start temperature").wait_for()
    page.close()


def main(folder: Path, browser: Browser) -> None:
    run(sys.executable, "-m", "build", "--wheel", "--outdir", folder, ROOT)
    (wheel,) = folder.glob("*.whl")
    tops = {name.partition("/")[0] for name in zipfile.ZipFile(wheel).namelist()}
    assert {top for top in tops if not top.endswith(".dist-info")} == {"npp_core"}, tops
    venv = folder / "venv"
    pip, npp = [sys.executable, "-m", "pip", "-qq", "--python", venv], str(venv / "bin" / "npp")
    run(sys.executable, "-m", "venv", "--without-pip", venv)

    # Copied, so that making them read-only leaves uv's cache alone. pip checks the dependencies.
    uv = [sys.executable, "-m", "uv", "--quiet"]
    run(*uv, "pip", "install", "--python", venv, "--link-mode", "copy", wheel)
    run(*pip, "check")
    run("chmod", "-R", "a-w", venv)
    try:
        home = dict.fromkeys(("HOME", "XDG_CACHE_HOME"), str(venv))
        check_dashboard(browser, [*UNPRIVILEGED, npp], venv, study=True, **home)
        assert not list(venv.rglob("*.nbc")), "The install was not read-only."
    finally:
        run("chmod", "-R", "u+w", venv)
    # A built-in lecture takes long to work out, so only the next install writes one.
    (folder / "short.toml").write_text(SHORT_LECTURE, encoding="utf-8")
    check_files(browser, venv, folder / "from-wheel", folder / "short.toml")
    print("The wheel opens the dashboard read-only, and writes a lecture, a figure and a player.")

    run(*pip, "install", "--no-deps", "--force-reinstall", f"git+{ROOT.as_uri()}")
    check_dashboard(browser, [npp], folder)
    check_files(browser, venv, folder / "from-git", "2")
    print("The git URL opens the dashboard, and writes a lecture, a figure and a player.")

    linked = folder / "linked"
    run(*uv, "venv", "--python", sys.executable, linked)
    run(*uv, "pip", "install", "--python", linked, "--link-mode", "symlink", wheel)
    assert next(linked.rglob("plotly.min.js")).is_symlink()
    check_dashboard(browser, [str(linked / "bin" / "npp")], folder)
    print("An install of symbolic links opens the dashboard.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        main(Path(scratch), playwright.chromium.launch(executable_path=find_browser()))
