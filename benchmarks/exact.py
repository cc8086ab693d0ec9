"""The exact methods on classic instances, on hard ones, and on a large DP table.

Files of further instances, one to a row, may be named on the command line.
"""

import resource
import sys
from statistics import fmean, median

import npp_core as npp
from benchmarks.yardstick import yardstick

HARD_EACH = 10


def report(name: str, instances: list[npp.Instance], method: str = "exact") -> float:
    results = [npp.solve(instance, method) for instance in instances]
    times = [1000 * result.seconds for result in results]
    proven = sum(result.proven_optimal for result in results)
    print(
        f"{name}: {proven} of {len(results)} proven; median {median(times):,.1f} ms, "
        f"mean {fmean(times):,.1f}, longest {max(times):,.1f}"
    )
    return median(times)


def main() -> None:
    classic = report("classic", [npp.generate(seed=seed) for seed in range(1000)])
    fastest = min(ms for name, ms in yardstick().items() if name.startswith("prepartition"))
    print(f"  that median is the yardstick's fastest prepartition run ÷ {fastest / classic:.1f}")
    for n in (30, 40, 50, 60):
        report(f"n = {n}, 48 bits", [npp.generate(n, 2**48, seed) for seed in range(HARD_EACH)])
    for path in sys.argv[1:]:
        report(path, [npp.read_instance(path, instance=k + 1) for k in range(HARD_EACH)])
    table = npp.generate(100, 2_250_000, seed=2)
    report(f"dp, total {table.total:,}", [table], "dp")
    report("mitm at its widest, n = 76", [npp.generate(76, 2**55)], "mitm")
    report("mitm beyond a word, n = 60, to the time limit", [npp.generate(60, 2**800)], "mitm")
    print(f"peak memory {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000:.0f} MB")


if __name__ == "__main__":
    main()
