"""Tries every move from a solution, to tell whether the solution is a local minimum.

A sequence of n signs has n(n + 1) / 2 neighbours, and a prepartition has n(n - 1). Each call covers
the moves of one item, so that a caller can stop between calls.
"""

from collections.abc import Sequence

import numpy as np

from npp_core.heuristics.differencing import kk_residue
from npp_core.heuristics.representations import Prepartition
from npp_core.heuristics.run import prepare
from npp_core.model.instance import Instance
from npp_core.model.search import Search


def best_move(instance: Instance, representation: str, solution: Sequence[int], item: int) -> int:
    """Return the lowest residue among the neighbours that begin by moving `item`."""
    if representation == "sequence":
        return _best_flip(instance.values, solution, item)
    return _best_relabelling(instance, solution, item)


def _best_flip(values: Sequence[int], signs: Sequence[int], item: int) -> int:
    """Flip `item` alone, or together with one later item."""
    terms = [sign * value for sign, value in zip(signs, values, strict=True)]
    total = sum(terms) - 2 * terms[item]
    second_terms = [0, *terms[item + 1 :]]  # 0 stands for no second flip.
    return min(abs(total - 2 * term) for term in second_terms)


def _best_relabelling(instance: Instance, labels: Sequence[int], item: int) -> int:
    """Give `item` each of the other labels."""
    sums = Prepartition(instance.values).merged(list(labels))
    old, value = labels[item], instance.values[item]
    # Labels with equal sums, such as all the unused ones, give the same residue. Try one of each.
    label_of_sum = {total: label for label, total in enumerate(sums) if label != old}
    targets = list(label_of_sum.values()) or [old]  # A list of one number has no other label.
    sums[old] -= value

    kernel = prepare(instance, Search(method="hc"))
    if kernel is None:
        return min(kk_residue([*sums[:at], sums[at] + value, *sums[at + 1 :]]) for at in targets)
    from npp_core.heuristics.compiled.prepartition import best_relabelling

    words = kernel.words
    heap = words.empty(len(sums) + 2)
    lowest = best_relabelling(
        words.pack(sums), np.array(targets, np.int64), words.number(value), heap
    )
    return int(lowest)
