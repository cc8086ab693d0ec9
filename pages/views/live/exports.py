"""A run to take away: as CSV, as a file that reopens it, as a web page, as a link or as code."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from npp_core.heuristics.schedules import Linear, temperatures
from npp_core.heuristics.search import Search
from npp_core.instances.instance import Instance
from npp_core.result import Result
from npp_core.trace import csv_blocks
from pages.common.jobs import traced_runs
from pages.common.player.show import Show
from pages.common.player.web_page import web_page
from pages.common.session import links, saved_runs
from pages.common.session.settings import Settings
from pages.common.widgets import controls, instance_controls
from pages.common.widgets.downloads import download, download_numbers, download_partition
from pages.views.live import demos, reproduce


def as_far_as_run(settings: Settings, traced: traced_runs.Traced) -> Settings:
    """Return the settings of a whole run that ends where the one on screen did, stopped or not."""
    done, schedule = min(traced.rows) - 1, settings.search.schedule
    if isinstance(schedule, Linear) and done < settings.iterations:
        (last,) = temperatures(schedule, done, done + 1, settings.iterations)
        settings = replace(settings, t_end=float(last))
    return replace(settings, iterations=done)


def show_downloads(
    settings: Settings, traced: traced_runs.Traced, show: Show, result: Result
) -> None:
    instance, searches = result.instance, settings.searches
    focus = searches.index(settings.search)
    kept = as_far_as_run(settings, traced)
    watch = demos.DEMOS[demo].watch if (demo := demos.current_demo()) and kept == settings else ""
    whole = replace(show, total=kept.iterations, computing=False)
    with st.container(horizontal=True):
        download(
            "Trace CSV",
            reproduce.trace_file(settings.search),
            lambda: _csv(instance, [searches[focus]], [traced.rows[focus]]),
            "Every iteration of this search.",
        )
        if len(searches) > 1:
            download(
                "All six traces CSV", "traces.csv", lambda: _csv(instance, searches, traced.rows)
            )
        download_partition(result)
        download(
            "Save run",
            "run.npp.json",
            lambda: saved_runs.write_run(instance, kept),
            "The numbers and the settings. Opening the file restores this trace.",
        )
        download(
            "Download as web page",
            "run.html",
            lambda: web_page(whole, instance, kept.searches, watch),
            "One file with the working player and sliders. It needs no server or network.",
        )
    with st.container():
        if not traced.ended:
            so_far = f"The downloads hold its first {kept.iterations:,} iterations."
            st.caption(f"The search goes on, but cannot do better. {so_far}")
        instance_controls.show_link_note()


def show_recipes(settings: Settings, instance: Instance) -> None:
    if opened := controls.fold("Reproduce this run"):
        with opened:
            _show_code(settings, instance)
    if opened := controls.fold("Open a saved run"):
        with opened:
            instance_controls.upload_control("A file from Save run", "saved-run", limit=None)


def _show_code(settings: Settings, instance: Instance) -> None:
    st.code(links.link(settings), None, wrap_lines=True)
    if reproduce.needs_numbers_file(settings):
        download_numbers(instance)
    st.code(reproduce.python_recipe(settings), "python")
    st.code(reproduce.shell_recipe(settings), "bash", wrap_lines=True)


def _csv(instance: Instance, searches: Sequence[Search], rows: Sequence[int]) -> bytes:
    return b"".join(map(str.encode, csv_blocks(traced_runs.whole_traces(instance, searches, rows))))
