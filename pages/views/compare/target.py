"""The control for the target: the residue that a run must reach to count as a success."""

from typing import NamedTuple

import streamlit as st

from npp_core.experiments.lower_bounds import LowerBound, known_bound
from npp_core.files.links import read_setting
from npp_core.files.numbers.amounts import amounts
from npp_core.files.tables.choices import Log
from npp_core.files.tables.numerals import parse_integer
from npp_core.model.errors import InputError
from npp_core.model.instance import Instance
from npp_core.model.units import Unit
from pages.common.session import state
from pages.common.widgets.controls import bound


class Target(NamedTuple):
    """`name` is empty for a residue that was typed."""

    name: str
    value: int

    def text(self, unit: Unit) -> str:
        return f"{self.name}: {unit.brief(self.value)}" if self.name else unit.brief(self.value)


def pick_target(instance: Instance, kk: int) -> Target:
    """Offer KK's residue and the optimum, and accept any other residue that is typed."""
    unit = instance.unit
    chosen = state.settings().target
    lowest = known_bound(instance) or LowerBound("Lower bound", instance.bound.value)
    targets: dict[str | int, Target] = {
        "kk": Target("KK", kk),
        "optimum": Target(lowest.label, lowest.value),
    }
    if isinstance(chosen, int):
        targets[chosen] = Target("", chosen)
    offered = {target.text(unit): setting for setting, target in targets.items()}
    shown = targets[chosen].text(unit)

    def on_change(typed: str | None) -> None:
        text = (typed or "kk").strip()
        try:
            if text in offered:
                state.change(target=offered[text])
            else:
                setting = text.lower() if text.lower() in targets else str(_steps(text, unit))
                state.change(target=read_setting("target", setting, "The target"))
        except InputError as error:
            state.refuse(error)

    st.selectbox(
        "Target",
        list(offered),
        list(offered).index(shown),
        accept_new_options=True,
        placeholder="Type a residue",
        help="Pick one, or type any residue.",
        **bound("target", shown, on_change),
    )
    return targets[chosen]


def _steps(typed: str, unit: Unit) -> int:
    """Read an amount in the instance's unit, rounded down to whole steps.

    >>> _steps("1.5", Unit(2)), _steps("2:05", Unit(0, "m:ss")), _steps("1e3", Unit())
    (150, 125, 1000)
    """
    if not unit:
        return parse_integer(typed, "The target")
    is_bare_number = typed[-1:].isdecimal() and ":" not in typed
    if is_bare_number:
        typed += f" {unit.symbol}".rstrip()
    options = {"kilo": unit.kilo or None, "decimal": "point" if "." in typed else None}
    # One step is read along with the amount, so that both come back on the same scale.
    (step, amount), _ = amounts([unit.write(1), typed], lambda _: "The target", Log(options))
    return amount // step
