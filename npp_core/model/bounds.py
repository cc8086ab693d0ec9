"""Lower bounds on the residue that need no search."""

import math
from collections.abc import Sequence
from typing import NamedTuple

ALIKE = "the numbers are so alike that the set with one more is heavier, even with the smallest"


class Bound(NamedTuple):
    """No split has a residue below `value`, because of `reason`."""

    value: int
    reason: str


def lower_bound(values: Sequence[int]) -> Bound:
    """Return the best of four bounds: a dominant number, counts, a common factor, and parity.

    >>> lower_bound([6, 10, 14]).value
    2
    """
    total, largest, factor = sum(values), max(values), math.gcd(*values)
    if largest > total - largest:
        return Bound(2 * largest - total, "one number is larger than all the others together")
    excess = _excess_of_one_more(values, total, largest)
    if excess > factor:
        return Bound(excess, ALIKE)
    if factor > 1 and total // factor % 2:
        return Bound(factor, "the numbers share a factor, and the total is an odd multiple of it")
    if total % 2:
        return Bound(1, "the total is odd, so the sums cannot be equal")
    return Bound(0, "no residue is below 0")


def _excess_of_one_more(values: Sequence[int], total: int, largest: int) -> int:
    """Return by how much the set with more numbers must outweigh the other, or 0 if it need not.

    With an odd count, one set has more than half of the numbers. At best those are the smallest.

    >>> _excess_of_one_more([10, 11, 12, 13, 14], total=60, largest=14)  # 33 against 27.
    6
    """
    nonzero = [value for value in values if value] if 0 in values else values
    if len(nonzero) % 2 == 0:
        return 0
    # Most lists need no sorting: a few pairs differ by enough to make up for the extra number.
    differences = 0
    for index in range(1, len(nonzero), 2):
        differences += abs(nonzero[index] - nonzero[index - 1])
        if differences >= largest:
            return 0
    lightest_majority = sum(sorted(nonzero)[: len(nonzero) // 2 + 1])
    return max(0, 2 * lightest_majority - total)
