"""Our own partitions, as CSV or xlsx. Their header is known, so nothing in them is guessed."""

import csv
import io
import re
from contextlib import suppress

from npp_core.files.numbers.amounts import amounts
from npp_core.files.numbers.picking import columns_of
from npp_core.files.numbers.selection import Selection
from npp_core.files.tables import limits
from npp_core.files.tables.choices import Log
from npp_core.files.tables.columns import cells_in, preview_of
from npp_core.files.tables.options import KILOS
from npp_core.files.tables.table import Table
from npp_core.files.xlsx import unescaped
from npp_core.model.errors import InputError
from npp_core.model.text import from_inert
from npp_core.model.units import PLAIN, Unit

HEADER = re.compile(r"item,(name,)?value,(sign,)?set(,amount)?(?=\r?\n|\Z)")


def split_csv(text: str, log: Log) -> Table | None:
    """Split an export as it was written. Its names may hold anything, even control codes."""
    if not HEADER.match(text) or log.options.keys() & {"skip", "separator"}:
        return None
    limits.check_table(limits.count_runs(text, "\r\n"), 0)
    csv.field_size_limit(max(csv.field_size_limit(), limits.MAX_BYTES))
    reader = csv.reader(io.StringIO(text, newline=""))
    numbered = [(tuple(row), reader.line_num) for row in reader if any(row)]
    return Table([row for row, _ in numbered], [line for _, line in numbered], separator=",")


def partition_in(table: Table, log: Log) -> Selection | None:
    """Return the values and names, unless the user wants other cells or has added rows."""
    if len(table.rows) < 2 or log.options.keys() & {"column", "names", "header", "total", "layout"}:
        return None
    header, table = table.rows[0], table.part(1)
    if not HEADER.fullmatch(",".join(header)):
        return None
    if not all(len(row) == len(header) and row[0].isdecimal() for row in table.rows):
        return None
    roles = {"values": header.index("value") + 1}
    names = []
    if "name" in header:
        roles["names"] = 2
        restore = unescaped if table.unit == "Row" else from_inert
        names = list(map(restore, cells_in(table.rows, 2)))
    log.preview = preview_of(columns_of(table, header), table.rows, roles)
    cells = cells_in(table.rows, roles["values"])
    return Selection(table, cells, range(len(cells)), names, "'value'")


def unit_of(partition: Selection, header: tuple[str, ...], values: list[int]) -> Unit:
    """`value` counts steps. Their size shows in `amount`, unless either column was edited."""
    if header[-1] == "amount":
        cells = cells_in(partition.table.rows, len(header))
        for kilo in (None, *KILOS):
            with suppress(InputError):
                again, unit = amounts(
                    cells, partition.place, Log({"decimal": "point", "kilo": kilo})
                )
                if again == values:
                    return unit
    return PLAIN
