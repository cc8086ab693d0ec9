"""A result's way back to the dashboard: its settings, as a link or as a saved run."""

import os
from dataclasses import replace
from typing import Any, TextIO

from npp_core.files.links import Settings, from_parameters, to_link, to_parameters
from npp_core.files.links.values import LONGEST_LINK, values_text
from npp_core.files.saved_runs import write_run
from npp_core.model.errors import InputError
from npp_core.model.examples import EXAMPLES
from npp_core.model.instance import Instance
from npp_core.model.recorded import is_search, recorded_search
from npp_core.model.result import Result
from npp_core.model.search import Search
from npp_core.model.units import PLAIN
from npp_core.model.writing import write_file


def settings_for(instance: Instance, search: Search, view: str = "one") -> Settings:
    """Return the dashboard's settings for a run. If they cannot make its numbers, `own` is set."""
    of_search: dict[str, Any] = {"method": search.method, "view": view, **search.describe()}
    if view == "six":  # Whichever search is picked, two of the six need the schedule.
        of_search |= replace(search, method="sa").describe()
    examples = [name for name, each in EXAMPLES.items() if each.instance.name == instance.name]
    recipe = instance._recipe or ({"example": examples[0]} if examples else None)
    if recipe:
        settings = Settings(**recipe, **of_search)
        if settings.described_instance() == instance:
            return settings
    return Settings(own=True, **of_search)


def faults_of(settings: Settings) -> list[str]:
    """The library takes longer runs and larger seeds than a link or a saved run may have."""
    _, faults = from_parameters(to_parameters(settings))
    return faults


def check_repeatable(settings: Settings) -> None:
    if faults := faults_of(settings):
        raise InputError(f"A link or a saved run cannot hold this run: {faults[0]}")


def link_of(result: Result) -> str:
    settings, instance = _settings_of(result), result.instance
    if settings.own:
        # Whole steps give the same trace, where a unit such as "1h 5m" cannot be written.
        values = values_text(instance) or values_text(replace(instance, unit=PLAIN))
        settings = replace(settings, own=not values, values=values)
    link = to_link(settings)
    if settings.own or len(link) > LONGEST_LINK:
        raise InputError(
            f"This run does not fit in a link's {LONGEST_LINK:,} characters. "
            'save("run.npp.json") keeps its numbers and settings.'
        )
    return link


def save(result: Result, path: str | os.PathLike[str] | TextIO) -> None:
    write_file(path, [write_run(result.instance, _settings_of(result))])


def _settings_of(result: Result) -> Settings:
    if not is_search(result.method):
        raise InputError(
            f'Only a search has a link or a saved run, and "{result.method}" is none. Try '
            'solve(numbers, "sa").'
        )
    search = recorded_search(result.method, result.settings, result.trace)
    if search is None:
        raise InputError("A link or a saved run cannot hold your own rule or schedule.")
    if result.stopped:
        raise InputError("This run was stopped early, so its settings would give another result.")
    settings = settings_for(result.instance, search)
    check_repeatable(settings)
    return settings
