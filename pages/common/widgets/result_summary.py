"""A result in words and digits: the residue, both sums and the two sets."""

from itertools import islice

import streamlit as st

from npp_core.result import Result, members, stated_proof
from pages.common.jobs.lower_bounds import known_optimum
from pages.common.widgets import controls

SETS_FOLD = "The two sets"
MOST_LISTED = 500
MOST_DIGITS_IN_LARGE_TYPE = 24


def verdict(result: Result) -> str:
    if result.proof is not None:
        return f"**Proven optimal:** {stated_proof(result)}."
    optimum, brief = known_optimum(result.instance), result.instance.unit.brief
    if optimum is None:
        return f"**Best found.** No split has a residue below {brief(result.lower_bound)}."
    if optimum == result.residue:
        return "**Proven optimal:** an exact method shows that no split has a lower residue."
    return f"**Not optimal.** An exact method proves that the optimum is {brief(optimum)}."


def show_figures(result: Result) -> None:
    figures = dict(
        zip(
            ("Residue", "Sum of set A", "Sum of set B"), (result.residue, *result.sums), strict=True
        )
    )
    unit = result.instance.unit
    row = st.container(horizontal=True, gap="medium", key="figures")
    for label, value in figures.items():
        if value < 10**MOST_DIGITS_IN_LARGE_TYPE:
            row.metric(label, unit.write(value, grouped=True), width="content")
        else:
            with row.container():
                st.metric(label, unit.brief(value))
                st.code(unit.write(value), None, wrap_lines=True)


def show_sets(result: Result) -> None:
    values, names = result.instance.values, result.instance.names
    write = result.instance.unit.write
    if opened := controls.fold(SETS_FOLD):
        for column, label, sign in zip(opened.columns(2), "AB", (1, -1), strict=True):
            items = list(islice(members(result, sign), MOST_LISTED))
            count = result.signs.count(sign)
            listed = (write(values[item]) + (f"  {names[item]}" if names else "") for item in items)
            column.markdown(f"**Set {label}**: {count:,} number{'s' * (count != 1)}")
            with column.container(height=240):
                st.text("\n".join(listed))
            if count > len(items):
                column.caption(f"The first {len(items)}. The partition CSV has them all.")
