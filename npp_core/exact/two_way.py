"""A split into two sets, as the exact methods pass it around."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from npp_core.exact.incumbent import Incumbent
from npp_core.heuristics.representations import signed_residue
from npp_core.heuristics.rounds import fast_kk_signs
from npp_core.model.bounds import lower_bound


class TwoWaySplit(NamedTuple):
    """A split and its residue, which is its `cost`.

    `signs` is a function, because most splits are beaten before anyone needs their signs.
    """

    cost: int
    signs: Callable[[], Sequence[int]]

    def beats(self, other: "TwoWaySplit") -> bool:
        return self.cost < other.cost


def first_incumbent(values: Sequence[int]) -> Incumbent[TwoWaySplit]:
    """Start from the worst split, which has every number on one side.

    >>> best = first_incumbent([10, 8, 7, 6, 5])
    >>> best.offer(kk_split([10, 8, 7, 6, 5]))
    >>> best.bound.value, best.cost, best.proven
    (0, 2, False)
    """
    one_sided = TwoWaySplit(sum(values), lambda: [1] * len(values))
    return Incumbent(one_sided, lower_bound(values))


def kk_split(values: Sequence[int]) -> TwoWaySplit:
    signs = fast_kk_signs(values)
    return TwoWaySplit(signed_residue(values, signs), lambda: signs)
