"""From an xlsx workbook to a table."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, time, timedelta
from itertools import islice
from typing import Any

from npp_core.errors import InputError, quoted
from npp_core.instances.reading import limits
from npp_core.instances.reading.choices import Log
from npp_core.instances.reading.decoding import plain_spaces
from npp_core.instances.reading.measures import MILLISECONDS
from npp_core.instances.reading.numerals import is_number
from npp_core.instances.reading.sheet_marks import Marks, read_marks
from npp_core.instances.reading.table import Row, Table, sample, tidy_rows
from npp_core.units import Unit

ROWS_IN_A_SHEET = 2**20
EXCEL_DIGITS = 15
LONGEST_DURATION_IN_DAYS = 60
STRICT, USUAL = b"http://purl.oclc.org/ooxml/", b"http://schemas.openxmlformats.org/"
AWAITS_CALCULATION = re.compile(rb"fullCalcOnLoad=[\"'](?:1|true)")


def is_zip(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def split_workbook(data: bytes, log: Log) -> Table:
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
        is_strict = "_rels/.rels" in archive.namelist() and STRICT in archive.read("_rels/.rels")
        file = _from_strict(archive) if is_strict else io.BytesIO(data)
    reader = ExcelReader(file, read_only=True, data_only=True)
    reader.read()
    sheets = reader.wb.worksheets
    names = {number: sheet.title for number, sheet in enumerate(sheets, 1)}
    likely = max(names, key=lambda number: _promise(sheets[number - 1])) if sheets[1:] else 1
    why = f"Sheet {quoted(names[likely])} was read, the first that has a list of numbers."
    sheet = sheets[log.choose_named("sheet", likely, names, why) - 1]

    paths = {entry.name: link.target for entry, link in reader.parser.find_sheets()}
    flagged = AWAITS_CALCULATION.search(reader.archive.read(reader.parser.workbook_part_name))
    marks = read_marks(reader.archive.read(paths[sheet.title]), bool(flagged))
    rows = list(_rows(sheet))
    for (row, column), formula in marks.uncalculated.items():
        cells = rows[row - 1]
        rows[row - 1] = (
            *cells[: column - 1],
            f"{_address(row, column)}: ={formula}",
            *cells[column:],
        )
    table = Table(*tidy_rows(rows, range(1, len(rows) + 1)), unit="Row")
    return _with_marks(table, rows, marks, log) if table.rows else table


def _from_strict(archive: zipfile.ZipFile) -> io.BytesIO:
    """Strict OOXML is the usual kind under other namespaces, which the library does not know."""
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as usual:
        for name in dict.fromkeys(archive.namelist()):
            part = re.sub(re.escape(STRICT) + rb"(\w+)/", USUAL + rb"\1/2006/", archive.read(name))
            usual.writestr(name, part.replace(b' conformance="strict"', b""))
    return file


def _with_marks(table: Table, sheet_rows: list[Row], marks: Marks, log: Log) -> Table:
    """Say what the person who sees the sheet may not know is in it."""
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
        cells = _some("cell", [_address(*spot) for spot in sorted(marks.doubtful)])
        log.remarks.append(
            f"The workbook asks to be calculated again, so the 0 or blank in {cells} may be wrong."
        )
    one_in_sight = hidden and len(filled - hidden) == 1
    return replace(table, hidden=hidden, layout=("columns", "") if one_in_sight else None)


def _indent(row: Row) -> int:
    return next(at for at, cell in enumerate(row) if cell.strip())


def _address(row: int | str, column: int) -> str:
    from openpyxl.utils import get_column_letter

    return f"{get_column_letter(column)}{row}"


def _some(kind: str, places: list[str]) -> str:
    more = f" and {len(places) - 5:,} more" * (len(places) > 5)
    return f"{kind}{'s' * (len(places) > 1)} {', '.join(places[:5])}{more}"


def _promise(sheet: Any) -> tuple[int, bool]:
    """Rank a sheet. A cover sheet may hold a date or a version, but seldom three numbers."""
    numbers = sum(is_number(cell) for row in islice(_rows(sheet), 200) for cell in row)
    return min(numbers, 3), sheet.sheet_state == "visible"


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # The stated size is often wrong.
    filled = cells = 0
    for number, row in enumerate(sheet.iter_rows(values_only=True)):
        filled, cells = filled + bool(row), cells + len(row)
        limits.check_table(filled if number < ROWS_IN_A_SHEET else number, cells)
        yield tuple([_text(value, sheet.parent.epoch) for value in row])


def _text(value: object, epoch: datetime) -> str:
    """Write a cell as the spreadsheet shows it at full width."""
    if value is None:
        return ""
    if isinstance(value, float):
        # The library hands over a float. At 15 digits it is again exactly what was typed.
        whole = value.is_integer() and abs(value) <= 2**53
        text = f"{value:.0f}" if whole else f"{value:.{EXCEL_DIGITS}g}"
        if abs(value) > 2**53:
            text = repr(value)
        return text + "0" if re.fullmatch(r"\d{1,3}\.\d{3}", text) else text  # Not 1.234 for 1234.
    if isinstance(value, time | timedelta | datetime):
        return _time_text(value, epoch)
    return plain_spaces(str(value))


def _time_text(value: time | timedelta | datetime, epoch: datetime) -> str:
    """A time is a count of days. From 24 hours up, the library may make a date of it."""
    from openpyxl.utils.datetime import to_excel

    days: float = to_excel(value, epoch)
    if isinstance(value, datetime) and not 0 <= days < LONGEST_DURATION_IN_DAYS:
        return str(value)
    clock = Unit(3, "h:mm:ss").write(round(abs(days) * MILLISECONDS["day"]))
    return "-" * (days < 0) + clock.removesuffix(".000")
