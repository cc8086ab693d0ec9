"""Lower bounds on the residue that cost one pass over the numbers."""

import math
from collections.abc import Sequence
from typing import NamedTuple


class Bound(NamedTuple):
    """No split has a residue below `value`, because of `reason`."""

    value: int
    reason: str


def lower_bound(values: Sequence[int]) -> Bound:
    """Return the best of three bounds: a dominant number, a common factor, and parity.

    >>> lower_bound([6, 10, 14]).value
    2
    """
    total, largest, factor = sum(values), max(values), math.gcd(*values)
    if largest > total - largest:
        return Bound(2 * largest - total, "one number is larger than all the others together")
    if factor > 1 and total // factor % 2:
        return Bound(factor, "the numbers share a factor, and the total is an odd multiple of it")
    if total % 2:
        return Bound(1, "the total is odd, so the sums cannot be equal")
    return Bound(0, "no residue is below 0")
