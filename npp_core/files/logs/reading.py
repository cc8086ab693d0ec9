"""One reader of traces, for Replay and for `read_traces` in runs.py.

rows of cells (npp_core.files.tables) -> columns of text (rows) -> a role for each (roles)
                                -> a recording of each search (searches)
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import PurePath
from typing import Any

from npp_core.files.logs.column import times_ten
from npp_core.files.logs.headings import RESIDUES, ROLES
from npp_core.files.logs.roles import Assignment
from npp_core.files.logs.rows import read_columns
from npp_core.files.logs.searches import Name, Searches
from npp_core.files.tables.choices import Log, Question
from npp_core.files.tables.columns import preview_of
from npp_core.files.tables.headings import words_of
from npp_core.files.tables.limits import check_bytes
from npp_core.model.control import RunControl
from npp_core.model.errors import InputError, quoted
from npp_core.model.methods import REPRESENTATIONS, STUDY_SEARCHES
from npp_core.model.recording import Recording
from npp_core.model.units import Unit

MAX_BYTES = 500 * 2**20
LOG_OPTIONS = ("sheet", "header", "skip", "separator", "decimal", "encoding")
SPELLED_OUT = {"repeated random": "rr", "hill ?climb": "hc", "anneal": "sa"}


@dataclass
class TraceFile:
    """The result of reading a file. After a question, the columns are still there to choose from.

    Attributes:
        headings: The columns that hold anything, by number from 1.
        roles: The number of the column that was taken for each role.
    """

    name: str
    log: Log
    recordings: list[Recording] = field(default_factory=list)
    headings: dict[int, str] = field(default_factory=dict)
    roles: dict[str, int] = field(default_factory=dict)
    question: Question | None = None

    @property
    def mapping(self) -> str:
        """Say which column was taken for what."""
        names = {n: quoted(text) if text else f"column {n}" for n, text in self.headings.items()}
        in_order = sorted(self.roles, key=self.roles.__getitem__)
        taken = ", ".join(f"{names[self.roles[role]]} as {role}" for role in in_order)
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


def read_or_refuse(
    data: bytes, name: str, columns: Mapping[str, Any] | None, options: Mapping[str, Any]
) -> TraceFile:
    if not isinstance(columns, Mapping | None):
        raise InputError(f"columns must be a dict such as {{'best': 2}}, not {quoted(columns)}.")
    file = read_trace_file(data, name, RunControl(), columns or {}, options)
    if file.question is not None:
        raise file.question
    return file


def read_trace_file(
    data: bytes,
    name: str,
    control: RunControl,
    given: Mapping[str, Any],
    options: Mapping[str, Any],
) -> TraceFile:
    """Read as far as the file allows. Raises `Stopped` if `control` says stop."""
    file = TraceFile(name, Log(options))
    try:
        _fill(file, data, control, given)
    except InputError as error:
        question = error if isinstance(error, Question) else Question(str(error))
        file.question = Question(f"{name}: {question.problem}", question.answers)
    return file


def _fill(file: TraceFile, data: bytes, control: RunControl, given: Mapping[str, Any]) -> None:
    check_bytes(len(data), most=MAX_BYTES)
    table = read_columns(data, file.log, control)
    file.log.check_all_used()
    shown = [each for each in table.columns if each.cells or each.heading]
    file.log.preview = preview_of(shown, table.first_rows, file.roles)
    default = _name_of(file.name)
    assigned = Assignment(table.columns, given, default.method).roles
    roles = {role: column for role in ROLES if (column := assigned.get(role))}
    file.headings = {c.number: c.heading for c in table.columns if c.cells or c in roles.values()}
    if not roles.keys() & RESIDUES:
        first = " ".join(each.cells[0] for each in table.columns if each.cells)
        numeric = any(each.has_plain_numbers for each in table.columns)
        lack = "No column holds residues" if numeric else "There are no rows of numbers"
        raise InputError(f"{lack}. Line {table.lines[0]:,} has {quoted(first)}.")
    try:
        file.recordings = Searches(roles, table.lines, file.log).recordings(default)
    finally:
        file.roles.update({role: column.number for role, column in roles.items()})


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


def in_one_unit(recordings: Sequence[Recording]) -> list[Recording]:
    """Scale recordings to the same decimals, so that they can share an axis."""
    decimals = max(each.unit.decimals for each in recordings)
    units = {replace(each.unit, decimals=decimals) for each in recordings}
    unit = units.pop() if len(units) == 1 else Unit(decimals)

    def scaled(each: Recording) -> Recording:
        changed: dict[str, Any] = {
            name: times_ten(column, decimals - each.unit.decimals)
            for name in (*RESIDUES, "temperature")
            if (column := getattr(each, name)) is not None
        }
        return replace(each, unit=unit, **changed)

    return [each if each.unit == unit else scaled(each) for each in recordings]
