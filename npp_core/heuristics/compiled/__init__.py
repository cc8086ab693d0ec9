"""The compiled engine: the plain engine's traces, row for row, for totals that fit 63 bits.

Importing this package loads Numba. docs/engines.md explains how it works.
"""

from npp_core.heuristics.compiled.engine import CompiledEngine
from npp_core.heuristics.compiled.prepartition import HeapSearch
from npp_core.heuristics.compiled.sequence import SequenceRandom, SequenceWalk
from npp_core.heuristics.search import Search
from npp_core.instances.instance import Instance


def choose_engine(instance: Instance, search: Search) -> type[CompiledEngine]:
    """Return the fastest engine for this search on this processor."""
    if search.representation == "sequence":
        return SequenceRandom if search.method == "rr" else SequenceWalk
    return HeapSearch
