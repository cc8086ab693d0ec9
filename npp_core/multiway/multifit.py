"""MULTIFIT: bisect for the least capacity at which first-fit decreasing needs only k sets.

It leaves little room in each set, and does well where large and small numbers complete each other.

Coffman, Garey and Johnson (1978), "An application of bin-packing to multiprocessor scheduling",
SIAM Journal on Computing 7(1).
"""

from bisect import bisect_right
from collections import Counter

from npp_core.exact.incumbent import Incumbent, Work
from npp_core.multiway.partition import Partition
from npp_core.multiway.problem import Problem

MAX_BISECTIONS = 12
MAX_DISTINCT_VALUES = 30_000  # Deleting from a longer list is too slow.


def search(problem: Problem, best: Incumbent[Partition]) -> Work:
    """Try capacities between the lower bound and the best split. A failure proves nothing."""
    if problem.equal_sizes or len(set(problem.values)) > MAX_DISTINCT_VALUES:
        return
    low, capacity = best.bound.value, best.cost - 1
    for _ in range(MAX_BISECTIONS):
        if low >= best.cost:
            return
        sets = first_fit_decreasing(problem, capacity)
        if sets is None:
            low = capacity + 1
        else:
            best.offer(Partition.of(_without_empty_sets(sets)))
        yield
        capacity = (low + best.cost - 1) // 2


def first_fit_decreasing(problem: Problem, capacity: int) -> list[list[int]] | None:
    """Fill one set after another, always with the largest number that fits.

    Returns None if numbers are left over.

    >>> first_fit_decreasing(Problem((8, 7, 6, 5, 4), 2, False), capacity=15)
    [[8, 7], [6, 5, 4]]
    """
    copies = Counter(problem.values)
    ascending = sorted(copies)
    sets = []
    for _ in range(problem.k):
        numbers, room = [], capacity
        while ascending and ascending[0] <= room:
            index = bisect_right(ascending, room) - 1
            number = ascending[index]
            numbers.append(number)
            room -= number
            copies[number] -= 1
            if copies[number] == 0:
                del ascending[index]
        sets.append(numbers)
    return None if ascending else sets


def _without_empty_sets(sets: list[list[int]]) -> list[list[int]]:
    """Give each empty set a number from a set that has several. That raises no largest sum.

    >>> _without_empty_sets([[9], [5, 3, 1], [], []])
    [[9], [5], [1], [3]]
    """
    empty_sets = [numbers for numbers in reversed(sets) if not numbers]
    for numbers in sets:
        while empty_sets and len(numbers) > 1:
            empty_sets.pop().append(numbers.pop())
    return sets
