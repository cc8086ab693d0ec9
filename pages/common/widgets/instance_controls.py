"""The controls that choose the instance."""

from collections import Counter
from functools import partial

import streamlit as st

from npp_core.display.lecture.reading import is_lecture
from npp_core.files.links import GENERATED
from npp_core.files.tables.limits import MAX_BYTES
from npp_core.model.generators import DISTRIBUTIONS
from npp_core.model.instance import MAX_DIGITS
from pages.common.session import copies, lectures, state, uploads
from pages.common.session.opened import Place
from pages.common.widgets import controls
from pages.common.widgets.safe_text import plain, say

MAX_BITS = (10**MAX_DIGITS).bit_length() - 1

use_generated = partial(state.change, **GENERATED)


def generator_controls(*, in_full: bool = False) -> None:
    controls.number("How many numbers", "n", use_generated)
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
    controls.number("Instance seed", "instance_seed", use_generated)
    if state.settings().own or state.settings().listed_instance:
        st.button("Generate", on_click=use_generated)


def _length_control(label: str, base: int, length: int, longest: int) -> None:
    """Set the largest value by its number of digits in `base`."""
    controls.count(label, min(length, longest), longest, lambda n: use_generated(high=base**n - 1))


def upload_key(name: str) -> str:
    """Return a key that is new for each visit, so that a server restart empties the upload box."""
    return f"{name}-{state.visit().id[:8]}"


def upload_control(
    label: str,
    name: str,
    *,
    limit: int | None = MAX_BYTES // 2**20,
    preview_place: Place = "page",
) -> None:
    """Show an upload box. It is emptied once other numbers have taken its file's place."""
    generations: Counter[str] = st.session_state.setdefault("upload boxes", Counter())
    held = st.session_state.get(name)
    if held is not None and not uploads.is_in_use(held):
        generations[name] += 1  # A widget with a new key starts empty.
        del st.session_state[name]
    key = upload_key(f"{name}-{generations[name]}")

    def submit_file() -> None:
        file = st.session_state.get(key)
        if file is None:
            uploads.upload_state().refused = None  # Its question goes with it.
            # A box is also empty while its file is being replaced, so it must keep its key.
            st.session_state.pop(name, None)
        elif is_lecture(file.getvalue(), file.name):
            generations[name] += 1
            lectures.open_file(file.getvalue(), file.name)
        else:
            data = file.getvalue()
            st.session_state[name] = data
            uploads.submit_file(data, file.name, preview_place)

    st.file_uploader(label, key=key, on_change=submit_file, max_upload_size=limit)


def ask_for_missing_upload() -> None:
    """Say that the visitor's numbers are gone, until they are back or others are chosen."""
    if not state.settings().own or uploads.file_in_use():
        return
    message, box = st.columns([3, 2])
    with message:
        say(
            "warning",
            "The uploaded numbers are gone: they stay in the tab that they were given to, and only "
            "up to 1 MB outlasts a reload. Other numbers stand in, and the settings are kept.",
        )
        st.button("Go on with these numbers", on_click=partial(state.change, own=False))
    with box:
        upload_control(
            "Upload the file again, or a saved run",
            "missing-file",
            limit=None,
            preview_place="notices",
        )


def show_link_note() -> None:
    if state.settings().own and (in_use := uploads.file_in_use()):
        is_copied = len(in_use.upload.data) <= copies.MOST_BYTES
        subject = "A link" if is_copied else "This file is over 1 MB, so a reload, like a link,"
        st.caption(f"{subject} keeps the settings but not your numbers. Save run keeps both.")


def reading_notes() -> None:
    """Offer the way back to an uploaded file, and to the preview of what was read from it."""
    go_back_buttons()
    if uploads.file_to_preview() and uploads.upload_state().preview_place is None:
        st.button("Show what was read", on_click=uploads.open_preview, width="stretch")


def go_back_buttons() -> None:
    for name, key in uploads.other_files().items():
        use = partial(uploads.use, key)
        st.button(plain(f"Go back to {name}"), key=f"go-back-{key}", on_click=use)
