"""The methods that build one split and stop: Karmarkar-Karp and greedy.

Greedy is the "longest processing time" rule of Graham (1969), "Bounds on multiprocessing timing
anomalies", SIAM Journal on Applied Mathematics 17(2). For KK, see differencing.py.
"""

import time
from collections.abc import Sequence

from npp_core.heuristics.representations import signed_residue
from npp_core.heuristics.rounds import fast_kk_signs
from npp_core.model.instance import Instance
from npp_core.model.result import Result


def greedy_signs(values: Sequence[int]) -> list[int]:
    """Give each number, largest first, to the set with the smaller sum.

    >>> greedy_signs([10, 8, 7, 6, 5])
    [1, -1, -1, 1, -1]
    """
    signs = [1] * len(values)
    lead = 0  # The sum of the +1 set, less the sum of the -1 set.
    for item in sorted(range(len(values)), key=values.__getitem__, reverse=True):
        signs[item] = -1 if lead > 0 else 1
        lead += signs[item] * values[item]
    return signs


def solve_directly(instance: Instance, method: str) -> Result:
    """Run "kk" or "greedy"."""
    started = time.perf_counter()
    find_signs = fast_kk_signs if method == "kk" else greedy_signs
    signs = find_signs(instance.values)
    residue = signed_residue(instance.values, signs)
    bound = instance.bound
    return Result(
        instance=instance,
        method=method,
        residue=residue,
        signs=tuple(signs),
        lower_bound=bound.value,
        proof=bound.reason if residue == bound.value else None,
        seconds=time.perf_counter() - started,
    )
