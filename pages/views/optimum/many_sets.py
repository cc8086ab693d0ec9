"""The loaded instance split into any number of sets, or into sets of equal sizes."""

from dataclasses import replace
from functools import partial

import streamlit as st

from npp_core.display.sections import optimum
from npp_core.files.links import MAX_SETS, Settings
from npp_core.model.instance import Instance
from npp_core.model.split import Split
from npp_core.model.status import status_of
from pages.common import jobs
from pages.common.jobs import pools
from pages.common.session import state, uploads
from pages.common.widgets import controls, result_summary
from pages.common.widgets.downloads import download_partition
from pages.common.widgets.sections import show
from pages.views.optimum.searching import show_search_progress


def set_controls() -> None:
    controls.number("Sets", "sets")
    machines = uploads.own_machines()
    if machines is not None and machines != state.settings().sets and machines <= MAX_SETS:
        noun = "machines" if machines > 1 else "machine"
        label = f"Use the file's {machines:,} {noun}"
        st.button(label, on_click=partial(state.change, sets=machines))
    hint = "The sets' counts of numbers differ by one at most."
    controls.switch("Equal sizes", "equal_sizes", help=hint)


def show_split(instance: Instance, settings: Settings) -> None:
    def work(job: jobs.Job[list[Split]]) -> None:
        # Each new result goes in front, where it wins a tie.
        for result in optimum.splits(instance, settings, job, job.control().report):
            job.value = [result, *(job.value or ())]

    key = (instance.fingerprint, settings.sets, settings.equal_sizes, settings.time_limit)
    status = jobs.ask("split", key, work, pools.HEAVY, patience=0.5)
    show_search_progress(status, settings.time_limit)
    if status.value is None:
        return
    best = min(status.value, key=lambda each: each.largest_sum)
    best = replace(best, instance=instance)  # The same numbers may have new names.
    verdict = status_of(best).markdown
    if status.ended:
        verdict += f" It took {optimum.time_taken(best.seconds)}."
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(verdict, width="stretch")
        download_partition(best)
    amounts = {"Largest sum": best.largest_sum, "Smallest sum": best.sums[-1]}
    result_summary.show_amounts(amounts, instance.unit)
    show(optimum.many_sets(best, status.value, uploads.instance_name()))
    result_summary.list_sets("Who goes where", instance, optimum.heaviest_sets(best))
