"""The cost of a prepartition iteration as n grows, in lanes and on the heap."""

import math
from functools import partial

import npp_core as npp
from benchmarks.timing import in_turns
from npp_core.heuristics.compiled import choose_kernel
from npp_core.heuristics.compiled.prepartition import HeapSearch
from npp_core.heuristics.compiled.speculative import LaneRandom, SpeculativeWalk
from npp_core.heuristics.compiled.words import OneWord
from npp_core.model.methods import STUDY_SEARCHES
from npp_core.model.schedule_base import temperatures
from npp_core.model.search import Search

SIZES = (100, 1000, 10_000, 100_000, 300_000)
WORK = 2_500_000


def main() -> None:
    print(f"{'n':>8} search   {'lanes µs':>10}{'heap µs':>10}  used  ns per n log2 n")
    for n in SIZES:
        instance, iterations = npp.generate(n), max(32, WORK // n)
        searches = {
            method: Search(method=method, iterations=iterations) for method in STUDY_SEARCHES
        }
        # The hardest case for guessing ahead: about as many moves are accepted as refused.
        steady = npp.fit_schedule(instance, npp.Constant())
        searches["sa, warm"] = Search(iterations=iterations, schedule=steady)
        for label, search in searches.items():
            method, schedule = search.method, search.schedule
            heats = (
                temperatures(schedule, 1, iterations + 1, iterations) if method == "sa" else None
            )
            kinds = {"lanes": LaneRandom if method == "rr" else SpeculativeWalk, "heap": HeapSearch}
            engines = {name: kind(instance.values, search, OneWord) for name, kind in kinds.items()}
            works = {
                name: partial(engine.advance, 1, iterations + 1, heats, None)
                for name, engine in engines.items()
            }
            micro = {name: 1000 * ms / iterations for name, ms in in_turns(works, 3).items()}
            used = "heap" if choose_kernel(instance, search).engine is HeapSearch else "lanes"
            unit = 1000 * micro[used] / (n * math.log2(n))
            print(
                f"{n:8,} {label:<8} {micro['lanes']:10.2f}{micro['heap']:10.2f}  "
                f"{used:<6}{unit:.2f}"
            )


if __name__ == "__main__":
    main()
