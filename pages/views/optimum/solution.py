"""The loaded instance solved exactly."""

from dataclasses import replace

import streamlit as st

from npp_core.display.evidence import optimum
from npp_core.display.figures import set_bars
from npp_core.display.figures.caption import Caption
from npp_core.display.settings import Settings
from npp_core.experiments import lower_bounds
from npp_core.instances.instance import Instance, fingerprint
from npp_core.methods import METHODS
from npp_core.result import Result
from npp_core.solver import solve
from pages.common import jobs
from pages.common.jobs import pools
from pages.common.session import uploads
from pages.common.widgets import result_summary
from pages.common.widgets.charts import draw
from pages.common.widgets.downloads import download_partition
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

    key = (fingerprint(instance), settings.solver, settings.time_limit)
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
    caption = Caption(
        "The two sets as stacked bars",
        uploads.instance_name(),
        f"{METHODS[settings.solver].label}, with up to {settings.time_limit} s",
        f"The residue is {instance.unit.brief(result.residue)}. {verdict.replace('**', '')}",
    )
    draw(set_bars.two_sets(result), "split", caption, 80)
    with st.container():
        if not status.stopped:
            show_all_methods(instance, settings, result, caption)
    result_summary.show_sets(result)
