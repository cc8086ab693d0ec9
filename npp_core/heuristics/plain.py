"""The plain engine: the three searches as a textbook writes them, on integers of any size."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from npp_core.heuristics.representations import WORDS_PER_MOVE, represent
from npp_core.heuristics.search import Search
from npp_core.streams import uniform
from npp_core.trace import Trace


class Decision(NamedTuple):
    """What one iteration tried and decided. Only annealing makes a draw."""

    candidate: int
    accepted: bool
    draw: float | None


def anneal_accepts(rise: int, temperature: float, draw: float) -> bool:
    """Accept with probability exp(-rise / T), given a draw that is uniform on (0, 1].

    The test draw <= exp(-rise / T) is rearranged so that it cannot overflow and T may be 0.
    """
    return rise <= -temperature * math.log(draw)


class PlainEngine:
    """The state of one search. The compiled engine must match it row for row."""

    def __init__(self, values: Sequence[int], search: Search) -> None:
        self.method = search.method
        self.stream = search.stream
        self.form = represent(search.representation, values)
        if search.start == "kk":
            self.solution = self.form.from_kk()
        else:
            self.solution = self.form.random(search.start_stream, 0)
        self.current = self.form.residue(self.solution)
        self.best, self.best_solution = self.current, self.solution

    def step(self, iteration: int, temperature: float) -> Decision:
        """Draw a candidate, decide whether to move to it, and remember the best."""
        if self.method == "rr":
            solution = self.form.random(self.stream, iteration)
        else:
            solution = self.form.neighbour(self.solution, self.stream, iteration)
        candidate = self.form.residue(solution)
        rise = candidate - self.current

        if self.method == "sa":
            draw = uniform(self.stream.words(iteration, WORDS_PER_MOVE)[1])
            accepted = anneal_accepts(rise, temperature, draw)
        else:
            draw, accepted = None, rise < 0

        if accepted:
            self.solution, self.current = solution, candidate
        if self.current < self.best:
            self.best, self.best_solution = self.current, self.solution
        return Decision(candidate, accepted, draw)

    def advance(
        self, first: int, stop: int, temperatures: NDArray[np.float64] | None, trace: Trace | None
    ) -> None:
        """Run iterations first..stop-1, and write their rows into `trace`."""
        for iteration in range(first, stop):
            temperature = 0.0 if temperatures is None else float(temperatures[iteration - first])
            decision = self.step(iteration, temperature)
            if trace is not None:
                trace.candidate[iteration] = decision.candidate
                trace.current[iteration] = self.current
                trace.best[iteration] = self.best
                trace.accepted[iteration] = decision.accepted

    def best_signs(self) -> list[int]:
        return self.form.signs(self.best_solution)
