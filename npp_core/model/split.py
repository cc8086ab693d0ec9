"""What `split` returns."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from npp_core.model.instance import Instance
from npp_core.model.showing import Summarised, from_above

if TYPE_CHECKING:
    from plotly.graph_objects import Figure


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Split(Summarised):
    """An instance shared among k sets, and what is known about it. The largest sum comes first.

    Attributes:
        instance: The numbers that were split.
        method: The name of the method, as given to `split`.
        k: How many sets there are.
        equal_sizes: Whether the sets' sizes had to be within one of each other.
        assignment: For each number, in input order, the index of its set in `sets`.
        lower_bound: No split has a largest sum below this.
        proof: Why the largest sum is optimal, or None when that is not proven.
        stopped: Whether a limit or a cancellation came before a proof.
        seconds: How long the work took.
    """

    instance: Instance
    method: str
    k: int
    equal_sizes: bool
    assignment: tuple[int, ...]
    lower_bound: int
    proof: str | None
    stopped: bool = False
    seconds: float = 0.0

    @property
    def proven_optimal(self) -> bool:
        """Whether it is proven that no split has a smaller largest sum."""
        return self.proof is not None

    @cached_property
    def items(self) -> list[list[int]]:
        """For each set, the input indices of its numbers, in ascending order."""
        items: list[list[int]] = [[] for _ in range(self.k)]
        for item, set_index in enumerate(self.assignment):
            items[set_index].append(item)
        return items

    @property
    def sets(self) -> tuple[list[int], ...]:
        """The numbers of each set, in input order."""
        return tuple([self.instance.values[item] for item in items] for items in self.items)

    @cached_property
    def sums(self) -> tuple[int, ...]:
        """The sum of each set."""
        return tuple(map(sum, self.sets))

    @property
    def largest_sum(self) -> int:
        """The sum that the methods try to make small."""
        return self.sums[0]

    @property
    def gap(self) -> int:
        """The most by which the largest sum can exceed the optimum: 0 once that is proven."""
        return self.largest_sum - self.lower_bound

    def plot(self) -> "Figure":
        """Draw a bar for each of the 40 heaviest sets, with a segment for each number.

        Returns:
            A Plotly figure.

        >>> import npp_core as npp
        >>> npp.split([10, 8, 7, 6, 5, 4], 3).plot().layout.title.text
        'Exact, 3 sets: largest sum 14'
        """
        return from_above("display.notebook.figures").split_figure(self)
