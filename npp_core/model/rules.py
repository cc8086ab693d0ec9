"""Acceptance rules: small immutable values that say whether a search moves to its candidate.

A rule is one formula, `largest_rise`. The plain engine calls it, and the compiled engine compiles
the very same lines, so keep them to arithmetic, `min`, `max`, `math` and the rule's parameters.
docs/contributing/extending.md shows how to add one.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

from npp_core.model.parameters import parameter

DEFAULT_HISTORY = 2000


@dataclass(frozen=True)
class Rule(ABC):
    """Moves if the candidate's residue, less the current one, is at most `largest_rise`."""

    uses_schedule: ClassVar[bool] = False

    @abstractmethod
    def largest_rise(self, temperature: float, draw: float, current: int, earlier: int) -> float:
        """Return the largest rise that this iteration accepts.

        Args:
            temperature: The schedule's T, if the rule `uses_schedule`.
            draw: Uniform on (0, 1], and fixed by the seed and the iteration.
            current: The residue that the search holds.
            earlier: The one that it held `history` iterations ago, if the rule has that field.
        """


@dataclass(frozen=True)
class Descent(Rule):
    """Move only if the candidate is strictly better."""

    def largest_rise(self, temperature: float, draw: float, current: int, earlier: int) -> float:
        return -1


@dataclass(frozen=True)
class Annealing(Rule):
    """Move if the candidate is no worse, and otherwise with probability exp(-rise / T).

    Kirkpatrick, Gelatt and Vecchi (1983), "Optimization by simulated annealing", Science 220.
    """

    uses_schedule = True

    def largest_rise(self, temperature: float, draw: float, current: int, earlier: int) -> float:
        # draw <= exp(-rise / T), solved for the rise. Nothing overflows, and T may be 0.
        return -temperature * math.log(draw)


@dataclass(frozen=True)
class Threshold(Rule):
    """Move if the rise is at most T.

    Dueck and Scheuer (1990), "Threshold accepting", Journal of Computational Physics 90.
    """

    uses_schedule = True

    def largest_rise(self, temperature: float, draw: float, current: int, earlier: int) -> float:
        return temperature


@dataclass(frozen=True)
class LateAcceptance(Rule):
    """Move if no worse than the current residue, or than that of `history` iterations ago.

    While the run is younger than that, the start's residue is used. Burke and Bykov (2012), "The
    late acceptance hill-climbing heuristic", report CSM-192, University of Stirling. Their 2017
    paper of that name has a stricter rule.
    """

    history: int = parameter(DEFAULT_HISTORY, "History", 1, 10_000_000, scale="count")

    def largest_rise(self, temperature: float, draw: float, current: int, earlier: int) -> float:
        return max(earlier, current) - current
