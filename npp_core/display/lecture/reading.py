"""Reads a lecture file. docs/teaching.md describes the format."""

import hashlib
import re
import tomllib
from collections.abc import Collection
from typing import Any
from urllib.parse import parse_qsl, urlsplit

from npp_core.display.lecture import PAGE_FIELDS, Lecture, Stop
from npp_core.files.links import CODECS, LECTURE_FIELDS, MAX_STOPS, Settings, from_parameters
from npp_core.files.tables.choices import Log
from npp_core.files.tables.decoding import decode
from npp_core.model.errors import InputError, quoted

MOST_BYTES = 2**20
LONGEST_TITLE = 80
LONGEST_WORDS = 300
LONGEST_LINK = 4000
STOP_KEYS = ("title", "link", "ask", "tell", "holds_for_any")
STOP_HEADING = re.compile(r"^[ \t]*\[\[[ \t]*stop[ \t]*\]\]", re.MULTILINE)
# What TOML makes of the backslash in "\times" or "\beta". A tab may still indent a line.
CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f]|(?<![\n\t])[\t\r][a-z]")
BACKSLASH_ADVICE = "Put text that has a backslash in 'single quotes'."
QUOTES_ADVICE = 'Write each line as key = "text", with straight quotes.'
# TOML's four kinds of text, a comment, or a dot outside them all. Text may lack its closing quote,
# or the search would begin again at each later quote.
TEXT_OR_DOT = re.compile(
    r"""
      "{3} (?: [^"\\]+ | \\. | "(?!"") )* "{0,5}
    | '{3} (?: [^']+ | '(?!'') )* '{0,5}
    | " (?: [^"\\\n]+ | \\. )* "?
    | ' [^'\n]* '?
    | \# [^\n]*
    | \.
    """,
    re.VERBOSE | re.DOTALL,
)
OWN_MACHINE = ("localhost", "127.0.0.1")  # An address that is copied from the browser has these.


def is_lecture(data: bytes, name: str) -> bool:
    """Go by the stops as well as the name, since Notepad saves mine.toml as mine.toml.txt."""
    start = data[:MOST_BYTES].replace(b"\0", b"").decode("latin-1")  # UTF-16 has those zeros.
    return name.lower().endswith((".toml", ".toml.txt")) or bool(STOP_HEADING.search(start))


def read_lecture(data: bytes, name: str) -> Lecture:
    """Read a file's bytes. A fault raises an InputError that names the file and the stop."""
    try:
        return _lecture(data)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _lecture(data: bytes) -> Lecture:
    if len(data) > MOST_BYTES:
        raise InputError(f"A lecture file holds at most 1 MB and {MAX_STOPS} stops.")
    text = decode(data, Log({}))
    _check_count(len(STOP_HEADING.findall(text)))
    _check_no_dots(text)
    table = _parse(text)
    _check_keys(table, ("title", "stop"))
    title = _text(table, "title", LONGEST_TITLE)
    entries = table.get("stop")
    if not entries or not isinstance(entries, list):
        raise InputError("There are no stops. Begin each with the line [[stop]].")
    _check_count(len(entries))
    stops = []
    for number, entry in enumerate(entries, 1):
        try:
            stops.append(_stop(entry))
        except InputError as error:
            raise InputError(f"{_place(number, entry)}: {error}") from None
    return Lecture(hashlib.sha256(data).hexdigest()[:12], title, tuple(stops), text)


def _check_count(stops: int) -> None:
    if stops > MAX_STOPS:
        raise InputError(f"It has {stops:,} stops, and a lecture may have {MAX_STOPS}.")


def _check_no_dots(text: str) -> None:
    """A lecture has no dotted keys, and tomllib needs gigabytes for one of thousands of parts."""
    for found in TEXT_OR_DOT.finditer(text):
        if found[0] == ".":
            line = text.count("\n", 0, found.start()) + 1
            place = _place_after(text[: found.start()])
            raise InputError(f"{place} has a dot outside quotes, in line {line}. {QUOTES_ADVICE}")


