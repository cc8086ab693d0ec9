"""The charts that show whether a schedule helps. One of them is in view at a time."""

import streamlit as st

from npp_core.display.descriptions import schedule_latex, search_in_full
from npp_core.display.figures.acceptance import acceptance_curve
from npp_core.display.figures.caption import Caption
from npp_core.experiments.acceptance import FROZEN_RATE, HOT_RATE
from npp_core.experiments.evidence_csv import acceptance_csv
from npp_core.heuristics.schedules import end_temperature
from npp_core.heuristics.search import Search
from npp_core.instances.instance import Instance
from pages.common.jobs.traced_runs import AcceptanceSummary, Traced
from pages.common.session import state, uploads
from pages.common.widgets import controls
from pages.common.widgets.charts import draw
from pages.views.annealing import heat_map, spread, temperature_curve
from pages.views.annealing.exports import show_exports

VIEWS = {
    "curve": "Temperature",
    "spread": "Spread",
    "acceptance": "Acceptance",
    "heat_map": "Heat map",
}
NO_CURVE = (
    "This curve varies the start temperature, and a schedule by hand does not follow from one. "
    "**Spread** compares it with the classic schedule. For the temperatures that suit these "
    "numbers, pick the schedule **Constant** here."
)


def pick_view() -> str:
    """Show a button for each view, and return the chosen view."""

    def pick(view: str) -> None:
        if view == "heat_map":  # Links name the heat map by a parameter of its own.
            state.change(heat_map=True, evidence="")
        else:
            state.change(heat_map=False, evidence=view)

    shown = state.settings().evidence_view
    binding = controls.bound("evidence", shown, pick)
    controls.button_row("Evidence", VIEWS, shown, label_visibility="collapsed", **binding)
    return shown


def show_view(
    view: str, instance: Instance, search: Search, traced: Traced, before_tune: Search | None
) -> None:
    if view == "curve" and search.schedule.is_steered:
        st.markdown(NO_CURVE)
    elif view == "curve":
        temperature_curve.show_curve(instance, search, traced)
    elif view == "spread":
        spread.show_spread(instance, search, before_tune)
    elif view == "heat_map":
        heat_map.show_heat_map(instance, search, traced.rises[search.representation])
    elif search.representation in traced.acceptance_summaries:
        _show_acceptance(instance, search, traced.acceptance_summaries[search.representation])


def _show_acceptance(instance: Instance, search: Search, acceptance: AcceptanceSummary) -> None:
    unit = instance.unit
    settings = f"{search.iterations:,} iterations, search seed {search.seed}"
    caption = Caption(
        "Share of uphill moves accepted, along one run",
        uploads.instance_name(),
        f"{search_in_full(search, unit)}; {settings}",
        acceptance.phases.sentence,
    )
    draw(acceptance_curve(acceptance.windows, search.iterations), "acceptance", caption, 300)
    end = unit.write_real(end_temperature(search.schedule, search.iterations))
    formula = schedule_latex(search.schedule, search.iterations, unit)
    st.markdown(f"${formula}$  \nEnd temperature: **{end}**")
    frozen = f"and below {FROZEN_RATE:.0%} as frozen."
    if acceptance.phases.only_small_moves:
        frozen = (
            "but a low share is normal for numbers of similar size. It is frozen once it accepts "
            f"under {FROZEN_RATE:.0%} of even the small moves."
        )
    st.caption(f"From the run in the plot. Above {HOT_RATE:.0%} it counts as wandering, {frozen}")
    hint = "A row for each point of the curve. The plot's Trace CSV has every iteration."
    show_exports("acceptance", "Acceptance", lambda: acceptance_csv(acceptance.windows), hint)
