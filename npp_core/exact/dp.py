"""Dynamic programming. D(i, k) says whether some subset of the first i numbers sums to k.

The best split takes the largest such k that is at most half the total. Row i of the table is one
Python integer, whose bit k is D(i, k), so the next row costs one shift and one bitwise or. To save
memory only every sqrt(n)-th row is kept, and the walk back computes the others again.

Garey and Johnson (1979), "Computers and Intractability", W. H. Freeman, section 4.2.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from npp_core.exact.incumbent import Incumbent, Work
from npp_core.exact.two_way import TwoWaySplit
from npp_core.model.errors import InputError
from npp_core.model.text import rounded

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
    if row.bit_length() > limit + 1:
        row &= (2 << limit) - 1  # Keeps bits 0 to limit.
    return row


def walk_back(values: Sequence[int], rows: Sequence[int], target: int) -> Iterator[Choice]:
    """Find a subset that sums to `target`, where rows[i] is the table's row before values[i]."""
    for item in reversed(range(len(values))):
        reachable_without = (rows[item] >> target) & 1
        taken = not reachable_without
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


def search(values: Sequence[int], best: Incumbent[TwoWaySplit]) -> Work:
    half = sum(values) // 2
    stride = math.isqrt(len(values))
    checkpoints = []
    row = FIRST_ROW
    for item, value in enumerate(values):
        if item % stride == 0:
            checkpoints.append(row)
        row = next_row(row, value, half)
        yield

    target = row.bit_length() - 1  # The highest bit is the subset sum nearest to half.
    residue = sum(values) - 2 * target
    signs = [1] * len(values)
    while checkpoints:
        # Compute the rows after the last checkpoint again, and walk back through them.
        first = (len(checkpoints) - 1) * stride
        segment = values[first : first + stride]
        rows = [checkpoints.pop()]
        for value in segment[:-1]:
            rows.append(next_row(rows[-1], value, target))
            yield
        for choice in walk_back(segment, rows, target):
            if choice.taken:
                signs[first + choice.item] = -1
                target -= segment[choice.item]
    best.offer(TwoWaySplit(residue, lambda: signs))
    best.raise_bound(residue, "the table of all subset sums holds none nearer to half the total")
