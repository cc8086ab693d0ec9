"""Follows docs/contributing/extending.md on a copy of the source, and then uses what it added."""

import json
import os
import re
import shutil
import subprocess
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

import npp_core as npp
from npp_core.files.exports import course_text
from tests.browser import harness
from tests.browser.harness import ROOT, expect_run, hold, run_id, slider, type_in

MANUAL = (ROOT / "docs" / "contributing" / "extending.md").read_text(encoding="utf-8")
SCHEDULE, RULE, METHOD = re.findall(r"(?s)```python\n(.*?)```", MANUAL)
(FORMULA,) = re.findall(r"(?s)```js\n(.*?)```", MANUAL)
# The same schedule under another name, whose formula the browser is not given.
SERVER_ONLY = SCHEDULE.replace("PowerLaw", "ServerOnly").replace('"power"', '"server"')
NUMBERS = npp.generate()
RUN = {"representation": "sequence", "iterations": 300}
LINK = "?representation=sequence&iterations=300"


def power_law(t0, exponent):
    return lambda i: t0 / (i + 1) ** exponent


def relative(share):
    return lambda current, candidate, iteration, draw: candidate - current <= share * current


def insert(path, before, text):
    code = path.read_text(encoding="utf-8")
    assert code.count(before) == 1
    path.write_text(code.replace(before, text + before), encoding="utf-8")


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    folder = tmp_path_factory.mktemp("source")
    for name in ("npp_core", "pages", ".streamlit"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "app.py", folder)
    core = folder / "npp_core"
    insert(core / "model/schedules.py", "CLASSIC = ", SCHEDULE + SERVER_ONLY)
    insert(core / "display/player/tuning/temperatures.js", "  constant:", FORMULA)
    insert(core / "display/player/tuning/__init__.py", '"constant", "piecewise")', '"power", ')
    insert(core / "model/rules.py", "@dataclass(frozen=True)\nclass Descent", RULE)
    insert(
        core / "model/methods.py",
        "from npp_core.model.rules",
        "from npp_core.model.rules import Relative\n",
    )
    insert(core / "model/methods.py", '    "dp":', METHOD.splitlines(keepends=True)[1])
    (folder / "numbers.txt").write_text(course_text(NUMBERS))
    return folder


@pytest.fixture(scope="module")
def extended(source, chromium):
    with harness.serve(folder=source, NUMBA_DISABLE_JIT="1") as server:
        yield server.url


def test_the_command_line(source):
    """test_engines.py does the same for the rule, on both engines."""
    command = (
        "solve numbers.txt -m sa -r sequence --iterations 300 --trace trace.csv "
        "--schedule power --t0 1e14 --exponent 1.5"
    )
    environment = {**os.environ, "NUMBA_DISABLE_JIT": "1"}
    subprocess.run([*harness.NPP, *command.split()], cwd=source, env=environment, check=True)
    wanted = npp.solve(NUMBERS, "sa", schedule=power_law(1e14, 1.5), trace=True, **RUN).trace
    assert (source / "trace.csv").read_text() == wanted.to_csv()


def test_a_link_a_slider_and_a_saved_run(visit, extended):
    page = visit(f"{extended}/{LINK}&schedule=power&t0=1e14&exponent=1.5")
    harness.pause_at(page, 300)
    expect_run(page, schedule=power_law(1e14, 1.5), **RUN)

    exponent = hold(page, 0.2, "Exponent")
    assert 0.6 < exponent < 1
    expect_run(page, schedule=power_law(1e14, exponent), **RUN)  # While it is still held.
    page.mouse.up()
    harness.wait_until_answered(page)
    assert float(dict(parse_qsl(urlsplit(page.url).query))["exponent"]) == exponent
    saved = json.loads(harness.download(page, "Save run").read_bytes())["settings"]
    assert float(saved["exponent"]) == exponent

    type_in(page, "Exponent", "5")
    expect(page.locator(".npp-message")).to_contain_text("Exponent must be a number from 0 to 4")

    # Without its formula in the browser, a schedule waits for the release.
    page.locator(".npp-kind").select_option("server")
    harness.wait_until_answered(page)
    before = run_id(page)
    exponent = hold(page, 0.6, "Exponent")
    expect(page.locator(".npp-message")).to_have_text("Let go to run this schedule.")
    assert run_id(page) == before
    page.mouse.up()
    expect_run(page, schedule=power_law(1e14, exponent), **RUN)
    expect(page.locator(".npp-old-dots")).to_have_count(0)


def test_a_rules_link_and_slider(visit, extended):
    page = visit(f"{extended}/{LINK}&method=relative&share=2.5")
    harness.pause_at(page, 300)
    for share in (2.5, 2.6):
        trace = npp.solve(NUMBERS, relative(share), trace=True, **RUN).trace
        expect(page).to_have_url(re.compile(f"share={share}"))
        expect(harness.figure(page, "current")).to_have_text(f"{trace.current[-1]:,}")
        page.get_by_role("slider", name="Share").press("ArrowRight")
    assert not slider(page, "Exponent").is_visible()
