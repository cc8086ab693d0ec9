"""The loaded instance solved exactly."""

from dataclasses import replace

import streamlit as st

from npp_core.display.sections import optimum
from npp_core.experiments import lower_bounds
from npp_core.files.links import Settings
from npp_core.model.instance import Instance
from npp_core.model.result import Result
from npp_core.solver import solve
from pages.common import jobs
from pages.common.jobs import pools
from pages.common.session import uploads
from pages.common.widgets import result_summary
from pages.common.widgets.downloads import download_partition
from pages.common.widgets.sections import show
from pages.views.optimum.all_methods import show_all_methods
from pages.views.optimum.searching import show_search_progress


def show_solution(instance: Instance, settings: Settings) -> None:
    def work(job: jobs.Job[Result]) -> None:
        job.value = solve(
            instance,
            settings.solver,
            time_limit=settings.time_limit,
            progress=job.control().report,
            cancel=job,
        )
        if not job.is_set():
            lower_bounds.remember(job.value)

    key = (instance.fingerprint, settings.solver, settings.time_limit)
    status = jobs.ask("optimum", key, work, pools.HEAVY, patience=0.5)
    show_search_progress(status, settings.time_limit)
    if status.value is None:
        return
    result = replace(status.value, instance=instance)  # The same numbers may have new names.
    verdict = optimum.verdict(result)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"{verdict} It took {optimum.time_taken(result.seconds)}.", width="stretch")
        download_partition(result)
    result_summary.show_figures(result)
    show(optimum.two_sets(result, settings, uploads.instance_name()))
    with st.container():
        if not status.stopped:
            show_all_methods(instance, settings, result)
    result_summary.show_sets(result)
