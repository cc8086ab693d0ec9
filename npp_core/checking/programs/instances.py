"""Instances that make one mistake show in a few runs. The study's own instances hide most of them.

Each has 100 numbers, as the course's programs expect, so some are padded with zeros. Every run gets
new numbers or a new order, because many programs repeat their random draws from run to run.
"""

from collections.abc import Sequence
from random import Random
from typing import NamedTuple

from npp_core.heuristics.differencing import kk_residue
from npp_core.text import rounded

SIZE = 100
LARGEST = 10**12
PADDED = " (padded with zeros)"

# A search that never goes uphill seldom finds the optimum of these, and a warm one nearly always
# does. A search among random lists found them. The tests confirm both rates, and the optima.
LOCAL_MINIMA = {
    "sequence": (80, 136, 358, 385, 455, 513, 693, 752),
    "prepartition": (386, 402, 402, 425, 477, 517, 548, 580, 693, 809, 854, 994),
}
OPTIMA = {"sequence": 28, "prepartition": 5}


class Case(NamedTuple):
    """An instance in words and in numbers, and the highest residue that passes on it."""

    description: str
    numbers: tuple[int, ...]
    limit: int = 0


def shuffled(numbers: Sequence[int], random: Random) -> tuple[int, ...]:
    padded = [*numbers, *[0] * (SIZE - len(numbers))]
    random.shuffle(padded)
    return tuple(padded)


def uniform(random: Random, largest: int = LARGEST, count: int = SIZE) -> Case:
    numbers = [random.randint(1, largest) for _ in range(count)]
    padding = PADDED if count < SIZE else ""
    return Case(f"{count} numbers up to {rounded(largest)}{padding}", shuffled(numbers, random))


def easy(random: Random, representation: str) -> Case:
    """Every search meets a perfect split of these, although few of its solutions are perfect.

    All the numbers but one are odd, so the residue is 1. If a number is lost, it becomes 0.
    """
    largest = 20 if representation == "sequence" else 3 * 10**7
    numbers = [2, *(random.randrange(1, largest, 2) for _ in range(SIZE - 1))]
    description = f"{SIZE} numbers up to {rounded(largest)}, with an odd total"
    return Case(description, shuffled(numbers, random), limit=1)


def solved_by_kk(random: Random) -> Case:
    """KK splits these perfectly, which a search from a random start hardly ever does."""
    while True:
        numbers = [random.randint(1, LARGEST) for _ in range(SIZE - 1)]
        numbers.append(kk_residue(numbers))
        if kk_residue(numbers) == 0:
            return Case(f"{SIZE} numbers that KK splits perfectly", shuffled(numbers, random))


def slope(random: Random, representation: str, temperature: float) -> Case:
    """Good splits of these are far from random ones, but a path of small gains leads to them.

    So a random walk ends high, and so does annealing that never gets below about `temperature`.
    """
    if representation == "sequence":
        largest = round(temperature)
        numbers = [random.randint(1, largest) for _ in range(SIZE - 1)]
        description = f"{SIZE - 1} numbers up to {rounded(largest)} and their sum"
        return Case(description, shuffled([*numbers, sum(numbers)], random), limit=8 * largest)
    # With an odd count of similar numbers, the set that has one more must get the smallest.
    count, spread, largest = 51, 0.16, round(13 * temperature)
    numbers = [round(largest * (1 - spread * (i + random.random()) / count)) for i in range(count)]
    description = (
        f"{count} numbers from {rounded(min(numbers), 2)} to {rounded(largest, 2)}{PADDED}"
    )
    return Case(description, shuffled(numbers, random), limit=max(1, largest // 500))


def equal_steps(random: Random, size: int, offset: int = 0) -> Case:
    """A slope on which every step is 2 * `size`. `offset` raises every residue by that much."""
    count = SIZE - 1
    description = f"{count} numbers of {rounded(size)} and one of {rounded(count * size + offset)}"
    return Case(description, shuffled([*[size] * count, count * size + offset], random), offset)


def local_minima(random: Random, representation: str, scale: int = 1) -> Case:
    """A search reaches the optimum of these only by going uphill, by about 100 times `scale`."""
    numbers = [scale * number for number in LOCAL_MINIMA[representation]]
    description = f"{len(numbers)} numbers with many local minima{PADDED}"
    return Case(description, shuffled(numbers, random), limit=scale * OPTIMA[representation])


def nearly_equal(random: Random, *, odd_sets: bool) -> Case:
    """Once the sets have the right sizes, only a move that flips two signs can gain anything.

    Those sizes are 50 and 50. With `odd_sets`, one number counts for three, and they are 49 and 51.
    """
    size, noise = LARGEST // 4, 10**9
    numbers = [size + random.randrange(noise) for _ in range(SIZE)]
    if odd_sets:
        numbers[0] *= 3
    description = f"{SIZE} nearly equal numbers"
    return Case(description, shuffled(numbers, random), limit=noise // 30)
