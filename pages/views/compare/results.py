"""Runs the entries, and shows their figure, their ranking and their export."""

from functools import partial

import streamlit as st

from npp_core.display.figures.caption import UNFINISHED
from npp_core.display.sections.comparison import Comparison
from npp_core.display.sections.names import exported_names
from npp_core.experiments import cached, lower_bounds
from npp_core.experiments.comparison import ComparedRuns, RunGrid, csv_blocks
from npp_core.files.links import Settings
from npp_core.model.instance import Instance
from pages.common import jobs
from pages.common.jobs import bounds, pools, traced_runs
from pages.common.jobs.many_runs import Found, ask_outcomes
from pages.common.player.search_player import COMPILING
from pages.common.session import uploads
from pages.common.widgets import controls
from pages.common.widgets.downloads import download
from pages.common.widgets.sections import picture_button, show
from pages.views.compare.target import pick_target

SECONDS_OF_PATIENCE = 0.3
AXES = {"iterations": "Iterations", "time": "Processor time"}


def show_comparison(instance: Instance, settings: Settings) -> None:
    comparison = Comparison(instance, settings)
    searches, grid = comparison.searches, comparison.grid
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
        return

    with controls_area:
        controls.buttons("Compare by", "axis", AXES, width="content")
        target = pick_target(instance, kk).value
    all_series = comparison.series(outcomes)
    is_bound_known = lower_bounds.known_bound(instance) is not None

    # A few runs can come out in any order, so the ranking waits for the rest.
    verdict = UNFINISHED
    if status.ended:
        ranking = comparison.ranking(all_series, target)
        verdict = ranking.as_text()
        with ranking_area:
            show(ranking.section())
        with progress_area:
            _show_exports(comparison, runs, found)

    with left:
        show(comparison.section(all_series, kk, target, uploads.instance_name(), verdict))
    if not is_bound_known:
        bounds.seek_bound(instance)


def _show_exports(comparison: Comparison, runs: int, found: Found) -> None:
    entries = comparison.searches
    named = dict(zip(exported_names(entries), entries, strict=True))
    compared = ComparedRuns(RunGrid(named, runs), found, comparison.instance)
    with st.container(horizontal=True, gap="xsmall"):
        hint = f"Each run's best residue by evaluations{' and time' if comparison.by_time else ''}."
        make = partial(csv_blocks, compared, "curves", with_seconds=comparison.by_time)
        download("Curves CSV", "curves.csv", make, hint)
        download(
            "For IOHanalyzer",
            "iohanalyzer.csv",
            partial(csv_blocks, compared, "iohanalyzer"),
            "The same curves. Upload the file with “use custom csv format”.",
        )
        picture_button("convergence")


def _ask_kk(instance: Instance) -> int | None:
    def work(job: jobs.Job[int]) -> None:
        job.value = cached.kk_of(instance)

    key = instance.fingerprint
    return jobs.ask("kk", key, work, pools.COORDINATORS, patience=0.1, quiet=True).value
