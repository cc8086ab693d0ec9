"""The progress of an exact search, for two sets or for more."""

from typing import Any

import streamlit as st

from pages.common import jobs


def show_search_progress(status: jobs.Status[Any], time_limit: int) -> None:
    with st.container():
        doing = f"Searching for up to {time_limit} s…"
        jobs.show_progress(status, doing, "Stopped; the best so far is kept.")
