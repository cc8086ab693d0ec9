"""The temperature curve of one search: which runs it takes, and how it is drawn."""

from collections.abc import Iterator
from concurrent.futures import Executor
from dataclasses import replace

from npp_core.display.descriptions import runs_text, search_in_full
from npp_core.display.figures.caption import UNFINISHED, Caption
from npp_core.display.figures.styling import Chart
from npp_core.display.figures.temperature_curve import temperature_figure
from npp_core.display.player.payload import describe_unit
from npp_core.display.player.tuning import temperature_powers
from npp_core.display.sections import Section
from npp_core.execution.caches import RESULTS
from npp_core.execution.estimates import rough_seconds
from npp_core.experiments.temperature_curve import (
    FEWEST_SEEDS,
    Curve,
    start_temperatures,
    temperature_curves,
)
from npp_core.model.control import RunControl
from npp_core.model.instance import Instance
from npp_core.model.schedule_base import describe
from npp_core.model.search import Search

SEED_COUNTS = (256, 128, 64, 32, 16)
SECONDS_OF_WORK = 14


class CurveExperiment:
    """Many seeds from each start temperature. `rise` is the size of a typical uphill move."""

    def __init__(self, instance: Instance, search: Search, kk: int, rise: float) -> None:
        self.instance = instance
        self.search = search
        self.powers = temperature_powers(instance, kk)
        self.temperatures = start_temperatures(*self.powers, rise)
        self.seeds = self._affordable_seeds()
        # The key leaves out the start temperature, so that moving its slider keeps the same curve.
        self.key = (instance.fingerprint, "curve", starting_at(search, 0), self.seeds)

    def _affordable_seeds(self) -> int:
        """Return the largest count of seeds that should finish within `SECONDS_OF_WORK`."""
        seconds_per_run = rough_seconds(len(self.instance), self.instance.total, self.search)
        for seeds in SEED_COUNTS:
            if seeds * len(self.temperatures) * seconds_per_run <= SECONDS_OF_WORK:
                return seeds
        return FEWEST_SEEDS

    def curves(self, control: RunControl, executor: Executor | None) -> Iterator[Curve]:
        """Yield curves of more and more seeds, or just the last one if it is in the cache."""
        curve = RESULTS.get(self.key)
        if curve is not None:
            yield curve
            return
        most_seeds = min(2 * self.seeds, max(SEED_COUNTS))
        runs = (self.instance, self.search, self.temperatures, self.seeds)
        for curve in temperature_curves(*runs, control, executor, seeds_if_noisy=most_seeds):
            yield curve
        if curve is not None and not control.should_stop():
            bytes_per_residue = 40 + self.instance.total.bit_length() // 7
            size = (500 + most_seeds * bytes_per_residue) * len(self.temperatures)
            RESULTS.put(self.key, curve, size)

    def section(self, curve: Curve | None, instance_name: str, *, ended: bool) -> Section:
        search, unit = self.search, self.instance.unit
        # A few seeds make any curve look flat, so the verdict waits for all of them.
        verdict = curve.sentence(unit) if curve and ended else ""
        runs = runs_text(search, curve.seeds) if curve else ""
        caption = Caption(
            "Median final residue by start temperature, with its 95% confidence interval",
            instance_name,
            f"Yours, at the upright line: {search_in_full(search, unit)}\n{runs}",
            verdict or UNFINISHED,
        )
        figure = temperature_figure(curve, self.powers, search.schedule.t0, unit)
        figure |= {"schedule": describe(search.schedule), "unit": describe_unit(unit)}
        notes = [_method_text(curve)] if curve else []
        return Section(chart=Chart("curve", figure, caption, 340), verdict=verdict, notes=notes)


def starting_at(search: Search, t0: float) -> Search:
    return replace(search, schedule=replace(search.schedule, t0=t0))


def _method_text(curve: Curve) -> str:
    return (
        f"Each dot is the median of {curve.seeds} seeds, with the other settings as they are; the "
        "band is its 95% confidence interval. Click to move the slider."
    )
