"""Easy and hard instances: where perfect splits run out, and what a proof then costs."""

import streamlit as st

from npp_core.display.figures.caption import Caption
from npp_core.display.figures.transition import ckk_nodes_figure, perfect_share_figure
from npp_core.experiments import cached
from npp_core.experiments.transition import Sample, bit_range, threshold_bits
from pages.common import jobs
from pages.common.jobs import pools
from pages.common.widgets.charts import draw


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
    per_point = len(samples) // len(bit_range(n))
    threshold = f"The threshold is n − log₂(n) / 2 = {threshold_bits(n):.1f} bits."
    instances = f"{per_point} random lists of {n} numbers for each point"

    def caption(subject: str) -> Caption:
        return Caption(f"{subject}, by bits per number", instances, f"Seed {seed}", threshold)

    left, right = st.columns(2)
    with left:
        fig = perfect_share_figure(n, samples)
        draw(fig, "perfect-splits", caption("Share of instances with a perfect split"), 380)
    with right:
        fig = ckk_nodes_figure(n, samples)
        draw(fig, "ckk-nodes", caption("Nodes that CKK visits"), 380)
    jobs.show_progress(status, "Solving random instances…")
    st.caption(f"{per_point} random instances for each point. {threshold}")
