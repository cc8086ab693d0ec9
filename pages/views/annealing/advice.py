"""Where the temperature does not matter: why, and one click to where it does on these numbers."""

from collections.abc import Collection
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import streamlit as st

from npp_core.display.glossary import explained
from npp_core.execution.caches import RESULTS
from npp_core.experiments import cached, prospects
from npp_core.experiments.lower_bounds import known_optimum
from npp_core.model.instance import Instance
from npp_core.model.schedules import CLASSIC
from npp_core.model.search import Search
from npp_core.model.text import rounded
from pages.common import jobs
from pages.common.jobs import pools
from pages.common.session import lectures, state

# A fresh draw sends just under half of the numbers across. A move is near that from this share on.
NEARLY_FRESH = 0.25


class Prospects(NamedTuple):
    crossing: int | None
    gains: dict[str, float]


def show_advice(instance: Instance, search: Search, medians: Collection[int]) -> None:
    """`medians` are the final residues of the schedules that did no better than each other."""
    if lectures.stop_on_screen():  # The stop has its own words.
        return
    status = _ask(instance, replace(search, schedule=CLASSIC, seed=Search.seed))
    with st.container(key="advice"):
        found = status.value
        if found is None:
            jobs.show_progress(status, "Looking for a setting in which the temperature matters…")
            return
        sentences = [_why(instance, search, set(medians), found.crossing), _where(found.gains)]
        st.markdown(explained(" ".join(sentences).strip()), unsafe_allow_html=True)
        with st.container(horizontal=True, gap="xsmall"):
            for place, name in enumerate(found.gains):
                kind = "secondary" if place else "primary"
                go = partial(state.change, **prospects.PLACES[name], evidence="", heat_map=False)
                st.button(f"Try {name}", type=kind, on_click=go)  # type: ignore[arg-type]


def _ask(instance: Instance, classic: Search) -> jobs.Status[Prospects]:
    key = (instance.fingerprint, "prospects", classic)

    def work(job: jobs.Job[Prospects]) -> None:
        job.value = RESULTS.get(key)
        if job.value is None:
            gains = prospects.gains_elsewhere(instance, classic, job, pools.WORKERS)
            if not job.is_set():
                job.value = Prospects(prospects.numbers_that_cross(instance, classic), gains)
                RESULTS.put(key, job.value)

    return jobs.ask("advice", key, work, pools.COORDINATORS, patience=0.02)


def _why(instance: Instance, search: Search, medians: set[int], crossing: int | None) -> str:
    if medians == {known_optimum(instance) or instance.bound.value}:
        return "These numbers are so easy that a typical run finds the optimum anyway."
    if search.start == "kk" and medians == {cached.kk_of(instance)}:
        return "A typical run never gets below its start, which is KK's split."
    is_random_prepartition = (search.representation, search.start) == ("prepartition", "random")
    if is_random_prepartition and crossing and crossing >= NEARLY_FRESH * len(instance):
        return (
            f"One move here sends about {crossing:,} of the {len(instance):,} numbers across, so "
            "there is hardly a slope for T to follow."
        )
    return f"In {search.iterations:,} iterations, luck outweighs the choice of schedule."


def _where(gains: dict[str, float]) -> str:
    if not gains:
        return (
            "A short trial found no gain elsewhere either. Try more or larger numbers, on the "
            "Instance page."
        )
    places = [f"{rounded(gain, 2)} times lower with {name}" for name, gain in gains.items()]
    return f"Against the classic schedule, tuning gets about {', and '.join(places)}."
