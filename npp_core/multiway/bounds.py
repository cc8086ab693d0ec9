"""Lower bounds on the largest sum that cost one pass over the numbers."""

import math
from collections.abc import Iterator
from itertools import accumulate

from npp_core.model.bounds import Bound
from npp_core.multiway.problem import Problem, divide_up

AVERAGE = "every set has the average sum, and the largest cannot be below that"
ROUNDED = "no set can have a sum between the average and this largest sum"
LARGEST = "some set must hold the largest number"
PIGEONHOLE = "some sets must hold more numbers than others, and no choice of those is lighter"
CARDINALITY = "the sets with the largest numbers must be filled up, at best with the smallest"


def lower_bound(problem: Problem) -> Bound:
    """Return the best bound, rounded up to the next sum that a set could have.

    >>> lower_bound(Problem((6, 6, 6, 6, 2), 3, False)).value
    12
    """
    values, k = problem.values, problem.k
    prefix = [0, *accumulate(values)]  # prefix[i] is the sum of the i largest numbers.
    # A set's sum is a multiple of the numbers' common factor. If all sets have the same size, it is
    # that many times the smallest number, plus a multiple of the differences' common factor.
    min_size, max_size = problem.sizes
    base = values[-1] if min_size == max_size else 0
    step = math.gcd(*(value - base for value in values)) or 1

    def next_possible_sum(bound: int) -> int:
        return bound + (min_size * base - bound) % step

    average = next_possible_sum(divide_up(prefix[-1], k))
    bounds = [
        Bound(values[0], LARGEST),
        Bound(average, AVERAGE if average * k == prefix[-1] else ROUNDED),
    ]
    if problem.equal_sizes:
        bounds.append(Bound(next_possible_sum(max(_cardinality_bounds(prefix, k))), CARDINALITY))
    bounds.append(Bound(next_possible_sum(max(_pigeonhole_bounds(prefix, k))), PIGEONHOLE))
    return max(bounds, key=lambda bound: bound.value)


def _pigeonhole_bounds(prefix: list[int], k: int) -> Iterator[int]:
    """Yield a bound for each count of the largest numbers.

    Put the j*k + r largest numbers in k sets, with r from 1 to k. Some r sets get r*(j + 1) of them
    or more. At best those are the smallest of them, and one set has at least the average.
    """
    for count in range(1, len(prefix)):
        j, remainder = divmod(count - 1, k)
        r = remainder + 1
        yield divide_up(prefix[count] - prefix[count - r * (j + 1)], r)


def _cardinality_bounds(prefix: list[int], k: int) -> Iterator[int]:
    """Yield a bound for each count of sets, when sizes must be equal.

    Some t sets hold the t largest numbers, and need others to reach their size. At best those are
    the smallest numbers, and one set has at least the average.
    """
    count = len(prefix) - 1
    size, larger_sets = divmod(count, k)
    for t in range(1, k + 1):
        others = t * (size - 1) + max(0, larger_sets - (k - t))
        yield divide_up(prefix[t] + prefix[count] - prefix[count - others], t)
