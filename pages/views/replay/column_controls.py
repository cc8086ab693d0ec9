"""A trace file's first rows, and controls to correct the guess at which column is which."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from npp_core.tables.columns import Kind
from npp_core.tables.table import Preview, PreviewColumn
from pages.common.widgets import controls
from pages.common.widgets.table_preview import choice_control, column_picker, show_table
from pages.views.replay.trace_files import COLUMNS_FOLD, Opened, read_again

ROLES = {
    "iteration": "Iteration",
    "best": "Best",
    "current": "Current",
    "candidate": "Candidate",
    "temperature": "Temperature",
    "accepted": "Accepted",
    "method": "Name of the search",
    "run": "Run",
}


def show_column_controls(files: Sequence[Opened]) -> None:
    files = [each for each in files if each.file.log.preview or each.file.log.choices]
    if not files:
        return
    fold = controls.fold(COLUMNS_FOLD)
    if not fold:
        return
    with fold, st.container(key="preview-trace"):
        index = 0
        if len(files) > 1:
            names = [each.file.name for each in files]
            first = next((at for at, each in enumerate(files) if each.is_in_doubt), 0)
            index = st.selectbox("File", range(len(files)), first, names.__getitem__, width=270)
        opened = files[index]
        preview = opened.file.log.preview
        if preview is not None:
            show_table(preview, opened.file.name)
        with st.container(horizontal=True, key="pickers-trace"):
            if preview is not None:
                _role_pickers(opened, preview, index)
            for choice in opened.file.log.choices:
                choice_control(
                    choice, f"trace-{index}", partial(_set_option, opened, choice.option)
                )


def _role_pickers(opened: Opened, preview: Preview, file_index: int) -> None:
    for role, label in ROLES.items():
        chosen = preview.roles.get(role)
        columns = [
            each for each in preview.columns if each.number == chosen or _suits(each, role, preview)
        ]
        if columns:
            key, assign = f"column-{file_index}-{role}", partial(_assign, opened, role)
            column_picker(label, columns, chosen, key, assign, required=False)


def _suits(column: PreviewColumn, role: str, preview: Preview) -> bool:
    if role == "accepted":
        return column.kind == Kind.FLAG or set(column.cells) <= {"0", "1"}
    if role in ("method", "run"):
        names_searches = column.number in map(preview.roles.get, ("method", "run"))
        return names_searches or column.number not in preview.roles.values()
    return column.is_numeric


def _assign(opened: Opened, role: str, number: int | None) -> None:
    """Give a role this column. If another role had the column, the two roles swap."""
    columns = {name: opened.file.roles.get(name) for name in ROLES}
    for other in ROLES:
        if number is not None and columns[other] == number:
            columns[other] = opened.file.roles.get(role)
    columns[role] = number
    read_again(opened.upload, columns=columns)


def _set_option(opened: Opened, option: str, answer: object) -> None:
    """Change how the file is read. Its columns may then differ, so their roles are reset."""
    read_again(opened.upload, options={**opened.upload.options, option: answer}, columns={})
