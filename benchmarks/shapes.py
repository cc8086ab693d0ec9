"""`exact` on lists of ordinary shapes, beside hill climbing and annealing."""

from statistics import median

import npp_core as npp
from benchmarks.timing import milliseconds
from tests.shapes import SHAPES, shaped

COUNTS = (100, 101, 1000, 1001, 9999, 10_000)
SEEDS = 5
RIVALS = {"hc": "sequence", "sa": "prepartition"}
TIMES_THEIR_TIME = 10
MOST_ANNEALED = 1001  # Prepartitions of longer lists take many seconds.


def loses_to(method: str, values: list[int]) -> bool:
    """Whether `exact` is worse than one default run of a search, given ten times its time."""
    results = []
    ms = milliseconds(
        lambda: results.append(npp.solve(values, method, representation=RIVALS[method]))
    )
    exact = npp.solve(values, time_limit=min(TIMES_THEIR_TIME * ms / 1000, 1))
    return exact.residue > results[0].residue


def report(shape: str) -> None:
    lists = [shaped(shape, n, seed=seed) for n in COUNTS for seed in range(SEEDS)]
    results = [npp.solve(values, time_limit=1) for values in lists]
    times = [1000 * result.seconds for result in results if result.proven_optimal]
    perfect = sum(result.residue <= 1 for result in results)
    annealed = [values for values in lists if len(values) <= MOST_ANNEALED]
    print(
        f"{shape}: {len(times)} of {len(lists)} proven in 1 s, {perfect} perfect; "
        f"median {median(times):.0f} ms, longest {max(times):.0f}; "
        f"worse than HC on {sum(loses_to('hc', values) for values in lists)} of {len(lists)}, "
        f"than SA on {sum(loses_to('sa', values) for values in annealed)} of {len(annealed)}"
    )


def near_the_bound_by_counts() -> None:
    """The hardest case: the set with one more must get nearly all the smallest numbers."""
    results = [
        npp.solve(npp.generate(101, low=95 * 10**10, seed=seed), time_limit=1)
        for seed in range(200)
    ]
    times = [1000 * result.seconds for result in results if result.proven_optimal]
    left = sorted(result.residue for result in results if not result.proven_optimal)
    print(
        f"101 numbers within 5%: {len(times)} of {len(results)} proven in 1 s; "
        f"median {median(times):.0f} ms; the others end at {left}"
    )


def main() -> None:
    npp.solve([10, 8, 7, 6, 5], "ckk")  # These compile.
    for n in (100, MOST_ANNEALED):
        for method, representation in RIVALS.items():
            npp.solve(npp.generate(n), method, representation=representation)
    for shape in SHAPES:
        report(shape)
    near_the_bound_by_counts()


if __name__ == "__main__":
    main()
