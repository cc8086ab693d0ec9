"""Uploads trace files and reads them in a job. One bad file does not affect the others."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, NamedTuple

import streamlit as st

from npp_core import runs
from npp_core.checking import example
from npp_core.checking.results.reading import BadResidue, results_if_any
from npp_core.execution.caches import LONG_RUNS
from npp_core.files.logs.column import Stopped
from npp_core.files.logs.reading import TraceFile, read_trace_file
from npp_core.model.control import RunControl
from pages.common import jobs
from pages.common.jobs import pools
from pages.common.session import state, uploads
from pages.common.session.opened import Upload
from pages.common.widgets.instance_controls import upload_key
from pages.common.widgets.safe_text import plain
from pages.views.replay.replay import LogNumbers, Replay, replay_of

LARGE_UPLOAD_BYTES = 100 * 2**20
EXAMPLE = "example"  # Its id. It makes way for the visitor's own files.
IN_BOX = "files in the box"  # The session's key for their ids.


@dataclass(frozen=True, eq=False)
class TraceUpload(Upload):
    columns: Mapping[str, int | str | None] = field(default_factory=dict)
    id_in_box: str = ""


class Opened(NamedTuple):
    upload: TraceUpload
    file: TraceFile


class Request(NamedTuple):
    """All that decides what the Replay page shows.

    Attributes:
        files: The visitor's files, one of each name.
        numbers: The numbers that one log's program ran on, if they were given.
        with_reference: Whether each search plays beside our own run of it.
    """

    files: tuple[TraceUpload, ...] = ()
    numbers: LogNumbers | None = None
    with_reference: bool = False


class Shown(NamedTuple):
    """What came of a request: each file, refused or not, and the replay of the others."""

    opened: tuple[Opened, ...] = ()
    replay: Replay | None = None


def request() -> Request:
    remembered: Request = st.session_state.get("replay", Request())
    return remembered


def change(**values: Any) -> None:
    st.session_state["replay"] = request()._replace(**values)


def trace_upload() -> None:
    """Show the box. Streamlit empties it on another page, so files from before are listed below."""
    key = upload_key("trace-file")
    label = "Trace files, or a saved run"
    in_box = st.file_uploader(
        label, accept_multiple_files=True, key=key, on_change=partial(_follow_box, key)
    )
    st.session_state[IN_BOX] = {file.file_id for file in in_box or ()}
    for upload in request().files:
        if upload.id_in_box not in st.session_state[IN_BOX]:
            label = plain(f"Remove {upload.name}")
            remove = partial(_remove, {upload.id_in_box})
            st.button(label, f"remove-{upload.id_in_box}", on_click=remove, icon=":material/close:")


def example_button() -> None:
    def play() -> None:
        change(files=(TraceUpload(example.faulty_log(), example.NAME, id_in_box=EXAMPLE),))

    # It is wide, so that a second click does not land on the sidebar's Remove.
    label = "Play an example: a faulty annealer"
    st.button(label, icon=":material/play_arrow:", width="stretch", on_click=play)


def _follow_box(key: str) -> None:
    if key not in st.session_state:  # A late message may come from a box that is gone.
        return
    in_box = {file.file_id: file for file in st.session_state[key] or ()}
    known, st.session_state[IN_BOX] = st.session_state[IN_BOX], set(in_box)
    _remove(known - in_box.keys())
    new = [
        TraceUpload(file.getvalue(), file.name, id_in_box=file.file_id)
        for file in in_box.values()
        if file.file_id not in known
    ]
    files = {each.name: each for each in request().files if each.id_in_box != EXAMPLE}
    for upload in new:
        if runs.is_run(upload.data):
            uploads.submit(upload)
        elif len(in_box) > 1 or not _handed_to_study(upload):
            files[upload.name] = upload
    change(files=tuple(files.values()))


def _remove(ids: set[str]) -> None:
    change(files=tuple(each for each in request().files if each.id_in_box not in ids))


def _handed_to_study(upload: TraceUpload) -> bool:
    """A table of final residues is no trace, and the Study page compares it with the reference."""
    visit = state.visit()
    try:
        results = results_if_any(upload.data, upload.name)
    except BadResidue as error:
        visit.own_results_error = str(error)
    else:
        if results is None:
            return False
        visit.own_results, visit.own_results_error = results, ""
    state.change(page="study", study_tab="yours")
    return True


def read_again(
    upload: TraceUpload, columns: Mapping[str, Any] | None = None, **options: Any
) -> None:
    """Read all the opened files again, with other columns or options for one of them."""
    if columns is None:  # Any option but `skip` may give other columns.
        columns = upload.columns if "skip" in options else {}
    changed = replace(uploads.with_options(upload, options), columns=columns)
    change(files=tuple(changed if each is upload else each for each in request().files))


def read_files() -> Shown:
    """Return what the request asks for, or nothing while its files are being read."""
    asked = request()
    if not asked.files:
        jobs.forget("replay")
        return Shown()
    status = jobs.ask("replay", asked, partial(_read, asked), pools.HEAVY, patience=1)
    jobs.show_progress(status, "Reading…")
    return status.value or Shown()


def _read(asked: Request, job: jobs.Job[Shown]) -> None:
    files: list[TraceFile] = []
    if sum(len(each.data) for each in asked.files) > LARGE_UPLOAD_BYTES:
        LONG_RUNS.clear()  # Frees memory for reading. Cached runs can be computed again.

    def report(share: float) -> None:
        job.progress = (len(files) + share) / len(asked.files)

    with suppress(Stopped):
        for each in asked.files:
            control = RunControl(None, job, report)
            files.append(read_trace_file(each.data, each.name, control, each.columns, each.options))
        good = [file for file in files if file.question is None]
        # Only the thinned panels are kept, since a whole trace may have millions of rows.
        opened = tuple(
            Opened(upload, replace(file, recordings=[]))
            for upload, file in zip(asked.files, files, strict=True)
        )
        replay = replay_of(good, asked.numbers, asked.with_reference, job) if good else None
        job.value = Shown(opened, replay)
