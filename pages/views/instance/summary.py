"""What an instance holds: its size, its range, a histogram and the values."""

import streamlit as st

from npp_core.display.sections import Section
from npp_core.display.sections.instance import facts_of, histogram_section
from npp_core.model.instance import Instance
from pages.common import jobs
from pages.common.jobs import pools
from pages.common.widgets import controls
from pages.common.widgets.downloads import download_numbers
from pages.common.widgets.sections import show

ROWS_PER_PAGE = 1000


def show_summary(instance: Instance) -> None:
    def work(job: jobs.Job[tuple[dict[str, str], Section]]) -> None:
        job.value = facts_of(instance), histogram_section(instance)

    key = (instance.fingerprint, instance.unit, instance.name)
    status = jobs.ask("summary", key, work, pools.QUICK, patience=1)
    if status.value is None:
        jobs.show_progress(status, "Counting…")
        return
    facts, section = status.value
    with st.container(horizontal=True, gap="medium"):
        for label, value in facts.items():
            st.metric(label, value, width="content")
    show(section)
    _show_values(instance)


def _show_values(instance: Instance) -> None:
    first = 1
    with st.container(horizontal=True, vertical_alignment="bottom"):
        download_numbers(instance)
        if len(instance) > ROWS_PER_PAGE:
            first = controls.position("Show from item", len(instance))
    items = range(first - 1, min(first - 1 + ROWS_PER_PAGE, len(instance)))
    table: dict[str, list[int] | list[str]] = {"Item": [item + 1 for item in items]}
    if instance.names:
        table["Name"] = [instance.names[item] for item in items]
    # Values are sent as text, because a browser rounds integers above 2^53.
    table["Value"] = [instance.unit.write(instance.values[item]) for item in items]
    columns = {
        "Item": st.column_config.NumberColumn(width=60),
        "Value": st.column_config.TextColumn(alignment="right"),
    }
    st.dataframe(
        table,
        hide_index=True,
        height=min(260, 37 + 33 * len(items)),
        row_height=33,
        column_config=columns,
    )
