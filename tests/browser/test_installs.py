"""The dashboard in other people's set-ups."""

import sys

import pytest
from playwright.sync_api import expect

from tests.browser.harness import NPP, PLAIN_STREAMLIT, PLAYER, run_id, serve


@pytest.mark.skipif(sys.platform == "win32", reason="Needs a command that does nothing.")
@pytest.mark.parametrize("command", [NPP, PLAIN_STREAMLIT], ids=["npp", "streamlit"])
def test_on_a_desktop_under_a_base_path(visit, command, tmp_path):
    """An editor's folder brings out Streamlit's promotion. `serve` checks the printed address."""
    (tmp_path / ".cursor").mkdir()
    desktop = {"HOME": str(tmp_path), "STREAMLIT_SERVER_HEADLESS": "false", "BROWSER": "true"}
    with serve(command, STREAMLIT_SERVER_BASE_URL_PATH="cs124/npp-study", **desktop) as server:
        link = f"{server.url}/cs124/npp-study/?seed=3"
        page = visit(link)
        run_id(page)
        expect(page.get_by_test_id("stSkillsNudge")).to_have_count(int(command == PLAIN_STREAMLIT))
        expect(page.get_by_role("button", name="Install")).to_have_count(0)
        page.get_by_text("Reproduce this run").click()
        expect(page.get_by_test_id("stCode").first).to_have_text(link)


def test_the_canvas_follows_the_screens_pixel_ratio(visit):
    page = visit()
    run_id(page)
    screen = {**page.viewport_size, "deviceScaleFactor": 2, "mobile": False}
    page.context.new_cdp_session(page).send("Emulation.setDeviceMetricsOverride", screen)
    canvas = f"{PLAYER}.part('dots')"
    page.wait_for_function(f"{canvas}.width === 2 * {canvas}.clientWidth")
