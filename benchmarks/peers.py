"""Karmarkar-Karp with its two sets, beside the numberpartitioning and prtpy packages."""

from functools import partial

import numberpartitioning
import prtpy

import npp_core as npp
from benchmarks.timing import in_turns


def main() -> None:
    for n in (100, 1000, 10_000):
        values = list(npp.generate(n).values)
        works = {
            "npp_core": partial(npp.solve, values, "kk"),
            "numberpartitioning": partial(numberpartitioning.karmarkar_karp, values),
            "prtpy": partial(prtpy.partition, prtpy.partitioning.karmarkar_karp, 2, values),
        }
        sums = works["numberpartitioning"]().sizes
        assert works["npp_core"]().residue == max(sums) - min(sums)
        times = in_turns(works, 7)
        cells = (
            f"{name} {ms:.2f} ms ({ms / times['npp_core']:.1f}×)" for name, ms in times.items()
        )
        print(f"n = {n:<7,}", ", ".join(cells))


if __name__ == "__main__":
    main()
