"""The Instance page's Paste and Examples tabs."""

from functools import partial

import streamlit as st

from npp_core.model.examples import EXAMPLES
from pages.common.session import state, uploads
from pages.common.session.opened import Upload


def paste_control() -> None:
    def submit_text() -> None:
        text = st.session_state.get("pasted")
        if text is not None:  # A late message may come from a form that is gone.
            uploads.submit(Upload(text.encode(errors="replace"), uploads.PASTED))

    with st.form("paste", border=False):
        hint = "A list, or cells copied from a spreadsheet"
        st.text_area("Numbers", key="pasted", placeholder=hint, height=180, persist_state="session")
        st.form_submit_button("Use these numbers", on_click=submit_text)


def example_controls() -> None:
    for name, example in EXAMPLES.items():
        use = partial(state.change, own=False, values="", example=name)
        st.button(example.instance.name, on_click=use)
        st.caption(example.lesson)