def _parse(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        # The message ends with the line's number, or else with "at end of document".
        found = re.search(r"at line (\d+)", str(error))
        lines = text.split("\n")[: int(found[1])] if found else text.split("\n")
        place = _place_after("\n".join(lines))
        raise InputError(f"{place} is not valid TOML: {error}. {_advice(str(error))}") from None


def _place_after(text: str) -> str:
    stop = len(STOP_HEADING.findall(text))
    return f"Stop {stop}" if stop else "It"


def _advice(toml_error: str) -> str:
    if "overwrite" in toml_error:
        return "A key is there twice. Is a line [[stop]] missing above it?"
    if "\\" in toml_error or "hex value" in toml_error:
        return BACKSLASH_ADVICE
    return QUOTES_ADVICE


def _place(number: int, entry: object) -> str:
    title = entry.get("title") if isinstance(entry, dict) else None
    return f"Stop {number} ({quoted(title)})" if title else f"Stop {number}"


def _stop(entry: object) -> Stop:
    if not isinstance(entry, dict):
        raise InputError("It must begin with the line [[stop]].")
    _check_keys(entry, STOP_KEYS)
    title = _text(entry, "title", LONGEST_TITLE)
    page, settings = _read_link(_text(entry, "link", LONGEST_LINK))
    stop = Stop(
        title=title,
        page=page,
        settings=settings,
        ask=_text(entry, "ask", LONGEST_WORDS) if entry.get("ask", "") != "" else "",
        tell=_text(entry, "tell", LONGEST_WORDS),
        holds_for_any=_setting_names(entry.get("holds_for_any", [])),
    )
    _, last_step = stop.steps
    if page == "steps" and settings.step > last_step:
        raise InputError(f"link has step={settings.step}, but the lesson has {last_step} steps.")
    return stop


def _check_keys(table: dict[str, Any], known: Collection[str]) -> None:
    for key in table:
        if key not in known:
            raise InputError(f"There is no key {quoted(key)}. The keys are {', '.join(known)}.")


def _text(table: dict[str, Any], key: str, longest: int) -> str:
    """Return a key's text on one line."""
    value = table.get(key, "")
    if not isinstance(value, str):
        raise InputError(f"{key} must be text in quotes, not {quoted(value)}.")
    if CONTROL_CHARACTER.search(value):
        raise InputError(f"{key} has a control character. {BACKSLASH_ADVICE}")
    text = " ".join(value.split())
    if not text:
        raise InputError(f"{key} is missing.")
    if len(text) > longest:
        raise InputError(f"{key} has {len(text):,} characters, and may have {longest:,}.")
    return text


def _setting_names(value: object) -> tuple[str, ...]:
    if not isinstance(value, list):
        raise InputError('holds_for_any must be a list of settings, such as ["t0", "seed"].')
    for name in value:
        if not isinstance(name, str) or name not in CODECS:
            raise InputError(f"holds_for_any names {quoted(name)}, which is no setting.")
    return tuple(value)


def _read_link(link: str) -> tuple[str, Settings]:
    """Return the page and the settings. The link itself is never followed."""
    page, query = _page_and_query(link)
    parameters = dict(parse_qsl(query, keep_blank_values=True))
    if parameters.keys() & LECTURE_FIELDS:
        raise InputError("link is a place in a lecture. Leave the lecture, then copy the address.")
    settings, faults = from_parameters(parameters)
    if faults:
        raise InputError(f"In link, {faults[0][0].lower()}{faults[0][1:]}")
    if settings.own:
        raise InputError(
            "link has own=1, but a link cannot hold uploaded numbers. Write them into it, as in "
            "values=31+26+19."
        )
    return page, settings


def _page_and_query(link: str) -> tuple[str, str]:
    try:
        parts = urlsplit(link)
    except ValueError:
        raise InputError(f"link is not an address: {quoted(link)}.") from None
    is_local = parts.scheme in ("http", "https") and parts.hostname in OWN_MACHINE
    if (parts.scheme or parts.netloc) and not is_local:
        raise InputError(
            f"link must lead to a page of this app, and {quoted(link)} does not. Leave out the "
            'host, as in "/annealing?t0=1e6".'
        )
    page = parts.path.strip("/") or "live"
    if page not in PAGE_FIELDS:
        paths = ", ".join("/" if name == "live" else f"/{name}" for name in PAGE_FIELDS)
        raise InputError(f"link leads to {quoted(parts.path)}, but the pages are {paths}.")
    return page, parts.query
