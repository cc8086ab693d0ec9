"""The player on a Streamlit page, and the settings patches that its sliders send back."""

from collections.abc import Callable
from functools import partial
from importlib.metadata import version
from pathlib import Path

import streamlit as st
from streamlit.components.v1 import declare_component

from npp_core.display.bundler import bundle
from npp_core.display.player import assets
from npp_core.display.player.payload import PlayerPayload
from npp_core.display.settings import DEFAULTS, RUN_FIELDS, read_setting
from npp_core.errors import InputError
from pages.common.session import state

CODE, FRAGMENT = "player-code", "player"
PLOTLY_URL = f"component/{__name__}.plotly/plotly.min.js?version={version('plotly')}"
FOLDER = Path(__file__).parent


def script_with_plotly(entry: Path) -> str:
    """Bundle the script of a component that draws with plotly.js. Call `serve_plotly` for it."""
    return bundle(entry, PLOTLY_URL=PLOTLY_URL, **assets.CONSTANTS)


SCRIPT = script_with_plotly(FOLDER / "mount.js")
RELAY = bundle(FOLDER.parent / "workarounds" / "relay.js")


def serve_plotly() -> None:
    """Declaring the folder makes Streamlit serve the plotly.js that is installed."""
    declare_component("plotly", path=assets.PLOTLY_FILE.parent)


def play(payload: Callable[[], PlayerPayload | None], key: str) -> None:
    """Show the player. With no payload yet it stays blank, and fetches plotly.js meanwhile.

    The payload is sent from a fragment, so that it can be sent alone. Patches come through the
    other component, because only a request from outside a fragment cancels the one before it.
    """
    serve_plotly()
    code = st.components.v2.component("npp_code", css=assets.STYLE, js=SCRIPT, isolate_styles=False)
    code(key=CODE, on_edit_change=partial(_apply_patch, key))
    _send(payload, key)


@st.fragment(key=FRAGMENT)
def _send(payload: Callable[[], PlayerPayload | None], key: str) -> None:
    relay = st.components.v2.component("npp_player", js=RELAY, isolate_styles=False)
    ready = payload()
    relay(key=key, data=ready.to_bytes() if ready else None)


def _apply_patch(key: str) -> None:
    """Take in the settings that a slider has changed. mount.js sends them under the name "edit"."""
    patch = st.session_state.get(CODE, {}).get("edit")
    visit = state.visit()
    if not patch or patch["id"] == visit.last_patch:
        return
    visit.last_patch = patch["id"]
    visit.run_in_browser = None
    try:
        # Empty text is a setting that links leave out, such as no example.
        values = {
            name: getattr(DEFAULTS, name) if value == "" else read_setting(name, str(value))
            for name, value in patch["values"].items()
            if name in RUN_FIELDS
        }
    except InputError as error:
        state.refuse(error)
        return
    state.change(**values)
    if patch.get("drawn"):
        visit.run_in_browser = (key, visit.settings)
    visit.asks_about_luck = bool(patch.get("asksAboutLuck"))
    if visit.partial_rerun is not None and not visit.asks_about_luck:
        visit.partial_rerun()
