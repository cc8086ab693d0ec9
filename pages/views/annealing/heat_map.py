"""Runs a sweep of start and end temperatures, and shows it as a heat map that can be clicked."""

from npp_core.display.sections.sweep import Sweep
from npp_core.experiments.sweep import sweep_csv
from npp_core.model.instance import Instance
from npp_core.model.search import Search
from pages.common import jobs
from pages.common.jobs.many_runs import ask_outcomes
from pages.common.session import uploads
from pages.common.widgets.sections import show, show_exports


def show_heat_map(instance: Instance, search: Search, typical_rise: float) -> None:
    sweep = Sweep(search, typical_rise)
    outcomes, status = ask_outcomes("sweep", instance, sweep.all_runs, patience=0.1)
    medians = sweep.medians(outcomes)
    show(sweep.section(medians, instance.unit, uploads.instance_name()))
    jobs.show_progress(status, f"Sweeping: {len(medians)} of {len(sweep.grid)} cells")
    if status.ended:
        residues = {run: outcomes[run].best for run in sweep.all_runs if run in outcomes}
        show_exports("heat-map", "Sweep", lambda: sweep_csv(residues, instance.unit))
