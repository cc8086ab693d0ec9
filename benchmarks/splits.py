"""`split`: long lists, two equal sets, and `exact` beside prtpy.

Name a folder on the command line to check published optima too. It holds Ethan Schreiber's files
`48bit_nNN.np`, and `optima_k_sets.csv` with the columns n, instance, sets, largest_sum and
published_seconds.
"""

import csv
import random
import resource
import sys
from collections import defaultdict
from functools import partial
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import prtpy

import npp_core as npp
from benchmarks.timing import in_turns, milliseconds
from tests.multiway.schedules import planted, similar, small

EVERYDAY_CASES = 1000


class Case(NamedTuple):
    instance: npp.Instance
    k: int
    optimum: int | None = None
    published_seconds: float = 0.0


def published(folder: Path) -> list[Case]:
    with (folder / "optima_k_sets.csv").open(newline="") as file:
        return [
            Case(
                npp.read_instance(folder / f"48bit_n{row['n']}.np", instance=int(row["instance"])),
                int(row["sets"]),
                int(row["largest_sum"]),
                float(row["published_seconds"]),
            )
            for row in csv.DictReader(file)
        ]


def report(name: str, splits: list[npp.Split], more: str = "") -> None:
    seconds = [split.seconds for split in splits]
    proven = sum(split.proven_optimal for split in splits)
    print(
        f"{name}: {proven} of {len(splits)} proven; mean {fmean(seconds):.4f} s, "
        f"longest {max(seconds):.4f} s{more}"
    )


def heuristics() -> None:
    instance = npp.generate(100_000)
    works = {
        f"{method}{', equal sizes' * equal}": partial(
            npp.split, instance, 100, method=method, equal_sizes=equal
        )
        for method in ("greedy", "kk")
        for equal in (False, True)
    }
    for name, ms in in_turns(works, 5).items():
        print(f"100,000 numbers into 100 sets, {name}: {ms / 1000:.2f} s")


def everyday() -> None:
    """Marks out of ten, ratings, track lengths and test times, into 3 to 12 sets."""
    draw = random.Random(1)
    kinds = (
        partial(draw.randint, 1, 10),
        partial(draw.gauss, 1600, 250),
        partial(draw.randint, 120, 420),
        partial(draw.lognormvariate, 7, 1.3),
    )
    splits = []
    for case in range(EVERYDAY_CASES):
        kind, n = draw.choice(kinds), draw.randint(12, 70)
        k = draw.randint(3, min(12, n // 3))
        splits.append(npp.split([int(kind()) for _ in range(n)], k, equal_sizes=case % 2 == 1))
    report("everyday lists", splits)


def long_lists() -> None:
    """Three families of scheduling instances, with 2 s for each."""
    families = {
        "similar values, many to a set": [
            (similar(n, high, seed), k)
            for n, k in ((100, 5), (500, 10), (500, 25), (1000, 25))
            for high in (100, 1000, 10_000)
            for seed in range(5)
        ],
        "long lists of small values": [
            (small(n, *values), k)
            for n, k in ((30_000, 2000), (50_000, 30), (100_000, 300), (300_000, 50))
            for values in (((2, 3, 18), (36, 17, 2)), ((3, 4, 7, 50), (90, 5, 2, 1)))
        ],
        "two or three to a set": [
            (planted(round(per_set * k), k, capacity), k)
            for k in (40, 250, 1000, 4000)
            for per_set in (2, 2.5, 3)
            for capacity in (300, 3000)
        ],
    }
    for name, cases in families.items():
        splits = [npp.split(values, k, time_limit=2) for values, k in cases]
        largest_gap = max(split.gap / split.lower_bound for split in splits)
        report(name, splits, f"; largest gap {largest_gap:.2%}")


def exact(cases: list[Case]) -> None:
    groups = defaultdict(list)
    for case in cases:
        groups[len(case.instance), case.k].append(case)
    for (n, k), group in sorted(groups.items()):
        splits = [npp.split(case.instance, k) for case in group]
        matched = sum(s.largest_sum == case.optimum for s, case in zip(splits, group, strict=True))
        theirs = fmean(case.published_seconds for case in group)
        report(f"n = {n}, k = {k}", splits, f"; {matched} match; published mean {theirs:.3f} s")


def beside_prtpy(cases: list[Case]) -> None:
    ours, theirs = defaultdict(float), defaultdict(float)
    for instance, k, *_ in cases:
        ours[k] += milliseconds(partial(npp.split, instance, k))
        complete_greedy = partial(prtpy.partition, prtpy.partitioning.complete_greedy, k)
        objective = prtpy.obj.MinimizeLargestSum
        theirs[k] += milliseconds(partial(complete_greedy, instance.values, objective=objective))
    for k in ours:
        print(f"n = 20, k = {k}: prtpy takes {theirs[k] / ours[k]:,.1f} times as long")
    ours_in_all, theirs_in_all = sum(ours.values()), sum(theirs.values())
    print(
        f"all {len(cases)}: {theirs_in_all:,.0f} ms ÷ {ours_in_all:,.0f} ms = "
        f"{theirs_in_all / ours_in_all:,.0f}"
    )


def main() -> None:
    npp.split(npp.generate(24, 2**48), 4)  # Compiles.
    classic = [npp.generate(seed=seed) for seed in range(100)]
    report("classic, two sets of 50", [npp.split(each, 2, equal_sizes=True) for each in classic])
    everyday()
    long_lists()
    cases = [Case(npp.generate(20, 2**48), k) for k in (3, 4, 5, 7, 10)]
    if sys.argv[1:]:
        cases = published(Path(sys.argv[1]))
        exact(cases)
    heuristics()
    print(f"peak memory {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000:.0f} MB")
    # prtpy needs up to a minute for one case, so each count of sets gets only one.
    beside_prtpy(list({case.k: case for case in cases if len(case.instance) == 20}.values()))


if __name__ == "__main__":
    main()
