"""A file's first rows as a table, and the controls that change how the file is read."""

from collections.abc import Callable, Sequence
from html import escape
from pathlib import Path

import streamlit as st

from npp_core.files.tables.choices import Choice, Log, Question
from npp_core.files.tables.options import QUESTIONS
from npp_core.files.tables.table import Preview, PreviewColumn
from pages.common.widgets import controls
from pages.common.widgets.safe_text import plain, say

STYLE = Path(__file__).with_suffix(".css").read_text(encoding="utf-8")
LONGEST_CELL = 60
LONGEST_LABEL = 22
ANSWER_WIDTH = 270
MOST_BUTTONS = 12  # More columns than this are offered in a menu.
MOST_LEFT_OUT = 1000  # A log may have a message after each of a million rows.

ReadAgain = Callable[..., None]  # It takes the options to change, as keywords.


def show_table(preview: Preview, name: str) -> None:
    """Show the first rows. Under each heading is the column's role, or else its kind."""
    roles = {number: role for role, number in reversed(list(preview.roles.items()))}
    header = []
    for column in preview.columns:
        note = roles[column.number].capitalize() if column.number in roles else column.kind
        heading = _cut(column.heading, LONGEST_CELL) or f"Column {column.number}"
        text = f"{escape(heading)}<small>{note}</small>"
        header.append(f'<th scope="col" class="{_classes(column, preview)}">{text}</th>')
    rows = []
    for cells in zip(*(column.cells for column in preview.columns), strict=True):
        tags = [
            f'<td class="{_classes(column, preview)}">{escape(_cut(cell, LONGEST_CELL))}</td>'
            for column, cell in zip(preview.columns, cells, strict=True)
        ]
        rows.append(f"<tr>{''.join(tags)}</tr>")
    st.html(f"<style>{STYLE}</style>")
    table = f"<thead><tr>{''.join(header)}</tr></thead><tbody>{''.join(rows)}</tbody>"
    # A wide table scrolls, so the keyboard must be able to reach it.
    region = f'tabindex="0" role="region" aria-label="First rows of {escape(name)}"'
    st.html(f'<div class="npp-preview" {region}><table>{table}</table></div>', width="content")


def show_question(question: Question, name: str, purpose: str, read_again: ReadAgain) -> None:
    """Say why the reading stopped, with a button for each way on."""
    say("warning" if question.answers else "error", question.problem.removeprefix(f"{name}: "))
    with st.container(horizontal=True, key=f"answers-{purpose}"):
        for label, options, outcome in question.answers:
            # The key has the options, so that a second click cannot answer the next question.
            key = f"answer-{purpose}-{hash((question.problem, str(options)))}"
            with st.container(width=ANSWER_WIDTH, gap=None):
                st.button(plain(label), key=key, on_click=read_again, kwargs=dict(options))
                if outcome:
                    st.caption(plain(outcome))


def show_left_out(log: Log, purpose: str, read_again: ReadAgain) -> None:
    """List every row that was not read, with the reason."""
    left_out = sorted(set(log.left_out))
    if not left_out:
        return
    rows = [
        f"<tr><td>{log.unit} {line:,}</td><td>{escape(_cut(text, LONGEST_CELL))}</td>"
        f"<td>{rule}</td></tr>"
        for line, text, rule in left_out[:MOST_LEFT_OUT]
    ]
    if more := len(left_out) - len(rows):
        rows.append(f'<tr><td colspan="3">and {more:,} more</td></tr>')
    header = "".join(f'<th scope="col">{text}</th>' for text in ("Left out", "Text", "As"))
    table = f"<table><thead><tr>{header}</tr></thead><tbody>{''.join(rows)}</tbody></table>"
    region = 'tabindex="0" role="region" aria-label="Rows that were left out"'
    st.html(f'<div class="npp-preview npp-left-out" {region}>{table}</div>', width="content")
    if log.options.get("skip"):
        label = f"Put {log.named(log.options['skip']).lower()} back"
        st.button(label, key=f"unskip-{purpose}", on_click=read_again, kwargs={"skip": None})


def column_picker(
    label: str,
    columns: Sequence[PreviewColumn],
    chosen: int | None,
    key: str,
    on_change: Callable[[int | None], None],
    *,
    required: bool,
) -> None:
    """Offer columns for one role. Unless one is `required`, a second click takes the role away."""
    if required and [column.number for column in columns] in ([], [chosen]):
        return
    headings = [_cut(column.heading, LONGEST_LABEL) or str(column.number) for column in columns]
    labels: dict[int | None, str] = {
        column.number: heading if headings.count(heading) == 1 else f"{heading} ({column.number})"
        for column, heading in zip(columns, headings, strict=True)
    }
    numbers = list(labels)
    # Another file's columns need another widget, since the browser remembers a label.
    binding = controls.bound(f"{key}-{hash(tuple(labels.items()))}", chosen, on_change)
    if len(numbers) > MOST_BUTTONS:
        options = [*numbers] if required and chosen is not None else [None, *numbers]
        index = options.index(chosen)
        st.selectbox(
            label, options, index, lambda number: labels.get(number, "None"), width=220, **binding
        )
        return
    st.pills(
        label,
        numbers,
        default=chosen,
        required=required and chosen is not None,
        format_func=lambda number: plain(labels[number]),
        wrap=True,
        **binding,
    )


def choice_control(choice: Choice, purpose: str, read_again: ReadAgain) -> None:
    """Offer the other answers on a point that is settled."""
    answers = choice.answers
    question = QUESTIONS[choice.option]
    key = f"{purpose}-{choice.option}"

    def take(answer: object) -> None:
        read_again(**{choice.option: answer})

    if isinstance(answers, range):
        controls.count(question, choice.picked, len(answers), take, key)
        return
    binding = controls.bound(key, choice.picked, take)
    labels = dict(answers)
    labels.setdefault(choice.picked, str(choice.picked))
    if choice.option == "sheet":  # Two of them may have the same name.
        labels = {number: f"{number}: {name}" for number, name in labels.items()}
    options = list(labels)
    index = options.index(choice.picked)
    st.selectbox(question, options, index, lambda option: labels[option], width=270, **binding)


def _classes(column: PreviewColumn, preview: Preview) -> str:
    classes = ["npp-numeric"] if column.is_numeric else []
    if column.number in preview.roles.values():
        classes.append("npp-taken")
    if column.number == preview.roles.get("values"):
        classes.append("npp-values")
    return " ".join(classes)


def _cut(text: str, longest: int) -> str:
    text = text.strip()
    return text if len(text) <= longest else text[: longest - 1] + "…"
