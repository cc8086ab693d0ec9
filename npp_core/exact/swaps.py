"""Lower a split's residue by swapping many numbers of like size at once.

Each set keeps its count. So this mends what differencing gets wrong on numbers of similar size,
where the set with one number more should hold the smaller ones.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from npp_core.exact.subset_sums import Indices, Sums

Signs = NDArray[np.int64]


def descend(ascending: Sums, signs: Signs) -> Iterator[None]:
    """Swap numbers between the sets until no swap is found. Changes `signs`, and yields each round.

    >>> signs = np.array([1, -1, 1, -1, 1])
    >>> _ = list(descend(np.array([10, 11, 12, 13, 14]), signs))
    >>> signs.tolist()
    [1, 1, 1, -1, -1]
    """
    while True:
        signed_sum = int(ascending @ signs)
        heavier_sign = 1 if signed_sum > 0 else -1
        # Moving this much weight to the lighter set would make the sums equal.
        surplus = abs(signed_sum) // 2
        larger, smaller = _useful_swaps(ascending, signs == heavier_sign, surplus)
        moved = ascending[larger] - ascending[smaller]
        largest_first = np.argsort(-moved, kind="stable")
        chosen = largest_first[np.cumsum(moved[largest_first]) <= surplus]
        if len(chosen) == 0:
            return
        signs[larger[chosen]] *= -1
        signs[smaller[chosen]] *= -1
        yield


def cluster_starts(ascending: Sums, widest_gap: int) -> Indices:
    """Cut the list wherever two neighbours differ by more than `widest_gap`.

    >>> cluster_starts(np.array([10, 11, 13, 50, 52, 90]), widest_gap=2).tolist()
    [0, 3, 5]
    """
    return np.flatnonzero(np.concatenate(([True], np.diff(ascending) > widest_gap)))


def _useful_swaps(
    ascending: Sums, in_heavier: NDArray[np.bool_], surplus: int
) -> tuple[Indices, Indices]:
    """Pair numbers of the heavier set with ones of the lighter that are at most `surplus` smaller.

    No such pair spans two clusters. The heavier set would do best with the smallest numbers of each
    cluster, and the numbers that are out of place are paired from the outside in.
    """
    starts = cluster_starts(ascending, widest_gap=surplus)
    cluster = np.repeat(np.arange(len(starts)), np.diff(starts, append=len(ascending)))
    rank_in_cluster = np.arange(len(ascending)) - starts[cluster]
    heavier_counts = np.add.reduceat(in_heavier, starts, dtype=np.intp)
    belongs_in_heavier = rank_in_cluster < heavier_counts[cluster]

    smaller = np.flatnonzero(belongs_in_heavier & ~in_heavier)
    larger = np.flatnonzero(in_heavier & ~belongs_in_heavier)
    larger = larger[np.lexsort((-larger, cluster[larger]))]  # Descending within each cluster.
    moved = ascending[larger] - ascending[smaller]
    useful = (moved > 0) & (moved <= surplus)
    return larger[useful], smaller[useful]
