"""The compiled engine: the plain engine's traces, row for row, for totals that fit 63 bits.

Importing this package loads Numba. docs/architecture.md explains how it works.
"""

import warnings
from dataclasses import replace

from npp_core.heuristics.compiled.bubble import BubbleSearch
from npp_core.heuristics.compiled.engine import CompiledEngine
from npp_core.heuristics.compiled.prepartition import HeapSearch
from npp_core.heuristics.compiled.sequence import SequenceRandom, SequenceWalk
from npp_core.heuristics.search import Search
from npp_core.instances.instance import Instance

# Lanes are still the faster here, but their network takes 80 MB and half a second to build.
MOST_FOR_LANES = 100_000

_lanes_work = True


def choose_engine(instance: Instance, search: Search) -> type[CompiledEngine]:
    """Return the fastest engine for this search."""
    if search.form == "differencing":
        return BubbleSearch
    if search.form == "sequence":
        return SequenceRandom if search.fresh else SequenceWalk
    if _lanes_work and len(instance) <= MOST_FOR_LANES:
        try:
            from npp_core.heuristics.compiled import batched, vectors
        except Exception as error:
            _give_up_lanes(error)
        else:
            if instance.total <= vectors.MAX_VALUE:
                return batched.LaneRandom if search.fresh else batched.LaneWalk
    return HeapSearch


def load_engine(instance: Instance, search: Search) -> type[CompiledEngine]:
    """Return the fastest engine that compiles, having run its kernels once on a tiny instance."""
    engine = choose_engine(instance, search)
    try:
        engine((2, 1), replace(search, start="random")).advance(1, 2, None, None)
    except Exception as error:
        if engine in (SequenceRandom, SequenceWalk, HeapSearch, BubbleSearch):
            raise
        _give_up_lanes(error)
        return load_engine(instance, search)
    return engine


def _give_up_lanes(error: Exception) -> None:
    """Lanes are written against Numba's code generator. The heap needs only ordinary Numba."""
    global _lanes_work
    _lanes_work = False
    warnings.warn(
        f"This Numba cannot compile the vector kernels ({type(error).__name__}), so prepartition "
        "searches use the slower heap. Their results are the same.",
        RuntimeWarning,
        stacklevel=1,
    )
