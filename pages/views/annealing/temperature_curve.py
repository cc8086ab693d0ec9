"""Runs many seeds from each start temperature, and hands the curve to temperature_curve.js."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import streamlit as st

from npp_core.control import RunControl
from npp_core.display.descriptions import runs_text, search_in_full
from npp_core.display.figures.caption import UNFINISHED, Caption
from npp_core.display.figures.temperature_curve import temperature_figure
from npp_core.display.player.payload import describe_unit
from npp_core.display.player.tuning import temperature_powers
from npp_core.experiments.evidence_csv import runs_csv
from npp_core.experiments.sweep import over_seeds
from npp_core.experiments.temperature_curve import (
    FEWEST_SEEDS,
    Curve,
    start_temperatures,
    temperature_curves,
)
from npp_core.heuristics.schedules import describe
from npp_core.heuristics.search import Search
from npp_core.instances.instance import Instance, fingerprint
from npp_core.text import shortest
from npp_core.units import Unit
from pages.common import jobs
from pages.common.jobs import pools
from pages.common.jobs.caches import RESULTS
from pages.common.jobs.traced_runs import Traced, rough_seconds
from pages.common.player.component import script_with_plotly
from pages.common.session import uploads
from pages.views.annealing.exports import show_exports

SCRIPT = script_with_plotly(Path(__file__).with_suffix(".js"))
STYLE = Path(__file__).with_suffix(".css").read_text(encoding="utf-8")
SEED_COUNTS = (256, 128, 64, 32, 16)
SECONDS_OF_WORK = 14


def show_curve(instance: Instance, search: Search, traced: Traced) -> None:
    unit = instance.unit
    powers = temperature_powers(instance, traced.kk)
    temperatures = start_temperatures(*powers, traced.rises[search.representation])
    seeds = _affordable_seeds(instance, search, len(temperatures))
    status = _ask_curve(instance, search, temperatures, seeds)
    curve = status.value
    chart = st.components.v2.component("npp_curve", css=STYLE, js=SCRIPT, isolate_styles=False)
    caption = _caption(curve, status.ended, search, unit)
    figure = temperature_figure(curve, powers, search.schedule.t0, unit, caption)
    for_marker = {"schedule": describe(search.schedule), "unit": describe_unit(unit)}
    chart(key="curve", data={**figure, **for_marker})
    with st.container():
        if curve is not None:
            # A few seeds make any curve look flat, so the verdict waits for all of them.
            if status.ended:
                st.markdown(curve.sentence(unit))
            st.caption(
                f"Each dot is the median of {curve.seeds} seeds, with the other settings as they "
                "are; the band is its 95% confidence interval. Click to move the slider."
            )
    count = "more" if curve is not None and curve.seeds >= seeds else seeds
    doing = f"Running {count} seeds from each of {len(temperatures)} temperatures…"
    jobs.show_progress(status, doing)
    if curve is not None and status.ended:
        show_exports("curve", "Temperature", lambda: runs_csv(_csv_rows(curve, search), unit))


def _affordable_seeds(instance: Instance, search: Search, points: int) -> int:
    """Return the largest count of seeds that should finish within `SECONDS_OF_WORK`."""
    seconds_per_seed = points * rough_seconds(len(instance), instance.total, search)
    for seeds in SEED_COUNTS:
        if seeds * seconds_per_seed <= SECONDS_OF_WORK:
            return seeds
    return FEWEST_SEEDS


def _ask_curve(
    instance: Instance, search: Search, temperatures: Sequence[float], seeds: int
) -> jobs.Status[Curve]:
    # The key leaves out the start temperature, so that moving its slider keeps the same curve.
    key = (fingerprint(instance), "curve", _starting_at(search, 0))
    bytes_per_residue = 40 + instance.total.bit_length() // 7
    most_seeds = min(2 * seeds, max(SEED_COUNTS))
    size = (500 + most_seeds * bytes_per_residue) * len(temperatures)

    def work(job: jobs.Job[Curve]) -> None:
        job.value = RESULTS.get(key)
        if job.value is not None:
            return
        control = RunControl(None, job, job.report_and_rest)
        curves = temperature_curves(
            instance, search, temperatures, seeds, control, pools.WORKERS, seeds_if_noisy=most_seeds
        )
        for curve in curves:  # Each has more seeds than the one before.
            job.value = curve
        if job.value is not None and not job.is_set():
            RESULTS.put(key, job.value, size)

    return jobs.ask("curve", key, work, pools.COORDINATORS, patience=0.02)


def _starting_at(search: Search, t0: float) -> Search:
    return replace(search, schedule=replace(search.schedule, t0=t0))


def _csv_rows(curve: Curve, search: Search) -> Iterator[tuple[str, Search, int]]:
    for point in curve.points:
        runs = over_seeds(_starting_at(search, point.t0), curve.seeds)
        for run, residue in zip(runs, point.residues, strict=True):
            yield f"t0 = {shortest(point.t0)}", run, residue


def _caption(curve: Curve | None, ended: bool, search: Search, unit: Unit) -> Caption:
    runs = runs_text(search, curve.seeds) if curve else ""
    return Caption(
        "Median final residue by start temperature, with its 95% confidence interval",
        uploads.instance_name(),
        f"Yours, at the upright line: {search_in_full(search, unit)}\n{runs}",
        curve.sentence(unit) if curve and ended else UNFINISHED,
    )
