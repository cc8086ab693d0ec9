"""The six searches and the study, as speed-ups over the yardstick in the same run."""

from functools import partial
from statistics import fmean, median

import npp_core as npp
from benchmarks.timing import milliseconds
from benchmarks.yardstick import yardstick
from npp_core.execution.parallel import usable_cores
from npp_core.model.methods import SIX_SEARCHES

ROUNDS = 9
INSTANCES = 10
TRIALS = 50
GOALS = {"prepartition_rr": 5, "prepartition_hc": 4, "prepartition_sa": 2.5, "study": 20}


def our_round(instances: list[npp.Instance]) -> dict[str, float]:
    times = {}
    for representation, method in SIX_SEARCHES:
        solve = partial(npp.solve, method=method, representation=representation, trace=True)
        times[f"{representation}_{method}"] = fmean(
            milliseconds(partial(solve, each)) for each in instances
        )
    return {**times, "study": milliseconds(partial(npp.run_study, TRIALS, jobs=2))}


def main() -> None:
    instances = [npp.generate(seed=seed) for seed in range(INSTANCES)]
    our_round(instances[:1])
    rounds = []
    for _ in range(ROUNDS):
        theirs = yardstick(INSTANCES)
        rounds.append(({**theirs, "study": TRIALS * sum(theirs.values())}, our_round(instances)))
    print(f"Medians of {ROUNDS} rounds; the study uses 2 threads on {usable_cores()} cores.")
    print(f"{'':<16}{'yardstick ms':>13}{'ours ms':>10}{'speed-up':>10}  goal")
    for name in rounds[0][1]:
        theirs_ms, ours_ms = (median(each[side][name] for each in rounds) for side in (0, 1))
        ratio = median(theirs[name] / ours[name] for theirs, ours in rounds)
        goal = f"{GOALS[name]} times" if name in GOALS else f"{max(1, theirs_ms):.2f} ms"
        met = ratio >= GOALS[name] if name in GOALS else ours_ms <= max(1, theirs_ms)
        verdict = "met" if met else "MISSED"
        print(f"{name:<16}{theirs_ms:13.2f}{ours_ms:10.2f}{ratio:10.1f}  {goal}: {verdict}")


if __name__ == "__main__":
    main()
