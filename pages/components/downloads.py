"""Download buttons. A file is made only on a click, and the click does not redraw the page."""

import mimetypes
from collections.abc import Callable

import streamlit as st

from npp_core.exports import course_text, partition_csv
from npp_core.instances.instance import Instance
from npp_core.result import Result

NUMBERS_FILE = "numbers.txt"


def download(
    label: str, name: str, make: Callable[[], str | bytes], hint: str | None = None
) -> None:
    mime = "text/csv" if name.endswith(".csv") else mimetypes.guess_type(name)[0]
    st.download_button(
        label, make, name, mime, key=label, help=hint, on_click="ignore", icon=":material/download:"
    )


def download_numbers(instance: Instance) -> None:
    hint = "The course format: one number to a line."
    download("Numbers", NUMBERS_FILE, lambda: course_text(instance), hint)


def download_partition(result: Result) -> None:
    download("Partition CSV", "partition.csv", lambda: partition_csv(result))
