"""Puts the settings that a result records into words."""

from npp_core.display.descriptions import rule_texts, schedule_text, start_name
from npp_core.experiments.acceptance import FEWEST_MOVES, phases
from npp_core.experiments.fitting import swap_rise
from npp_core.model.methods import METHODS, search_label
from npp_core.model.recorded import Recorded, is_search, recorded_search
from npp_core.model.result import Result
from npp_core.model.text import counted
from npp_core.model.trace import Trace
from npp_core.model.units import Unit


def method_label(result: Result) -> str:
    if is_search(result.method):
        return search_label(str(result.settings.get("representation", "")), result.method)
    return METHODS[result.method].label


def settings_text(method: str, settings: Recorded, unit: Unit, trace: Trace | None = None) -> str:
    """Name a search's length, its start and the settings of its rule.

    >>> from npp_core.model.search import Search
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
