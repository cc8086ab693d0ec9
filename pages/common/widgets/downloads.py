"""Download buttons. A file is made only on a click, and the click does not redraw the page."""

from collections.abc import Callable

import streamlit as st

from npp_core.exports import course_text, partition_csv, partition_xlsx
from npp_core.heuristics.search import Search
from npp_core.instances.instance import Instance
from npp_core.multiway.result import Split
from npp_core.result import Result
from pages.common.workarounds.download_files import Content, register_download

NUMBERS_FILE = "numbers.txt"
MIME_TYPES = {
    "csv": "text/csv",
    "html": "text/html",
    "json": "application/json",
    "toml": "application/toml",
    "txt": "text/plain",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def download(label: str, name: str, make: Callable[[], Content], hint: str | None = None) -> None:
    mime = MIME_TYPES[name.rpartition(".")[2]]
    data, icon = register_download(label, name, mime, make), ":material/download:"
    st.download_button(label, data, name, mime, key=label, help=hint, on_click="ignore", icon=icon)


def trace_file(search: Search) -> str:
    return f"trace-{search.effective_representation}-{search.method}.csv"


def download_numbers(instance: Instance) -> None:
    hint = "The course format: one number to a line."
    if instance.unit:
        hint = f"The course format: a whole number to a line, in steps of {instance.unit.write(1)}."
    download("Numbers", NUMBERS_FILE, lambda: course_text(instance), hint)


def download_partition(found: Callable[[], Result | Split]) -> None:
    download("Partition CSV", "partition.csv", lambda: partition_csv(found()))
    hint = "For Excel: it keeps accents in names, and every digit."
    download("Partition xlsx", "partition.xlsx", lambda: partition_xlsx(found()), hint)
