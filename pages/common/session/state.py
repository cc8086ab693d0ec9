"""A tab's state as the server knows it. The browser owns it, and sends it with every request.

The server never writes the state. It makes *proposals*: it draws the page as if they held, and the
browser adopts what was drawn, unless it has moved on meanwhile.
docs/contributing/streamlit.md has the rules.
"""

import json
import secrets
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple
from weakref import WeakValueDictionary

import streamlit as st

from npp_core.checking.results.reading import Results
from npp_core.display.lecture import PAGE_FIELDS, Lecture
from npp_core.display.player.tuning import browser_settings
from npp_core.files.links import CODECS, Settings, from_parameters, names_of, values_of
from npp_core.model.errors import InputError, check_choice
from pages.common.jobs.job import PageJobs, page_jobs
from pages.common.session.opened import Opened

REQUEST = "_request"  # The query parameter that store/exchange.js adds. No address shows it.


def new_token() -> str:
    """Return a random id. A counter would repeat its values after a restart of the server."""
    return secrets.token_hex(4)


@dataclass(frozen=True, kw_only=True)
class State(Settings):
    """The settings, and what else fixes the screen but is no parameter of a link.

    Attributes:
        file: The id of the visitor's own numbers. They are in use if `own` is set.
        scene: Changes with each move in a lecture. No proposal outlives its scene.
        restart: Changes when playback should start from the top within a scene.
        shows_lecture_files: Whether the panel to download and upload lectures is open.
        asks_about_luck: The player's Was it luck? was clicked, and has yet to be answered.
    """

    page: str = "live"
    file: str = ""
    scene: str = ""
    restart: str = ""
    shows_lecture_files: bool = False
    asks_about_luck: bool = False

    def for_browser(self) -> dict[str, object]:
        return {**browser_settings(self, CODECS), **values_of(self, UNLINKED_FIELDS)}


FIRST_STATE = State()
UNLINKED_FIELDS = [name for name in names_of(State) if name not in CODECS]


class Request(NamedTuple):
    """What comes with the state.

    Attributes:
        number: Counts the browser's changes and requests. It is 0 until our script has started.
        adopted: How many of this visit's proposals the state takes into account.
        scene_on_screen: The scene that the visitor was looking at.
    """

    number: int = 0
    adopted: int = 0
    scene_on_screen: str = ""


class Proposal(NamedTuple):
    """New values, which hold only while the scene and the values that they replace still do."""

    number: int
    before: dict[str, Any]
    after: dict[str, Any]


class Offer(NamedTuple):
    """A file to download, and the number of the request whose page offered it."""

    name: str
    make: Callable[[], str | bytes | Iterable[str]]
    number: int


@dataclass
class Visit:
    """What the server remembers of one tab. No other visitor can reach it.

    Attributes:
        state: The browser's state, with the open proposals applied.
        proposed: How many proposals have been made.
        drawn: The state for which a page was last begun.
        ignores_widgets: The widgets that are reporting belong to a scene that has been left.
        notices: (kind, text) pairs to show until the state next changes.
        files: The visitor's own numbers by their ids, oldest first.
        own_lecture: The lecture that the visitor uploaded last.
        own_results: The table of final residues that the visitor uploaded last.
        own_results_error: Why a later table could not be read.
    """

    id: str = field(default_factory=lambda: secrets.token_hex(16))
    request_text: str = ""
    request: Request = field(default_factory=Request)
    state: State = FIRST_STATE
    proposals: list[Proposal] = field(default_factory=list)
    proposed: int = 0
    drawn: State | None = None
    ignores_widgets: bool = False
    notices: list[tuple[str, str]] = field(default_factory=list)
    jobs: PageJobs = field(default_factory=page_jobs)
    downloads: dict[str, Offer] = field(default_factory=dict)
    files: dict[str, Opened] = field(default_factory=dict)
    own_lecture: Lecture | None = None
    own_results: Results | None = None
    own_results_error: str = ""


VISITS: WeakValueDictionary[str, Visit] = WeakValueDictionary()  # For the routes.


def visit() -> Visit:
    """Return this tab's visit, up to date with the request. Callbacks run before any page does."""
    mine: Visit | None = st.session_state.get("visit")
    if mine is None:
        mine = st.session_state["visit"] = Visit()
        VISITS[mine.id] = mine
    text = st.query_params.get(REQUEST, mine.request_text)
    if text != mine.request_text:
        mine.request_text = text
        with suppress(ValueError, LookupError, TypeError, AttributeError):  # Typed by hand.
            _read_request(mine, json.loads(text))
    return mine


def settings() -> State:
    return visit().state


def change(**values: Any) -> None:
    """Propose some new values. If they cannot be used, say so and keep the old ones."""
    mine = visit()
    if mine.ignores_widgets:
        return
    try:
        changed = replace(mine.state, **values)
    except InputError as error:
        refuse(error)
        return
    names = [name for name in values if getattr(mine.state, name) != values[name]]
    mine.proposed += 1
    before = values_of(mine.state, ["scene", *names])
    mine.proposals.append(Proposal(mine.proposed, before, values_of(changed, names)))
    mine.state, mine.notices = changed, []


def refuse(error: InputError) -> None:
    visit().notices = [("error", str(error))]


def show_afresh(**values: Any) -> None:
    """Propose some new values, and to play the run from its start."""
    change(**values, restart=new_token())


def _read_request(mine: Visit, sent: dict[str, Any]) -> None:
    state = _read_state(sent["state"])
    adopted = int(sent["adopted"]) if sent["visit"] == mine.id else 0
    mine.request = Request(int(sent["number"]), adopted, sent["sceneOnScreen"])
    mine.ignores_widgets = mine.request.scene_on_screen != state.scene

    still_open = []
    for proposal in mine.proposals:
        if proposal.number > adopted and values_of(state, proposal.before) == proposal.before:
            with suppress(InputError):
                state = replace(state, **proposal.after)
                still_open.append(proposal)
    mine.proposals = still_open
    if state != mine.state:
        mine.state, mine.notices = state, []


def _read_state(sent: dict[str, Any]) -> State:
    """The browser leaves out whatever is as in FIRST_STATE."""
    linked, _ = from_parameters({name: str(sent[name]) for name in sent if name in CODECS})
    unlinked = {name: sent[name] for name in UNLINKED_FIELDS if name in sent}
    state = State(**values_of(linked, CODECS), **unlinked)
    check_choice("page", state.page, PAGE_FIELDS)
    return state
