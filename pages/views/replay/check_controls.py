"""The Replay page's two controls for a check: the reference run, and the log's numbers."""

from collections.abc import Sequence

import streamlit as st

from npp_core.checking.files import is_our_export, read_numbers
from npp_core.files.tables.limits import MAX_BYTES
from npp_core.model.errors import InputError
from pages.common.widgets import controls
from pages.common.widgets.instance_controls import upload_key
from pages.common.widgets.safe_text import plain, say
from pages.views.replay.replay import LogNumbers
from pages.views.replay.trace_files import Opened, change, request

ERROR = "replay_numbers_error"


def reference_switch() -> None:
    is_on = request().with_reference
    binding = controls.bound("reference run", is_on, lambda new: change(with_reference=new))
    hint = "Play our own run of the same search beside yours."
    st.toggle("Reference run", is_on, help=hint, **binding)


def numbers_upload(opened: Sequence[Opened]) -> None:
    key, given = upload_key("trace-numbers"), request().numbers
    names = [each.name for each in request().files]

    def read() -> None:
        st.session_state.pop(ERROR, None)
        file = st.session_state.get(key)
        try:
            instance = None if file is None else read_numbers(file.getvalue(), file.name)
        except InputError as error:
            st.session_state[ERROR] = str(error)
        else:
            change(numbers=instance and LogNumbers(instance, _likeliest_log(names, opened)))

    hint = "With them, each residue and each move of one log is checked exactly."
    st.file_uploader(
        "The numbers that it ran on",
        key=key,
        on_change=read,
        help=hint,
        max_upload_size=MAX_BYTES // 2**20,
    )
    if error := st.session_state.get(ERROR):
        say("error", error)
    if given is None:
        return
    instance, log = given
    numbers = f"the {len(instance):,} numbers of {instance.name}"
    used = f"{log} is checked against {numbers}."
    if log not in names:
        used = f"No open log is checked against {numbers}, which were given for {log}."
    st.caption(plain(" ".join([used, *instance.notices])))
    if names != [log]:
        shown = log if log in names else None
        binding = controls.bound("log", shown, lambda new: change(numbers=given._replace(log=new)))
        st.selectbox("They belong to", names, names.index(log) if shown else None, **binding)
    if st.session_state.get(key) is None:  # Streamlit empties the box on another page.
        st.button("Forget these numbers", on_click=read)


def _likeliest_log(names: Sequence[str], opened: Sequence[Opened]) -> str:
    """New numbers go where the last ones were, or else to a student's log before ours."""
    given = request().numbers
    if given is not None and given.log in names:
        return given.log
    unlikely = {file.name for _, file in opened if file.question or is_our_export(file)}
    return min(names, key=unlikely.__contains__)
