"""Runs many seeds from each start temperature, and hands the curve to temperature_curve.js."""

from collections.abc import Iterator

import streamlit as st

from npp_core.control import RunControl
from npp_core.display.evidence.curve import CurveExperiment, method_text, starting_at
from npp_core.experiments.evidence_csv import runs_csv
from npp_core.experiments.sweep import over_seeds
from npp_core.experiments.temperature_curve import Curve
from npp_core.heuristics.search import Search
from npp_core.instances.instance import Instance
from npp_core.text import shortest
from pages.common import jobs
from pages.common.frame import script
from pages.common.jobs import pools
from pages.common.jobs.traced_runs import Traced
from pages.common.session import uploads
from pages.views.annealing.exports import show_exports


def show_curve(instance: Instance, search: Search, traced: Traced) -> None:
    unit = instance.unit
    experiment = CurveExperiment(instance, search, traced.kk, traced.rises[search.representation])
    status = _ask_curve(experiment)
    curve = status.value
    drawing = experiment.drawing(curve, uploads.instance_name(), ended=status.ended)
    script.hand_over("curve", drawing)
    with st.container():
        if curve is not None:
            # A few seeds make any curve look flat, so the verdict waits for all of them.
            if status.ended:
                st.markdown(curve.sentence(unit))
            st.caption(method_text(curve))
    count = "more" if curve is not None and curve.seeds >= experiment.seeds else experiment.seeds
    doing = f"Running {count} seeds from each of {len(experiment.temperatures)} temperatures…"
    jobs.show_progress(status, doing)
    if curve is not None and status.ended:
        show_exports("curve", "Temperature", lambda: runs_csv(_csv_rows(curve, search), unit))


def _ask_curve(experiment: CurveExperiment) -> jobs.Status[Curve]:
    def work(job: jobs.Job[Curve]) -> None:
        control = RunControl(None, job, job.report_and_rest)
        for curve in experiment.curves(control, pools.WORKERS):
            job.value = curve

    return jobs.ask("curve", experiment.key, work, pools.COORDINATORS, patience=0.02)


def _csv_rows(curve: Curve, search: Search) -> Iterator[tuple[str, Search, int]]:
    for point in curve.points:
        runs = over_seeds(starting_at(search, point.t0), curve.seeds)
        for run, residue in zip(runs, point.residues, strict=True):
            yield f"t0 = {shortest(point.t0)}", run, residue
