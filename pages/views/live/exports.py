"""A run to take away: as CSV, as a file that reopens it, as a web page, as a link or as code."""

import streamlit as st

from npp_core.files.links import Settings
from npp_core.model.instance import Instance
from npp_core.model.result import Result
from pages.common.player.search_player import Playing, save_run_button
from pages.common.session import links
from pages.common.widgets import controls, instance_controls
from pages.common.widgets.downloads import (
    download,
    download_numbers,
    download_partition,
    run_subject,
)
from pages.views.live import homework, reproduce
from pages.views.live.homework import page_of

RECIPES_FOLD = "Reproduce this run"


def show_downloads(playing: Playing, result: Result) -> None:
    settings, kept = playing.settings, playing.as_far_as_run()
    with st.container(horizontal=True):
        if len(settings.searches) > 1:
            download(
                "This search's trace",
                "trace.csv",
                lambda: playing.trace_csv(settings.search),
                "Every iteration of this search, as CSV. The plot's Trace CSV has all six.",
                run_subject(settings.search),
            )
        download_partition(result, run_subject(kept.search))
        save_run_button(playing)
        download(
            "Download as web page",
            "run.html",
            lambda: page_of(playing),
            "One file with the working player and sliders. It needs no server or network.",
        )
    with st.container():
        if not playing.traced.ended:
            so_far = f"The downloads hold its first {kept.iterations:,} iterations."
            st.caption(f"The search goes on, but cannot do better. {so_far}")
        instance_controls.show_link_note()


def show_recipes(playing: Playing) -> None:
    if opened := controls.fold(RECIPES_FOLD):
        with opened:
            _show_code(playing.as_far_as_run(), playing.instance)
    if opened := controls.fold(homework.FOLD):
        with opened:
            homework.show_form(playing)
    if opened := controls.fold("Open a saved run"):
        with opened:
            instance_controls.upload_control("A file from Save run", "saved-run", limit=None)


def _show_code(settings: Settings, instance: Instance) -> None:
    st.code(links.link(settings), None, wrap_lines=True)
    if reproduce.needs_numbers_file(settings):
        download_numbers(instance)
    if instance.unit.decimals:
        step = instance.unit.write(1)
        st.caption(f"Links, files and code count in steps of {step}, and so does their T.")
    st.code(reproduce.python_recipe(settings), "python")
    st.code(reproduce.shell_recipe(settings), "bash", wrap_lines=True)
