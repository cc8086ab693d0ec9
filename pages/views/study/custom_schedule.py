"""The schedule's controls for a custom study. Other pages have theirs in the player."""

from npp_core.model.parameters import parameters_of
from npp_core.model.schedules import SCHEDULES
from pages.common.session import state
from pages.common.widgets import controls
from pages.common.widgets.parameter_slider import parameter_slider

LARGEST_COUNT = 20_000


def schedule_controls(total: int) -> None:
    """Show the kinds of schedule and the chosen one's sliders, for numbers with this total."""
    labels = {name: kind.menu_label() for name, kind in SCHEDULES.items()}
    controls.menu("Schedule", "schedule", labels)
    for declared in parameters_of(SCHEDULES[state.settings().schedule]).values():
        parameter_slider(declared, total=total, largest_count=LARGEST_COUNT)
