"""What was read from a file of numbers: its first rows, the notices, and the other readings."""

from functools import partial

import streamlit as st

from npp_core.tables.table import Preview
from pages.common.session import uploads
from pages.common.session.uploads import Opened
from pages.common.widgets.safe_text import plain
from pages.common.widgets.table_preview import choice_control, column_picker, show_table

COLUMN_OPTIONS = ("column", "names")  # The table and its buttons stand for these choices.


def show_panels(*, can_close: bool) -> None:
    """Show a panel for a refused file that may read in another way, and for the numbers in use."""
    for purpose, opened in uploads.files_to_preview().items():
        with st.container(border=True, key=f"preview-{purpose}"):
            _show_panel(opened, purpose, can_close)


def notices_of(opened: Opened) -> list[str]:
    """Return what the reader has to say, apart from the columns that it took."""
    choices = [choice for choice in opened.choices if choice.option not in COLUMN_OPTIONS]
    return [*opened.remarks, *(choice.why for choice in choices if choice.why)]


def _show_panel(opened: Opened, purpose: str, can_close: bool) -> None:
    preview, name = opened.preview, opened.upload.name
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.markdown(_title(opened), width="stretch")
        if can_close:
            st.button("Done", key=f"close-{purpose}", on_click=uploads.close_preview)
    with st.container(horizontal=True, key=f"preview-body-{purpose}"):
        if preview is not None:
            show_table(preview, name)
        with st.container(horizontal=True, key=f"pickers-{purpose}"):
            if preview is not None and len(preview.columns) > 1:
                _column_pickers(opened, preview, purpose)
            for choice in opened.choices:
                if choice.option not in COLUMN_OPTIONS:
                    choice_control(
                        choice, purpose, partial(uploads.read_again, opened, choice.option)
                    )
    if notices := notices_of(opened):
        st.caption(plain(" ".join(notices)))


def _title(opened: Opened) -> str:
    name = plain(opened.upload.name)
    if opened.instance is None:
        return f"**Other ways to read {name}**"
    title = f"**What was read from {name}**"
    is_guess = opened.preview and opened.preview.in_doubt and "column" not in opened.upload.options
    return f"{title}. Another column could be the values." if is_guess else title


def _column_pickers(opened: Opened, preview: Preview, purpose: str) -> None:
    values, names = preview.roles["values"], preview.roles.get("names")
    numeric = [each for each in preview.columns if each.is_numeric or each.number == values]
    others = [each for each in preview.columns if each.number != values]

    def pick(option: str, number: int | None) -> None:
        if number is not None:
            uploads.pick_column(opened, option, number)

    column_picker(
        "Values", numeric, values, f"{purpose}-column", partial(pick, "column"), required=True
    )
    column_picker("Names", others, names, f"{purpose}-names", partial(pick, "names"), required=True)
