"""The visitor's own numbers. A new file replaces the instance only once it has been read whole."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import streamlit as st

from npp_core import runs
from npp_core.files.links import RUN_FIELDS, Settings, to_link, values_of
from npp_core.files.links.values import LONGEST_LINK, values_text
from npp_core.files.numbers import read_bytes
from npp_core.files.tables.choices import Question
from npp_core.files.tables.options import name_or_number
from npp_core.model.errors import InputError
from npp_core.model.generators import generated_name
from npp_core.model.instance import Instance
from npp_core.model.units import PLAIN, Unit
from pages.common import jobs
from pages.common.jobs import pools
from pages.common.session import state
from pages.common.session.opened import Opened, Place, Upload

QUICK_POOL_BYTES = 200_000
PASTED = "Pasted numbers"
MOST_FILES = 8  # That a visitor can go back to. Each may hold a million numbers.

AnUpload = TypeVar("AnUpload", bound=Upload)


@dataclass
class UploadState:
    """One visitor's uploads. The files that gave numbers are in their `Visit`.

    Attributes:
        pending: The file that is being read. `status` is that job's.
        scene: The scene in which it was submitted.
        refused: The last file, if it could not be read.
        last_asked: The last file's name and options. They outlast its removal from the box.
        preview_place: Where the preview of the file is open, if it is.
    """

    pending: Upload | None = None
    status: "jobs.Status[Opened] | None" = None
    scene: str = ""
    refused: Opened | None = None
    last_asked: tuple[str, Mapping[str, Any]] = ("", {})
    settings_on_loading: Settings | None = None
    preview_place: Place | None = None


def upload_state() -> UploadState:
    remembered: UploadState = st.session_state.setdefault("uploads", UploadState())
    return remembered


def submit(upload: Upload) -> None:
    mine = upload_state()
    mine.pending, mine.last_asked = upload, (upload.name, upload.options)
    mine.scene = state.visit().request.scene_on_screen


def submit_file(data: bytes, name: str, preview_place: Place) -> None:
    """Read a file. If it has the last one's name, it keeps the sheet and columns chosen there."""
    last_name, last_options = upload_state().last_asked
    chosen = last_options if last_name == name else {}
    kept = {option: chosen[option] for option in ("sheet", "column", "names") if option in chosen}
    submit(Upload(data, name, kept, preview_place, is_mended=bool(kept)))


def read_again(opened: Opened, **changes: Any) -> None:
    submit(with_options(opened.upload, changes))


def with_options(upload: AnUpload, changes: Mapping[str, Any]) -> AnUpload:
    """Change some options. One that gives another table clears what was chosen in the old one."""
    cleared: tuple[str, ...] = ()
    if changes.keys() & {"sheet", "layout", "separator", "count"}:
        cleared = ("column", "names", "instance")
    if "sheet" in changes:
        cleared += ("skip", "total", "header", "layout", "count", "ids")
    kept = {name: value for name, value in upload.options.items() if name not in cleared}
    return replace(upload, options={**kept, **changes}, is_mended=False)


def pick_column(opened: Opened, option: str, number: int) -> None:
    """Take another column for the values ("column") or the names, and keep the other in place."""
    preview = opened.log.preview
    assert preview is not None
    headings = {each.number: each.heading for each in preview.columns}
    chosen = {"column": preview.roles.get("values"), option: number}
    changes = {key: at and name_or_number(at, headings) for key, at in chosen.items()}
    if option == "column" and number == preview.roles.get("names"):
        changes["names"] = None
    read_again(opened, **changes)


def file_to_preview() -> Opened | None:
    """Return a file that draws a question, or else the file of the numbers in use."""
    mine = upload_state()
    if mine.refused is not None and mine.refused.has_other_readings:
        return mine.refused
    in_use = file_in_use()
    return in_use if in_use and in_use.log.preview is not None else None


def open_preview() -> None:
    upload_state().preview_place = "page"


def close_preview() -> None:
    mine = upload_state()
    mine.preview_place = None
    mine.settings_on_loading = None  # The preview had the notices, so they are not shown again.
    mine.refused = None


def settle() -> None:
    """Start or poll the job that reads the pending file, and use its result once it has ended."""
    mine = upload_state()
    upload = mine.pending
    if upload is None:
        return

    def work(job: jobs.Job[Opened]) -> None:
        job.value = read(upload)

    pool = pools.QUICK if len(upload.data) < QUICK_POOL_BYTES else pools.HEAVY
    status = mine.status = jobs.ask("upload", upload, work, pool, patience=1)
    if status.ended or status.stopped:
        mine.pending = mine.status = None
        jobs.forget("upload")
        if not status.stopped:
            _load_or_refuse(status.value or Opened(upload, question=Question(status.error or "")))


def show_progress() -> None:
    status = upload_state().status
    if status is not None:
        jobs.show_progress(status, "Reading the file…")


