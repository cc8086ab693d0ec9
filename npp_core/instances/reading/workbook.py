"""From an xlsx workbook to a table."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Any

from npp_core.errors import InputError, quoted
from npp_core.instances.reading import limits
from npp_core.instances.reading.choices import Log
from npp_core.instances.reading.decoding import plain_spaces
from npp_core.instances.reading.numerals import is_number
from npp_core.instances.reading.table import Row, Table, tidy_rows

ROWS_IN_A_SHEET = 2**20
EXCEL_DIGITS = 15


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
    from openpyxl import load_workbook

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        limits.check_bytes(sum(entry.file_size for entry in archive.infolist()), "Unpacked, it")
        parts = (archive.read(name) for name in archive.namelist() if "worksheets/" in name)
        has_formulas = any(re.search(rb"<(\w+:)?f[ >]", part) for part in parts)

    sheets = load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets
    names = {number: sheet.title for number, sheet in enumerate(sheets, 1)}
    likely = max(names, key=lambda number: _promise(sheets[number - 1])) if sheets[1:] else 1
    why = f"Sheet {quoted(names[likely])} was read, the first that has a list of numbers."
    number = log.choose_named("sheet", likely, names, why)
    rows = list(_rows(sheets[number - 1]))
    if has_formulas:
        # A formula that was never calculated has no value, and must not pass for an empty cell.
        formulas = _rows(load_workbook(io.BytesIO(data), read_only=True).worksheets[number - 1])
        rows = [
            tuple(value or formula for value, formula in zip(row, written, strict=True))
            for row, written in zip(rows, formulas, strict=True)
        ]
    return Table(*tidy_rows(rows, range(1, len(rows) + 1)), unit="Row")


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
        yield tuple(map(_text, row))


def _text(value: object) -> str:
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
    return plain_spaces(str(value))
