"""The two representations of a solution, in plain Python. Each is a list with an entry per number.

Every draw is fixed by the stream and the iteration. A random solution takes as many random words as
it needs. A move takes two. The first picks the items. The second holds the sequence move's coin in
its lowest bit, and the acceptance rule's uniform draw in its highest bits.

Prepartitioning is from Ruml, Ngo, Marks and Shieber (1996), "Easily searched encodings for number
partitioning", Journal of Optimization Theory and Applications 89(2).
"""

from collections.abc import Callable, Sequence
from operator import mul
from typing import Protocol

from npp_core.heuristics.bubble import RandomDifferencing
from npp_core.heuristics.differencing import kk_residue, kk_signs
from npp_core.model.streams import Stream, two_below

WORDS_PER_MOVE = 2


def signed_residue(values: Sequence[int], signs: Sequence[int]) -> int:
    """Return |sum of sign * value|.

    >>> signed_residue([10, 8, 7, 6, 5], [1, -1, -1, 1, -1])
    4
    """
    total: int = sum(map(mul, signs, values))
    return abs(total)


class Representation(Protocol):
    """How a search draws solutions, moves between them, and turns one into a split."""

    def random(self, stream: Stream, iteration: int) -> list[int]: ...
    def from_kk(self) -> list[int]: ...
    def neighbour(self, solution: list[int], stream: Stream, iteration: int, /) -> list[int]: ...
    def residue(self, solution: list[int], /) -> int: ...
    def signs(self, solution: list[int], /) -> list[int]: ...


class SignSequence:
    """A sign, +1 or -1, for each number."""

    def __init__(self, values: Sequence[int]) -> None:
        self.values = values
        self.n = len(values)

    def random(self, stream: Stream, iteration: int) -> list[int]:
        words = stream.words(iteration, (self.n + 63) // 64)
        return [1 if (words[i // 64] >> (i % 64)) & 1 else -1 for i in range(self.n)]

    def from_kk(self) -> list[int]:
        return kk_signs(self.values)

    def neighbour(self, signs: list[int], stream: Stream, iteration: int) -> list[int]:
        """Flip one sign and, half of the time, a second one."""
        items, chance = stream.words(iteration, WORDS_PER_MOVE)
        i, gap = two_below(items, self.n, self.n - 1)
        j = (i + 1 + gap) % self.n  # Any item but i.
        moved = signs.copy()
        moved[i] = -signs[i]
        if chance & 1:
            moved[j] = -signs[j]
        return moved

    def residue(self, signs: list[int]) -> int:
        return signed_residue(self.values, signs)

    def signs(self, signs: list[int]) -> list[int]:
        return signs


class Prepartition:
    """A label in 0..n-1 for each number. Those that share a label are merged, and then KK runs."""

    def __init__(self, values: Sequence[int]) -> None:
        self.values = values
        self.n = len(values)

    def random(self, stream: Stream, iteration: int) -> list[int]:
        words = stream.words(iteration, (self.n + 1) // 2)
        labels = [label for word in words for label in two_below(word, self.n, self.n)]
        return labels[: self.n]

    def from_kk(self) -> list[int]:
        return list(range(self.n))

    def neighbour(self, labels: list[int], stream: Stream, iteration: int) -> list[int]:
        """Give one number a different label."""
        items, _ = stream.words(iteration, WORDS_PER_MOVE)
        i, gap = two_below(items, self.n, self.n - 1)
        moved = labels.copy()
        moved[i] = (labels[i] + 1 + gap) % self.n
        return moved

    def merged(self, labels: list[int]) -> list[int]:
        """Add up the numbers that share a label."""
        sums = [0] * self.n
        for label, value in zip(labels, self.values, strict=True):
            sums[label] += value
        return sums

    def residue(self, labels: list[int]) -> int:
        """Run KK on the merged numbers.

        >>> Prepartition([10, 8, 7, 6, 5]).residue([0, 1, 1, 3, 4])
        4
        """
        return kk_residue(self.merged(labels))

    def signs(self, labels: list[int]) -> list[int]:
        label_signs = kk_signs(self.merged(labels))
        return [label_signs[label] for label in labels]


REPRESENTATION_CLASSES: dict[str, Callable[[Sequence[int]], Representation]] = {
    "sequence": SignSequence,
    "prepartition": Prepartition,
    "differencing": RandomDifferencing,
}
