"""The dashboard in other people's set-ups."""

import sys

import pytest
from playwright.sync_api import expect

import npp_core as npp
from tests.browser.harness import NPP, PLAIN_STREAMLIT, PLAYER, download, run_id, serve

# Streamlit's own modules have taken what they need by the time that the names go.
WITHOUT_PRIVATE_NAMES = """
import sys, streamlit.runtime, streamlit.runtime.media_file_storage, npp_core.cli
del streamlit.runtime.media_file_storage.MediaFileKind, streamlit.runtime.Runtime.is_active_session
sys.exit(npp_core.cli.main())
"""


def test_a_streamlit_without_the_private_names_still_plays_and_downloads(visit):
    with serve((sys.executable, "-c", WITHOUT_PRIVATE_NAMES)) as server:
        page = visit(f"{server.url}/?iterations=100")
        page.wait_for_selector("[data-series=optimum]")
        expected = npp.solve(npp.generate(), "sa", iterations=100, trace=True).trace.to_csv()
        assert download(page, "Trace CSV").read_text() == expected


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


def test_the_player_keeps_its_own_plotly(visit):
    page = visit()
    run_id(page)
    page.evaluate("window.Plotly = undefined")
    page.locator("[data-series=kk]").click()
    assert download(page, "Save picture").stat().st_size > 10_000


def test_the_canvas_follows_the_screens_pixel_ratio(visit):
    page = visit()
    run_id(page)
    screen = {**page.viewport_size, "deviceScaleFactor": 2, "mobile": False}
    page.context.new_cdp_session(page).send("Emulation.setDeviceMetricsOverride", screen)
    canvas = f"{PLAYER}.part('dots')"
    page.wait_for_function(f"{canvas}.width === 2 * {canvas}.clientWidth")
