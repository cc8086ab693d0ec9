"""How often one run accepted uphill moves, from its start to its end."""

from collections.abc import Sequence

from npp_core.display.descriptions import search_in_full
from npp_core.display.figures.acceptance import acceptance_curve
from npp_core.display.figures.caption import Caption
from npp_core.display.figures.styling import Chart
from npp_core.display.sections import Section
from npp_core.experiments.acceptance import FROZEN_RATE, HOT_RATE, Phases, UphillWindow
from npp_core.model.search import Search
from npp_core.model.units import Unit


def section(
    search: Search, windows: Sequence[UphillWindow], phases: Phases, unit: Unit, instance_name: str
) -> Section:
    settings = f"{search.iterations:,} iterations, search seed {search.seed}"
    caption = Caption(
        "Share of uphill moves accepted, along one run",
        instance_name,
        f"{search_in_full(search, unit)}; {settings}",
        phases.sentence,
    )
    frozen = f"and below {FROZEN_RATE:.0%} as frozen."
    if phases.only_small_moves:
        frozen = (
            "but a low share is normal for numbers of similar size. It is frozen once it accepts "
            f"under {FROZEN_RATE:.0%} of even the small moves."
        )
    return Section(
        chart=Chart("acceptance", acceptance_curve(windows, search.iterations), caption, 300),
        verdict=phases.sentence,
        notes=[f"From the run in the plot. Above {HOT_RATE:.0%} it counts as wandering, {frozen}"],
    )
