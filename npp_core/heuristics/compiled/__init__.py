"""The compiled engine: the plain engine's traces, row for row, for totals that fit 63 bits.

Importing this package loads Numba. docs/architecture.md explains how it works.
"""

from npp_core.heuristics.compiled.batched import LaneRandom, LaneWalk
from npp_core.heuristics.compiled.engine import CompiledEngine
from npp_core.heuristics.compiled.prepartition import HeapSearch
from npp_core.heuristics.compiled.sequence import SequenceRandom, SequenceWalk
from npp_core.heuristics.compiled.vectors import MAX_VALUE
from npp_core.heuristics.search import Search
from npp_core.instances.instance import Instance

# Lanes are still the faster here, but their network takes 80 MB and half a second to build.
MOST_FOR_LANES = 100_000


def choose_engine(instance: Instance, search: Search) -> type[CompiledEngine]:
    """Return the fastest engine for this search."""
    if search.representation == "sequence":
        return SequenceRandom if search.method == "rr" else SequenceWalk
    if len(instance) > MOST_FOR_LANES or instance.total > MAX_VALUE:
        return HeapSearch
    return LaneRandom if search.method == "rr" else LaneWalk