def file_in_use() -> Opened | None:
    """Pasted numbers are in the address if they fit, and are then in use without `own`."""
    now = state.settings()
    opened = state.visit().files.get(now.file)
    is_in_address = opened and now.values and opened.settings["values"] == now.values
    return opened if now.own or is_in_address else None


def own_instance() -> Instance | None:
    in_use = file_in_use()
    return in_use.instance if in_use else None


def own_machines() -> int | None:
    """Return the number of machines, if the numbers on screen are from a scheduling file."""
    in_use = file_in_use()
    return in_use.log.machines if in_use else None


def other_files() -> dict[str, str]:
    """Return the id of each file to go back to, by its numbers' name. The newest of a name wins."""
    files = state.visit().files.items()
    ids = {opened.instance.name: key for key, opened in files if opened.instance}
    if own := own_instance():
        del ids[own.name]
    return ids


def is_in_use(data: bytes) -> bool:
    """Whether a file is being read, has just been refused, or holds the numbers on screen."""
    mine = upload_state()
    files = [mine.pending, *(each.upload for each in (mine.refused, file_in_use()) if each)]
    return any(file is not None and file.data is data for file in files)


def say_if_displaced(before: state.State, subject: str) -> None:
    """Say that the visitor's numbers are kept, if they were in use until now."""
    visit = state.visit()
    displaced = visit.files.get(before.file) if before.own or before.values else None
    if displaced and displaced.instance and displaced is not file_in_use():
        text = (
            f"{subject} has numbers of its own. {displaced.instance.name} is kept: Go back, in the "
            "sidebar of Live traces, returns to it."
        )
        visit.notices.append(("info", text))


def instance_name() -> str:
    settings = state.settings()
    own = own_instance()
    if own is not None:
        noun = "numbers" if len(own) > 1 else "number"
        return f"{own.name} ({len(own):,} {noun})"
    if listed := settings.listed_instance:
        return listed.name
    return generated_name(
        settings.n, settings.low, settings.high, settings.instance_seed, settings.distribution
    )


def instance_unit() -> Unit:
    instance = own_instance() or state.settings().listed_instance
    return PLAIN if instance is None else instance.unit


def read(upload: Upload) -> Opened:
    if runs.is_run(upload.data):
        run = runs.open_run(upload.data, upload.name)
        return Opened(upload, run.instance, values_of(run.settings, RUN_FIELDS))
    reading = read_bytes(upload.data, upload.name, upload.options)
    if upload.is_mended and reading.question and not reading.question.answers:
        upload = replace(upload, options={}, is_mended=False)  # It no longer has those columns.
        reading = read_bytes(upload.data, upload.name)
    instance, values = reading.instance, ""
    if upload.name == PASTED and instance and not instance.names:
        values = values_text(instance)
    settings = {"own": not values, "values": values}
    return Opened(upload, instance, settings, reading.log, reading.question)


def use(key: str) -> None:
    """Go back to a file's numbers."""
    state.change(file=key, **_in_address_if_they_fit(state.visit().files[key].settings["values"]))


def _in_address_if_they_fit(values: str) -> dict[str, Any]:
    link = to_link(replace(state.settings(), own=False, values=values))
    fits = values and len(link) <= LONGEST_LINK
    return {"own": not fits, "values": values if fits else ""}


def keep(visit: state.Visit, opened: Opened) -> None:
    """Add a file to the visitor's. If there are too many, those with a newer namesake go first."""
    files = {key: each for key, each in visit.files.items() if key != opened.upload.id}
    files[opened.upload.id] = opened
    if len(files) > MOST_FILES:
        newest = {each.upload.name: key for key, each in files.items()}
        del files[min(files, key=lambda key: key in newest.values())]
    visit.files = files


def _load_or_refuse(opened: Opened) -> None:
    mine = upload_state()
    if opened.question is not None and opened.has_other_readings:
        mine.refused = opened  # Its panel asks the question.
        mine.preview_place = mine.preview_place or opened.upload.preview_place
        return
    if opened.upload.is_mended or not opened.upload.options:  # It is a new file.
        mine.preview_place = None
    if opened.question is not None:
        mine.refused = opened
        state.refuse(InputError(f"{opened.question.problem} The previous instance stays loaded."))
        return
    mine.refused = None
    before, proposed = state.settings(), dict(opened.settings)
    is_run = runs.is_run(opened.upload.data)
    if not is_run:
        proposed = _in_address_if_they_fit(proposed["values"])
    if proposed["own"] or not is_run:
        keep(state.visit(), opened)
        proposed["file"] = opened.upload.id
    if mine.scene != before.scene:  # A stop that was opened meanwhile stays as it is written.
        return
    if is_run and before.page == "replay":
        proposed["page"] = "live"
    state.show_afresh(**proposed)
    mine.settings_on_loading = state.settings()
    if is_run:
        say_if_displaced(before, "The saved run")
