"""What a sheet's XML says beyond its values: what is hidden, and which formulas have no result."""

import io
import re
from collections import defaultdict
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

MARKED = re.compile(rb"<(?:\w+:)?f[ >/]|hidden=[\"'](?:1|true)")
COLUMNS_IN_A_SHEET = 2**14

Spot = tuple[int, int]  # A row and a column, from 1.


@dataclass
class Marks:
    """The rows, columns and cells of one sheet that need a word.

    Attributes:
        uncalculated: The formulas that have no result.
        doubtful: Formulas whose 0 or "" may only stand in for a result.
    """

    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    uncalculated: dict[Spot, str] = field(default_factory=dict)
    doubtful: list[Spot] = field(default_factory=list)


def read_marks(xml: bytes, awaits_calculation: bool) -> Marks:
    """`awaits_calculation` is the flag that libraries set, which cannot calculate a formula."""
    from defusedxml.ElementTree import iterparse
    from openpyxl.utils import coordinate_to_tuple

    marks = Marks()
    if not MARKED.search(xml):
        return marks
    stand_ins: dict[int, dict[Spot, str]] = defaultdict(dict)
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
            if result is None or (result == "" and cell.get("t") != "str"):
                marks.uncalculated[row, column] = formula
            elif awaits_calculation and (result == "0" or (not result and '""' not in formula)):
                stand_ins[column][row, column] = formula
            elif result:
                calculated_columns.add(column)
        node.clear()
    for column, spots in stand_ins.items():
        if column in calculated_columns:
            marks.doubtful += spots
        else:
            marks.uncalculated |= spots
    return marks


def _is_hidden(node: Element) -> bool:
    return node.get("hidden") in ("1", "true")
