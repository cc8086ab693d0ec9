"""A last row that adds up the others, and is not an item."""

from npp_core.errors import quoted
from npp_core.instances.reading.amounts import amounts
from npp_core.instances.reading.picking import Selection
from npp_core.tables.choices import Log
from npp_core.tables.headings import TOTAL_NAMES


def without_total(found: Selection, log: Log, comma_likely: bool) -> Selection:
    if len(found.cells) < 3:
        return found
    *names, last = found.names or [""]
    last = next(
        (cell for cell in found.last_row if cell.strip(" :").casefold() in TOTAL_NAMES), last
    )
    # du prints a folder after its contents.
    is_folder = last and names and all(name.startswith(last.rstrip("/") + "/") for name in names)
    if not is_folder and last.strip(" :").casefold() not in TOTAL_NAMES:
        return found
    (*values, total), unit = amounts(found.cells, found.place, Log(log.options), comma_likely)
    slack = total // 10 if unit.kilo else 0  # Sizes such as 1.1G are rounded.
    row = f"The last row, {quoted(last)},"
    if abs(total - sum(values)) <= slack:
        log.remarks.append(f"{row} is the sum of the others, and was left out.")
    elif is_folder and total > sum(values):
        log.remarks.append(f"{row} is the folder that holds the others, and was left out.")
    else:
        log.remarks.append(f"{row} is not the sum of the others, so it was kept as a value.")
        return found
    return Selection(found.cells[:-1], found.place, names or None)
