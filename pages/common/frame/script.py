"""The dashboard's script, and the components through which a page hands data to it."""

import hashlib
from importlib.metadata import version
from pathlib import Path

import streamlit as st

from npp_core.display.bundler import bundle
from npp_core.display.lecture import PAGE_FIELDS
from npp_core.display.player import assets
from npp_core.files.links import CODECS, RUN_FIELDS
from pages.common.session import state
from pages.common.workarounds.streamlit_internals import page_hash

PAGES = Path(__file__).parents[2]
SCRIPT = bundle(
    PAGES / "dashboard.js",
    PLOTLY_URL=f"npp/static/plotly.min.js?version={version('plotly')}",
    PLAYER_STYLE=assets.STYLE,
    FIRST_STATE=state.FIRST_STATE.for_browser(),
    LINK_FIELDS=list(CODECS),
    RUN_FIELDS=RUN_FIELDS,
    PAGE_FIELDS=PAGE_FIELDS,
    PAGE_HASHES={name: page_hash(name) for name in PAGE_FIELDS},
    REQUEST=state.REQUEST,
    **assets.CONSTANTS,
)
_VERSION = hashlib.sha256(SCRIPT.encode()).hexdigest()[:16]
_RELAY = bundle(
    PAGES / "common" / "workarounds" / "relay.js",
    SCRIPT_URL=f"npp/static/dashboard.js?version={_VERSION}",
)


def hand_over(name: str, data: object = None, key: str = "") -> None:
    """Give dashboard.js this place on the page, and this data. It knows each `name`."""
    component = st.components.v2.component(f"npp_{name}", js=_RELAY, isolate_styles=False)
    component(key=key or name, data=data)
