"""The panel in which a lecture is downloaded, or the visitor's own is uploaded."""

from concurrent.futures import CancelledError
from contextlib import suppress
from functools import partial

import streamlit as st

from npp_core.display.lecture import Lecture
from npp_core.display.lecture.reading import MOST_BYTES
from npp_core.display.lecture.waits import wait_notice
from npp_core.execution.caches import LONG_RUNS
from npp_core.files.names import slug
from pages.common import jobs
from pages.common.jobs import pools
from pages.common.session import lectures, state
from pages.common.widgets.downloads import download
from pages.common.widgets.instance_controls import upload_key
from pages.common.widgets.safe_text import plain, say

GONE = (
    "This address is a place in an uploaded lecture, which the server no longer has. Open the file "
    "again to go on from there."
)


def show_panel() -> None:
    """Show the panel if the visitor has asked for it, or if their lecture has gone."""
    is_gone = lectures.is_lecture_gone()
    if not (state.settings().shows_lecture_files or is_gone):
        return
    close = lectures.leave if is_gone else partial(state.change, shows_lecture_files=False)
    with st.container(border=True, key="lecture-files"):
        left, right = st.columns([3, 2], gap="medium")
        with left:
            if is_gone:
                say("warning", GONE)
            else:
                _show_downloads()
        with right:
            _show_upload()
            st.button("Close", on_click=close)


def _show_downloads() -> None:
    offered = {lecture.id: lecture for lecture in lectures.offered()}
    ids = list(offered)
    index = ids.index(state.settings().lecture or ids[0])
    lecture = offered[st.radio("Lecture", ids, index, lambda each: plain(offered[each].title))]
    status = _ask_web_page(lecture)
    if not status.ended and (notice := wait_notice(lecture)):
        say("warning", notice)
    subject = slug(lecture.title) or lecture.id
    with st.container(horizontal=True):
        if page := status.value:
            hint = "One file with every stop. It needs no server or network."
            download("Lecture as web page", "lecture.html", lambda: page, hint, subject)
        hint = "The list of stops as text. Change it to make your own lecture."
        download("Lecture file", "lecture.toml", lambda: lecture.source, hint, subject)
    jobs.show_progress(status, "Working out the stops for the web page…", "Stopped.")


def _ask_web_page(lecture: Lecture) -> jobs.Status[str]:
    def work(job: jobs.Job[str]) -> None:
        from npp_core.display.web_page.lecture import lecture_page  # Slow to import.

        key = ("lecture", lecture.id)
        with suppress(CancelledError):
            page = LONG_RUNS.get(key) or lecture_page(
                lecture, job, job.control().report, pools.WORKERS
            )
            LONG_RUNS.put(key, page, len(page))
            job.value = page

    return jobs.ask("lecture page", lecture.id, work, pools.HEAVY, patience=0.1)


def _show_upload() -> None:
    key = upload_key("lecture-file")

    def open_file() -> None:
        file = st.session_state.get(key)
        if file is not None:
            lectures.open_file(file.getvalue(), file.name)

    megabytes = MOST_BYTES // 2**20
    st.file_uploader("Open a lecture file", key=key, on_change=open_file, max_upload_size=megabytes)
