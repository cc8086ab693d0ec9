"""From the lists and objects of a parsed literal to a table."""

import json
import re
from collections.abc import Iterator, Sequence
from typing import Any

from npp_core.files.tables import limits
from npp_core.files.tables.choices import COMMENT, SETTING, LeftOut, Log
from npp_core.files.tables.headings import has_known_heading, says_values
from npp_core.files.tables.numerals import is_number
from npp_core.files.tables.table import Row, Table, counts_up, tidy_rows
from npp_core.model.errors import InputError, quoted

DEEPEST = 20
COMMENT_KEY = re.compile(r"[_$]*comments?[_\d]*|//.*|#", re.I)  # JSON has no comments of its own.


class Members(list[tuple[str, Any]]):
    """An object's members. A dict would keep only the last of two with one name."""


def table_of(tree: Any, log: Log) -> Table:
    if not isinstance(tree, list):
        raise InputError(f"Expected a list of numbers, not {quoted(tree)}.")
    parts = list(_parts(tree, ()))
    # A member that holds only one list is offered under its own name.
    tops = [path[:1] for path, _ in parts]
    names = {
        number: _cell(".".join(path if tops.count(path[:1]) > 1 else path[:1]) or "Other members")
        for number, (path, _) in enumerate(parts[:1000], 1)
    }
    plausible = [number for number in names if _numbers_in(parts[number - 1][1]) > 1] or [1]
    plausible = [number for number in plausible if _is_named(parts[number - 1][0])] or plausible
    why = f"The numbers were taken from {quoted(names[plausible[0]])}."
    # An object's members are chosen as a workbook's sheets are.
    number = log.choose_named("sheet", plausible, names, why) if any(tops) else 1
    log.unit = "Item"
    if isinstance(tree, Members) and parts[number - 1][0]:
        singles = [(at, pair) for at, pair in enumerate(tree, 1) if isinstance(pair[1], str)]
        log.left_out += [LeftOut(at, _cell(": ".join(pair)), SETTING) for at, pair in singles]
    part = parts[number - 1][1]
    return _from_object(part, log) if isinstance(part, Members) else _from_list(part)


def _parts(tree: Any, path: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], Any]]:
    """Yield each list or object that makes a table, with the keys that lead to it."""
    lists = _lists(tree) if isinstance(tree, Members) else {}
    if not lists or _columns(lists) or len(path) > DEEPEST:
        yield path, tree
        return
    for key, value in lists.items():
        yield from _parts(value, (*path, key))
    singles = Members(pair for pair in tree if pair[0] not in lists and _numbers_in(pair[1]))
    # A count or a seed beside the list is not offered as another list.
    if len(singles) >= max(2, *map(_numbers_in, lists.values())):
        yield path, singles


def _is_named(path: tuple[str, ...]) -> bool:
    return bool(path) and (says_values(path[-1]) or path[-1].lower().endswith(("numbers", "nums")))


def _lists(members: Members) -> dict[str, list[Any]]:
    return {key: value for key, value in members if isinstance(value, list) and value}


def _columns(lists: dict[str, list[Any]]) -> list[Row]:
    """Return the cells of several flat lists or objects of one length, and otherwise none."""
    if len(lists) < 2 or len(set(map(len, lists.values()))) > 1:
        return []
    flat = [_members(values) for values in lists.values()]
    nested = any(isinstance(value, list) for values in flat for value in values)
    return [] if nested else [tuple(map(_cell, values)) for values in flat]


def _members(values: list[Any]) -> list[Any]:
    return [value for _, value in values] if isinstance(values, Members) else values


def _from_list(items: list[Any]) -> Table:
    if items and all(isinstance(item, Members) for item in items):
        keys = tuple(dict.fromkeys(key for item in items for key, _ in item))
        limits.check_table(len(items), len(items) * len(keys))
        rows = [tuple(_cell(record.get(key)) for key in keys) for record in map(dict, items)]
        return _table(rows, tuple(map(_cell, keys)))
    return _table([tuple(map(_cell, i)) if type(i) is list else (_cell(i),) for i in items])


def _from_object(members: Members, log: Log) -> Table:
    lists = _lists(members)
    columns, keys = _columns(lists), tuple(map(_cell, lists))
    if not columns:
        rows = [(_cell(key), _cell(value)) for key, value in members]
        table = _table(rows, ("name", "value"))
        notes = [at for at, row in enumerate(table.rows) if COMMENT_KEY.fullmatch(row[0])]
        return log.leave_out(table, {at: COMMENT for at in notes if not is_number(rows[at][1])})
    first = next(iter(lists.values()))
    inner_keys = [key for key, _ in first] if isinstance(first, Members) else []
    # pandas writes {"weight": {"0": 7, "1": 9}}, where people write {"Ana": {"weight": 7}}.
    if inner_keys and not counts_up(inner_keys) and not has_known_heading(keys):
        return _from_list([Members([("name", key), *value]) for key, value in lists.items()])
    return _table(list(zip(*columns, strict=True)), keys)


def _table(rows: Sequence[Row], header: Row | None = None) -> Table:
    limits.check_table(len(rows), 0)
    return Table(*tidy_rows(rows, range(1, len(rows) + 1)), "Item", True, header, ",")


def _cell(value: Any) -> str:
    if isinstance(value, list):
        return "[…]"
    # JSON allows lone surrogates, which UTF-8 cannot encode.
    text = value if isinstance(value, str) else json.dumps(value)
    return (text if text.isascii() else text.encode(errors="replace").decode()) or '""'


def _numbers_in(tree: Any) -> int:
    if isinstance(tree, list):
        return sum(map(_numbers_in, _members(tree)))
    return isinstance(tree, str) and is_number(tree)
