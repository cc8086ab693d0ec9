"""Reads the address with which a tab arrives, and writes links. store/address.js writes addresses.

An address lists the settings that differ from the defaults or, in a lecture, from the stop's.
"""

from dataclasses import replace
from urllib.parse import urlencode, urlsplit

import streamlit as st

from npp_core.display.lecture import Stop
from npp_core.files.links import (
    CODECS,
    DEFAULTS,
    LECTURE_FIELDS,
    Settings,
    from_parameters,
    to_parameters,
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
    settings, faults = _read(st.query_params.to_dict())
    visit.state = state.State(**values_of(settings, CODECS), page=page)
    if stop := lectures.current_stop():
        visit.state = replace(visit.state, page=stop.page)
    if faults:
        reasons = " ".join(faults[:MOST_FAULTS_SHOWN])
        visit.notices = [("warning", f"Part of this link was left at its default. {reasons}")]


def _read(parameters: dict[str, str]) -> tuple[Settings, list[str]]:
    of_place = {name: text for name, text in parameters.items() if name in LECTURE_FIELDS}
    place, faults = from_parameters(of_place)
    lecture = lectures.find(place.lecture)
    if lecture is None:
        return from_parameters(parameters)
    lectures.keep(lecture)
    if place.stop > len(lecture.stops):
        faults.append(f"stop must be at most {len(lecture.stops)} here, not {place.stop}.")
        place = replace(place, stop=1)
    merged = {**_parameters_of(lecture.stops[place.stop - 1]), **parameters}
    # Empty text puts a setting of the stop's back to having no value, such as no example.
    settings, more_faults = from_parameters(
        {name: text for name, text in merged.items() if text and name not in LECTURE_FIELDS}
    )
    return replace(settings, **values_of(place, LECTURE_FIELDS)), faults + more_faults


def _parameters_of(stop: Stop) -> dict[str, str]:
    return {
        name: text for name, text in to_parameters(stop.settings).items() if name in stop.fields
    }


def link(settings: Settings) -> str:
    """Return the address of Live traces with these settings, outside any lecture."""
    home = home_address(streamlit_internals.browser_url(), st.get_option("server.baseUrlPath"))
    query = urlencode(to_parameters(replace(settings, **values_of(DEFAULTS, LECTURE_FIELDS))))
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
