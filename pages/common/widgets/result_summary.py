"""A result in words and digits: the residue, the sums and the sets."""

from collections.abc import Iterable, Mapping, Sequence

import streamlit as st

from npp_core.model.instance import Instance
from npp_core.model.result import Result, members
from npp_core.model.units import Unit
from pages.common.widgets import controls

SETS_FOLD = "The two sets"
MOST_LISTED = 500
MOST_ACROSS = 4
MOST_DIGITS_IN_LARGE_TYPE = 24


def show_figures(result: Result) -> None:
    """Show the residue and the two sums."""
    first, second = result.sums
    amounts = {"Residue": result.residue, "Sum of set A": first, "Sum of set B": second}
    show_amounts(amounts, result.instance.unit)


def show_amounts(amounts: Mapping[str, int], unit: Unit) -> None:
    row = st.container(horizontal=True, gap="medium", key="figures")
    for label, value in amounts.items():
        if value < 10**MOST_DIGITS_IN_LARGE_TYPE:
            row.metric(label, unit.write(value, grouped=True), width="content")
        else:
            with row.container():
                st.metric(label, unit.brief(value))
                st.code(unit.write(value), None, wrap_lines=True)


def show_sets(result: Result) -> None:
    sets = {"Set A": members(result, 1), "Set B": members(result, -1)}
    list_sets(SETS_FOLD, result.instance, sets)


def list_sets(title: str, instance: Instance, sets: Mapping[str, Iterable[int]]) -> None:
    """List each set's numbers in an expander. `sets` holds indices into `instance.values`."""
    fold = controls.fold(title)
    if not fold:
        return
    across = min(len(sets), MOST_ACROSS)
    for index, (label, items) in enumerate(sets.items()):
        if index % across == 0:
            row = fold.columns(across)
        with row[index % across]:
            _list_set(label, instance, list(items))


def _list_set(label: str, instance: Instance, items: Sequence[int]) -> None:
    lines = []
    for item in items[:MOST_LISTED]:
        amount = instance.unit.write(instance.values[item])
        lines.append(f"{amount}  {instance.names[item]}" if instance.names else amount)
    noun = "number" if len(items) == 1 else "numbers"
    st.markdown(f"**{label}**: {len(items):,} {noun}")
    with st.container(height=240):
        st.text("\n".join(lines))
    if len(items) > MOST_LISTED:
        st.caption(f"The first {MOST_LISTED}. The partition CSV has them all.")
