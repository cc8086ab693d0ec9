"""The median final residue against the start temperature, with all other settings fixed."""

import math
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from typing import NamedTuple

from npp_core.execution.parallel import run_all
from npp_core.experiments.statistics import median, median_interval
from npp_core.experiments.sweep import over_seeds
from npp_core.model.control import RunControl
from npp_core.model.instance import Instance
from npp_core.model.search import Search
from npp_core.model.units import PLAIN, Unit

MOST_POWERS = 16
FEWEST_SEEDS = 8
# A best temperature is named only if the worst one's interval is this many times above its own.
CLEAR_GAP = 1.5
# Without a clear gap the curve is flat, or just noisy if its medians differ by more than this.
MAX_FLAT_RATIO = 4
WIDE_INTERVAL = 1.5  # The ratio of an interval's ends, above which one median says little.


class Point(NamedTuple):
    """The median residue from one start temperature, and its 95% confidence interval.

    `residues` are those of the runs, in the order of their seeds.
    """

    t0: float
    median: int
    low: int
    high: int
    residues: tuple[int, ...] = ()


class Curve(NamedTuple):
    points: tuple[Point, ...]
    seeds: int

    @property
    def best(self) -> Point:
        return min(self.points, key=lambda point: point.median)

    @property
    def worst(self) -> Point:
        return max(self.points, key=lambda point: point.median)

    @property
    def has_clear_gap(self) -> bool:
        return self.worst.low > CLEAR_GAP * self.best.high

    @property
    def is_too_noisy(self) -> bool:
        """Whether the medians differ widely, and yet the intervals are too wide to confirm it."""
        differ_widely = self.worst.median > MAX_FLAT_RATIO * max(self.best.median, 1)
        return differ_widely and not self.has_clear_gap

    @property
    def is_flat(self) -> bool:
        """Whether the start temperature matters little, or not at all."""
        return not (self.has_clear_gap or self.is_too_noisy)

    def sentence(self, unit: Unit = PLAIN) -> str:
        """Say where the best start temperature lies, or that it hardly matters."""
        points, best, worst = self.points, self.best, self.worst
        least, most = unit.rounded(best.median), unit.rounded(worst.median)
        if self.is_too_noisy:
            return (
                f"With {self.seeds} seeds it is too noisy to tell. The median runs from {least} to "
                f"{most}, and is lowest {self._best_range(best, unit)}."
            )
        if all(point.low <= best.high for point in points):
            medians = f"is {least}" if least == most else f"lies between {least} and {most}"
            return (
                "The curve is flat: no start temperature is clearly better than another. Every "
                f"median {medians}."
            )
        where = self._best_range(best, unit)
        if not self.has_clear_gap:
            return (
                "The curve is nearly flat, so the start temperature matters little. The median "
                f"runs from {least} to {most}, and is lowest {where}."
            )
        ends = [
            f"{unit.rounded(end.median)} at the {name} end"
            for name, end in (("cold", points[0]), ("hot", points[-1]))
            if end.median > best.high
        ]
        against = " and ".join(ends) or f"{most} at T = {unit.write_real(worst.t0)}"
        return f"It is best to start {where}: the median falls to {least}, against {against}."

    def _best_range(self, best: Point, unit: Unit) -> str:
        """Name the temperatures around the best whose medians are within its interval."""
        points = self.points
        at = points.index(best)
        first, last = _stretch_around(at, [point.median <= best.high for point in points])
        if first == last and best.high > WIDE_INTERVAL * best.low:
            # A lone best may only have been lucky, so take in the intervals that overlap its own.
            first, last = _stretch_around(at, [point.low <= best.high for point in points])
        coldest, hottest = unit.write_real(points[first].t0), unit.write_real(points[last].t0)
        if first == last:
            return f"near T = {coldest}"
        if first == 0:
            return f"at T = {hottest} or below"
        return f"between T = {coldest} and {hottest}"


def _stretch_around(index: int, is_good: Sequence[bool]) -> tuple[int, int]:
    """Return the first and the last index of the unbroken stretch of good points around one."""
    first = last = index
    while first > 0 and is_good[first - 1]:
        first -= 1
    while last + 1 < len(is_good) and is_good[last + 1]:
        last += 1
    return first, last


def start_temperatures(low: int, high: int, rise: float) -> list[float]:
    """Return powers of ten from 10^low to 10^high, and more around a typical rise.

    >>> start_temperatures(0, 4, rise=900)
    [1.0, 10.0, 30.0, 100.0, 300.0, 1000.0, 3000.0, 10000.0]
    """
    stride = math.ceil((high - low + 1) / MOST_POWERS)
    near = round(math.log10(rise))
    levels = {float(f"1e{power}") for power in (low, *range(high, low, -stride))}
    levels |= {float(f"{step}e{power}") for power in range(near - 2, near + 1) for step in (1, 3)}
    return sorted(level for level in levels if float(f"1e{low}") <= level <= float(f"1e{high}"))


def temperature_curves(
    instance: Instance,
    search: Search,
    levels: Sequence[float],
    seeds: int,
    control: RunControl,
    executor: Executor | None = None,
    *,
    seeds_if_noisy: int = 0,
) -> Iterator[Curve]:
    """Yield the curve of the first few seeds, then of twice as many, and so on up to `seeds`.

    If that curve is too noisy to name a best temperature, go on up to `seeds_if_noisy`.
    """
    schedules = [replace(search.schedule, t0=level) for level in levels]
    residues: dict[float, dict[int, int]] = {level: {} for level in levels}
    seeded = over_seeds(search, max(seeds, seeds_if_noisy))
    done = 0
    while done < seeds:
        more = seeded[done : min(seeds, max(FEWEST_SEEDS, 2 * done))]
        searches = (replace(each, schedule=schedule) for each in more for schedule in schedules)
        for ended, outcome in run_all(instance, searches, control, executor):
            residues[ended.schedule.t0][ended.seed] = outcome.best
            control.report(sum(map(len, residues.values())) / (seeds * len(levels)))
        done += len(more)
        if any(len(found) < done for found in residues.values()):
            return  # The work was stopped.
        points = (
            _point(level, [found[each.seed] for each in seeded[:done]])
            for level, found in residues.items()
        )
        curve = Curve(tuple(points), done)
        yield curve
        if done == seeds and curve.is_too_noisy:
            seeds = len(seeded)


def _point(t0: float, residues: list[int]) -> Point:
    low, high = median_interval(residues) or (min(residues), max(residues))
    return Point(t0, median(residues), low, high, tuple(residues))
