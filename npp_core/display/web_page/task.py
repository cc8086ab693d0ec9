"""A lecturer's words above a run's web page."""

from typing import NamedTuple

from npp_core.display.player import tuning
from npp_core.files.links import Settings
from npp_core.files.results import check_repeatable
from npp_core.model.errors import InputError
from npp_core.model.instance import Instance
from npp_core.model.methods import search_label

LONGEST_TITLE = 80
LONGEST_TASK = 2000


class Task(NamedTuple):
    """With `ask`, the page is a homework: to find a schedule that beats the page's own."""

    title: str = ""
    ask: str = ""


NO_TASK = Task()


def check_task(task: Task, instance: Instance, settings: Settings) -> None:
    """Refuse a homework that could not be done on its page, or not be marked."""
    for what, text, most in (
        ("title", task.title, LONGEST_TITLE),
        ("task", task.ask, LONGEST_TASK),
    ):
        if len(text) > most:
            raise InputError(f"The {what} has {len(text):,} characters, and may have {most:,}.")
    if not task.ask:
        return
    search = settings.search
    if not search.uses_schedule:
        label = search_label(search.representation, search.method)
        raise InputError(f"A homework is to tune a schedule, and {label} has none. Choose SA.")
    if tuning.pace(instance, settings.searches, offline=True) == "never":
        raise InputError(
            "A browser cannot repeat this run, so the homework would have no sliders. Use fewer "
            "numbers or iterations."
        )
    check_repeatable(settings)
