"""Runs a sweep of start and end temperatures, and shows it as a heat map that can be clicked."""

from collections.abc import Mapping

import streamlit as st

from npp_core.display.evidence.sweep import Sweep
from npp_core.display.figures.heat_map import Cell, cell_at
from npp_core.experiments.sweep import sweep_csv
from npp_core.heuristics.schedules import describe
from npp_core.heuristics.search import Search
from npp_core.instances.instance import Instance
from pages.common import jobs
from pages.common.jobs.many_runs import ask_outcomes
from pages.common.session import state, uploads
from pages.common.widgets.charts import draw
from pages.views.annealing.exports import show_exports


def show_heat_map(instance: Instance, search: Search, typical_rise: float) -> None:
    sweep = Sweep(search, typical_rise)
    outcomes, status = ask_outcomes("sweep", instance, sweep.all_runs, patience=0.1)
    medians = sweep.medians(outcomes)
    shown = sweep.heat_map(medians, instance.unit, uploads.instance_name())
    st.caption(f"{shown.explanation} Click a cell to set the sliders.")
    draw(
        shown.figure,
        "heat-map",
        shown.caption,
        350,
        on_select=lambda: _use_clicked_cell(sweep.grid),
        selection_mode="points",
    )
    jobs.show_progress(status, f"Sweeping: {len(medians)} of {len(sweep.grid)} cells")
    if status.ended:
        residues = {run: outcomes[run].best for run in sweep.all_runs if run in outcomes}
        show_exports("heat-map", "Sweep", lambda: sweep_csv(residues, instance.unit))


def _use_clicked_cell(grid: Mapping[Cell, Search]) -> None:
    # A late message may come from a chart that Streamlit has just removed.
    points = st.session_state.get("heat-map", {}).get("selection", {}).get("points")
    if not points:
        return
    cell = cell_at(points[0]["x"], points[0]["y"])
    if cell in grid:
        state.change(**describe(grid[cell].schedule))
