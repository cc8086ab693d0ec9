"""Puts a section on the page, and offers its runs and its picture as files."""

import html
import zlib
from collections.abc import Callable
from typing import Any

import pandas as pd
import streamlit as st

from npp_core.display.figures.styling import Chart
from npp_core.display.glossary import explained
from npp_core.display.sections import Section
from pages.common.frame import script
from pages.common.widgets.downloads import download, subject_of_page

MOST_COLUMNS_ON_A_PHONE = 3


def show(section: Section) -> None:
    if section.heading:
        st.subheader(section.heading, anchor=False)
    if section.lead:
        st.markdown(section.lead)
    if section.chart:
        draw(section.chart)
    with st.container():  # What follows keeps its place while these come and go.
        if section.verdict:
            st.markdown(section.verdict)
        if isinstance(section.table, str):
            st.markdown(section.table, unsafe_allow_html=True)
        elif section.table is not None:
            _show_table(section.table)
        for note in section.notes:
            st.caption(explained(html.escape(note, quote=False)), unsafe_allow_html=True)


def draw(chart: Chart) -> None:
    script.hand_over("chart", chart.drawing() | {"subject": subject_of_page()}, key=chart.key)


def _show_table(cells: Any) -> None:
    table, key = pd.DataFrame(cells), None
    if len(table.columns) > MOST_COLUMNS_ON_A_PHONE:
        # On a phone page.css hides the header, so each cell is prefixed with its column's name.
        key = f"wide-table-{zlib.crc32(' '.join(table.columns).encode())}"
        css_rules = "".join(
            f'.st-key-{key} td:nth-child({number})::before {{ content: "{name}:"; }}'
            for number, name in enumerate(table.columns[1:], 2)
        )
        st.html(f"<style>@media (max-width: 640px) {{ {css_rules} }}</style>")
    with st.container(key=key):
        st.table(table, hide_index=True, border="horizontal")


def picture_button(key: str) -> None:
    """Offer to save the chart with this key. frame/downloads.js handles the click."""
    hint = "A picture for a report, with the instance, the settings and the verdict."
    st.button("Save chart", key=f"picture-of-{key}", help=hint, icon=":material/image:")


def show_exports(
    chart_key: str, name: str, make_csv: Callable[[], str], hint: str = "A row for each run."
) -> None:
    """Offer a chart's runs and its picture. `name` is used for the CSV file and for its button."""
    with st.container(horizontal=True, gap="xsmall", key="evidence-exports"):
        download(f"{name} CSV", f"{name.lower()}.csv", make_csv, hint)
        picture_button(chart_key)
