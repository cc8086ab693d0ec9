"""What was read from a file of numbers, or the question at which its reading stopped."""

from functools import partial

import streamlit as st

from npp_core.files.tables.choices import Log
from npp_core.files.tables.table import Preview
from pages.common.session import uploads
from pages.common.session.opened import Opened
from pages.common.widgets import table_preview
from pages.common.widgets.safe_text import plain

COLUMN_OPTIONS = ("column", "names")  # The table and its buttons stand for these choices.


def show_panel(*, can_close: bool) -> None:
    if opened := uploads.file_to_preview():
        purpose = "refused" if opened.question else "loaded"
        with st.container(border=True, key=f"preview-{purpose}"):
            _fill(opened, purpose, can_close or opened.question is not None)


def notices_of(log: Log) -> list[str]:
    """Return what the reader has to say, apart from the rows that it left out."""
    return [*(choice.why for choice in log.choices.values() if choice.why), *log.remarks]


def _fill(opened: Opened, purpose: str, can_close: bool) -> None:
    log, name, question = opened.log, opened.upload.name, opened.question
    read_again = partial(uploads.read_again, opened)
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        title = f"Not loaded yet: {name}" if question else f"What was read from {name}"
        st.markdown(f"**{plain(title)}**", width="stretch")
        if can_close:
            label = "Cancel" if question else "Done"
            st.button(label, key=f"close-{purpose}", on_click=uploads.close_preview)
    if question is not None:
        table_preview.show_question(question, name, purpose, read_again)
    with st.container(horizontal=True, key=f"preview-body-{purpose}"):
        if log.preview is not None:
            table_preview.show_table(log.preview, name)
        with st.container(horizontal=True, key=f"pickers-{purpose}"):
            if log.preview is not None and log.preview.roles and log.preview.columns[1:]:
                _column_pickers(opened, log.preview, purpose)
            for choice in log.choices.values():
                if choice.option not in COLUMN_OPTIONS:
                    table_preview.choice_control(choice, purpose, read_again)
    table_preview.show_left_out(log, purpose, read_again)
    if notices := notices_of(log):
        st.caption(plain(" ".join(notices)))


def _column_pickers(opened: Opened, preview: Preview, purpose: str) -> None:
    values, names = preview.roles["values"], preview.roles.get("names")
    numeric = [each for each in preview.columns if each.is_numeric or each.number == values]
    others = [each for each in preview.columns if each.number != values]

    def pick(option: str, number: int | None) -> None:
        if number is not None:
            uploads.pick_column(opened, option, number)

    table_preview.column_picker(
        "Values", numeric, values, f"{purpose}-column", partial(pick, "column"), required=True
    )
    table_preview.column_picker(
        "Names", others, names, f"{purpose}-names", partial(pick, "names"), required=True
    )
