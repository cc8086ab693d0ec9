"""Rows that sum up other rows: totals, subtotals and statistics.

A row is left out if it is marked as such and its arithmetic agrees. If it is only marked, or only
adds up, the user is asked.
"""

import re
from collections.abc import Callable, Sequence
from statistics import mean, median
from typing import Any

from npp_core.files.numbers import doubts
from npp_core.files.numbers.counts import SMALL
from npp_core.files.numbers.doubts import Item
from npp_core.files.numbers.selection import Selection
from npp_core.files.tables.choices import Answer, Log
from npp_core.files.tables.headings import IS_TOTAL, SAYS_TOTAL
from npp_core.files.tables.table import MOST_TYPED_ROWS, without
from npp_core.model.errors import quoted
from npp_core.model.units import Unit

TOTAL_ANSWERS = {True: "It is the total", False: "It is one of the numbers"}
KEEP_EXTRAS = Answer("Leave out only the sums", {"total": True})
STATISTICS: dict[str, Callable[[list[int]], Any]] = {
    **dict.fromkeys(("average", "avg", "mean"), mean),
    **dict.fromkeys(("min", "minimum", "lowest"), min),
    **dict.fromkeys(("max", "maximum", "highest"), max),
    "median": median,
    "count": len,
}
IS_STATISTIC = re.compile(rf"(?:\w+ (?=av))?({'|'.join(STATISTICS)}):?", re.I | re.A)


def rows_that_are_no_items(
    found: Selection, values: Sequence[int], unit: Unit, log: Log
) -> dict[int, str]:
    """Return the rule that leaves out each such row, by its index."""
    items = []
    if found.names and len(values) <= MOST_TYPED_ROWS:
        for at, name in enumerate(found.names):
            # A subtotal's label may stand in another column than the names.
            label = name or found.table.rows[found.rows[at]][0]
            items.append(Item(at, label.strip()[:200], values[at]))
    rules = _statistics(found, items, unit, log)
    rules |= _subtotals(found, without(items, rules), unit, log)
    kept = without(range(len(values)), rules)
    values = without(values, rules)
    if len(kept) > 1 and _ends_in_total(found, kept, values, unit, log):
        rules[kept[-1]] = "the total"
    doubts.ask_about(found, [item for item in items if item.at not in rules], log)
    return rules


def _adds_up(total: int, parts: Sequence[int], unit: Unit, *, may_be_rounded: bool = True) -> bool:
    slack = total // 10**12 if unit.decimals else 0  # Computed cells are floats of 15 digits.
    if may_be_rounded:
        # Each part may be off by half a step, and a size such as 1.1G by a tenth.
        slack = max(slack, len(parts) // 2, total // 10 if unit.kilo else 0)
    return bool(parts) and abs(total - sum(parts)) <= slack


def _statistics(found: Selection, items: list[Item], unit: Unit, log: Log) -> dict[int, str]:
    """Find the averages, extremes and counts under a table. Its total may stand among them."""
    body, closing = list(items), []
    while body[2:] and (IS_STATISTIC.fullmatch(body[-1].name) or IS_TOTAL.fullmatch(body[-1].name)):
        closing.append(body.pop())
    rules = {}
    for at, name, value in closing:
        if label := IS_STATISTIC.fullmatch(name):
            compute = STATISTICS[label[1].lower()]
            scale = 10**unit.decimals if compute is len else 1
            slack = 0.5 + value / 200 if compute is mean else 0.5  # It may show only three figures.
            if abs(value - scale * compute([item.value for item in body])) > slack:
                break
            rules[at] = "a statistic"
    has_total = any(IS_TOTAL.fullmatch(item.name) for item in closing[:2])
    if len(rules) == 1 and len(items[-1].name) <= 5 and not has_total:  # Max may be a person.
        doubts.ask(found, list(rules), "may be a statistic of the other rows", log)
    return {} if log.options.get("total") is False else rules


def _subtotals(found: Selection, items: Sequence[Item], unit: Unit, log: Log) -> dict[int, str]:
    """Find the rows that add up those since the last subtotal, and a total in the first row."""
    rules: dict[int, str] = {}
    doubtful, start = [], 0
    for index, (at, name, value) in enumerate(items):
        is_nameless = not any(map(str.isalpha, name))
        if not is_nameless and not SAYS_TOTAL.search(name):
            continue
        parts = [item.value for item in (items[1:] if index == 0 else items[start:index])]
        adds_up = _adds_up(value, parts, unit, may_be_rounded=not is_nameless)
        is_last_subtotal = bool(rules) and adds_up and "total" not in log.options
        if index == len(items) - 1 and not is_last_subtotal:  # `_ends_in_total` decides.
            if parts and "a subtotal" in rules.values() and not (is_nameless and name):
                extras = [item.at for item in items[start:]]
                doubts.ask(found, extras, "may be a tax or a fee on a subtotal", log, KEEP_EXTRAS)
        elif adds_up and (IS_TOTAL.fullmatch(name) or (is_nameless and len(parts) > 1)):
            rules[at], start = "the total" if index == 0 else "a subtotal", index + 1
        elif IS_TOTAL.fullmatch(name) or (adds_up and not is_nameless):
            doubtful.append(at)
            start = index + 1
    doubts.ask(found, doubtful, "may be a total, and no item", log)
    return rules


def _ends_in_total(
    found: Selection, kept: Sequence[int], values: Sequence[int], unit: Unit, log: Log
) -> bool:
    """Decide about the last of the rows that are kept. `values` are those rows' values."""
    parts, total = values[:-1], values[-1]
    last, names = kept[-1], found.names
    label, label_above = (found.text(at) for at in (last, kept[-2]))
    is_called_total = SAYS_TOTAL.search(label) and not SAYS_TOTAL.search(label_above)
    is_nameless = bool(names) and not names[last] and all(names[at] for at in kept[-9:-1])
    is_folder = bool(names) and all(doubts.is_inside(names[at], names[last]) for at in kept[:-1])
    is_formula = found.line(last) in found.table.computed and found.rows[last] > 0
    row = f"{log.named([found.line(last)])}, {quoted(label)},"

    # Where more than one answer is plausible, `log.choose` asks.
    if is_folder or (
        (is_called_total or is_nameless or is_formula) and _adds_up(total, parts, unit)
    ):
        plausible, why = [True], ""
    elif is_called_total or is_nameless:
        plausible = [True, False]
        why = f"{row} looks like a total, but the others add up to {unit.brief(sum(parts))}."
    elif _is_no_chance(found, last, values) and _adds_up(
        total, parts, unit, may_be_rounded=bool(names or unit)
    ):
        plausible, why = [True, False], f"{row} adds up the others. Is it their total?"
    elif "total" in log.options:
        plausible, why = [False], ""
    else:
        return False
    return bool(log.choose("total", plausible, TOTAL_ANSWERS, why))


def _is_no_chance(found: Selection, last: int, values: Sequence[int]) -> bool:
    """Whether it would be a surprise if the last value just happened to be the others' sum."""
    if len(values) < 4 or values[-1] == 0:
        return False
    if found.names:
        return True
    is_under_others = found.rows[last] != found.rows[last - 1] and not found.table.literal
    # Our own lists put a plus sign before a last number that is the sum by chance.
    return is_under_others and values[-1] > SMALL and not found.cells[last].startswith("+")
