"""One run in any form: a link, a saved run or a run's web page. Each holds numbers and settings."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import cast
from urllib.parse import parse_qsl, urlsplit

from npp_core.files.logs.reading import MAX_BYTES, read_or_refuse
from npp_core.files.saved_runs import SavedRun, is_saved_run, read_saved_run, write_run
from npp_core.files.tables.reading import Source, load
from npp_core.heuristics.run import Run
from npp_core.model.control import RunControl
from npp_core.model.errors import InputError, quoted
from npp_core.model.instance import Instance
from npp_core.model.recording import Recording
from npp_core.model.result import Result
from npp_core.model.search import Search
from npp_core.model.trace import Trace

LINK = re.compile(r"\s*(https?://|localhost[:/]|(/\w*)?\?)")
PAGE_MARK = b"<span>NPP Lab "  # In the footer of each of our web pages.


def read_run(source: Source) -> Result:
    """Repeat a run of the dashboard, row for row.

    Args:
        source: A link, or a saved run or a run's web page as a path or an open file. A link is only
            read, and never followed. Of all six searches, the picked one is repeated.

    Returns:
        A `Result`, with its trace.

    Raises:
        InputError: It is no run, or a link lacks its numbers or has a setting that cannot be used.

    >>> read_run("http://localhost:8501/?values=10+8+7+6+5&iterations=50").residue
    0
    """
    instance, settings = open_run(*load_run(source, MAX_BYTES))
    return _repeat(instance, settings.search)


def read_traces(
    source: Source,
    *,
    columns: Mapping[str, int | str | None] | None = None,
    sheet: int | str | None = None,
    header: bool | None = None,
    skip: Iterable[int] | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> list[Recording]:
    """Read what `Trace.to_csv` wrote, or another program's log, or repeat a run.

    Args:
        source: A path or an open file. It may also be anything that `read_run` takes, and a run of
            all six searches then gives six traces.
        columns: Overrules the reader, as in `{"best": "f_min", "current": 3, "accepted": None}`.
            A column is given by its heading or its number from 1.
        sheet, header, skip, separator, decimal, encoding: As for `read_instance`.

    Returns:
        A `Recording` for each search in the file. It has the arrays of a `Trace`, or None where the
        log lacks one, and `notices`, which say which column was taken for what.

    Raises:
        InputError: As for `read_instance`.

    >>> import io
    >>> (recording,) = read_traces(io.StringIO("iteration,best\\n0,90\\n10,40\\n20,7\\n"))
    >>> recording.iteration.tolist(), recording.best.tolist()
    ([0, 10, 20], [90, 40, 7])
    """
    data, name = load_run(source, MAX_BYTES)
    if is_run(data):
        instance, settings = open_run(data, name)
        results = [_repeat(instance, search) for search in settings.searches]
        return [Recording.of(cast(Trace, result.trace)) for result in results]
    options = {
        "sheet": sheet,
        "header": header,
        "skip": skip,
        "separator": separator,
        "decimal": decimal,
        "encoding": encoding,
    }
    file = read_or_refuse(data, name, columns, options)
    return [replace(each, notices=file.notices) for each in file.recordings]


def _repeat(instance: Instance, search: Search) -> Result:
    return Run(instance, search, trace=True).finish(RunControl())


def load_run(source: Source, most_bytes: int) -> tuple[bytes, str]:
    """Return a file's bytes and name. A link becomes a saved run, so one reader serves both."""
    if isinstance(source, str) and LINK.match(source):
        try:
            return write_run(*_read_link(source.strip())).encode(), "The link"
        except InputError as error:
            raise InputError(f"The link: {error}") from None
    return load(source, most_bytes)


def is_run(data: bytes) -> bool:
    return is_saved_run(data) or PAGE_MARK in data


def open_run(data: bytes, name: str) -> SavedRun:
    """Read a run, and decide whether its numbers are the user's `own`, which no link can hold.

    They are not if the settings generate them. `link()` then needs the generator's recipe.
    """
    instance, settings = run_as_saved(data, name)
    if not settings.own and (described := settings.described_instance()) == instance:
        return SavedRun(replace(instance, _recipe=described._recipe), settings)
    return SavedRun(instance, replace(settings, own=True, values=""))


def run_as_saved(data: bytes, name: str) -> SavedRun:
    """Read the numbers and settings of a saved run, or of the one that a web page holds."""
    if not is_run(data):
        raise InputError(f"{name}: This is neither a saved run nor the web page of a run.")
    if PAGE_MARK in data and not is_saved_run(data):
        from npp_core.display.web_page import saved_run_in

        try:
            data = saved_run_in(data)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
    return read_saved_run(data, name)


def _read_link(link: str) -> SavedRun:
    # These read the built-in lectures, which a program that opens no link can do without.
    from npp_core.display.lecture import PAGE_FIELDS
    from npp_core.display.lecture.address import read_address
    from npp_core.display.lecture.built_in import LECTURES

    try:
        parts = urlsplit(link)
    except ValueError:
        raise InputError(f"{quoted(link)} is not an address.") from None
    page = parts.path.rstrip("/").rpartition("/")[2]
    if page.lower().endswith((".html", ".htm")):
        raise InputError("It leads to a web page. Pass that file, or what its Save run writes.")
    parameters = dict(parse_qsl(parts.query, keep_blank_values=True))
    settings, faults = read_address(parameters, LECTURES.get)
    if faults:
        raise InputError(faults[0])
    if settings.lecture:
        if settings.lecture not in LECTURES:
            raise InputError("It is a place in an uploaded lecture. Pass that stop's own link.")
        page = LECTURES[settings.lecture].stops[settings.stop - 1].page
    if page in PAGE_FIELDS.keys() - {"live", "annealing"}:
        raise InputError(f"/{page} shows no single run. Only Live traces and Annealing do.")
    if settings.own:
        raise InputError(
            "It has own=1, and no numbers: those were uploaded, and stay in their tab. Use the "
            "file from Save run."
        )
    if page == "annealing":
        settings = settings.of_annealing_page
    return SavedRun(settings.described_instance(), settings)
