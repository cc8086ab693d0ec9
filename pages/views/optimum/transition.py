"""Easy and hard instances: where perfect splits run out, and what a proof then costs."""

import streamlit as st

from npp_core.display.sections import transition
from npp_core.experiments import cached
from npp_core.experiments.transition import Sample
from pages.common import jobs
from pages.common.jobs import pools
from pages.common.widgets.sections import show


def show_transition(n: int, seed: int) -> None:
    def work(job: jobs.Job[list[Sample]]) -> None:
        job.value = []
        for sample in cached.transition(n, seed, job.control()):
            job.value.append(sample)

    status = jobs.ask("transition", (n, seed), work, pools.HEAVY, patience=0.3)
    samples = list(status.value or ())
    st.markdown(
        f"With few bits, {n} numbers have many perfect splits and one is soon found. Well past the "
        "threshold there is seldom one, and complete Karmarkar-Karp must search its whole tree to "
        "prove it."
    )
    for column, section in zip(st.columns(2), transition.sections(n, seed, samples), strict=True):
        with column:
            show(section)
    jobs.show_progress(status, "Solving random instances…")
