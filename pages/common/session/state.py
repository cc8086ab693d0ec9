"""What the server remembers of one visitor. No other visitor can reach it."""

import secrets
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from npp_core.checking.results.reading import Results
from npp_core.display.lecture import Lecture
from npp_core.display.settings import DEFAULTS, Settings
from npp_core.errors import InputError


def new_token() -> str:
    """Return a random id. A counter would repeat its values after a restart of the server."""
    return secrets.token_hex(4)


@dataclass
class Visit:
    """One browser tab's state.

    Attributes:
        settings: The one source of truth. Widgets and the address bar follow it.
        notices: (kind, text) pairs to show until the settings next change.
        id: Tells this visit from the one that a restart of the server ended.
        restart: Changes whenever playback should start from the top.
        reconnected: Changes whenever the browser says that it has reconnected.
        last_patch: The id of the last settings patch that came from the player's sliders.
        run_in_browser: The player's key and the settings, if the browser has computed their run.
        asks_about_luck: The player's Was it luck? was clicked, and has yet to be answered.
        partial_rerun: Set by a page that can answer a patch without being rendered whole.
        last_lecture_request: The number of the last request that came from the lecture's bar.
        page: The name of the page that is being rendered.
        wanted_page: The page of a stop that has just been opened, until it is shown.
        own_lecture: The lecture that the visitor uploaded last.
        own_results: The table of final residues that the visitor uploaded last.
        own_results_error: Why a later table could not be read.
        shows_lecture_files: Whether the panel to download and upload lectures is open.
        plays_lesson: Whether a lesson is stepping by itself.
        screen: The window's width and height in pixels, as Presenter last measured them.
        generations: How often each widget has been replaced; see workarounds/widget_keys.py.
    """

    settings: Settings = DEFAULTS
    notices: list[tuple[str, str]] = field(default_factory=list)
    id: str = field(default_factory=new_token)
    restart: str = ""
    reconnected: str = ""
    last_patch: str = ""
    run_in_browser: tuple[str, Settings] | None = None
    asks_about_luck: bool = False
    partial_rerun: Callable[[], None] | None = None
    last_lecture_request: int = 0
    page: str = "live"
    wanted_page: str = ""
    own_lecture: Lecture | None = None
    own_results: Results | None = None
    own_results_error: str = ""
    shows_lecture_files: bool = False
    plays_lesson: bool = False
    screen: tuple[int, int] = (1024, 768)
    generations: Counter[str] = field(default_factory=Counter)


def visit() -> Visit:
    if "visit" not in st.session_state:
        st.session_state["visit"] = Visit()
    remembered: Visit = st.session_state["visit"]
    return remembered


def settings() -> Settings:
    return visit().settings


def change(**values: Any) -> None:
    """Change some settings. If they cannot be used, say so and keep the old ones."""
    current = visit()
    try:
        current.settings, current.notices = replace(current.settings, **values), []
    except InputError as error:
        refuse(error)


def refuse(error: InputError) -> None:
    visit().notices = [("error", str(error))]


def show_afresh(**values: Any) -> None:
    """Change some settings, and play the run from its start."""
    change(**values)
    visit().restart = new_token()
