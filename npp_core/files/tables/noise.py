"""Drop the binary rounding error from a workbook's computed cells.

A spreadsheet keeps 100.1 - 100 as 0.09999999999999432. Read exactly, such a cell would make the
step of all the values 10^-16.
"""

import math
import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from decimal import Decimal

from npp_core.files.tables.sheet_marks import Address

TYPED_DIGITS = 15  # A spreadsheet keeps no more of what is typed.
# A short decimal, a long run of zeros or nines, and then the error.
NOISY = re.compile(r"(\d*?)(?:0{6}|9{6})\d")
NEARLY_ZERO = 1e-9  # As a share of the column's largest number.


def noisy_cells(
    rows: Sequence[Sequence[object]], formulas: Collection[Address]
) -> dict[Address, float]:
    """Return the intended value of each computed cell that has noise."""
    columns: dict[int, dict[Address, float]] = defaultdict(dict)
    largest: dict[int, float] = defaultdict(float)
    for row, values in enumerate(rows, 1):
        for column, value in enumerate(values, 1):
            if isinstance(value, int | float) and abs(value) < 2**53:
                largest[column] = max(largest[column], abs(value))
                if value % 1 and len(repr(value)) > 12 and _digits(value) >= TYPED_DIGITS - 2:
                    columns[column][row, column] = value
    found: dict[Address, float] = {}
    for column, cells in columns.items():
        intended = {at: _intended(value, largest[column]) for at, value in cells.items()}
        noisy = [at for at in cells if intended[at] != cells[at]]
        computed = [at for at in noisy if at in formulas or _digits(cells[at]) > TYPED_DIGITS]
        # Results that were pasted as values have no formula, and a few have 15 digits by chance.
        were_pasted = computed and not any(at in formulas for at in computed)
        found |= {at: intended[at] for at in (noisy if were_pasted else computed)}
    return found


def _digits(value: float) -> int:
    return len(Decimal(repr(value)).as_tuple().digits)


def _intended(value: float, largest: float) -> float:
    """Round where the noise begins.

    >>> _intended(100.1 - 100, 5), _intended(0.1 + 0.2 - 0.3, 5), _intended(1 / 3, 5)
    (0.1, 0.0, 0.3333333333333333)
    """
    if abs(value) < NEARLY_ZERO * min(largest, 1):
        return 0.0
    fraction = format(Decimal(repr(value)), "f").partition(".")[2]
    leading_zeros = max(-math.floor(math.log10(abs(value))) - 1, 0)
    found = NOISY.match(fraction, leading_zeros)
    return round(value, found.end(1)) if found else value
