"""Every move from a solution, to tell whether it is a local minimum.

A sequence of n signs has n(n + 1) / 2 neighbours, and a prepartition n(n - 1). They are taken one
number at a time, so that a caller can stop in between.
"""

from collections.abc import Sequence

import numpy as np

from npp_core.heuristics.differencing import kk_residue
from npp_core.heuristics.representations import Prepartition
from npp_core.heuristics.run import prepare
from npp_core.heuristics.search import Search
from npp_core.instances.instance import Instance


def best_move(instance: Instance, representation: str, solution: Sequence[int], item: int) -> int:
    """Return the lowest residue among the neighbours that begin by moving `item`."""
    if representation == "sequence":
        return _best_flip(instance.values, solution, item)
    sums = Prepartition(instance.values).merged(list(solution))
    old, value = solution[item], instance.values[item]
    # All empty groups are alike, so one stands for the rest.
    distinct = {total: label for label, total in enumerate(sums) if label != old}
    labels = list(distinct.values()) or [old]
    sums[old] -= value
    if kernel := prepare(instance, Search(method="hc")):
        from npp_core.heuristics.compiled.prepartition import best_relabelling

        words = kernel.words
        arrays = words.pack(sums), np.array(labels, np.int64)
        return int(best_relabelling(*arrays, words.number(value), words.empty(len(sums) + 2)))
    return min(kk_residue([*sums[:at], sums[at] + value, *sums[at + 1 :]]) for at in labels)


def _best_flip(values: Sequence[int], signs: Sequence[int], item: int) -> int:
    signed = [sign * value for sign, value in zip(signs, values, strict=True)]
    flipped = sum(signed) - 2 * signed[item]
    return min(abs(flipped - 2 * second) for second in (0, *signed[item + 1 :]))
