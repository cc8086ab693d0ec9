"""One reader for uploads, pasted text, the command line and `read_instance`.

    rows of cells (npp_core.tables) -> the instance's cells (counts, layout, picking, totals)
                                    -> integers and a unit (amounts)

Wherever a file can be read in two ways, a `Log` takes the user's option or else the likelier
reading, and records the choice.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from npp_core.errors import InputError
from npp_core.instances.instance import Instance
from npp_core.instances.reading.amounts import amounts
from npp_core.instances.reading.counts import seems_counted
from npp_core.instances.reading.layout import select
from npp_core.instances.reading.totals import without_totals
from npp_core.tables import limits
from npp_core.tables.choices import Choice, Log
from npp_core.tables.delimited import split_text
from npp_core.tables.finding import find_table
from npp_core.tables.reading import Source, effective_size, load, rows_or_text
from npp_core.tables.table import Preview, Row


@dataclass(frozen=True)
class Reading:
    """An instance, with the reader's remarks, its choices and the first rows that it read."""

    instance: Instance
    remarks: tuple[str, ...]
    choices: tuple[Choice, ...]
    machines: int | None  # What a scheduling file gives beside its count of jobs.
    preview: Preview | None


class Unreadable(InputError):
    """A refusal, with the choices that were made on the way to it. Other answers may work."""

    def __init__(
        self, message: str, choices: tuple[Choice, ...] = (), preview: Preview | None = None
    ) -> None:
        super().__init__(message)
        self.choices, self.preview = choices, preview


def read_instance(
    source: Source,
    *,
    instance: int | None = None,
    column: int | str | None = None,
    names: int | str | None = None,
    sheet: int | str | None = None,
    layout: str | None = None,
    count: bool | None = None,
    ids: bool | None = None,
    header: bool | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    kilo: int | None = None,
) -> Instance:
    """Read numbers from text, CSV, xlsx, JSON or a Python list, whatever the file's extension.

    Every option is worked out from the file unless it is given. `Instance.notices` says what was
    assumed, and which option gives the other reading.

    Args:
        source: A path or an open file.
        instance: Which row to read, from 1, in a file with an instance in each row.
        column: The column of values, by heading or by number from 1.
        names: The column of names, by heading or by number from 1.
        sheet: A workbook's sheet or a JSON object's member, by name or by number from 1.
        layout: An instance in each of the "rows" or "columns", or one made of "all" the numbers.
        count: Whether the file starts with a count of what follows, or with several sizes.
        ids: Whether each row starts with an id.
        header: Whether the first row is a header.
        separator: "comma", "semicolon", "tab", "bar", "space", or "line" for one number to a line.
        decimal: The decimal mark, "point" or "comma". The other one separates thousands.
        encoding: The text encoding, such as "cp1251".
        kilo: What K means in sizes such as 640M: 1000 or 1024.

    Returns:
        An `Instance`, with the names and the unit that the file gives.

    Raises:
        InputError: The file cannot be read. The message names the line and the text at fault.

    >>> import io
    >>> bill = read_instance(io.StringIO("item,price\\ntea,4.10\\ncake,2.55\\n"))
    >>> bill.values, bill.names
    ((410, 255), ('tea', 'cake'))
    """
    options = {
        "instance": instance,
        "column": column,
        "names": names,
        "sheet": sheet,
        "layout": layout,
        "count": count,
        "ids": ids,
        "header": header,
        "separator": separator,
        "decimal": decimal,
        "encoding": encoding,
        "kilo": kilo,
    }
    return read_bytes(*load(source), options).instance


def read_bytes(data: bytes, name: str, options: Mapping[str, Any] | None = None) -> Reading:
    given = options or {}

    def can_read(option: str, answer: object) -> bool:
        try:
            _read(data, name, Log({**given, option: answer}))
        except InputError:
            return False
        return True

    log = Log(given)
    try:
        instance = _read(data, name, log)
    except InputError as error:
        raise Unreadable(f"{name}: {error}", tuple(log.choices), log.preview) from None
    log.try_other_answers(effective_size(data), can_read)
    if notices := log.notices():
        instance = replace(instance, notices=notices)
    return Reading(instance, tuple(log.remarks), tuple(log.choices), log.machines, log.preview)


def _read(data: bytes, name: str, log: Log) -> Instance:
    limits.check_bytes(len(data))
    table = rows_or_text(data, log)
    if isinstance(table, str):
        table = split_text(table, log, _why_several)
    table = find_table(table, log)
    found = select(table, log)
    log.check_all_used()
    if not found.cells:
        raise InputError("There are no numbers to read.")
    limits.check_values(len(found.cells))
    found = without_totals(found, log, table.comma_likely)
    values, unit = amounts(found.cells, found.place, log, table.comma_likely)
    names = None if found.names is None else tuple(found.names)
    return Instance(tuple(values), names=names, unit=unit, name=name)


def _why_several(rows: Sequence[Row]) -> str:
    return "the count above agrees" if len(rows[0]) == 1 and seems_counted(rows) else ""
