"""Pins: annealing settings that the visitor keeps as extra rows of the spread."""

from functools import partial

import streamlit as st

from npp_core.display.descriptions import annealing_text
from npp_core.files.links.entries import MAX_PINS
from npp_core.model.schedule_base import describe
from npp_core.model.search import Search
from npp_core.model.units import Unit
from pages.common.session import state


def show_pins(search: Search, unit: Unit) -> None:
    """Offer to pin `search`, and list the pins with buttons to use or remove each."""
    pins = state.settings().pins
    st.button(
        "Pin this setting",
        icon=":material/push_pin:",
        help=f"Keep up to {MAX_PINS} settings in the comparison.",
        disabled=_as_pin(search) in pins or len(pins) == MAX_PINS,
        on_click=_add,
    )
    for number, pin in enumerate(pins, 1):
        st.text(f"Pin {number}: {pin.representation}, {annealing_text(pin, unit)}")
        with st.container(horizontal=True):
            st.button(f"Use pin {number}", on_click=partial(_use, pin))
            st.button(
                f"Remove pin {number}", key=f"remove-{number}", on_click=partial(_remove, pin)
            )


def _as_pin(search: Search) -> Search:
    return Search(
        representation=search.representation, start=search.start, schedule=search.schedule
    )


def _add() -> None:
    settings = state.settings()
    pins = dict.fromkeys([*settings.pins, _as_pin(settings.annealing)])
    state.change(pins=tuple(pins)[:MAX_PINS])


def _remove(pin: Search) -> None:
    state.change(pins=tuple(other for other in state.settings().pins if other != pin))


def _use(pin: Search) -> None:
    state.change(representation=pin.representation, start=pin.start, **describe(pin.schedule))
