"""From an xlsx workbook to a table."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime, time, timedelta
from itertools import islice
from typing import Any

from npp_core.files.tables import limits
from npp_core.files.tables.choices import SKIPPED, Log
from npp_core.files.tables.dates import is_date
from npp_core.files.tables.decoding import plain_spaces
from npp_core.files.tables.measures import MILLISECONDS
from npp_core.files.tables.noise import TYPED_DIGITS, noisy_cells
from npp_core.files.tables.numerals import is_word
from npp_core.files.tables.sheet_marks import Address, Marks, read_marks
from npp_core.files.tables.table import DIGIT, Row, Table, sample, tidy_rows
from npp_core.model.errors import InputError, quoted
from npp_core.model.units import Unit

ROWS_IN_A_SHEET = 2**20
LONGEST_DURATION_IN_DAYS = 60
EXPORTED_SHEETS = ["Partition", "Summary"]
STRICT, USUAL = b"http://purl.oclc.org/ooxml/", b"http://schemas.openxmlformats.org/"
ISO_CELL = re.compile(
    rb"(?<=v>)(?:(\d{4}-\d\d-\d\d)T|P?T)?(?:(\d+)[:H])?(?:(\d+)[:M])?(\d+\.\d{4,})[SZ]?(?=</)"
)
AWAITS_CALCULATION = re.compile(rb"fullCalcOnLoad=[\"'](?:1|true)")


def split_workbook(data: bytes, log: Log) -> Table:
    log.unit = "Row"
    try:
        with warnings.catch_warnings(action="ignore"):  # About styles, which do not matter here.
            return _read(data, log)
    except InputError:
        raise
    except Exception as error:  # A damaged workbook can fail anywhere inside the library.
        cause = quoted(str(error) or type(error).__name__, 80)
        raise InputError(
            f"This is a zip file, but not a readable xlsx workbook: {cause}."
        ) from None


def _read(data: bytes, log: Log) -> Table:
    from openpyxl.reader.excel import ExcelReader

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        limits.check_bytes(sum(entry.file_size for entry in archive.infolist()), "Unpacked, it")
        parts = archive.namelist()
        is_strict = "_rels/.rels" in parts and STRICT in archive.read("_rels/.rels")
        has_iso_times = any(b' t="d"' in archive.read(name) for name in parts if "sheet" in name)
        file = _from_strict(archive) if is_strict or has_iso_times else io.BytesIO(data)
    reader = ExcelReader(file, read_only=True, data_only=True)
    reader.read()
    sheets = reader.wb.worksheets
    sheet = sheets[_choose_sheet(sheets, log) - 1]

    paths = {entry.name: link.target for entry, link in reader.parser.find_sheets()}
    flagged = AWAITS_CALCULATION.search(reader.archive.read(reader.parser.workbook_part_name))
    marks = read_marks(reader.archive.read(paths[sheet.title]), bool(flagged))
    rows = _texts(list(_rows(sheet)), marks, reader.wb.epoch, log)
    if sheet.title != EXPORTED_SHEETS[0]:  # There each name must come back as it was written.
        rows = [tuple(map(plain_spaces, row)) for row in rows]
    table = Table(*tidy_rows(rows, range(1, len(rows) + 1)), unit="Row")
    table = _with_marks(table, rows, marks, log) if table.rows else table
    skipped = set(log.lines_to_skip(len(rows)))
    indexes = [at for at, line in enumerate(table.lines) if line in skipped]
    return log.leave_out(table, dict.fromkeys(indexes, SKIPPED))


def _choose_sheet(sheets: Sequence[Any], log: Log) -> int:
    names = {number: sheet.title for number, sheet in enumerate(sheets, 1)}
    if list(names.values()) == EXPORTED_SHEETS or len(names) == 1:
        return log.choose_named("sheet", [1], names)
    ranks = [_rank(sheet) for sheet in sheets]
    plausible = [number for number, rank in enumerate(ranks, 1) if rank == max(ranks)]
    why = f"Sheet {quoted(names[plausible[0]])} was read, the only one that has a list of numbers."
    return log.choose_named("sheet", plausible if max(ranks)[0] else [1], names, why)


def _texts(values: list[Sequence[object]], marks: Marks, epoch: datetime, log: Log) -> list[Row]:
    """Write every cell as text. Computed cells lose their noise, or show a missing result."""
    rows = [tuple([_text(value, epoch) for value in row]) for row in values]
    changes: dict[Address, str] = {}
    for (row, column), value in sorted(noisy_cells(values, marks.formulas).items()):
        if _text(value, epoch) != rows[row - 1][column - 1]:
            changes[row, column] = _text(value, epoch)
    if changes:
        (row, column), text = next(iter(changes.items()))
        log.remarks.append(
            f"Rounding error was dropped from {_some('cell', [_address(*at) for at in changes])}: "
            f"{rows[row - 1][column - 1]} was read as {text}."
        )
    changes |= {at: f"{_address(*at)}: ={formula}" for at, formula in marks.uncalculated.items()}
    for (row, column), text in changes.items():
        cells = rows[row - 1]
        rows[row - 1] = (*cells[: column - 1], text, *cells[column:])
    return rows


def _from_strict(archive: zipfile.ZipFile) -> io.BytesIO:
    """Rewrite Strict OOXML's namespaces and times, which openpyxl does not read rightly."""
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as usual:
        for name in dict.fromkeys(archive.namelist()):
            part = re.sub(re.escape(STRICT) + rb"(\w+)/", USUAL + rb"\1/2006/", archive.read(name))
            part = ISO_CELL.sub(_rounded_time, part)
            usual.writestr(name, part.replace(b' conformance="strict"', b""))
    return file


