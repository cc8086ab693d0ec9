"""What every method returns."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, TextIO

from npp_core.model.instance import Instance
from npp_core.model.player import Player
from npp_core.model.showing import Summarised, from_above
from npp_core.model.trace import Trace

if TYPE_CHECKING:
    from plotly.graph_objects import Figure


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Result(Summarised):
    """A split of an instance, and what is known about it.

    Attributes:
        instance: The numbers that were split.
        method: The name of the method, as given to `solve`.
        residue: The exact difference between the two sums.
        signs: +1 or -1 for each number, in input order. They reproduce the residue.
        lower_bound: No split has a smaller residue than this.
        proof: Why the residue is optimal, or None when that is not proven.
        settings: The settings that the method used, as JSON-ready values.
        stopped: Whether a limit or a cancellation cut the work short.
        seconds: How long the work took, without any compiling.
        trace: Every iteration of a search, if one was asked for.
        improvements: For the exact methods, (seconds, residue) each time the best got better.
    """

    instance: Instance
    method: str
    residue: int
    signs: tuple[int, ...]
    lower_bound: int
    proof: str | None
    settings: Mapping[str, object] = field(default_factory=dict)
    stopped: bool = False
    seconds: float = 0.0
    trace: Trace | None = None
    improvements: tuple[tuple[float, int], ...] = ()

    @property
    def proven_optimal(self) -> bool:
        """Whether it is proven that no split is better."""
        return self.proof is not None

    @property
    def sets(self) -> tuple[list[int], list[int]]:
        """The numbers with sign +1, and those with sign -1."""
        signed = list(zip(self.instance.values, self.signs, strict=True))
        return [v for v, sign in signed if sign > 0], [v for v, sign in signed if sign < 0]

    @cached_property
    def sums(self) -> tuple[int, int]:
        """The sums of the two sets."""
        plus = sum(self.instance.values[item] for item in members(self, 1))
        return plus, self.instance.total - plus

    def plot(self) -> "Figure":
        """Draw a search's residues at every iteration, or another method's two sets as bars.

        A search has lines for KK and the optimum. Looking for the optimum may take 4 s, once for
        each instance. `trace.plot()` leaves both lines out.

        Returns:
            A Plotly figure.

        Raises:
            InputError: It is a search that was run without `trace=True`.

        >>> import npp_core as npp
        >>> npp.solve([10, 8, 7, 6, 5], "kk").plot().layout.title.text
        'Karmarkar-Karp: residue 2'
        """
        return from_above("display.notebook.figures").result_figure(self)

    def play(self) -> Player:
        """Put a search's trace in the player, which a notebook shows in the cell.

        Annealing and threshold accepting with a built-in schedule have sliders, which run the
        search again in the browser. They do not change this result.

        Returns:
            A `Player`. Make it the cell's last value, or save it with its `to_html`.

        Raises:
            InputError: It made no iterations, it was run without `trace=True`, or its numbers are
                too large for a browser.

        >>> import npp_core as npp
        >>> npp.solve([10, 8, 7, 6, 5], "sa", iterations=50, trace=True).play()
        <Player of Prepartition SA: show it in a notebook, or call .to_html("run.html")>
        """
        player: Player = from_above("display.notebook.runs").player_of(self)
        return player

    def link(self) -> str:
        """Write the dashboard's address of this search. It holds the numbers, but not their names.

        Returns:
            An address on this machine, which `read_run` takes too.

        Raises:
            InputError: The numbers do not fit in 2,000 characters, or as for `save`.

        >>> import npp_core as npp
        >>> npp.solve([10, 8, 7, 6, 5], "hc", iterations=50).link()
        'http://localhost:8501/?values=10+8+7+6+5&method=hc&iterations=50'
        """
        return str(from_above("files.results").link_of(self))

    def save(self, path: str | os.PathLike[str] | TextIO) -> None:
        """Write the numbers and the settings, as the dashboard's Save run does.

        Args:
            path: A path, such as "run.npp.json", or an open text file.

        Raises:
            InputError: The file cannot be written, or the dashboard cannot repeat the run: it is
                no search, it was stopped, or it has your own rule or schedule.

        >>> import io, npp_core as npp
        >>> npp.solve([10, 8, 7, 6, 5], "hc", iterations=50).save(file := io.StringIO())
        >>> npp.read_run(io.StringIO(file.getvalue())).settings["iterations"]
        50
        """
        from_above("files.results").save(self, path)


def members(result: Result, sign: int) -> Iterator[int]:
    """Yield the indices of the numbers that have this sign, in input order."""
    return (item for item, each in enumerate(result.signs) if each == sign)
