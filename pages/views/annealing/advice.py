"""Where the temperature does not matter: why, and one click to where it does on these numbers."""

from collections.abc import Collection
from dataclasses import replace
from typing import Literal, NamedTuple

import streamlit as st

from npp_core.display.glossary import explained
from npp_core.execution.caches import RESULTS
from npp_core.experiments import cached, prospects
from npp_core.experiments.lower_bounds import known_optimum
from npp_core.files.links import DEFAULTS
from npp_core.model.instance import Instance
from npp_core.model.schedules import CLASSIC
from npp_core.model.search import Search
from npp_core.model.text import rounded
from pages.common import jobs
from pages.common.jobs import pools
from pages.common.session import lectures, state

# A new random split would put about half of the numbers in the other set. A move that does so
# with this share of them keeps little of the old split.
NEARLY_FRESH = 0.25


class Prospects(NamedTuple):
    crossing: int | None
    gains: dict[str, float]


def show_advice(instance: Instance, search: Search, medians: Collection[int]) -> None:
    """Say why some schedules, which ended at these `medians`, did about equally well."""
    if lectures.stop_on_screen():  # A lecture explains that in its own words.
        return
    # The answer does not depend on the sliders or the seed, so it is worked out only once.
    status = _ask(instance, replace(search, schedule=CLASSIC, seed=DEFAULTS.seed))
    with st.container(key="advice"):
        found = status.value
        if found is None:
            jobs.show_progress(status, "Looking for a setting in which the temperature matters…")
            return
        sentences = [_why(instance, search, set(medians), found.crossing), _where(found.gains)]
        st.markdown(explained(" ".join(sentences).strip()), unsafe_allow_html=True)
        with st.container(horizontal=True, gap="xsmall"):
            for rank, name in enumerate(found.gains):
                kind: Literal["primary", "secondary"] = "secondary" if rank else "primary"
                st.button(f"Try {name}", type=kind, on_click=_open_curve, args=(name,))


def _open_curve(place: str) -> None:
    state.change(**prospects.PLACES[place], evidence="", heat_map=False)


def _ask(instance: Instance, classic: Search) -> jobs.Status[Prospects]:
    key = (instance.fingerprint, "prospects", classic)

    def work(job: jobs.Job[Prospects]) -> None:
        job.value = RESULTS.get(key)
        if job.value is None:
            gains = prospects.gains_elsewhere(instance, classic, job, pools.WORKERS)
            if not job.is_set():  # A cancelled trial is incomplete.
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
            f"One move here sends about {crossing:,} of the {len(instance):,} numbers to the other "
            "set, so each try is nearly a new guess."
        )
    return f"In {search.iterations:,} iterations, luck outweighs the choice of schedule."


def _where(gains: dict[str, float]) -> str:
    if not gains:
        return (
            "A short trial found no gain elsewhere either. Try more or larger numbers, on the "
            "Instance page."
        )
    places = [f"{rounded(gain, 2)} times with {name}" for name, gain in gains.items()]
    return (
        "Elsewhere, a tuned schedule ends lower than the classic one does there: about "
        f"{', and '.join(places)}."
    )
