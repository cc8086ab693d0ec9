"""`npp lecture`: write a whole lecture as one web page, which needs no server."""

import argparse
from concurrent.futures import CancelledError
from pathlib import Path
from typing import TYPE_CHECKING

from npp_core.cli.outputs import check_outputs
from npp_core.cli.terminal import Commands, notify, watched
from npp_core.model.errors import InputError
from npp_core.model.writing import check_page_target, write_file

if TYPE_CHECKING:
    from npp_core.display.lecture import Lecture


def register(commands: Commands) -> None:
    parser = commands.add_parser("lecture", help="write a lecture as a page that needs no server")
    parser.add_argument(
        "file",
        nargs="?",
        default="1",
        metavar="FILE.toml",
        help="a lecture file, or 1, 2 or 3 for a built-in lecture (default: 1)",
    )
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT.html",
        required=True,
        help="the page; a name that ends in .toml gets the lecture's file instead, to start from",
    )
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    check_outputs(options.output, source=options.file, holds="the lecture file")
    lecture = _lecture(options.file)
    if options.output.lower().endswith(".toml"):
        if Path(options.output).exists():
            raise InputError(f"{options.output} exists, and may be a lecture. Choose another name.")
        text = lecture.source
    else:
        check_page_target(options.output)
        text = _web_page(lecture)
    write_file(options.output, [text])
    notify(f"Wrote {options.output}.")


def _web_page(lecture: "Lecture") -> str:
    # These load Plotly and pandas, which most commands do without.
    from npp_core.display.lecture.notices import notices_of
    from npp_core.display.web_page.lecture import lecture_page

    for notice in notices_of(lecture):
        notify(notice)
    try:
        with watched("Working out the stops") as (progress, cancel):
            return lecture_page(lecture, cancel, progress)
    except CancelledError:
        raise KeyboardInterrupt from None


def _lecture(name: str) -> "Lecture":
    from npp_core.display.lecture.built_in import LECTURES
    from npp_core.display.lecture.reading import MOST_BYTES, read_lecture

    if name in LECTURES:
        return LECTURES[name]
    try:
        with Path(name).open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {name}: {error.strerror}.") from None
    return read_lecture(data, name)
