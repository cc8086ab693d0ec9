"""The sidebar's list of entries. Each one folds out into its settings."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from npp_core.display.figures.marks import MARKS
from npp_core.display.sections.names import shown_names
from npp_core.experiments.fitting import fit_schedule
from npp_core.files.links import read_setting
from npp_core.files.links.entries import DEFAULT_ENTRIES, MAX_ENTRIES, as_entry
from npp_core.model.errors import InputError
from npp_core.model.instance import Instance
from npp_core.model.methods import METHODS, REPRESENTATIONS, SEARCHES, STARTS
from npp_core.model.parameters import Parameter, parameters_of, write_value
from npp_core.model.points import Points
from npp_core.model.schedules import SCHEDULE_PARAMETERS, SCHEDULES
from npp_core.model.search import Search
from npp_core.model.units import PLAIN
from pages.common.session import state, uploads
from pages.common.widgets.controls import bound, button_row
from pages.common.widgets.parameter_slider import POINTS_HELP
from pages.common.widgets.safe_text import plain

OPENED = "opened_entry"


def show_entries(instance: Instance | None) -> None:
    entries = state.settings().entries
    names = shown_names(entries, uploads.instance_unit())
    with st.container(key="entries", gap="xxsmall"):
        for place, entry in enumerate(entries):
            opened = st.session_state.get(OPENED) == place
            colour, _, symbol = MARKS[place]
            with st.container(key=f"entry-{place}"):
                st.button(
                    f':color[{symbol}]{{foreground="{colour}"}} {plain(names[place])}',
                    key=f"open-entry-{place}",
                    icon=f":material/{'expand_less' if opened else 'edit'}:",
                    icon_position="right",
                    width="stretch",
                    on_click=partial(_open, None if opened else place),
                )
                if opened:
                    with st.container(border=True):
                        _edit(place, entry, instance)
    with st.container(horizontal=True):
        st.button("Add an entry", disabled=len(entries) == MAX_ENTRIES, on_click=_add)
        reset = partial(_set, DEFAULT_ENTRIES)
        st.button("Reset", disabled=entries == DEFAULT_ENTRIES, on_click=reset)


def _edit(place: int, entry: Search, instance: Instance | None) -> None:
    def tie(name: str) -> dict[str, Any]:
        value = getattr(entry, name)
        return bound(f"entry-{place}-{name}", value, lambda new: _change(place, **{name: new}))

    hidden: dict[str, Any] = {"label_visibility": "collapsed"}
    labels = {name: METHODS[name].label for name in SEARCHES}
    at = SEARCHES.index(entry.method)
    st.selectbox("Search", SEARCHES, at, labels.__getitem__, **hidden, **tie("method"))
    if entry.uses_representation:
        representations = {name: name.capitalize() for name in REPRESENTATIONS}
        button_row(
            "Representation",
            representations,
            entry.representation,
            **hidden,
            **tie("representation"),
        )
    starts = {name: f"{label} start" for name, label in STARTS.items()}
    button_row("Start", starts, entry.start, **hidden, **tie("start"))
    for name, declared in entry.rule_parameters.items():
        _number(place, declared, getattr(entry, name))
    if entry.uses_schedule:
        _edit_schedule(place, entry, instance)
    entries = state.settings().entries
    remove = partial(_set, entries[:place] + entries[place + 1 :])
    icon = ":material/delete:"
    st.button("Remove", key="remove-entry", icon=icon, disabled=len(entries) == 1, on_click=remove)


def _edit_schedule(place: int, entry: Search, instance: Instance | None) -> None:
    schedule, kinds = entry.schedule, list(SCHEDULES)

    def pick(kind: str) -> None:
        _change(place, schedule=SCHEDULES[kind].starting_at(schedule.t0))

    def fit() -> None:
        assert instance is not None, "Without one, the button is disabled."
        representation, iterations = entry.representation, state.settings().iterations
        fitted = fit_schedule(
            instance, schedule, representation=representation, iterations=iterations
        )
        _change(place, schedule=fitted)

    tie = bound(f"entry-{place}-schedule", schedule.name, pick)
    labels = {name: kind.menu_label() for name, kind in SCHEDULES.items()}
    st.selectbox("Schedule", kinds, kinds.index(schedule.name), labels.__getitem__, **tie)
    for name, declared in parameters_of(type(schedule)).items():
        _number(place, declared, getattr(schedule, name))
    st.button("Fit to this instance", disabled=instance is None, on_click=fit)


def _number(place: int, declared: Parameter, current: Any) -> None:
    """Show a text box for a parameter. A temperature is shown and typed in the instance's unit."""
    counts_steps = declared.is_temperature or declared.is_points
    unit = uploads.instance_unit() if counts_steps else PLAIN
    name = declared.name
    label = unit.label("Points, with T" if declared.is_points and unit.symbol else declared.label)
    shown = write_value(_converted(current, unit.from_steps) if unit else current)

    def take(typed: str) -> None:
        try:
            value = {name: read_setting(name, typed, label)}
            if unit:
                value[name] = read_setting(
                    name, write_value(_converted(value[name], unit.to_steps)), label
                )
        except InputError as error:
            state.refuse(error)
            return
        if name in SCHEDULE_PARAMETERS:
            value = {"schedule": replace(state.settings().entries[place].schedule, **value)}
        _change(place, **value)

    hint = POINTS_HELP if declared.is_points else None
    st.text_input(label, shown, help=hint, **bound(f"entry-{place}-{name}", shown, take))


def _converted(value: float | Points, convert: Callable[[float], float]) -> float | Points:
    if isinstance(value, tuple):
        return tuple((iteration, convert(temperature)) for iteration, temperature in value)
    return convert(value)


def _change(place: int, **values: Any) -> None:
    entries = list(state.settings().entries)
    if place >= len(entries):  # The entry has just been removed.
        return
    entries[place] = as_entry(replace(entries[place], **values))
    state.change(entries=tuple(entries))


def _add() -> None:
    entries = state.settings().entries
    # There are more of these searches than places in the list, so one is always unused.
    representations = reversed(REPRESENTATIONS)
    simple = (
        Search(method=name, representation=representation)
        for representation in representations
        for name in SEARCHES
    )
    new = next(entry for entry in map(as_entry, simple) if entry not in entries)
    _set((*entries, new)[:MAX_ENTRIES], opened=len(entries))


def _set(entries: tuple[Search, ...], opened: int | None = None) -> None:
    state.change(entries=entries)
    _open(opened)


def _open(place: int | None) -> None:
    st.session_state[OPENED] = place
