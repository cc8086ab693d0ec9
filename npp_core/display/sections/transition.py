"""Easy and hard instances: where perfect splits run out, and what a proof then costs."""

from collections.abc import Sequence

from npp_core.display.figures.caption import Caption
from npp_core.display.figures.styling import Chart
from npp_core.display.figures.transition import ckk_nodes_figure, perfect_share_figure
from npp_core.display.sections import Section
from npp_core.experiments.transition import Sample, bit_range, threshold_bits

HEIGHT = 380


def sections(n: int, seed: int, samples: Sequence[Sample]) -> tuple[Section, Section]:
    """Return the share of perfect splits, and the cost of a proof."""
    lists = f"{len(samples) // len(bit_range(n))} random lists of {n} numbers for each point"
    threshold = f"The threshold is n − log₂(n) / 2 = {threshold_bits(n):.1f} bits."

    def caption(subject: str) -> Caption:
        return Caption(f"{subject}, by bits per number", lists, f"Seed {seed}", threshold)

    about_shares = caption("Share of instances with a perfect split")
    shares = Chart("perfect-splits", perfect_share_figure(n, samples), about_shares, HEIGHT)
    nodes = Chart(
        "ckk-nodes", ckk_nodes_figure(n, samples), caption("Nodes that CKK visits"), HEIGHT
    )
    return Section(chart=shares, notes=[f"{lists}."]), Section(chart=nodes, notes=[threshold])
