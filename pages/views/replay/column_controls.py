"""A trace file's first rows, and its question if it has one, and which column is which."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from npp_core.files.tables.columns import Kind
from npp_core.files.tables.table import Preview, PreviewColumn
from pages.common.widgets import controls, table_preview
from pages.common.widgets.safe_text import plain, say
from pages.views.replay.trace_files import Opened, read_again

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


def show_questions(files: Sequence[Opened]) -> None:
    """Say why a file is not playing, with its first rows and a button for each way on."""
    for index, (upload, file) in enumerate(files):
        if file.question is not None and not file.question.answers:
            say("error", file.question.problem)
        elif file.question is not None:
            with st.container(border=True, key=f"preview-question-{index}"):
                st.markdown(f"**Not loaded yet: {plain(file.name)}**")
                again = partial(read_again, upload)
                table_preview.show_question(file.question, file.name, f"trace-{index}", again)
                if file.log.preview is not None:
                    table_preview.show_table(file.log.preview, file.name)


def show_column_controls(files: Sequence[Opened]) -> None:
    files = [each for each in files if each.file.headings or each.file.log.choices]
    fold = controls.fold("Change the columns") if files else None
    if not fold:
        return
    with fold, st.container(key="preview-trace"):
        index = 0
        if len(files) > 1:
            names = [each.file.name for each in files]
            index = st.selectbox("File", range(len(files)), 0, names.__getitem__, width=270)
        opened = files[index]
        log, again = opened.file.log, partial(read_again, opened.upload)
        if log.preview is not None:
            table_preview.show_table(log.preview, opened.file.name)
        with st.container(horizontal=True, key="pickers-trace"):
            if log.preview is not None:
                _role_pickers(opened, log.preview, index)
            for choice in log.choices.values():
                table_preview.choice_control(choice, f"trace-{index}", again)
        table_preview.show_left_out(log, f"trace-{index}", again)


def _role_pickers(opened: Opened, preview: Preview, file_index: int) -> None:
    for role, label in ROLES.items():
        chosen = preview.roles.get(role)
        columns = [
            each for each in preview.columns if each.number == chosen or _suits(each, role, preview)
        ]
        if columns:
            key, assign = f"column-{file_index}-{role}", partial(_assign, opened, role)
            table_preview.column_picker(label, columns, chosen, key, assign, required=False)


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
