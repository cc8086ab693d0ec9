"""The easy-hard phase transition: as numbers get more bits, perfect splits vanish.

n numbers have 2^n splits, whose residues spread over about 2^bits * sqrt(n) values. Perfect splits
are likely while there are more splits than values. Without one, a proof takes a complete search.

Gent and Walsh (1998), "Analysis of heuristics for number partitioning", Computational Intelligence
14(3).
Mertens (1998), "Phase transition in the number partitioning problem", Physical Review Letters 81.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from npp_core.model.control import RunControl
from npp_core.model.generators import generate
from npp_core.model.streams import Stream


class Sample(NamedTuple):
    """One random instance: whether it has a perfect split, and the nodes CKK took to find out."""

    bits: int
    perfect: bool
    nodes: int


def threshold_bits(n: int) -> float:
    """Return the number of bits at which 2^n = 2^bits * sqrt(n).

    >>> threshold_bits(16)
    14.0
    """
    return n - math.log2(n) / 2


def bit_range(n: int) -> range:
    return range(2, n + n // 2 + 1)


def transition_samples(n: int, instances: int, seed: int, control: RunControl) -> Iterator[Sample]:
    """Yield one sample for each number of bits, then a second, so that a chart fills evenly."""
    from npp_core.exact.ckk import Tree  # Loads Numba.

    for number in range(instances):
        for bits in bit_range(n):
            values = generate(n, 2**bits, Stream.of(seed, f"{bits} bits").word(number)).values
            tree = Tree(values)
            best = sum(values) + 1  # Worse than any split.
            while best > 1 and not tree.exhausted:
                if control.should_stop():
                    return
                best = tree.advance(best)
            yield Sample(bits, best <= 1, tree.nodes)
        control.report((number + 1) / instances)
