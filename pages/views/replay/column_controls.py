"""The controls that overrule the reader: which column of a file is which."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from pages.common.widgets import controls
from pages.common.widgets.instance_controls import choice_control
from pages.views.replay.trace_files import Opened, read_again

# For each role: its label, and what happens if no column has it.
ROLES = {
    "iteration": ("Iteration", "Number the rows"),
    "best": ("Best", "Work it out"),
    "current": ("Current", "None"),
    "candidate": ("Candidate", "None"),
    "temperature": ("Temperature", "None"),
    "accepted": ("Accepted", "None"),
    "method": ("Name of the search", "None"),
    "run": ("Run", "None"),
}


def show_column_controls(files: Sequence[Opened]) -> None:
    files = [each for each in files if each.file.headings or each.file.log.choices]
    if not files or not (fold := controls.fold("Change the columns")):
        return
    with fold:
        names = [each.file.name for each in files]
        at = st.selectbox("File", range(len(files)), 0, names.__getitem__) if files[1:] else 0
        upload, file = opened = files[at]
        for role, (label, without) in ROLES.items() if file.headings else ():
            answers = {0: without}
            answers |= {
                n: f"{n}: {text}" if text else f"Column {n}" for n, text in file.headings.items()
            }
            taken = file.roles.get(role, 0)
            tie = controls.bound(f"column-{at}-{role}", taken, partial(_assign, opened, role))
            st.selectbox(
                label, list(answers), list(answers).index(taken), answers.__getitem__, **tie
            )

        def settle(option: str, answer: object) -> None:
            read_again(upload, options={**upload.options, option: answer}, columns={})

        for choice in file.log.choices:
            choice_control(choice, f"trace-{at}", partial(settle, choice.option))


def _assign(opened: Opened, role: str, number: int) -> None:
    """Change one role and hold the others. A role that had this column gets the other's."""
    before = {name: opened.file.roles.get(name) for name in ROLES}
    after = {name: before[role] if old == number else old for name, old in before.items()}
    read_again(opened.upload, columns={**after, role: number or None})
