"""What `Run` needs from an engine, and the largest totals that the compiled engine can hold."""

import sys
from collections.abc import Iterable
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from npp_core.model.instance import Instance
from npp_core.model.trace import Trace

MAX_WORD = 2**63 - 1  # The largest signed 64-bit integer.
# The largest signed 128-bit integer. compiled/wide.py has them only for little-endian processors.
MAX_COMPILED = 2**127 - 1 if sys.byteorder == "little" else MAX_WORD


class Engine(Protocol):
    """The state of one search. `PlainEngine` and each `CompiledEngine` give the same results."""

    @property
    def best(self) -> int:
        """The lowest residue so far."""

    @property
    def best_solution(self) -> Iterable[int]:
        """The signs or labels that gave `best`."""

    @property
    def improvements(self) -> list[tuple[int, int]]:
        """(iteration, residue) for each new best after the start."""

    def advance(
        self, first: int, stop: int, temperatures: NDArray[np.float64] | None, trace: Trace | None
    ) -> None:
        """Run iterations first..stop-1, and write their rows into `trace` if there is one.

        `temperatures` has an entry for each of these iterations, or is None if the rule needs none.
        """

    def best_signs(self) -> list[int]:
        """Return the best solution as a sign, +1 or -1, for each number."""


def fits_a_word(instance: Instance) -> bool:
    """Whether int64 can hold every residue. No residue is larger than the total."""
    return instance.total <= MAX_WORD
