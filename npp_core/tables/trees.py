"""From the lists and objects of a parsed literal to a table."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from npp_core.errors import InputError, quoted
from npp_core.tables import limits
from npp_core.tables.choices import Log
from npp_core.tables.headings import ID_HEADINGS, VALUE_HEADINGS, has_known_heading
from npp_core.tables.numerals import is_number
from npp_core.tables.table import Row, Table, counts_up, tidy_rows

MOST_WEIGHTS = 4  # A name with a longer list is the name of an instance.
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
    likely = max(names, key=lambda number: _rank(*parts[number - 1]))
    named = _rank(*parts[likely - 1])[1]
    reason = "for its name" if named else "which holds the most"
    why = f"The numbers were taken from {quoted(names[likely])}, {reason}."
    # An object's members are chosen as a workbook's sheets are.
    number = log.choose_named("sheet", likely, names, why) if any(tops) else 1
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


def _rank(path: tuple[str, ...], part: Any) -> tuple[bool, int, int]:
    """Rank a part as the likely instance: a list before a single number, then by name and size."""
    key, size = path[-1].casefold() if path else "", _numbers_in(part)
    named = key.endswith(("numbers", "nums")) + key.startswith(("nums", *VALUE_HEADINGS))
    return size > 1 and bool(path), named, size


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
        notes = {row for row in rows if COMMENT_KEY.fullmatch(row[0]) and not is_number(row[1])}
        log.remarks += [f"{quoted(key)} was read as a comment." for key, _ in sorted(notes)[:5]]
        return _table([row for row in rows if row not in notes], ("name", "value"))
    first = next(iter(lists.values()))
    inner = tuple(_cell(key) for key, _ in first) if isinstance(first, Members) else ()
    wanted = {str(log.options.get(option)).casefold() for option in ("column", "names")}
    asked_for = any(key.casefold() in wanted for key in keys)
    if asked_for or not _are_items(keys, inner, columns[0]):
        return _table(list(zip(*columns, strict=True)), keys)
    if inner:
        records = [Members([("name", key), *value]) for key, value in lists.items()]
        return _from_list(records)
    header = ("name", *(f"weight {number}" for number in range(1, len(first) + 1)))
    items = _table([(key, *weights) for key, weights in zip(keys, columns, strict=True)], header)
    return replace(items, layout=("columns", "Each name was read as an item with its weights."))


def _are_items(keys: Row, inner_keys: Row, first: Row) -> bool:
    """Whether an object's keys name items with a few weights each, and not columns."""
    if has_known_heading(keys) or counts_up(inner_keys) or keys[0].casefold() in ID_HEADINGS:
        return False
    mixed = len(set(map(is_number, first))) > 1
    few = len(first) <= MOST_WEIGHTS and (mixed or len(first) < len(keys) or len(first) <= 2)
    return few or has_known_heading(inner_keys) or (bool(inner_keys) and len(first) < len(keys))


def _table(rows: list[Row], header: Row | None = None) -> Table:
    limits.check_table(len(rows), 0)
    return Table(*tidy_rows(rows, range(1, len(rows) + 1)), "Item", True, header)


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
