"""Pair neighbours from opposite sets, and find which of the pairs should be swapped.

That is a partition problem again, with a difference for each pair and one number for all the rest.
Those numbers are not alike, so differencing works on them.
"""

from collections.abc import Iterator

import numpy as np

from npp_core.exact import restarts
from npp_core.exact.subset_sums import Indices, Sums
from npp_core.exact.swaps import Signs
from npp_core.exact.two_way import first_incumbent, kk_split

SEED = 1


def search(ascending: Sums, signs: Signs, memory_limit: int) -> Iterator[Signs | None]:
    """Yield after each chunk of work: new signs if they are the best yet, and otherwise None."""
    firsts = _opposite_neighbours(signs)
    terms = ascending * signs
    pair_terms = (terms[firsts] + terms[firsts + 1]).tolist()
    rest = int(terms.sum()) - sum(pair_terms)
    present_signs = [1 if term >= 0 else -1 for term in (*pair_terms, rest)]
    values = [abs(term) for term in (*pair_terms, rest)]

    def original_signs() -> Signs:
        negated = np.not_equal(best.solution.signs(), present_signs)
        # To negate the rest has the same effect as to negate every pair instead.
        swapped = firsts[negated[:-1] != negated[-1]]
        new_signs = signs.copy()
        new_signs[swapped] *= -1
        new_signs[swapped + 1] *= -1
        return new_signs

    best = first_incumbent(values)
    best.offer(kk_split(values))
    yield original_signs()
    scan = restarts.search(values, best, memory_limit, SEED)
    while not best.proven:
        residue_before = best.cost
        next(scan)
        yield original_signs() if best.cost < residue_before else None


def _opposite_neighbours(signs: Signs) -> Indices:
    """Pair off neighbours that are in different sets, and return the first index of each pair.

    >>> _opposite_neighbours(np.array([1, -1, 1, 1, -1])).tolist()
    [0, 3]
    """
    firsts: list[int] = []
    for index in np.flatnonzero(signs[1:] != signs[:-1]).tolist():
        if not firsts or firsts[-1] != index - 1:
            firsts.append(index)
    return np.array(firsts, np.intp)
