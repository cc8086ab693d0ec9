"""The player on a Streamlit page, and the edits that its sliders send back."""

from functools import partial
from importlib.metadata import version

import streamlit as st
from streamlit.components.v1 import declare_component

from npp_core.errors import InputError
from pages.common.player import assets
from pages.common.player.show import Show
from pages.common.session import state
from pages.common.session.settings import DEFAULTS, RUN_FIELDS, read_setting

PLOTLY_URL = f"component/{__name__}.plotly/plotly.min.js?version={version('plotly')}"
# What any component that draws with Plotly needs.
PRELUDE = f'const PLOTLY_URL = "{PLOTLY_URL}";\n{assets.read("load_plotly.js", "in_order.js")}'
SCRIPT = "\n".join([assets.SCRIPT, PRELUDE, assets.read("mount.js")])
RELAY = assets.read("in_order.js", "relay.js") + "export default inOrder(relayToPlayer);"
CHART = "\n".join([assets.read("format.js"), PRELUDE, assets.read("chart.js"), ""])


def serve_plotly() -> None:
    """Declaring the folder makes Streamlit serve the plotly.js that is installed."""
    declare_component("plotly", path=assets.PLOTLY_FILE.parent)


def play(show: Show | None, key: str) -> None:
    """Show the player. With no show yet it stays blank, and fetches plotly.js meanwhile."""
    serve_plotly()
    code = st.components.v2.component("npp_code", css=assets.STYLE, js=SCRIPT, isolate_styles=False)
    code(key="player-code")
    player = st.components.v2.component("npp_player", js=RELAY, isolate_styles=False)
    player(key=key, data=show.payload() if show else None, on_edit_change=partial(_take_edit, key))


def _take_edit(key: str) -> None:
    edit, visit = st.session_state[key].get("edit"), state.visit()
    if not edit or edit["id"] == visit.answered:
        return
    visit.answered, visit.drawn = edit["id"], None
    try:
        # Empty text is a setting that links leave out, such as no example.
        values = {
            name: getattr(DEFAULTS, name) if value == "" else read_setting(name, str(value))
            for name, value in edit["values"].items()
            if name in RUN_FIELDS
        }
    except InputError as error:
        state.refuse(error)
    else:
        state.change(**values)
        visit.drawn = (key, visit.settings) if edit.get("drawn") else None
