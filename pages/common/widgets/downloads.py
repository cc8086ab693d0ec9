"""Download buttons. frame/downloads.js takes the click, and server/visits.py makes the file."""

import re
from collections.abc import Callable, Iterable

import streamlit as st

from npp_core.files.exports import course_text, partition_csv, partition_xlsx
from npp_core.model.instance import Instance
from npp_core.model.result import Result
from npp_core.model.search import Search
from npp_core.model.split import Split
from pages.common.session import state

NUMBERS_FILE = "numbers.txt"

Make = Callable[[], str | bytes | Iterable[str]]


def offer(label: str, name: str, make: Make) -> str:
    """Record how to make a file of what this page shows, and return the file's key."""
    visit, key = state.visit(), re.sub(r"\W", "-", label)
    visit.downloads[key] = state.Offer(name, make, visit.request.number)
    return key


def download(label: str, name: str, make: Make, hint: str | None = None) -> None:
    key = offer(label, name, make)
    st.button(label, key=f"download-{key}", help=hint, icon=":material/download:")


def trace_file(search: Search) -> str:
    return f"trace-{search.effective_representation}-{search.method}.csv"


def download_numbers(instance: Instance) -> None:
    hint = "The course format: one number to a line."
    if instance.unit:
        hint = f"The course format: a whole number to a line, in steps of {instance.unit.write(1)}."
    download("Numbers", NUMBERS_FILE, lambda: course_text(instance), hint)


def download_partition(found: Result | Split) -> None:
    download("Partition CSV", "partition.csv", lambda: partition_csv(found))
    hint = "For Excel: it keeps accents in names, and every digit."
    download("Partition xlsx", "partition.xlsx", lambda: partition_xlsx(found), hint)
