"""Reads the settings that a result records, which are those of `Search.describe`.

A result keeps no `Search`, because that may hold a user's function, which cannot always be pickled.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from npp_core.display.descriptions import rule_texts, schedule_text, start_name
from npp_core.experiments.acceptance import FEWEST_MOVES, phases
from npp_core.experiments.fitting import swap_rise
from npp_core.model.errors import InputError
from npp_core.model.methods import METHODS, RULE_PARAMETERS, search_label
from npp_core.model.parameters import parameters_of
from npp_core.model.result import Result
from npp_core.model.schedule_base import Schedule, temperatures
from npp_core.model.schedules import SCHEDULES
from npp_core.model.search import Search
from npp_core.model.text import counted
from npp_core.model.trace import Trace
from npp_core.model.units import Unit

Recorded = Mapping[str, Any]

SEARCH_FIELDS = ("representation", "iterations", "seed", "start", *RULE_PARAMETERS)


def is_search(method: str) -> bool:
    """A method that is not in the table is a user's rule, which makes a search."""
    return method not in METHODS or METHODS[method].kind == "search"


def recorded_search(method: str, settings: Recorded, trace: Trace | None = None) -> Search | None:
    """Make the search again, or return None if its rule or its schedule was the user's own."""
    if method not in METHODS:
        return None
    arguments = {name: settings[name] for name in SEARCH_FIELDS if name in settings}
    if "schedule" in settings:
        arguments["schedule"] = _recorded_schedule(settings)
        if arguments["schedule"] is None:
            return None
    search = Search(method=method, **arguments)
    if trace is not None and trace.temperature is not None:
        # A user's subclass may keep its parent's name, and yet have another formula.
        expected = temperatures(search.schedule, 0, len(trace), search.iterations)
        if not np.array_equal(expected, trace.temperature):
            return None
    return search


def _recorded_schedule(settings: Recorded) -> Schedule | None:
    try:
        kind = SCHEDULES[settings["schedule"]]
        return kind(**{name: settings[name] for name in parameters_of(kind)})
    except (KeyError, InputError):  # A user's class has a name or parameters of its own.
        return None


def method_label(result: Result) -> str:
    if is_search(result.method):
        return search_label(str(result.settings.get("representation", "")), result.method)
    return METHODS[result.method].label


def settings_text(method: str, settings: Recorded, unit: Unit, trace: Trace | None = None) -> str:
    """Name a search's length, its start and the settings of its rule.

    >>> settings_text("sa", Search().describe(), Unit())
    '25,000 iterations, random start, T = 10¹⁰, × 0.8 every 300'
    """
    parts = [counted(settings["iterations"], "iteration"), start_name(settings["start"])]
    search = recorded_search(method, settings, trace)
    if search is not None:
        parts += rule_texts(search, unit)
        if search.uses_schedule:
            parts.append(schedule_text(search, unit))
    elif "function" in settings:
        parts.append(f"T from the function {settings['function']}")
    elif "schedule" in settings:
        parts.append("T from your own schedule")
    return ", ".join(parts)


def run_text(result: Result) -> str:
    """Name all the settings of the search that gave this result."""
    settings = settings_text(result.method, result.settings, result.instance.unit, result.trace)
    return f"{settings}, search seed {result.settings['seed']}"


def temperature_warning(result: Result) -> str:
    """Say if a traced annealing run never did anything but wander, or was frozen from its start."""
    if result.method != "sa" or result.trace is None:
        return ""
    found = phases(result.trace, swap_rise(result.instance))
    is_one_phase = found.hot_until == found.iterations or found.frozen_from == 0
    return found.sentence if is_one_phase and found.uphill_moves >= FEWEST_MOVES else ""
