"""Keeps the address bar and the settings in step."""

import time
from dataclasses import dataclass, field
from urllib.parse import urlencode, urlsplit

import streamlit as st

from npp_core.display.settings import DEFAULTS, Settings, from_parameters, to_parameters
from pages.common.frame import navigation
from pages.common.session import state
from pages.common.workarounds import streamlit_internals

MOST_FAULTS_SHOWN = 5
# For a moment after the address is rewritten, messages from the browser may carry the old one.
SECONDS_IN_FLIGHT = 2


@dataclass
class Address:
    """What the address bar was last given."""

    parameters: dict[str, str] = field(default_factory=dict)
    settings: Settings = DEFAULTS
    written_at: float = -SECONDS_IN_FLIGHT


def read_address() -> None:
    """Take the settings from the address on a first visit, or after Back or Forward."""
    known: Address = st.session_state.setdefault("address", Address())
    parameters = st.query_params.to_dict()
    visit = state.visit()
    # The menu drops the parameters, so an address without any keeps the settings.
    if not parameters or parameters == known.parameters:
        return
    # The address may also differ because it is older than the settings.
    just_changed = visit.settings != known.settings
    in_flight = time.monotonic() - known.written_at < SECONDS_IN_FLIGHT
    if just_changed or in_flight:
        return
    visit.settings, faults = from_parameters(parameters)
    if faults:
        reasons = " ".join(faults[:MOST_FAULTS_SHOWN])
        visit.notices = [("warning", f"Part of this link was left at its default. {reasons}")]


def write_address() -> None:
    known: Address = st.session_state["address"]
    known.settings = state.settings()
    known.parameters = to_parameters(known.settings)
    if st.query_params.to_dict() != known.parameters:
        known.written_at = time.monotonic()
        st.query_params.from_dict(known.parameters)


def link(settings: Settings) -> str:
    """Return the address of Live traces with these settings."""
    home = home_address(streamlit_internals.browser_url(), st.get_option("server.baseUrlPath"))
    query = urlencode(to_parameters(settings))
    return f"{home}?{query}" if query else home


def home_address(url: str, base_path: str) -> str:
    """Take the page's name off an address. A proxy may have put more before the base path.

    >>> home_address("http://host/cs124/study", ""), home_address("http://host/study/", "study")
    ('http://host/cs124/', 'http://host/study/')
    """
    url = url.rstrip("/")
    base = base_path.strip("/")
    path = urlsplit(url).path
    ends_in_page_name = path.rpartition("/")[2] in navigation.TITLES
    ends_in_base_path = base != "" and path.endswith(f"/{base}")
    if ends_in_page_name and not ends_in_base_path:
        url = url.rpartition("/")[0]
    return f"{url}/"
