"""Widgets that each show and change one setting."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import streamlit as st

from npp_core.files.links import MAX_ITERATIONS, read_setting
from npp_core.files.tables.numerals import parse_integer
from npp_core.model.errors import InputError, check_integer
from npp_core.model.methods import REPRESENTATIONS, STARTS
from npp_core.model.text import in_ascii, is_round, rounded
from pages.common.session import state

Change = Callable[..., None]

ROUND_STEPS = (1, 1.5, 2, 2.5, 3, 5, 7)


@dataclass
class _Widget:
    """A widget's key, and the value that it last had in the browser."""

    key: str
    value: object


def bound(name: str, shown: object, on_change: Callable[[Any], None]) -> dict[str, Any]:
    """Return the arguments that make a widget show a value, and report each change to it.

    To show another value than it has, it is replaced. Requests that are on their way still carry
    its old value, which Streamlit then reports as a change.
    """
    widgets: dict[str, _Widget] = st.session_state.setdefault("widgets", {})
    if name not in widgets or widgets[name].value != shown:
        widgets[name] = _Widget(f"{name}-{state.new_token()}", shown)
    widget = widgets[name]

    def report_change() -> None:
        value = st.session_state.get(widget.key, widget.value)
        if value != widget.value:
            widget.value = value
            on_change(value)

    return {"key": widget.key, "on_change": report_change}


def _tied(name: str, change: Change) -> tuple[Any, dict[str, Any]]:
    value = getattr(state.settings(), name)
    return value, bound(name, value, lambda new: change(**{name: new}))


def switch(label: str, name: str, **details: Any) -> None:
    value, tie = _tied(name, state.change)
    st.toggle(label, value, **tie, **details)


def buttons(label: str, name: str, labels: Mapping[str, str], **details: Any) -> None:
    value, tie = _tied(name, state.change)
    button_row(label, labels, value, **tie, **details)


def button_row(label: str, labels: Mapping[str, str], value: str, **details: Any) -> None:
    details = {"width": "stretch", **details}
    st.segmented_control(
        label, list(labels), default=value, required=True, format_func=labels.__getitem__, **details
    )


def menu(label: str, name: str, labels: Mapping[str, str], change: Change = state.change) -> None:
    value, tie = _tied(name, change)
    st.selectbox(label, list(labels), list(labels).index(value), labels.__getitem__, **tie)


def radio(
    label: str, name: str, labels: Mapping[str, str], change: Change = state.change, **details: Any
) -> None:
    value, tie = _tied(name, change)
    st.radio(label, list(labels), list(labels).index(value), labels.__getitem__, **tie, **details)


def number(label: str, name: str, change: Change = state.change) -> None:
    """A box of text, like every other number's. Streamlit's number box would read 10^3 as 103."""
    text(label, name, str(getattr(state.settings(), name)), change)


def count(label: str, shown: int, most: int, take: Callable[[int], None], name: str = "") -> None:
    """As `number`, for a count that is no setting. `name` tells apart boxes with one label."""

    def check(typed: str) -> None:
        try:
            take(check_integer(label, parse_integer(typed, label), 1, most))
        except InputError as error:
            state.refuse(error)

    st.text_input(label, str(shown), width=200, **bound(name or label, str(shown), check))


def position(label: str, last: int) -> int:
    """Show a box for a place in a list, from 1 to `last`, and return that place."""
    key = f"position: {label}"

    def remember(place: int) -> None:
        st.session_state[key] = place

    shown: int = min(st.session_state.get(key, 1), last)
    count(label, shown, last, remember)
    return shown


def slider(
    label: str, name: str, stops: Iterable[float], write: Callable[[Any], str] = "{:,}".format
) -> None:
    """Slide over `stops`, and over the present value if a link has put it between two of them."""
    value, tie = _tied(name, state.change)
    by_label = {write(stop): stop for stop in (*stops, value)}
    st.select_slider(label, sorted(by_label.values()), value, write, **tie)


def text(
    label: str,
    name: str,
    shown: str,
    change: Change = state.change,
    *,
    if_empty: str = "",
    **details: Any,
) -> None:
    """Take a setting as text, which keeps all the digits of a large integer."""

    def take(typed: str) -> None:
        try:
            change(**{name: read_setting(name, typed or if_empty, label)})
        except InputError as error:
            state.refuse(error)

    st.text_input(label, shown, **bound(name, shown, take), **details)


def largest_value(name: str, change: Change = state.change) -> None:
    shown = _as_typed(getattr(state.settings(), name))
    text("Largest value", name, shown, change, help="Such as 1000000, 1e12, 10^12 or 2^48.")


def smallest_value(name: str, change: Change = state.change) -> None:
    shown = _as_typed(getattr(state.settings(), name))
    hint = "Close to the largest, such as 9e11 with 10^12, it gives numbers of similar size."
    text("Smallest value", name, shown, change, if_empty="1", help=hint)


def _as_typed(value: int) -> str:
    """Write an integer exactly, and briefly if it is round.

    >>> _as_typed(10**12), _as_typed(95 * 10**10), _as_typed(999)
    ('10^12', '9.5e11', '999')
    """
    power = len(str(value)) - 1
    if value == 10**power and power > 3:
        return f"10^{power}"
    return in_ascii(rounded(Decimal(value))) if is_round(value) else str(value)


def fold(label: str) -> Any:
    """Show an expander. Return it if it is open, else None, so that its contents can be skipped."""
    expander = st.expander(label, key=label, on_change="rerun")
    return expander if expander.open else None


def round_counts(low: int, high: int) -> list[int]:
    """Return round whole numbers that are spread evenly on a log scale.

    >>> round_counts(5, 30)
    [5, 7, 10, 15, 20, 25, 30]
    """
    stops = {int(step * 10**power) for power in range(len(str(high))) for step in ROUND_STEPS}
    return sorted(stop for stop in stops if low <= stop <= high)


def iterations(name: str = "iterations") -> None:
    slider("Iterations", name, round_counts(10, MAX_ITERATIONS))


def representation(**details: Any) -> None:
    labels = {name: name.capitalize() for name in REPRESENTATIONS}
    buttons("Representation", "representation", labels, label_visibility="collapsed", **details)


def start_and_seed(start: str = "start", seed: str = "seed") -> None:
    buttons("Start", start, STARTS)
    number("Seed", seed)