def _rounded_time(found: re.Match[bytes]) -> bytes:
    """Round a time such as 11:01:01.9999 to milliseconds. openpyxl would cut the digits off."""
    day, hours, minutes, seconds = found.groups(b"")
    if found[0] == seconds:
        return seconds  # It is a plain number.
    total = round(3600 * int(hours or 0) + 60 * int(minutes or 0) + float(seconds), 3)
    if not day:
        return f"PT{total:.3f}S".encode()
    moment = datetime.fromisoformat(day.decode()) + timedelta(seconds=total)
    return moment.isoformat(timespec="milliseconds").encode()


def _with_marks(table: Table, sheet_rows: list[Row], marks: Marks, log: Log) -> Table:
    """Tell the user about hidden rows and columns, and about results that may be out of date."""
    first = sheet_rows[table.lines[0] - 1]
    margin = _indent(first) - _indent(table.rows[0])
    filled = {at for row in sample(table.rows) for at, cell in enumerate(row, 1) if cell.strip()}
    hidden = frozenset(column - margin for column in marks.hidden_columns) & filled
    if rows := [f"{line:,}" for line in table.lines if line in marks.hidden_rows]:
        log.remarks.append(f"The sheet hides {_some('row', rows)}. Hidden rows were read too.")
    if hidden:
        letters = [_address("", column + margin) for column in sorted(hidden)]
        log.remarks.append(f"The sheet hides {_some('column', letters)}. Visible ones come first.")
    if marks.doubtful:
        cells = _some("cell", [_address(*at) for at in sorted(marks.doubtful)])
        log.remarks.append(
            f"The workbook asks to be calculated again, so the 0 or blank in {cells} may be wrong."
        )
    return replace(table, hidden=hidden, computed=frozenset(row for row, _ in marks.formulas))


def _indent(row: Row) -> int:
    return next(at for at, cell in enumerate(row) if cell.strip())


def _address(row: int | str, column: int) -> str:
    from openpyxl.utils import get_column_letter

    return f"{get_column_letter(column)}{row}"


def _some(kind: str, places: list[str]) -> str:
    if len(places) == 1:
        return f"{kind} {places[0]}"
    more = f" and {len(places) - 5:,} more" if len(places) > 5 else ""
    return f"{kind}s {', '.join(places[:5])}{more}"


def _rank(sheet: Any) -> tuple[int, bool]:
    """Rank a sheet. A cover sheet may hold a date or a version, but seldom three numbers."""
    values = (value for row in islice(_rows(sheet), 200) for value in row)
    texts = (_text(value, sheet.parent.epoch) for value in values)
    # A mistyped number counts too, so that its sheet is not passed over.
    numbers = sum(
        bool(DIGIT.search(text)) and not (is_word(text) or is_date(text)) for text in texts
    )
    return min(numbers, 3), sheet.sheet_state == "visible"


def _rows(sheet: Any) -> Iterator[Sequence[object]]:
    sheet.reset_dimensions()  # The stated size is often wrong.
    filled = cells = 0
    for number, row in enumerate(sheet.iter_rows(values_only=True)):
        filled, cells = filled + bool(row), cells + len(row)
        limits.check_table(filled if number < ROWS_IN_A_SHEET else number, cells)
        yield row


def _text(value: object, epoch: datetime) -> str:
    """Write a cell as the spreadsheet shows it at full width."""
    if value is None:
        return ""
    if isinstance(value, float):
        # openpyxl gives a float. At 15 digits it is again exactly what was typed.
        whole = value.is_integer() and abs(value) <= 2**53
        text = f"{value:.0f}" if whole else f"{value:.{TYPED_DIGITS}g}"
        if abs(value) > 2**53:
            text = repr(value)
        return text + "0" if re.fullmatch(r"\d{1,3}\.\d{3}", text) else text  # Not 1.234 for 1234.
    if isinstance(value, time | timedelta | datetime):
        return _time_text(value, epoch)
    return str(value)


def _time_text(value: time | timedelta | datetime, epoch: datetime) -> str:
    """A time is a count of days. From 24 hours up, openpyxl may make a date of it."""
    from openpyxl.utils.datetime import to_excel

    days: float = to_excel(value, epoch)
    if isinstance(value, datetime) and not 0 <= days < LONGEST_DURATION_IN_DAYS:
        return str(value)
    clock = Unit(3, "h:mm:ss").write(round(abs(days) * MILLISECONDS["day"]))
    sign = "-" if days < 0 else ""
    return sign + clock.removesuffix(".000")
