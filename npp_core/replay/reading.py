"""One reader of traces, for Replay and for `read_traces`.

rows of cells (npp_core.tables) -> columns of text (rows) -> a role for each (roles)
                                -> a recording of each search (searches)
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import PurePath
from typing import Any

from npp_core.control import RunControl
from npp_core.errors import InputError, quoted
from npp_core.methods import REPRESENTATIONS, STUDY_SEARCHES
from npp_core.replay.column import LogColumn
from npp_core.replay.headings import RESIDUES, ROLES
from npp_core.replay.recording import Recording
from npp_core.replay.roles import assign_roles
from npp_core.replay.rows import read_columns
from npp_core.replay.searches import Name, Searches
from npp_core.tables.choices import Log
from npp_core.tables.columns import preview_of
from npp_core.tables.headings import words_of
from npp_core.tables.limits import check_bytes
from npp_core.tables.reading import Source, effective_size, load

MAX_BYTES = 500 * 2**20
SPELLED_OUT = {"repeated random": "rr", "hill ?climb": "hc", "anneal": "sa"}


@dataclass
class TraceFile:
    """The result of reading a file. After an error, the columns are still there to choose from.

    Attributes:
        headings: The columns that hold anything, by number from 1.
        roles: The number of the column that was taken for each role.
    """

    name: str
    log: Log
    recordings: list[Recording] = field(default_factory=list)
    headings: dict[int, str] = field(default_factory=dict)
    roles: dict[str, int] = field(default_factory=dict)
    error: str | None = None

    @property
    def mapping(self) -> str:
        """Say which column was taken for what."""
        names = {n: quoted(text) if text else f"column {n}" for n, text in self.headings.items()}
        in_order = sorted(self.roles, key=self.roles.__getitem__)
        taken = ", ".join(
            role
            if self.headings[self.roles[role]] == role
            else f"{names[self.roles[role]]} as {role}"
            for role in in_order
        )
        sentences = [f"Read {taken}."]
        if "iteration" not in self.roles:
            sentences.append("The rows were numbered from 0.")
        if "best" not in self.roles:
            source = next(role for role in RESIDUES if role in self.roles)
            sentences.append(f"The best is the lowest {source} so far.")
        if unused := [name for number, name in names.items() if number not in self.roles.values()]:
            more = ", …" if len(unused) > 8 else ""
            sentences.append(f"Not used: {', '.join(unused[:8])}{more}.")
        return " ".join(sentences)

    @property
    def is_as_exported(self) -> bool:
        """Whether every column is headed with the name of its role, so that nothing was guessed."""
        named = {heading: number for number, heading in self.headings.items()}
        return self.roles == named and {"iteration", "best"} <= named.keys()

    @cached_property
    def notices(self) -> tuple[str, ...]:
        """All that was assumed in reading the file."""
        notices = self.log.notices()
        if not self.is_as_exported:
            notices = (self.mapping, *notices)
        if unit := self.recordings[0].unit:
            notices += (f"Residues and temperatures count in steps of {unit.write(1)}.",)
        return notices


def read_traces(
    source: Source,
    *,
    columns: Mapping[str, int | str | None] | None = None,
    sheet: int | str | None = None,
    header: bool | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> list[Recording]:
    """Read what `Trace.to_csv` wrote, or another program's log.

    Args:
        source: A path or an open file.
        columns: Overrules the reader, as in `{"best": "f_min", "current": 3, "accepted": None}`.
            A column is given by its heading or its number from 1.
        sheet, header, separator, decimal, encoding: As for `read_instance`.

    Returns:
        A `Recording` for each search in the file. It has the arrays of a `Trace`, or None where the
        log lacks one, and `notices`, which say which column was taken for what.

    Raises:
        InputError: The file cannot be read. The message names the line and the text at fault.

    >>> import io
    >>> (recording,) = read_traces(io.StringIO("iteration,best\\n0,90\\n10,40\\n20,7\\n"))
    >>> recording.iteration.tolist(), recording.best.tolist()
    ([0, 10, 20], [90, 40, 7])
    """
    options = {
        "sheet": sheet,
        "header": header,
        "separator": separator,
        "decimal": decimal,
        "encoding": encoding,
    }
    file = read_or_refuse(*load(source, MAX_BYTES), columns, options)
    return [replace(each, notices=file.notices) for each in file.recordings]


def read_or_refuse(
    data: bytes, name: str, columns: Mapping[str, Any] | None, options: Mapping[str, Any]
) -> TraceFile:
    if not isinstance(columns, Mapping | None):
        raise InputError(f"columns must be a dict such as {{'best': 2}}, not {quoted(columns)}.")
    file = read_trace_file(data, name, RunControl(), columns or {}, options)
    if file.error is not None:
        raise InputError(file.error)
    return file


def read_trace_file(
    data: bytes,
    name: str,
    control: RunControl,
    given: Mapping[str, Any],
    options: Mapping[str, Any],
) -> TraceFile:
    """Raises `Stopped` if `control` says stop."""

    def can_read(option: str, answer: object) -> bool:
        log = Log({**options, option: answer})
        return _read(data, TraceFile(name, log), RunControl(), given).error is None

    file = _read(data, TraceFile(name, Log(options)), control, given)
    if file.error is None:
        file.log.try_other_answers(effective_size(data), can_read)
    return file


def _read(data: bytes, file: TraceFile, control: RunControl, given: Mapping[str, Any]) -> TraceFile:
    """Fill in `file`, as far as it can be read."""
    table, roles = None, dict[str, LogColumn]()
    in_doubt = True
    try:
        check_bytes(len(data), most=MAX_BYTES)
        table = read_columns(data, file.log, control)
        file.log.check_all_used()
        default = _name_of(file.name)
        assignment = assign_roles(table.columns, given, default.method)
        roles = {role: column for role in ROLES if (column := assignment.roles.get(role))}
        file.headings = {
            each.number: each.heading
            for each in table.columns
            if each.cells or each in roles.values()
        }
        if not assignment.residues:
            first = " ".join(each.cells[0] for each in table.columns if each.cells)
            numeric = any(each.has_plain_numbers for each in table.columns)
            lack = "No column holds residues" if numeric else "There are no rows of numbers"
            raise InputError(f"{lack}. Line {table.lines[0]:,} has {quoted(first)}.")
        searches = Searches(roles, table.lines, file.log.remarks, control)
        file.recordings = searches.recordings(default)
        in_doubt = assignment.is_in_doubt
    except InputError as error:
        file.error = f"{file.name}: {error}"
    file.roles = {role: column.number for role, column in roles.items()}
    if table is not None and file.headings:
        shown = [each for each in table.columns if each.number in file.headings]
        file.log.preview = preview_of(shown, table.first_rows, file.roles, in_doubt)
    return file


def _name_of(file_name: str) -> Name:
    """Find the search in a file's name. The study's files are rrs, hcs, sas, rrp, hcp and sap.

    >>> _name_of("hcp.csv").title, _name_of("sequence_annealing.log").title
    ('Prepartition HC', 'Sequence SA')
    """
    words = words_of(PurePath(file_name).stem)
    if words[:2] in STUDY_SEARCHES and words[2:] in ("s", "p"):
        return Name(REPRESENTATIONS[words[2] == "p"], words[:2])
    methods = {word for word in words.split() if word in STUDY_SEARCHES}
    methods |= {method for pattern, method in SPELLED_OUT.items() if re.search(pattern, words)}
    representations = [each for each in REPRESENTATIONS if each in words]
    representation = representations[0] if len(representations) == 1 else ""
    return Name(representation, methods.pop() if len(methods) == 1 else "")
