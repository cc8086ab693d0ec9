"""Reads a table of final residues: a row for each trial, and a column for each method."""

import re
from collections.abc import Sequence
from itertools import pairwise, zip_longest
from typing import NamedTuple

from npp_core.experiments.columns import column_label
from npp_core.files.logs.headings import COST, named_role
from npp_core.files.logs.reading import SPELLED_OUT
from npp_core.files.tables import limits
from npp_core.files.tables.choices import Log
from npp_core.files.tables.delimited import split_text
from npp_core.files.tables.headings import words_of
from npp_core.files.tables.numerals import MISSING, integers, is_number
from npp_core.files.tables.reading import rows_or_text
from npp_core.files.tables.table import Row, Table, counts_up
from npp_core.model.errors import InputError, quoted
from npp_core.model.methods import COURSE_CODES

MOST_BYTES = 5 * 2**20
MOST_TITLES = 30
STATISTIC = re.compile(
    r"\b(total|sum|average|avg|mean|median|min(imum)?|max(imum)?|lowest|highest|count|std)\b"
)
FEWEST_ROWS_OF_A_LOG = 10_002  # More than the dashboard's longest study has.
# The study's names for its columns, in the order of the course's codes.
COLUMN_OF_CODE = {
    str(code): f"{representation}_{method}" if code else "kk"
    for code, (representation, method) in COURSE_CODES.items()
}
PREPARTITION = r"\b(pre[a-z]*|pp|p|part[a-z]*)\b"
METHOD_WORDS = {"karmarkar": "kk", "rand|repeat": "rr", "hill|climb": "hc", **SPELLED_OUT}
NO_RESIDUES = r"time|\b(ms|sec[a-z]*|start|initial|iter[a-z]*)\b"
EXAMPLE = "trial, KK, RR, HC, SA, PP RR, PP HC, PP SA"

# Each method's cells by row, and a sentence on how they were found.
Found = tuple[dict[str, dict[int, str]], str]


class BadResidue(InputError):
    """The file is clearly a table of results, but one of its cells is no residue."""


class Results(NamedTuple):
    """A student's trials.

    Attributes:
        residues: For each of the study's column names, the residue on each line of the file.
        note: Which column was taken for what.
        is_labelled: Whether the file names its methods.
        place: What the keys of `residues` count, such as "Line".
    """

    name: str
    residues: dict[str, dict[int, int]]
    note: str
    is_labelled: bool
    place: str


def column_named(heading: str) -> str | None:
    """Return the study's name for the method in a heading. Unless it says so, it is a sequence's.

    >>> [column_named(text) for text in ("Hill Climbing", "PP_SA", "rrp", "code 12", "KK time")]
    ['sequence_hc', 'prepartition_sa', 'prepartition_rr', 'prepartition_hc', None]
    """
    if code := re.fullmatch(r"(?:code|alg[a-z]*)?[ _]?(\d+)", heading.strip().lower()):
        return COLUMN_OF_CODE.get(code[1])
    # Separate the letters of short names such as "ppsa" and "rrs".
    words = re.sub(r"\b(p{0,2}|pre)(rr|hc|sa)(s|pp?|)\b", r"\1 \2 \3", words_of(heading))
    methods = {word for word in words.split() if word in ("kk", "rr", "hc", "sa")}
    methods |= {method for pattern, method in METHOD_WORDS.items() if re.search(pattern, words)}
    if len(methods) != 1 or re.search(NO_RESIDUES, words):
        return None
    method = methods.pop()
    if method == "kk":
        return method
    return f"{'prepartition' if re.search(PREPARTITION, words) else 'sequence'}_{method}"


def read_results(data: bytes, name: str) -> Results:
    """Raises `InputError` if the file is not such a table."""
    try:
        limits.check_bytes(len(data), most=MOST_BYTES)
        log = Log({})
        table = rows_or_text(data, log)
        if isinstance(table, str):
            table = split_text(table, log)
        return _results_of(table, name, log)
    except InputError as error:
        kind = BadResidue if isinstance(error, BadResidue) else InputError
        raise kind(f"{name}: {error}") from None


def results_if_any(data: bytes, name: str) -> Results | None:
    """Return the file's results, if it is clearly such a table and no log.

    Raises `BadResidue` if it is such a table, but cannot be read.
    """
    if len(data) > MOST_BYTES or data.count(b"\n") >= FEWEST_ROWS_OF_A_LOG:
        return None
    try:
        results = read_results(data, name)
    except BadResidue:
        raise
    except InputError:
        return None
    # The best residues of several searches, side by side, would never rise.
    rising = [
        any(after > before for before, after in pairwise(column.values()))
        for column in results.residues.values()
    ]
    return results if results.is_labelled and sum(rising) > 1 else None


