"""The plain engine: a search as a textbook writes it, on integers of any size.

Each iteration draws a candidate, and the rule (rules.py) decides whether to move to it. Repeated
random (RR) draws a fresh solution. A walk, such as hill climbing (HC) or simulated annealing (SA),
draws a neighbour of the current one.

For annealing on this problem, see Johnson, Aragon, McGeoch and Schevon (1991), "Optimization by
simulated annealing: an experimental evaluation; part II, graph coloring and number partitioning",
Operations Research 39(3).
"""

from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from npp_core.heuristics.representations import REPRESENTATION_CLASSES, WORDS_PER_MOVE
from npp_core.model.own import OwnRule
from npp_core.model.search import Search
from npp_core.model.streams import uniform
from npp_core.model.trace import Trace


class Decision(NamedTuple):
    """What one iteration tried and decided."""

    candidate: int
    accepted: bool
    draw: float


class PlainEngine:
    """The state of one search. The compiled engine must match it row for row."""

    def __init__(self, values: Sequence[int], search: Search) -> None:
        self.rule = search.rule
        self.fresh = search.fresh
        self.stream = search.stream
        self.representation = REPRESENTATION_CLASSES[search.effective_representation](values)
        if search.start == "kk":
            self.solution = self.representation.from_kk()
        else:
            self.solution = self.representation.random(search.start_stream, 0)
        self.current = self.representation.residue(self.solution)
        self.best, self.best_solution = self.current, self.solution
        self.recent = deque([self.current], maxlen=search.lookback)  # For late acceptance.
        self.improvements: list[tuple[int, int]] = []

    def step(self, iteration: int, temperature: float) -> Decision:
        """Draw a candidate, decide whether to move to it, and remember the best."""
        if self.fresh:
            solution = self.representation.random(self.stream, iteration)
        else:
            solution = self.representation.neighbour(self.solution, self.stream, iteration)
        candidate = self.representation.residue(solution)

        draw = uniform(self.stream.word(iteration * WORDS_PER_MOVE + 1))
        accepted = self.accepts(candidate, iteration, temperature, draw)
        if accepted:
            self.solution, self.current = solution, candidate

        self.recent.append(self.current)
        if self.current < self.best:
            self.best, self.best_solution = self.current, self.solution
            self.improvements.append((iteration, self.best))
        return Decision(candidate, accepted, draw)

    def accepts(self, candidate: int, iteration: int, temperature: float, draw: float) -> bool:
        if isinstance(self.rule, OwnRule):
            return self.rule.accepts(self.current, candidate, iteration, draw)
        rise = candidate - self.current
        return rise <= self.rule.largest_rise(temperature, draw, self.current, self.recent[0])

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
        return self.representation.signs(self.best_solution)
