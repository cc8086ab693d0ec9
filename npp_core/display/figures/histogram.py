"""A histogram of an instance's values."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from npp_core.display.colours import BLUE
from npp_core.display.figures.base import figure
from npp_core.display.figures.residue_axis import ResidueAxis
from npp_core.model.text import rounded
from npp_core.model.units import PLAIN, Unit

FEWEST_BINS = 5
MOST_BINS = 40
SKEW_FOR_LOG_SCALE = 1000
NARROWEST_RANGE = 1e-9  # As a share of the largest value.


def histogram(values: Sequence[int], unit: Unit = PLAIN) -> go.Figure:
    """Count the values in bins, on a log scale if the largest is far above the median."""
    sizes = np.array(values, np.float64)
    title = unit.label("Value")
    symbol = unit.symbol
    step = 10.0**-unit.decimals  # What the integer 1 stands for in the unit.
    bins = min(MOST_BINS, max(FEWEST_BINS, 2 * math.isqrt(len(values))))
    if sizes.max() > SKEW_FOR_LOG_SCALE * max(float(np.median(sizes)), 1):
        counts, edge_positions = np.histogram(np.log10(np.maximum(sizes, 1)), bins)
        edges = 10**edge_positions * step
        axis = ResidueAxis([max(min(values), 1), max(values)], unit)
        fig = figure(f"{title} (log scale)", "Count", xaxis=axis.layout())
    else:
        bottom, top = _bottom(sizes), sizes.max() + 1
        counts, edges = np.histogram(sizes, int(min(bins, top - bottom)), (bottom, top))
        edges = edges * step
        edge_positions = edges
        fig = figure(title, "Count", xaxis={"exponentformat": "power"})
    # Narrow bins need more figures to tell their edges apart.
    figures = max(3, 2 + int(math.log10(edges[-1] / (edges[-1] - edges[-2]))))
    fig.add_bar(
        x=(edge_positions[:-1] + edge_positions[1:]) / 2,
        y=counts,
        hovertext=[
            f"{count:,} from {rounded(low, figures)} to {rounded(high, figures)} {symbol}".strip()
            for count, (low, high) in zip(counts, pairwise(edges), strict=True)
        ],
        hoverinfo="text",
        marker_color=BLUE,
    )
    tick_spacing = 1 if counts.max() < 8 else None  # Plotly would put ticks between small counts.
    return fig.update_layout(bargap=0.05, yaxis={"tickformat": ",d", "dtick": tick_spacing})


def _bottom(sizes: NDArray[np.float64]) -> float:
    """Start the bins at 0, unless the values are so similar that they would fill only a few.

    Values that floats can hardly tell apart start at 0 too, so that the bins have a width.
    """
    spread = sizes.max() - sizes.min()
    is_similar = NARROWEST_RANGE * sizes.max() < spread < sizes.max() / 2
    return float(sizes.min()) if is_similar else 0.0
