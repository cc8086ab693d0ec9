"""The Annealing page's heat map."""

from collections.abc import Mapping

import streamlit as st

from npp_core.experiments.statistics import median
from npp_core.experiments.sweep import over_seeds, sweep_csv, sweep_grid
from npp_core.heuristics.schedules import describe, end_temperature
from npp_core.heuristics.search import Search
from npp_core.instances.instance import Instance
from pages.common import jobs
from pages.common.jobs.many_runs import ask_outcomes
from pages.common.session import state
from pages.common.widgets.charts import draw
from pages.common.widgets.downloads import download
from pages.views.annealing.figures import Cell, cell_unit, heat_map

SEEDS = 16


def show_heat_map(instance: Instance, search: Search, rise: float) -> None:
    grid = sweep_grid(search, rise)
    cells = {cell: over_seeds(each, SEEDS) for cell, each in grid.items()}
    everything = [each for row in cells.values() for each in row]
    found, status = ask_outcomes("sweep", instance, everything, patience=0.1)
    medians = {
        cell: median(found[each].best for each in row)
        for cell, row in cells.items()
        if all(each in found for each in row)
    }
    power, unit = cell_unit(medians.values()), instance.unit
    units = f", **in units of {unit.rounded(power)}**" * (power > 1 or bool(unit))
    st.caption(
        f"Median residue over {SEEDS} seeds{units}, cooling geometrically. Yellow is lowest, but "
        "luck alone can make two cells differ fourfold. Click a cell to set the sliders."
    )
    now = search.schedule.t0, end_temperature(search.schedule, search.iterations)
    draw(
        heat_map(sorted({t0 for t0, _ in grid}), medians, now, unit),
        "heat-map",
        "Median residue by start and end temperature",
        380,
        on_select=lambda: _use_clicked(grid),
        selection_mode="points",
    )
    jobs.show_progress(status, f"Sweeping: {len(medians)} of {len(cells)} cells")
    if status.ended:
        ended = {each: found[each].best for each in everything if each in found}
        download("Sweep CSV", "sweep.csv", lambda: sweep_csv(ended, unit), "A row for each run.")


def _use_clicked(grid: Mapping[Cell, Search]) -> None:
    for point in st.session_state["heat-map"]["selection"]["points"][:1]:
        cell = (float(f"1e{round(point['x'])}"), float(f"1e{round(point['y'])}"))
        if cell in grid:
            state.change(**describe(grid[cell].schedule))
