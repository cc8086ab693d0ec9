"""Instances that make one mistake show in a few runs. The study's own instances hide most of them.

Each has 100 numbers, as the course's programs expect, so some are padded with zeros. Every run gets
new numbers or a new order, because many programs repeat their random draws from run to run.
"""

from collections.abc import Sequence
from random import Random
from typing import NamedTuple

from npp_core.heuristics.differencing import kk_residue
from npp_core.model.text import rounded

SIZE = 100
LARGEST = 10**12
FITS_32_BITS = 10**7  # Even the total of 100 such numbers does.
# These two end up in different sets and cancel out. Moves that would join them are refused, so
# their places send even a program with fixed draws along a new path. They also keep a T that is
# scaled to the numbers far above the others.
TWINS = (LARGEST, LARGEST)
SLOPE_LENGTH = SIZE - len(TWINS) - 1


class Case(NamedTuple):
    """An instance in words and in numbers, and the highest residue that passes on it."""

    description: str
    numbers: tuple[int, ...]
    limit: int = 0


def _case(random: Random, description: str, numbers: Sequence[int], limit: int = 0) -> Case:
    padded = [*numbers, *[0] * (SIZE - len(numbers))]
    random.shuffle(padded)
    return Case(description, tuple(padded), limit)


def uniform(random: Random, largest: int = LARGEST, count: int = SIZE) -> Case:
    numbers = [random.randint(1, largest) for _ in range(count)]
    return _case(random, f"{count} numbers up to {rounded(largest)}", numbers)


def dominated(random: Random) -> Case:
    numbers = [FITS_32_BITS, *(random.randint(1, 1000) for _ in range(SIZE - 1))]
    return _case(random, f"{SIZE - 1} small numbers and a large one", numbers)


def easy(random: Random, representation: str) -> Case:
    """Any search meets a perfect split of these within 200 iterations, but a hot one leaves it.

    All the numbers but one are odd, so the residue is 1. If a number is lost, it becomes 0.
    """
    largest = 3 if representation == "sequence" else FITS_32_BITS
    numbers = [2, *(random.randrange(1, largest + 1, 2) for _ in range(SIZE - 1))]
    return _case(random, f"{SIZE} numbers up to {rounded(largest)} with an odd total", numbers, 1)


def solved_by_kk(random: Random) -> Case:
    """KK splits these perfectly, which a search from a random start hardly ever does."""
    while True:
        numbers = [random.randint(1, LARGEST) for _ in range(SIZE - 1)]
        numbers.append(kk_residue(numbers))
        if kk_residue(numbers) == 0:
            return _case(random, f"{SIZE} numbers that KK splits perfectly", numbers)


def slope(random: Random, size: int, twins: bool, offset: int = 0) -> Case:
    """Equal numbers and their sum. Each one that ends beside the sum adds twice its size.

    `offset` is added to the sum, and so to every residue.
    """
    numbers = [*[size] * SLOPE_LENGTH, SLOPE_LENGTH * size + offset, *(TWINS if twins else ())]
    description = f"{SLOPE_LENGTH} numbers of {rounded(size)} and their sum"
    if offset:
        description += f" plus {rounded(offset)}"
    return _case(random, description, numbers, offset)


def trap(random: Random, scale: int, twins: bool) -> Case:
    """Sevens and twelves, times `scale`. Hill climbing mostly stops at a residue of 2 or 4.

    From there it takes a rise of about 7 to reach 0.
    """
    sevens = 2 * random.randint(20, 29)  # An even count makes the total even.
    small = [7] * sevens + [12] * (SIZE - len(TWINS) - sevens)
    numbers = [*(scale * each for each in small), *(TWINS if twins else ())]
    return _case(random, f"numbers of {rounded(7 * scale)} and {rounded(12 * scale)}", numbers)


def nearly_equal(random: Random) -> Case:
    """Once the sets have the right sizes, only a move that flips two signs can gain anything.

    Those sizes are 50 and 50, or 49 and 51 if one number counts for three.
    """
    size, noise = LARGEST // 4, 10**9
    numbers = [size + random.randrange(noise) for _ in range(SIZE)]
    numbers[0] *= random.choice((1, 3))
    return _case(random, f"{SIZE} nearly equal numbers", numbers, noise // 5)


def odd_count(random: Random) -> Case:
    """Similar numbers. The set that has one more must get the smallest, which takes many gains."""
    count, spread = 51, 0.16
    numbers = [round(LARGEST * (1 - spread * (i + random.random()) / count)) for i in range(count)]
    return _case(random, f"{count} numbers of similar size", numbers, LARGEST // 500)