def _results_of(table: Table, name: str, log: Log) -> Results:
    if table.header is not None:
        table = Table([table.header, *table.rows], [0, *table.lines], table.unit)
    if len(table.rows) < 2:
        raise InputError("There are no rows of residues." if table.rows else "The file is empty.")
    found = _by_a_column_of_methods(table) or _by_headings(table)
    first_cells = tuple(row[0] for row in table.rows)
    is_each_once = len(set(first_cells)) == len(first_cells)
    if found is None and is_each_once and len(_method_places(first_cells)) > 1:
        table = _transposed(table)
        found = _by_headings(table)
    cells, note = found or _by_position(table)
    filled = [
        (column, row)
        for column, cell_by_row in cells.items()
        for row, cell in cell_by_row.items()
        if not _is_gap(cell)
    ]
    if not filled:
        raise InputError("There are no rows of residues under the header.")
    # All columns are read together, because one alone may not show what the point in 34.971 means.
    texts = [cells[column][row] for column, row in filled]
    try:
        values = _whole(texts, [table.place(row) for _, row in filled], log)
    except InputError as error:
        is_no_log = found is not None and "kk" in cells  # KK has no iterations to log.
        raise (BadResidue(str(error)) if is_no_log else error) from None
    residues: dict[str, dict[int, int]] = {}
    for (column, row), value in zip(filled, values, strict=True):
        residues.setdefault(column, {})[table.lines[row]] = value
    in_order = {each: residues[each] for each in COLUMN_OF_CODE.values() if each in residues}
    return Results(name, in_order, note, is_labelled=found is not None, place=table.unit)


def _transposed(table: Table) -> Table:
    """Some tables have a row for each method, and a column for each trial."""
    columns = list(zip_longest(*table.rows, fillvalue=""))
    return Table(columns, range(1, len(columns) + 1), unit="Column")


def _by_headings(table: Table) -> Found | None:
    for at, header in enumerate(table.rows[:MOST_TITLES]):
        places = _method_places(header)
        if len(places) > 1 or (places and not any(map(is_number, header)) and at == 0):
            break
    else:
        return None
    if any(named_role(heading) == "iteration" and len(heading) > 1 for heading in header):
        raise InputError("It has a column of iterations, so it is a log. Open it on Replay.")
    trials = {row for row in range(at + 1, len(table.rows)) if _is_trial(table.rows[row], places)}
    cells = {
        column: {row: _cell(table.rows[row], place) for row in sorted(trials)}
        for column, place in places.items()
    }
    taken = [
        f"{quoted(header[place].strip())} as {column_label(each)}" for each, place in places.items()
    ]
    unused = [
        quoted(text.strip())
        for place, text in enumerate(header)
        if place not in places.values() and text.strip()
    ]
    note = f"Read {', '.join(taken)}."
    if unused:
        note += f" Not used: {', '.join(unused[:8])}."
    if left_out := [row for row in range(at + 1, len(table.rows)) if row not in trials]:
        note += f" {table.place(left_out[0])} is no trial, and was left out."
    return cells, note


def _method_places(header: Row) -> dict[str, int]:
    """Find each method's column. Numbers count as headings only if all are the course's codes."""
    codes = [cell.strip() for cell in header if is_number(cell)]
    if len(set(codes)) < len(codes) or 0 < len(codes) < 3 or set(codes) - COLUMN_OF_CODE.keys():
        return {}
    places: dict[str, int] = {}
    for place, heading in enumerate(header):
        if column := column_named(heading):
            # Some tables head both representations' columns alike, with the sequence's first.
            column = column.replace("sequence", "prepartition") if column in places else column
            places.setdefault(column, place)
    return places


def _is_trial(row: Row, places: dict[str, int]) -> bool:
    is_statistic = any(STATISTIC.search(words_of(cell)) for cell in row)
    return not is_statistic and any(is_number(_cell(row, place)) for place in places.values())


def _by_a_column_of_methods(table: Table) -> Found | None:
    """Read the long form, which has a row for each method in each trial."""
    header = [heading.strip() for heading in table.rows[0]]
    roles = ["method" if text.lower() == "code" else named_role(text) for text in header]
    if "method" not in roles or "iteration" in roles or not {COST, "best"} & set(roles):
        return None
    residue = next(place for place, role in enumerate(roles) if role in (COST, "best"))
    naming = [place for place, role in enumerate(roles) if role in ("representation", "method")]
    cells: dict[str, dict[int, str]] = {}
    for at, row in enumerate(table.rows[1:], 1):
        if column := column_named(" ".join(_cell(row, place) for place in naming)):
            cells.setdefault(column, {})[at] = _cell(row, residue)
    return cells, f"Read {quoted(header[residue])} as each method's residue."


def _by_position(table: Table) -> Found:
    has_trial_numbers = counts_up(row[0] for row in table.rows)
    first, count = int(has_trial_numbers), len(COLUMN_OF_CODE)
    if len(table.rows[0]) != first + count or not all(map(is_number, table.rows[0])):
        raise InputError(
            f"No column is headed with a method. {table.place(0)} has "
            f"{quoted(', '.join(table.rows[0]))}. Use headings such as {EXAMPLE}."
        )
    cells = {
        column: {at: _cell(row, place) for at, row in enumerate(table.rows)}
        for place, column in enumerate(COLUMN_OF_CODE.values(), first)
    }
    return (
        cells,
        f"There is no header, so the columns were read as codes {', '.join(COLUMN_OF_CODE)}.",
    )


def _cell(row: Row, place: int) -> str:
    return row[place].strip() if place < len(row) else ""


def _is_gap(cell: str) -> bool:
    return not cell or MISSING.fullmatch(cell) is not None


def _whole(cells: Sequence[str], places: Sequence[str], log: Log) -> list[int]:
    values, decimals = integers(cells, places.__getitem__, log)
    if decimals:
        at = next(at for at, value in enumerate(values) if value % 10**decimals)
        raise InputError(f"{places[at]} has {quoted(cells[at])}, but a residue is a whole number.")
    return values
