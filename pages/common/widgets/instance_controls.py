"""The controls that choose the instance, and what the reader assumed about a file."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from npp_core.display.settings import MAX_SEED
from npp_core.instances.generators import DISTRIBUTIONS
from npp_core.instances.instance import MAX_DIGITS, MAX_VALUES
from npp_core.tables.choices import QUESTIONS, Choice
from npp_core.tables.limits import MAX_BYTES
from pages.common.session import state, uploads
from pages.common.widgets import controls
from pages.common.widgets.safe_text import plain, say

MAX_BITS = (10**MAX_DIGITS).bit_length() - 1

use_generated = partial(state.change, own=False, example="")


def generator_controls(*, in_full: bool = False) -> None:
    controls.number("How many numbers", "n", 1, MAX_VALUES, use_generated)
    given_as = "Value"
    if in_full:
        ways = ("Value", "Bits", "Digits")
        given_as = st.radio(
            "Give the largest value as", ways, horizontal=True, persist_state="session", key="unit"
        )
    high = state.settings().high
    if given_as == "Value":
        controls.largest_value("high", use_generated)
    elif given_as == "Bits":
        _length_control("Bits", base=2, length=high.bit_length(), longest=MAX_BITS)
    else:
        _length_control("Digits", base=10, length=len(str(high)), longest=MAX_DIGITS)
    controls.smallest_value("low", use_generated)
    # Another distribution refuses a smallest value, so the way back to uniform is always shown.
    if in_full or state.settings().distribution != "uniform":
        controls.menu("Distribution", "distribution", DISTRIBUTIONS, use_generated)
    controls.number("Instance seed", "instance_seed", 0, MAX_SEED, use_generated)
    if state.settings().own or state.settings().example:
        st.button("Generate", on_click=use_generated)


def _length_control(label: str, base: int, length: int, longest: int) -> None:
    """Set the largest value by its number of digits in `base`."""
    shown = min(length, longest)
    binding = controls.bound(label, shown, lambda chosen: use_generated(high=base**chosen - 1))
    st.number_input(label, 1, longest, shown, **binding)


def upload_key(name: str) -> str:
    """Return a key that is new for each visit, so that a server restart empties the upload box."""
    return f"{name}-{state.visit().id}"


def upload_control(label: str, name: str, *, limit: int | None = MAX_BYTES // 2**20) -> None:
    """Show an upload box. It is emptied once other numbers have taken its file's place."""
    generations = state.visit().generations
    held = st.session_state.get(name)
    if held is not None and not uploads.is_in_use(held):
        generations[name] += 1  # A widget with a new key starts empty.
        del st.session_state[name]
    key = upload_key(f"{name}-{generations[name]}")

    def submit_file() -> None:
        file = st.session_state.get(key)
        if file is not None:
            data = file.getvalue()
            st.session_state[name] = data
            uploads.submit(uploads.Upload(data, file.name))

    st.file_uploader(label, key=key, on_change=submit_file, max_upload_size=limit)


def ask_for_missing_upload() -> None:
    """Say that the visitor's numbers are gone, until they are back or others are chosen."""
    mine = uploads.upload_state()
    if mine.stand_in is None:
        return

    def keep_the_stand_in() -> None:
        mine.stand_in = None

    message, box = st.columns([3, 2])
    with message:
        say(
            "warning",
            "The uploaded numbers are gone: they do not outlast a link, a reload or a restart of "
            "the server. Other numbers stand in, and the settings are kept.",
        )
        st.button("Go on with these numbers", on_click=keep_the_stand_in)
    with box:
        upload_control("Upload the file again, or a saved run", "missing-file", limit=None)


def show_link_note() -> None:
    if state.settings().own:
        st.caption(
            "A link or a reload keeps the settings, but cannot hold uploaded numbers. Save run, on "
            "Live traces, keeps both."
        )


def reading_notes() -> None:
    """Say what the reader assumed, and offer each other reading."""
    mine = uploads.upload_state()
    if mine.refused is not None and mine.refused.choices:
        st.caption(plain(f"Other ways to read {mine.refused.upload.name}:"))
        for choice in mine.refused.choices:
            choice_control(
                choice, "refused", partial(uploads.read_again, mine.refused, choice.option)
            )
    if mine.loaded is None or mine.loaded.instance is None:
        return
    if not state.settings().own:
        if mine.loaded.settings["own"]:
            label = plain(f"Go back to {mine.loaded.instance.name}")
            st.button(label, key="go-back", on_click=partial(state.change, own=True))
        return
    for remark in mine.loaded.remarks:
        say("warning", remark)
    for choice in mine.loaded.choices:
        if choice.why:
            say("info", choice.why)
        choice_control(choice, "loaded", partial(uploads.read_again, mine.loaded, choice.option))


def choice_control(choice: Choice, purpose: str, read_again: Callable[[Any], None]) -> None:
    """Offer the other answers to a question that the reader had to decide for itself."""
    answers = choice.answers
    question = QUESTIONS[choice.option]
    binding = controls.bound(f"{purpose}-{choice.option}", choice.picked, read_again)
    if isinstance(answers, range):
        st.number_input(question, answers[0], answers[-1], choice.picked, **binding)
        return
    labels = dict(answers)
    labels.setdefault(choice.picked, str(choice.picked))
    if choice.option in ("column", "sheet"):  # Two of them may have the same name.
        labels = {number: f"{number}: {name}" for number, name in labels.items()}
    options = list(labels)
    index = options.index(choice.picked)
    st.selectbox(question, options, index, lambda option: labels[option], **binding)
