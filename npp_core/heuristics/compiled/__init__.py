"""The compiled engine. It gives the plain engine's traces, row for row, for totals below 2^127.

This module chooses and loads the fastest kernel (a function compiled by Numba) for a search.
Importing it loads Numba. The other modules, in a good order for reading:

    engine, acceptance, recording, draws    what all the searches share
    sequence, prepartition, heap, bubble    searches that evaluate one candidate at a time
    network, vectors, lanes                 KK on sixteen lists at once
    speculative, lockstep                   two ways to fill those sixteen lanes
    words, wide                             integers of 64 and 128 bits

Kernels often index with `np.uint64(i)`. Numba then skips its check for a negative index.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from npp_core.heuristics.compiled.bubble import BubbleSearch
from npp_core.heuristics.compiled.engine import CompiledEngine
from npp_core.heuristics.compiled.prepartition import HeapSearch
from npp_core.heuristics.compiled.sequence import SequenceRandom, SequenceWalk
from npp_core.heuristics.compiled.speculative import LaneRandom, SpeculativeWalk
from npp_core.heuristics.compiled.vectors import MAX_VALUE
from npp_core.heuristics.compiled.words import OneWord, TwoWords
from npp_core.heuristics.engine import fits_a_word
from npp_core.model.instance import Instance
from npp_core.model.search import Search

# Lanes would be faster on longer lists too, but at this length their network already takes 80 MB
# and half a second to build.
MOST_FOR_LANES = 100_000


class Kernel(NamedTuple):
    """An engine class, and the width of the integers that it is compiled for."""

    engine: type[CompiledEngine]
    words: type[OneWord]

    def start(self, values: Sequence[int], search: Search) -> CompiledEngine:
        return self.engine(values, search, self.words)

    def load(self, search: Search) -> None:
        """Compile the kernel, or read it from the disk cache, by running it on a tiny instance."""
        self.start((2, 1), replace(search, start="random")).advance(1, 2, None, None)


def choose_kernel(instance: Instance, search: Search) -> Kernel:
    """Return the fastest kernel for this search."""
    return Kernel(_choose_engine(instance, search), OneWord if fits_a_word(instance) else TwoWords)


def _choose_engine(instance: Instance, search: Search) -> type[CompiledEngine]:
    if search.effective_representation == "differencing":
        return BubbleSearch
    if search.effective_representation == "sequence":
        return SequenceRandom if search.fresh else SequenceWalk
    if len(instance) <= MOST_FOR_LANES and instance.total <= MAX_VALUE:
        return LaneRandom if search.fresh else SpeculativeWalk
    return HeapSearch
