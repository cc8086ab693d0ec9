"""Rows that add up other rows, and are not items. Their arithmetic must show it."""

import re
from collections.abc import Sequence
from itertools import pairwise

from npp_core.errors import quoted
from npp_core.instances.reading.amounts import amounts
from npp_core.instances.reading.picking import Selection
from npp_core.tables.choices import Log
from npp_core.tables.headings import TOTAL_NAMES

SAYS_SUBTOTAL = re.compile(r"\bsub-?total\b", re.IGNORECASE)
SAYS_TOTAL = re.compile(r"\b(sub-?)?total\b", re.IGNORECASE)


def without_totals(found: Selection, log: Log, comma_likely: bool) -> Selection:
    if len(found.cells) < 3:
        return found
    return _without_last_total(_without_subtotals(found, log, comma_likely), log, comma_likely)


def _without_subtotals(found: Selection, log: Log, comma_likely: bool) -> Selection:
    """Leave out each row that is called a subtotal, and adds up the rows since the one before."""
    names = found.names
    if not names or "total" not in "".join(names[:-1]).lower():
        return found
    values, _ = amounts(found.cells, found.place, Log(log.options), comma_likely)
    kept, subtotals, running_sum = [], [], 0
    for index, (name, value) in enumerate(zip(names, values, strict=True)):
        if running_sum and value == running_sum and SAYS_SUBTOTAL.search(name):
            subtotals.append(index)
            running_sum = 0
        else:
            kept.append(index)
            running_sum += value
    if not subtotals or not kept:
        return found
    log.remarks.append(
        f"Rows such as {quoted(names[subtotals[0]])} add up the rows above them, and were left "
        f"out: {len(subtotals):,} in all."
    )
    return Selection(
        [found.cells[index] for index in kept],
        lambda index: found.place(kept[index]),
        [names[index] for index in kept],
        found.last_row if kept[-1] == len(names) - 1 else (),
    )


def _without_last_total(found: Selection, log: Log, comma_likely: bool) -> Selection:
    *names, last = found.names or [""]
    last = next(
        (cell for cell in found.last_row if cell.strip(" :").casefold() in TOTAL_NAMES), last
    )
    is_folder = bool(last and names) and all(_is_inside(name, last) for name in names)
    is_called_total = last.strip(" :").casefold() in TOTAL_NAMES
    is_expected = is_folder or is_called_total  # "Total Recall" must be the exact sum.
    if not (is_expected or SAYS_TOTAL.search(last)):
        return found
    (*values, total), unit = amounts(found.cells, found.place, Log(log.options), comma_likely)
    if is_folder:
        values = _outermost(names, values, log)
    slack = total // 10 if unit.kilo and is_expected else 0  # Sizes such as 1.1G are rounded.
    row = f"The last row, {quoted(last)},"
    if abs(total - sum(values)) <= slack:
        log.remarks.append(f"{row} is the sum of the others, and was left out.")
    elif is_folder and total > sum(values):
        log.remarks.append(f"{row} is the folder that holds the others, and was left out.")
    else:
        if is_expected:
            log.remarks.append(f"{row} is not the sum of the others, so it was kept as a value.")
        return found
    return Selection(found.cells[:-1], found.place, names or None)


def _is_inside(path: str, folder: str) -> bool:
    return path.startswith(folder.rstrip("/") + "/")


def _outermost(paths: Sequence[str], sizes: list[int], log: Log) -> list[int]:
    """Return the sizes that no other includes. du prints a folder after its contents."""
    nested = next((pair for pair in pairwise(paths) if _is_inside(*pair)), None)
    if nested is None:
        return sizes
    log.remarks.append(
        f"{quoted(nested[0])} is inside {quoted(nested[1])}, so its size counts twice. To list "
        "each folder once, use du -d 1."
    )
    listed = set(paths)
    return [
        size
        for path, size in zip(paths, sizes, strict=True)
        if path.rpartition("/")[0] not in listed
    ]
