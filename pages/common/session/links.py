"""Reads the address with which a tab arrives, and writes links. store/address.js writes addresses.

An address lists the settings that differ from the defaults or, in a lecture, from the stop's.
"""

from dataclasses import replace
from urllib.parse import urlsplit

import streamlit as st

from npp_core.display.lecture.address import read_address
from npp_core.files.links import (
    CODECS,
    DEFAULTS,
    LECTURE_FIELDS,
    Settings,
    to_link,
    values_of,
)
from pages.common.frame import navigation
from pages.common.session import lectures, state
from pages.common.workarounds import streamlit_internals

MOST_FAULTS_SHOWN = 5


def follow_address(page: str) -> None:
    """Until the browser's store has started, the address and Streamlit's menu give the state."""
    visit = state.visit()
    if visit.request.number:
        return
    last_page = st.session_state.get("page of address")
    st.session_state["page of address"] = page
    if last_page is not None:
        if page != last_page:
            visit.state = replace(visit.state, page=page)
        return
    settings, faults = read_address(st.query_params.to_dict(), lectures.find)
    if lecture := lectures.find(settings.lecture):
        lectures.keep(lecture)
    visit.state = state.State(**values_of(settings, CODECS), page=page)
    if stop := lectures.current_stop():
        visit.state = replace(visit.state, page=stop.page)
    if faults:
        reasons = " ".join(faults[:MOST_FAULTS_SHOWN])
        visit.notices = [("warning", f"Part of this link was left at its default. {reasons}")]


def link(settings: Settings) -> str:
    """Return the address of Live traces with these settings, outside any lecture."""
    home = home_address(streamlit_internals.browser_url(), st.get_option("server.baseUrlPath"))
    return to_link(replace(settings, **values_of(DEFAULTS, LECTURE_FIELDS)), home)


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
