"""An uploaded trace CSV: read off the page, checked against the rules, and played."""

from functools import partial
from typing import NamedTuple

import streamlit as st

from npp_core.replay.reading import read_traces
from npp_core.replay.recording import Recording, broken_rules
from pages.common import jobs
from pages.common.player import component
from pages.common.player.payload import Panels, pack_panels
from pages.common.player.show import Show
from pages.common.session import saved_runs, state, uploads
from pages.common.widgets.safe_text import say

MOST_IN_GRID = 6


class Replay(NamedTuple):
    """A file's views, each with its panels and its last iteration, and the rules that it breaks."""

    name: str
    views: dict[str, tuple[Panels, int]]
    faults: list[str]


def trace_upload() -> None:
    def take() -> None:
        if (file := st.session_state["trace-file"]) is not None:
            upload = uploads.Upload(file.getvalue(), file.name)
            if saved_runs.is_saved_run(upload.data):
                uploads.submit(upload)
                st.session_state["wants_live"] = upload
            else:
                st.session_state["pending_trace"] = upload

    st.file_uploader("A trace CSV, or a saved run", key="trace-file", on_change=take)


def saved_run_opened() -> bool:
    loaded = uploads.upload_state().loaded
    opened = loaded is not None and loaded.upload is st.session_state.get("wants_live")
    if opened:
        del st.session_state["wants_live"]
    return opened


def current_replay() -> Replay | None:
    """Return the last trace that was read whole. A bad file leaves the one before it in place."""
    upload: uploads.Upload | None = st.session_state.get("pending_trace")
    if upload is not None:
        status = jobs.ask("replay", upload, partial(_read, upload), jobs.HEAVY, patience=1)
        jobs.show_progress(status, "Reading the trace…")
        if status.ended:
            del st.session_state["pending_trace"]
            jobs.forget("replay")
        if status.complete:
            st.session_state["replay"] = status.value
            state.show_afresh()
    replay: Replay | None = st.session_state.get("replay")
    return replay


def play(replay: Replay, view: str) -> None:
    panels, last = replay.views[view]
    show = Show(
        panels=panels,
        scene=f"{panels.digest}-{state.visit().showing}",
        title=view,
        note=replay.name + " · dots thinned; the best line is whole" * panels.thinned,
        total=last,
        anchor=panels.highest // 10**8,
        largest=panels.highest,
        presenter=state.settings().presenter,
    )
    component.play(show, "replay-player")


def show_faults(replay: Replay) -> None:
    for fault in replay.faults:
        say("warning", fault)
    if not replay.faults:
        st.caption("No rule is broken: the best never rises, and is never above the current.")


def _read(upload: uploads.Upload, job: jobs.Job[Replay]) -> None:
    recordings = read_traces(upload.data, upload.name, job.watch())
    groups: dict[str, list[Recording]] = {}
    if 1 < len(recordings) <= MOST_IN_GRID:
        groups[f"All {len(recordings)} searches"] = recordings
    for number, each in enumerate(recordings, 1):
        groups[f"{each.title} ({number})" if each.title in groups else each.title] = [each]
    views = {
        title: (
            pack_panels(group, max(len(each.best) for each in group)),
            max(int(each.iteration[-1]) for each in group),
        )
        for title, group in groups.items()
    }
    faults = [
        f"{each.title}: " * (len(recordings) > 1) + fault
        for each in recordings
        for fault in broken_rules(each)
    ]
    job.value = Replay(upload.name, views, faults)
