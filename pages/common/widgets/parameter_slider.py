"""A Streamlit slider for a parameter of a schedule or a rule. The player's are in sliders.js."""

import math
from collections.abc import Sequence

from npp_core.model.parameters import Parameter, write_value
from npp_core.model.text import rounded
from pages.common.session import state
from pages.common.widgets import controls

FACTORS = (*(step / 100 for step in (*range(10, 70, 5), *range(70, 100))), 0.995, 0.999, 1.0)
LINEAR_STEPS = 100
MOST_DECADES = 24
POINTS_HELP = "Each iteration and its T, as in `0_1e12+8000_1e10`. Steering sets them too."


def parameter_slider(declared: Parameter, *, total: int, largest_count: int) -> None:
    """Show the slider. Temperatures reach past `total`, and counts up to `largest_count`."""
    if declared.is_points:
        shown = write_value(getattr(state.settings(), declared.name))
        controls.text(declared.label, declared.name, shown, help=POINTS_HELP)
        return
    low, high = declared.control_range
    write = "{:g}".format
    stops: Sequence[float]
    if declared.scale == "temperature":
        stops = _temperatures(total)
    elif declared.scale == "count":
        stops = [0, *controls.round_counts(1, largest_count)]
        write = "{:,}".format
    elif declared.scale == "factor":
        stops = FACTORS
    else:
        step = (high - low) / LINEAR_STEPS
        stops = [float(f"{low + count * step:g}") for count in range(LINEAR_STEPS + 1)]
    allowed = [stop for stop in stops if low <= stop <= high]
    controls.slider(
        declared.label, declared.name, allowed, rounded if declared.is_temperature else write
    )


def _temperatures(total: int) -> list[float]:
    """Return 0, and 1, 2 and 5 times powers of ten. A very long range skips some low powers."""
    top = max(14, math.ceil(math.log10(total + 1)) + 1)
    stride = 1 if top < MOST_DECADES else 5
    powers = sorted({*range(top, -3, -stride), *range(top - 16, top)})
    return [0.0, *(float(f"{step}e{power}") for power in powers for step in (1, 2, 5))]
