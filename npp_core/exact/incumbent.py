"""What every exact search shares, for two sets or for k: the best solution so far, and a bound."""

from collections.abc import Iterator
from typing import Generic, Protocol, Self, TypeVar

from npp_core.model.bounds import Bound

Work = Iterator[None]
"""A search in progress. It yields after each chunk of work, a few hundredths of a second at most.

The caller can then stop it, or let another search run.
"""


class Solution(Protocol):
    @property
    def cost(self) -> int:
        """What is minimised: the residue of two sets, or the largest sum of k."""

    def beats(self, other: Self) -> bool:
        """Whether this has a lower cost, or the same cost and is preferred for another reason."""


S = TypeVar("S", bound=Solution)


class Incumbent(Generic[S]):
    """The best solution found so far. The optimum lies between `bound` and its cost.

    Searches lower the cost with `offer` and raise the bound with `raise_bound`. When the two meet,
    the solution is optimal, and the bound's reason is the proof.
    """

    def __init__(self, solution: S, bound: Bound) -> None:
        self.solution = solution
        self.bound = bound

    @property
    def cost(self) -> int:
        return self.solution.cost

    @property
    def proven(self) -> bool:
        """Whether the solution is proven optimal."""
        return self.solution.cost == self.bound.value

    def offer(self, solution: S) -> None:
        """Keep a solution if it is better."""
        if solution.beats(self.solution):
            self.solution = solution

    def raise_bound(self, value: int, reason: str) -> None:
        """Record that no solution costs less than `value`, unless that is known already."""
        if value > self.bound.value:
            self.bound = Bound(value, reason)
