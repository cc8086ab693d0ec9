"""The charts that show whether a schedule helps. One of them is in view at a time."""

from dataclasses import replace

import streamlit as st

from npp_core.display.descriptions import schedule_latex
from npp_core.display.sections import acceptance
from npp_core.experiments.evidence_csv import acceptance_csv
from npp_core.model.instance import Instance
from npp_core.model.schedule_base import end_temperature
from npp_core.model.search import Search
from pages.common.jobs.traced_runs import AcceptanceSummary, Traced
from pages.common.session import state, uploads
from pages.common.widgets import controls
from pages.common.widgets.sections import show, show_exports
from pages.views.annealing import heat_map, spread, temperature_curve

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


def _show_acceptance(instance: Instance, search: Search, summary: AcceptanceSummary) -> None:
    unit, name = instance.unit, uploads.instance_name()
    section = acceptance.section(search, summary.windows, summary.phases, unit, name)
    end = unit.write_real(end_temperature(search.schedule, search.iterations))
    formula = schedule_latex(search.schedule, search.iterations, unit)
    # The page has the section's own verdict under the player.
    show(replace(section, verdict=f"${formula}$  \nEnd temperature: **{end}**"))
    hint = "A row for each point of the curve. The plot's Trace CSV has every iteration."
    show_exports("acceptance", "Acceptance", lambda: acceptance_csv(summary.windows), hint)
