"""The loaded instance split into any number of sets, or into sets of equal sizes."""

from dataclasses import replace
from functools import partial

import streamlit as st

from npp_core.display.evidence import optimum
from npp_core.display.evidence.optimum import MOST_SETS_SHOWN
from npp_core.display.figures import set_bars
from npp_core.display.figures.caption import Caption
from npp_core.display.settings import MAX_SETS, Settings
from npp_core.instances.instance import Instance, fingerprint
from npp_core.multiway import SPLIT_METHODS
from npp_core.multiway.result import Split
from pages.common import jobs
from pages.common.jobs import pools
from pages.common.session import state, uploads
from pages.common.widgets import controls, result_summary
from pages.common.widgets.charts import draw
from pages.common.widgets.downloads import download_partition
from pages.views.optimum.searching import show_search_progress


def set_controls() -> None:
    controls.number("Sets", "sets", 1, MAX_SETS)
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

    key = (fingerprint(instance), settings.sets, settings.equal_sizes, settings.time_limit)
    status = jobs.ask("split", key, work, pools.HEAVY, patience=0.5)
    show_search_progress(status, settings.time_limit)
    if status.value is None:
        return
    best = min(status.value, key=lambda each: each.largest_sum)
    best = replace(best, instance=instance)  # The same numbers may have new names.
    verdict = optimum.split_verdict(best, searching=not status.ended)
    if status.ended:
        verdict += f" It took {optimum.time_taken(best.seconds)}."
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(verdict, width="stretch")
        download_partition(best)
    amounts = {"Largest sum": best.largest_sum, "Smallest sum": best.sums[-1]}
    result_summary.show_amounts(amounts, instance.unit)

    sets = optimum.heaviest_sets(best)
    fig, height = set_bars.many_sets(instance, sets)
    sizes = "equal" if settings.equal_sizes else "any"
    caption = Caption(
        "The sets as stacked bars",
        uploads.instance_name(),
        f"{best.k:,} sets of {sizes} sizes, by {SPLIT_METHODS[best.method]}",
        f"The largest sum is {instance.unit.brief(best.largest_sum)}. {verdict.replace('**', '')}",
    )
    draw(fig, "sets", caption, height)
    with st.container():
        if best.k > MOST_SETS_SHOWN:
            st.caption(f"The {MOST_SETS_SHOWN} heaviest of {best.k:,} sets. The CSV has them all.")
        if best.k > len(instance):
            st.caption("There are more sets than numbers, so some stay empty.")
    rows = [
        {**optimum.split_row(each, best), "Time": optimum.time_taken(each.seconds)}
        for each in status.value
    ]
    st.table(rows, hide_index=True, border="horizontal")
    result_summary.list_sets("Who goes where", instance, sets)
