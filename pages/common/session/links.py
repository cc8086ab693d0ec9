"""Keeps the address bar and the settings in step.

An address lists the settings that differ from the defaults or, in a lecture, from the stop's.
"""

import time
from dataclasses import dataclass, field, replace
from urllib.parse import urlencode, urlsplit

import streamlit as st

from npp_core.display.lecture import Stop
from npp_core.display.settings import (
    DEFAULTS,
    LECTURE_FIELDS,
    Settings,
    from_parameters,
    to_parameters,
    values_of,
    write_setting,
)
from pages.common.frame import navigation
from pages.common.session import lectures, state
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
    is_first_visit = "address" not in st.session_state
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
    visit.settings, faults = _read(parameters)
    stop = lectures.current_stop()
    if stop and is_first_visit:
        visit.wanted_page = stop.page
    elif stop:
        visit.restart = state.new_token()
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


def _write(settings: Settings) -> dict[str, str]:
    parameters = to_parameters(settings)
    stop = lectures.current_stop()
    if stop is None:
        return parameters
    parameters = {"lecture": settings.lecture, "stop": str(settings.stop), **parameters}
    for name, text in _parameters_of(stop).items():
        if parameters.setdefault(name, write_setting(name, getattr(DEFAULTS, name))) == text:
            del parameters[name]
    return parameters


def write_address() -> None:
    known: Address = st.session_state["address"]
    known.settings = state.settings()
    last_written, known.parameters = known.parameters, _write(known.settings)
    # The browser may have sent this request before it had the address that was written last.
    if known.parameters != last_written or known.parameters != st.query_params.to_dict():
        known.written_at = time.monotonic()
        st.query_params.from_dict(known.parameters)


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
