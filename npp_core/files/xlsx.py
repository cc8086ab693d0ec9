"""Write tables as an xlsx workbook, in which text stays text and no digit is lost."""

import io
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from npp_core.model.text import digits
from npp_core.model.units import Unit

LEAST_INEXACT = 10**15  # A spreadsheet keeps 15 digits of a number.
MOST_DECIMALS = 30  # A spreadsheet shows no more decimal places.
TEXT_FORMAT = "@"
# A workbook writes what XML cannot hold as _x0007_, and so must escape text of that form too.
NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
ESCAPED = re.compile("_x([0-9A-Fa-f]{4})_")
WIDEST_COLUMN = 60


class Column(NamedTuple):
    """A column's cells, and the number format that a spreadsheet shows them in."""

    cells: Sequence[str | float]
    number_format: str


def as_text(texts: Sequence[str]) -> Column:
    escaped = [NOT_IN_XML.sub(lambda found: f"_x{ord(found[0]):04X}_", text) for text in texts]
    return Column(escaped, TEXT_FORMAT)


def unescaped(text: str) -> str:
    """Undo what `as_text` does, which openpyxl leaves to its caller."""
    return ESCAPED.sub(lambda found: chr(int(found[1], 16)), text)


def as_integers(values: Sequence[int]) -> Column:
    """If one integer is too long for a spreadsheet, the whole column is text."""
    if max(values) >= LEAST_INEXACT:
        return Column(list(map(digits, values)), TEXT_FORMAT)
    return Column(values, "0")  # The default format would show 12 digits as 1.2E+11.


def as_amounts(values: Sequence[int], unit: Unit) -> Column:
    """Plain decimals are numbers, so that they can be summed. Durations and sizes are text."""
    written = list(map(unit.write, values))
    is_plain_decimal = unit == Unit(unit.decimals) and unit.decimals <= MOST_DECIMALS
    if is_plain_decimal and max(values) < LEAST_INEXACT:
        return Column(list(map(float, written)), "0." + "0" * unit.decimals)
    return Column(written, TEXT_FORMAT)


def workbook(sheets: Mapping[str, Mapping[str, Column]]) -> bytes:
    """Return a workbook with a sheet for each title. A sheet's first row has its columns' names."""
    from openpyxl import Workbook  # Slow to import, and most runs never need it.

    book = Workbook(write_only=True)
    file = io.BytesIO()
    try:
        for title, columns in sheets.items():
            _fill(book.create_sheet(title), columns)
        book.save(file)
    finally:
        # Each sheet has a temporary file. If the disk is full, one that is left open would print
        # a traceback when it is collected.
        for sheet in book:
            with suppress(Exception):
                sheet.close()
    return file.getvalue()


def _fill(sheet: Any, columns: Mapping[str, Column]) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.utils import get_column_letter

    sheet.freeze_panes = "A2"
    cells = []  # Setting a format is slow, so each column has one cell that every row reuses.
    for place, (name, column) in enumerate(columns.items(), 1):
        longest = max(len(name), *(len(str(value)) for value in column.cells))
        sheet.column_dimensions[get_column_letter(place)].width = min(longest + 3, WIDEST_COLUMN)
        cells.append(WriteOnlyCell(sheet))
        cells[-1].number_format = column.number_format

    sheet.append(list(columns))
    for row in zip(*(column.cells for column in columns.values()), strict=True):
        for cell, value in zip(cells, row, strict=True):
            cell.value = value
            if isinstance(value, str):
                cell.data_type = "s"  # Otherwise =1+1 would become a formula, and #N/A an error.
        sheet.append(cells)
