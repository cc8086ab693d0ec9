"""Runs many seeds from each start temperature, and shows their curve."""

from collections.abc import Iterator
from dataclasses import replace

import streamlit as st

from npp_core.display.sections import Section
from npp_core.display.sections.curve import CurveExperiment, starting_at
from npp_core.experiments.evidence_csv import runs_csv
from npp_core.experiments.sweep import over_seeds
from npp_core.experiments.temperature_curve import Curve
from npp_core.model.control import RunControl
from npp_core.model.instance import Instance
from npp_core.model.search import Search
from npp_core.model.text import shortest
from pages.common import jobs
from pages.common.jobs import pools
from pages.common.jobs.traced_runs import Traced
from pages.common.session import uploads
from pages.common.widgets.sections import show, show_exports
from pages.views.annealing import tuner
from pages.views.annealing.advice import show_advice


def show_curve(instance: Instance, search: Search, traced: Traced) -> None:
    unit = instance.unit
    experiment = CurveExperiment(instance, search, traced.kk, traced.rises[search.representation])
    status = _ask_curve(experiment)
    curve = status.value
    section = experiment.section(curve, uploads.instance_name(), ended=status.ended)
    show(replace(section, notes=()))
    with st.container():
        if (
            curve
            and status.complete
            and curve.is_flat
            and not tuner.has_found_nothing(instance, search)
        ):
            show_advice(instance, search, [point.median for point in curve.points])
    show(Section(notes=section.notes))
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
