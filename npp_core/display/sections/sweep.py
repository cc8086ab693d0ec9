"""A sweep of start and end temperatures, and its heat map."""

from collections.abc import Mapping

from npp_core.display.descriptions import runs_text, start_name
from npp_core.display.figures.caption import UNFINISHED, Caption
from npp_core.display.figures.heat_map import Cell, cell_scale, heat_map, nearest_cell
from npp_core.display.figures.styling import Chart
from npp_core.display.sections import Section
from npp_core.execution.batch import Outcome
from npp_core.experiments.statistics import median
from npp_core.experiments.sweep import over_seeds, sweep_grid
from npp_core.model.methods import search_label
from npp_core.model.schedule_base import end_temperature
from npp_core.model.search import Search
from npp_core.model.units import Unit

SEEDS = 16
LUCK = "luck alone can make two cells differ fourfold"


class Sweep:
    """`typical_rise`, the size of a typical uphill move, decides which temperatures are tried."""

    def __init__(self, search: Search, typical_rise: float) -> None:
        self.search = search
        self.grid = sweep_grid(search, typical_rise)
        self.runs_by_cell = {cell: over_seeds(each, SEEDS) for cell, each in self.grid.items()}
        self.all_runs = [run for runs in self.runs_by_cell.values() for run in runs]

    def medians(self, outcomes: Mapping[Search, Outcome]) -> dict[Cell, int]:
        """Return the median final residue of each cell whose runs have all ended."""
        return {
            cell: median(outcomes[run].best for run in runs)
            for cell, runs in self.runs_by_cell.items()
            if all(run in outcomes for run in runs)
        }

    def section(self, medians: Mapping[Cell, int], unit: Unit, instance_name: str) -> Section:
        search = self.search
        title = "Median residue by start and end temperature"
        subject = f"over {SEEDS} seeds"
        scale = cell_scale(medians.values())
        if scale > 1 or unit:
            title += f", in units of {unit.rounded(scale)}"
            subject += f", **in units of {unit.rounded(scale)}**"
        explanation = (
            f"Median residue {subject}, cooling geometrically. The palest cells are lowest, but "
            f"{LUCK}. Click a cell to set the sliders."
        )

        start = search.schedule.t0
        end = end_temperature(search.schedule, search.iterations)
        framed = nearest_cell(start, end)
        where = "the framed cell is nearest" if framed in self.grid else "it is off the map"
        caption = Caption(
            title,
            instance_name,
            f"{search_label(search.representation, search.method)}, {start_name(search.start)}, "
            f"cooling geometrically; {runs_text(search, SEEDS)}\n"
            f"Yours goes from T = {unit.write_real(start)} to {unit.write_real(end)}: {where}.",
            _verdict(medians, unit) if len(medians) == len(self.grid) else UNFINISHED,
        )
        figure = heat_map(self.grid, medians, framed, unit)
        return Section(chart=Chart("heat-map", figure, caption, 350), notes=[explanation])


def _verdict(medians: Mapping[Cell, int], unit: Unit) -> str:
    lowest, highest = min(medians.values()), max(medians.values())
    if lowest == highest:
        return f"Every median is {unit.brief(lowest)}."
    start, end = min(medians, key=lambda cell: medians[cell])
    return (
        f"The medians run from {unit.brief(lowest)}, for T = {unit.write_real(start)} to "
        f"{unit.write_real(end)}, up to {unit.brief(highest)}; {LUCK}."
    )
