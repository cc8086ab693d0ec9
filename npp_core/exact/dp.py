"""Dynamic programming. D(i, k) says whether some subset of the first i numbers sums to k.

Row i of the table is one Python integer, whose bit k is D(i, k), so a row takes a shift and an or.
Only one row in every sqrt(n) is kept; the walk back works the others out again.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from npp_core.errors import InputError
from npp_core.exact.incumbent import Incumbent, Work
from npp_core.text import rounded

FIRST_ROW = 1  # Only the empty sum, 0.


class Choice(NamedTuple):
    """One step back through the table: does the subset need this item?"""

    item: int
    taken: bool


def next_row(row: int, value: int, limit: int) -> int:
    """Apply D(i, k) = D(i-1, k) or D(i-1, k - a_i) to every k up to `limit`.

    >>> bin(next_row(0b101, 3, 4))
    '0b1101'
    """
    if value > limit:
        return row
    row |= row << value
    return row if row.bit_length() <= limit + 1 else row & ((2 << limit) - 1)


def walk_back(values: Sequence[int], rows: Sequence[int], target: int) -> Iterator[Choice]:
    """Find a subset that sums to `target`, where rows[i] is the table's row before values[i]."""
    for item in reversed(range(len(values))):
        taken = not rows[item] >> target & 1
        yield Choice(item, taken)
        if taken:
            target -= values[item]


def table_bytes(values: Sequence[int]) -> int:
    """Return the most memory that the rows take at once. Python keeps 30 bits in 4 bytes."""
    rows_at_once = 2 * math.isqrt(len(values)) + 8
    return rows_at_once * (sum(values) // 15 + 32)


def check_table_fits(values: Sequence[int], memory_limit: int) -> None:
    if table_bytes(values) > memory_limit:
        raise InputError(
            f"The dp table would need {rounded(table_bytes(values) // 10**6 + 1)} MB, and the "
            f"limit is {rounded(memory_limit // 10**6)} MB. Use the method exact instead: its "
            "memory does not grow with the size of the numbers."
        )


def search(best: Incumbent) -> Work:
    values = best.values
    half, stride = sum(values) // 2, math.isqrt(len(values))
    kept, row = [], FIRST_ROW
    for item, value in enumerate(values):
        if item % stride == 0:
            kept.append(row)
        row = next_row(row, value, half)
        yield

    target = nearest = row.bit_length() - 1
    signs = [1] * len(values)
    while kept:
        first = (len(kept) - 1) * stride
        stretch, rows = values[first : first + stride], [kept.pop()]
        for value in stretch[:-1]:
            rows.append(next_row(rows[-1], value, target))
            yield
        for choice in walk_back(stretch, rows, target):
            if choice.taken:
                signs[first + choice.item] = -1
                target -= stretch[choice.item]
    best.offer(sum(values) - 2 * nearest, lambda: signs)
    best.exhausted = "the table of all subset sums holds none nearer to half the total"
