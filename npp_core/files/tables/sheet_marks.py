"""What a sheet's XML says beyond its values: what is hidden, and which cells have formulas."""

import io
import re
from collections import defaultdict
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

MARKED = re.compile(rb"<(?:\w+:)?f[ >/]|hidden=[\"'](?:1|true)|\b(?:ht|width)=[\"']0")
COLUMNS_IN_A_SHEET = 2**14

Address = tuple[int, int]  # A row and a column, from 1.


@dataclass
class Marks:
    """The rows, columns and cells of one sheet that the reader treats specially.

    Attributes:
        formulas: The cells that are computed.
        uncalculated: The formulas that have no result.
        doubtful: Formulas whose 0 or "" may be a placeholder, and not a result.
    """

    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    formulas: set[Address] = field(default_factory=set)
    uncalculated: dict[Address, str] = field(default_factory=dict)
    doubtful: list[Address] = field(default_factory=list)


def read_marks(xml: bytes, awaits_calculation: bool) -> Marks:
    """`awaits_calculation` is set by libraries that write formulas but cannot calculate them."""
    from defusedxml.ElementTree import iterparse
    from openpyxl.utils import coordinate_to_tuple

    marks = Marks()
    if not MARKED.search(xml):
        return marks
    placeholders: dict[int, dict[Address, str]] = defaultdict(dict)
    calculated_columns = set()
    row = 0
    for _, node in iterparse(io.BytesIO(xml)):
        kind = node.tag.rpartition("}")[2]
        if kind == "col" and _is_hidden(node):
            last = min(int(node.attrib["max"]), COLUMNS_IN_A_SHEET)
            marks.hidden_columns.update(range(max(int(node.attrib["min"]), 1), last + 1))
        if kind != "row":
            continue
        row, column = int(node.get("r", row + 1)), 0
        if _is_hidden(node):
            marks.hidden_rows.add(row)
        for cell in node:
            column = coordinate_to_tuple(cell.attrib["r"])[1] if "r" in cell.attrib else column + 1
            formula, result = cell.findtext("{*}f"), cell.findtext("{*}v")
            if formula is None or cell.find("{*}is") is not None:
                continue
            marks.formulas.add((row, column))
            if result is None or (result == "" and cell.get("t") != "str"):
                marks.uncalculated[row, column] = formula
            elif awaits_calculation and (result == "0" or (not result and '""' not in formula)):
                placeholders[column][row, column] = formula
            elif result:
                calculated_columns.add(column)
        node.clear()
    for column, cells in placeholders.items():
        if column in calculated_columns:
            marks.doubtful += cells
        else:
            marks.uncalculated |= cells
    return marks


def _is_hidden(node: Element) -> bool:
    extent = node.get("ht") or node.get("width") or "1"
    return node.get("hidden") in ("1", "true") or float(extent) == 0
