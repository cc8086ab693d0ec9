"""Runs the entries, and shows their figure, their ranking and their export."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from npp_core.display.descriptions import runs_text, search_in_full
from npp_core.display.figures.caption import UNFINISHED, Caption
from npp_core.display.figures.convergence import Series, convergence_figure
from npp_core.display.figures.marks import MARKS
from npp_core.display.settings import Settings
from npp_core.experiments.comparison import ComparedRuns, RunGrid
from npp_core.experiments.convergence import iteration_seconds
from npp_core.heuristics.search import Search
from npp_core.instances.instance import Instance, fingerprint
from pages.common import jobs
from pages.common.jobs import lower_bounds, pools, traced_runs
from pages.common.jobs.many_runs import Found, ask_outcomes
from pages.common.player.search_player import COMPILING
from pages.common.session import uploads
from pages.common.widgets import controls
from pages.common.widgets.charts import picture_button
from pages.common.widgets.downloads import download
from pages.views.compare.figure import draw_convergence
from pages.views.compare.names import exported_names, shown_names
from pages.views.compare.standings import Standings
from pages.views.compare.target import pick_target

SECONDS_OF_PATIENCE = 0.3
AXES = {"iterations": "Iterations", "time": "Processor time"}


def show_comparison(instance: Instance, settings: Settings) -> None:
    searches = [
        replace(entry, iterations=settings.iterations, seed=settings.seed)
        for entry in settings.entries
    ]
    entries = dict(zip(shown_names(searches, instance.unit), searches, strict=True))
    grid = RunGrid(entries, settings.runs)
    kk = _ask_kk(instance)
    found, status = ask_outcomes("compare", instance, grid.searches, SECONDS_OF_PATIENCE)
    outcomes = grid.finished(found)
    runs = len(outcomes[grid.names[0]])
    left, right = st.columns([8, 5], gap="medium")
    with right:
        controls_area = st.container(horizontal=True)
        ranking_area = st.container()
        progress_area = st.container()
    with progress_area:
        nothing_yet = runs == 0 and not status.ended
        if nothing_yet and traced_runs.is_compiling(instance, searches):
            st.info(COMPILING, icon=":material/hourglass_top:")
        else:
            done = f"{runs:,} of {settings.runs:,} runs"
            jobs.show_progress(status, f"Running: {done}", f"Stopped after {done}.")
    if runs == 0 or kk is None:
        with left:
            draw_convergence(None)
        return

    with controls_area:
        controls.buttons("Compare by", "axis", AXES, width="content")
        target = pick_target(instance, kk).value
    all_series = []
    for (name, finished), mark in zip(outcomes.items(), MARKS, strict=False):
        ms_per_iteration = None
        if settings.axis == "time":
            ms_per_iteration = 1000 * iteration_seconds(finished, settings.iterations)
        all_series.append(Series(name, entries[name], mark, finished, ms_per_iteration))
    ranked_at_ms = _earliest_end_ms(all_series)
    bound = lower_bounds.known_bound(instance)

    # A few runs can come out in any order, so the ranking waits for the rest.
    verdict = UNFINISHED
    if status.ended:
        standings = Standings(all_series, target, ranked_at_ms, instance.unit)
        verdict = standings.as_text()
        with ranking_area:
            standings.show()
        with progress_area:
            _show_exports(searches, runs, found, instance)

    in_full = "; ".join(search_in_full(search, instance.unit) for search in searches)
    caption = Caption(
        "Median best residue over many runs, and the share of runs at the target",
        uploads.instance_name(),
        f"{in_full}\n{runs_text(searches[0], runs)}; target {instance.unit.brief(target)}",
        verdict,
    )
    figure = convergence_figure(all_series, instance, kk, bound, target, ranked_at_ms, caption)
    with left:
        draw_convergence(figure)
    if bound is None:
        lower_bounds.seek_bound(instance)


def _earliest_end_ms(all_series: Sequence[Series]) -> float | None:
    """Return when the quickest search ends, or None if the comparison is by iterations.

    That is the latest time for which every search has a result.
    """
    ends = [
        series.ms_per_iteration * series.search.iterations
        for series in all_series
        if series.ms_per_iteration
    ]
    return min(ends, default=None)


def _show_exports(entries: Sequence[Search], runs: int, found: Found, instance: Instance) -> None:
    named = dict(zip(exported_names(entries), entries, strict=True))
    compared = ComparedRuns(RunGrid(named, runs), found, instance)
    with st.container(horizontal=True, gap="xsmall"):
        hint = "Each run's best residue by evaluations."
        download("Curves CSV", "curves.csv", lambda: compared.to_csv() or "", hint)
        download(
            "For IOHanalyzer",
            "iohanalyzer.csv",
            lambda: compared.to_csv(format="iohanalyzer") or "",
            "The same curves. Upload the file with “use custom csv format”.",
        )
        picture_button("convergence")


def _ask_kk(instance: Instance) -> int | None:
    def work(job: jobs.Job[int]) -> None:
        job.value = traced_runs.kk_of(instance)

    key = fingerprint(instance)
    return jobs.ask("kk", key, work, pools.COORDINATORS, patience=0.1, quiet=True).value
