"""Download buttons. frame/downloads.js takes the click, and server/visits.py makes the file."""

import re
from collections.abc import Callable, Iterable

import streamlit as st

from npp_core.files import names
from npp_core.files.exports import course_text, partition_csv, partition_xlsx
from npp_core.model.instance import Instance
from npp_core.model.result import Result
from npp_core.model.search import Search
from npp_core.model.split import Split
from pages.common.session import state, uploads

Make = Callable[[], str | bytes | Iterable[str]]


def subject_of_page() -> str:
    now = state.settings()
    return names.page_subject(now.page, now, uploads.own_instance())


def instance_subject() -> str:
    return names.instance_part(state.settings(), uploads.own_instance())


def file_name(kind: str, subject: str | None = None) -> str:
    """Put a subject, by default the page's, before the extension of a name such as "trace.csv"."""
    stem, _, extension = kind.partition(".")
    return f"{stem}_{subject or subject_of_page()}.{extension}"


def offer(label: str, name: str, make: Make) -> str:
    """Record how to make a file of what this page shows, and return the file's key."""
    visit, key = state.visit(), re.sub(r"\W", "-", label)
    visit.downloads[key] = state.Offer(name, make, visit.request.number)
    return key


def download(
    label: str, kind: str, make: Make, hint: str | None = None, subject: str | None = None
) -> None:
    key = offer(label, file_name(kind, subject), make)
    st.button(label, key=f"download-{key}", help=hint, icon=":material/download:")


def run_subject(*searches: Search) -> str:
    return names.run_subject(searches, instance_subject())


def download_numbers(instance: Instance) -> None:
    hint = "The course format: one number to a line."
    if instance.unit:
        hint = f"The course format: a whole number to a line, in steps of {instance.unit.write(1)}."
    download("Numbers", "numbers.txt", lambda: course_text(instance), hint, instance_subject())


def download_partition(found: Result | Split, subject: str | None = None) -> None:
    download("Partition CSV", "partition.csv", lambda: partition_csv(found), subject=subject)
    hint = "For Excel: it keeps accents in names, and every digit."
    download("Partition xlsx", "partition.xlsx", lambda: partition_xlsx(found), hint, subject)
