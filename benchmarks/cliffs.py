"""One step from the defaults: wide numbers, and many runs at a warm temperature."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from statistics import fmean, median
from unittest.mock import patch

import npp_core as npp
from benchmarks.timing import milliseconds
from benchmarks.yardstick import yardstick
from npp_core.execution.parallel import run_all
from npp_core.experiments import tuning
from npp_core.experiments.fitting import measure_rise
from npp_core.experiments.sweep import over_seeds, sweep_grid
from npp_core.model.control import RunControl
from npp_core.model.methods import SIX_SEARCHES
from npp_core.model.search import Search

ROUNDS = 7
CLASSIC = npp.generate()
WARM = Search(schedule=npp.fit_schedule(CLASSIC, npp.Constant()))


def wide_numbers() -> None:
    print("Traced, as a share of the yardstick's prepartition time on 12 digits:")
    for digits in (18, 27, 36):
        instances = [npp.generate(high=10**digits, seed=seed) for seed in range(3)]
        shares: dict[str, list[float]] = {}
        for _ in range(ROUNDS):
            theirs = yardstick(3)
            for representation, method in SIX_SEARCHES:
                solve = partial(npp.solve, method=method, representation=representation, trace=True)
                ours = fmean(milliseconds(partial(solve, each)) for each in instances)
                share = ours / theirs[f"prepartition_{method}"]
                shares.setdefault(f"{representation} {method}", []).append(share)
        print(digits, "digits:", ", ".join(f"{name} {median(s):.2f}" for name, s in shares.items()))


def compare(jobs: int) -> int:
    return len(npp.compare(CLASSIC, {"warm": {"schedule": WARM.schedule}}, 96, jobs=jobs).residues)


def spread(jobs: int) -> int:
    """The Annealing page's four rows, with a warm setting as the visitor's own."""
    rows = (WARM, Search(), Search(method="hc"), Search(method="rr"))
    return count_runs([each for row in rows for each in over_seeds(row, 32)], jobs)


def heat_map(jobs: int) -> int:
    grid = sweep_grid(Search(), measure_rise(CLASSIC, "prepartition", RunControl()))
    return count_runs([each for cell in grid.values() for each in over_seeds(cell, 16)], jobs)


def count_runs(searches: list[Search], jobs: int) -> int:
    return sum(1 for _ in run_all(CLASSIC, searches, RunControl(), jobs=jobs))


def tuner(jobs: int) -> int:
    """Count only the runs that the tuner takes in, not those under way when a round ends."""
    taken = []

    def counting(*arguments: object) -> object:
        return (taken.append(each) or each for each in run_all(*arguments))

    with patch.object(tuning, "run_all", counting):
        npp.tune(CLASSIC, jobs=jobs)
    return len(taken)


def alone(jobs: int) -> int:
    return len([npp.solve(CLASSIC, "sa", schedule=WARM.schedule, seed=seed) for seed in range(8)])


def speed_up(work: Callable[[int], int], jobs: int) -> float:
    theirs, runs = yardstick(3)["prepartition_sa"], []
    ours = milliseconds(lambda: runs.append(work(jobs)))
    return theirs * runs[0] / ours / jobs


def main() -> None:
    wide_numbers()
    count_runs(over_seeds(replace(WARM, iterations=1), 16), 1)
    print("Speed-up over the yardstick's SA, for each core:")
    for work in (compare, spread, heat_map, tuner):
        one, two = (median(speed_up(work, jobs) for _ in range(3)) for jobs in (1, 2))
        print(f"{work.__name__}: {one:.1f} on one thread, {two:.1f} on two")
    print(f"solve, one run at a time: {median(speed_up(alone, 1) for _ in range(3)):.1f}")


if __name__ == "__main__":
    main()
