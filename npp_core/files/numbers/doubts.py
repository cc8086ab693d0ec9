"""Rows that may be no items, although nothing in their names says so. The user is asked."""

import re
from itertools import pairwise
from typing import NamedTuple

from npp_core.files.numbers.selection import Selection
from npp_core.files.tables.choices import Answer, Log, Question
from npp_core.files.tables.finding import is_apart
from npp_core.files.tables.headings import words_of
from npp_core.files.tables.table import counts_up
from npp_core.model.errors import quoted

GROUP_WORD = re.compile(
    r"team|group|side|dis[ck]|cd|round|week|day|part|set|table|class|season|page|homework|lesson"
)
RECENT_YEAR = re.compile(r"20[1-3]\d")
INSIDE = ("/", "\\", ":", ".", " >")  # What follows a folder's name in its members' names.
NO_SUMS = Answer("Keep every row", {"total": False})
NO_HEADINGS = Answer("Keep every row", {"header": False})


class Item(NamedTuple):
    at: int  # Its index in the selection.
    name: str
    value: int


def ask_about(found: Selection, items: list[Item], log: Log) -> None:
    if len(items) < 3:
        return
    sums = _folders(items) or _heads_of_groups(items) or _heads_of_groups(items[::-1])
    ask(found, sums or _sums_near_the_end(items), "includes the rows next to it", log)
    ask(found, _computed_at_the_end(found, items), "may be computed from the rows", log)
    if found.table.separator == " " and found.column:
        ask(found, _headings(found, items, log), "may be a heading or a note", log, NO_HEADINGS)


def ask(found: Selection, indexes: list[int], doubt: str, log: Log, keep: Answer = NO_SUMS) -> None:
    """Ask whether to leave out these rows, unless the user has answered `keep`, or kept all."""
    ((option, value),) = keep.options.items()
    if indexes and log.options.get(option) not in (value, False):
        first = min(indexes)
        row = f"{log.named([found.line(first)])}, {quoted(found.text(first))},"
        answers = log.skipping(map(found.line, indexes)) if found.column else []
        raise Question(f"{row} {doubt}.", [*answers, keep])


def is_inside(name: str, folder: str) -> bool:
    return bool(folder) and name.startswith(tuple(folder.rstrip("/") + mark for mark in INSIDE))


def _folders(items: list[Item]) -> list[int]:
    neighbours = [*pairwise(items), *pairwise(reversed(items))]
    return [a.at for a, b in neighbours if a.value >= b.value and is_inside(b.name, a.name)]


def _heads_of_groups(items: list[Item]) -> list[int]:
    """Return each group's first row, if all the rows fall into groups that start with their sum."""
    heads, rest_of_group = [], 0
    for at, _, value in items:
        if rest_of_group == 0:
            heads.append(at)
            rest_of_group = value
        else:
            rest_of_group -= value
    members = len(items) - len(heads)
    # Groups of one member are only equal neighbours, which prove little.
    return heads if rest_of_group == 0 and members >= max(1.5 * len(heads), 3) else []


def _sums_near_the_end(items: list[Item]) -> list[int]:
    """Find a total that has a row or two under it, such as an average."""
    values = [item.value for item in items]
    near_the_end = range(max(len(items) - 3, 3), len(items) - 1)
    return [items[at].at for at in near_the_end if values[at] == sum(values[:at]) > 0]


def _computed_at_the_end(found: Selection, items: list[Item]) -> list[int]:
    """Find formulas under typed values, and a mean that has more decimals than the values."""
    formulas = [at for at, _, _ in items if found.line(at) in found.table.computed]
    if formulas and formulas == [item.at for item in items[-len(formulas) :]]:
        return formulas if 2 * len(formulas) < len(items) else []
    *others, last = (item.value for item in items)
    is_finer = last % 10 != 0 and not any(value % 10 for value in others)
    is_mean = 2 * abs(last * len(others) - sum(others)) <= len(others)  # To within half a step.
    return [items[-1].at] if is_finer and is_mean else []


def _headings(found: Selection, items: list[Item], log: Log) -> list[int]:
    """Return the lines that may only end in a number, such as "Team 1" or "Spring league 2024"."""
    first, second, last = items[0].at, items[1].at, items[-1].at
    cut = {each.line for each in log.left_out}  # These leave gaps too.
    after_gaps = [at for at, _, _ in items[1:] if is_apart(found.table, at - 1, at)]
    after_gaps = [at for at in after_gaps if found.line(at) - 1 not in cut]
    openers = [first, *after_gaps]
    namesakes = [at for at, name, _ in items if name == items[0].name]

    doubtful = {at for at, name, _ in items if GROUP_WORD.fullmatch(words_of(name))}
    # Headings count up, or have one name and open the paragraphs.
    for rows in (namesakes, openers):
        if counts_up(found.cells[at] for at in rows) or (after_gaps and namesakes == openers):
            doubtful.update(rows)
    # A title has a paragraph to itself, or the only year. So may a note at the end.
    years = [at for at, _, _ in items if RECENT_YEAR.fullmatch(found.cells[at])]
    if not found.table.header and (second in after_gaps or years == [first]):
        doubtful.add(first)
    if after_gaps in ([last], [second, last]):
        doubtful.add(last)
    return list(doubtful) if 2 * len(doubtful) < len(items) else []  # Or the teams are the items.
