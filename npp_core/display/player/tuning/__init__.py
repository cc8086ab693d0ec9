"""The tuning spec: what the browser needs to show a schedule's sliders, and to anneal by itself.

The scripts beside this file use it. docs/contributing/player.md explains them.
"""

import hashlib
import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any, cast

from npp_core.display.descriptions import rule_texts, summary_template
from npp_core.experiments.sweep import over_seeds
from npp_core.files.links import Settings, values_of, write_setting
from npp_core.files.names import search_part
from npp_core.heuristics.rounds import fast_kk_signs
from npp_core.model.instance import Instance
from npp_core.model.parameters import Parameter
from npp_core.model.points import Points, points_in_javascript
from npp_core.model.schedule_base import describe
from npp_core.model.schedules import CLASSIC, SCHEDULE_PARAMETERS, SCHEDULES
from npp_core.model.search import Search

METHODS_IN_BROWSER = ("sa", "threshold")  # The rules that annealer.js knows.
# The formulas that temperatures.js has.
SCHEDULES_IN_BROWSER = ("geometric", "linear", "logarithmic", "constant", "piecewise")
EXACT_IN_DOUBLES = 2**53
BIGINT_SLOWDOWN = 15
MOST_SECONDS_WHILE_HELD = 0.25
MOST_SECONDS_STEERED = 5  # For a jump to the end. Playing needs only a few rows in each frame.
MOST_SECONDS_OFFLINE = 60
MOST_VALUES_WHILE_HELD = 5000  # The values travel with every picture.
MOST_VALUES_OFFLINE = 100_000
SEEDS_OFFLINE = 1000
DECADES_BELOW_KK = 8
FEWEST_DECADES = 15


def temperature_powers(instance: Instance, kk: int) -> tuple[int, int]:
    """Return the powers of ten at the ends of a temperature slider."""
    top = math.ceil(math.log10(max(instance.total, CLASSIC.t0)))
    # Where KK fails, as on an odd count of similar numbers, searches end far below its residue.
    cold = min(int(math.log10(kk + 1)) - DECADES_BELOW_KK, top - FEWEST_DECADES)
    # With more than thirty powers of ten, one pixel would change T too much.
    bottom = max(-1, cold, top - 30)
    return bottom, top


def browser_seconds(instance: Instance, search: Search) -> float:
    """Guess the time of annealer.js, to within a small factor."""
    n = len(instance)
    nanoseconds = 150 + (12 * n + n * n / 40) * (search.representation == "prepartition")
    slowdown = 1 if instance.total < EXACT_IN_DOUBLES else BIGINT_SLOWDOWN
    return search.iterations * nanoseconds * slowdown / 1e9


def _annealing_seconds(instance: Instance, searches: Sequence[Search]) -> float:
    """Guess the time of those searches that the browser can run. It is 0 if there are none."""
    annealed = [each for each in searches if each.method in METHODS_IN_BROWSER]
    return sum(browser_seconds(instance, each) for each in annealed)


def pace(instance: Instance, searches: Sequence[Search], *, offline: bool) -> str:
    """Say when the browser anneals: while a slider is "held", when it is "released", or "never"."""
    seconds = _annealing_seconds(instance, searches)
    if not seconds or (offline and searches[0].schedule.name not in SCHEDULES_IN_BROWSER):
        return "never"
    quick = seconds <= MOST_SECONDS_WHILE_HELD and len(instance) <= MOST_VALUES_WHILE_HELD
    if quick and instance.total < EXACT_IN_DOUBLES:
        return "held"
    # Without a server, a slow answer is better than none.
    bearable = seconds <= MOST_SECONDS_OFFLINE and len(instance) <= MOST_VALUES_OFFLINE
    return "released" if offline and bearable else "never"


def can_steer(instance: Instance, searches: Sequence[Search]) -> bool:
    """Whether the browser can anneal these searches row by row, as they play."""
    seconds = _annealing_seconds(instance, searches)
    return 0 < seconds <= MOST_SECONDS_STEERED and len(instance) <= MOST_VALUES_WHILE_HELD


def schedule_settings(values: Mapping[str, object]) -> dict[str, object]:
    """Return each schedule parameter as the browser has it. A missing one has its default."""
    return {
        name: _browser_value(each, values.get(name, each.default))
        for name, each in SCHEDULE_PARAMETERS.items()
    }


def browser_settings(settings: Settings, names: Collection[str]) -> dict[str, object]:
    """Return some settings for the browser: the schedule's as numbers, the others as text."""
    return {
        name: _browser_value(SCHEDULE_PARAMETERS[name], value)
        if name in SCHEDULE_PARAMETERS
        else write_setting(name, value)
        for name, value in values_of(settings, names).items()
    }


def _browser_value(declared: Parameter, value: object) -> object:
    """A number stays one. Points become text, which the browser can compare with ===."""
    if not declared.is_points:
        return value
    return points_in_javascript(cast(Points, value))


def tuning_spec(
    instance: Instance,
    searches: Sequence[Search],
    settings: Mapping[str, object],
    kk: int,
    *,
    offline: bool = False,
    name: str = "",
) -> dict[str, Any]:
    """Return the part of the player's header that the sliders work from.

    Args:
        settings: The part of the state that these runs are made for.
        offline: Whether it is for a web page, which has no server to ask.
        name: The instance's part of a download's name.
    """
    when = pace(instance, searches, offline=offline)
    computes = when != "never" or (not offline and can_steer(instance, searches))
    without_schedule = repr([replace(each, schedule=CLASSIC) for each in searches]).encode()
    return {
        # It stays the same while only the schedule changes.
        "id": hashlib.sha256(instance.fingerprint + without_schedule).hexdigest()[:16],
        "settings": settings,
        "pace": when,
        **(exact_values(instance) if computes else {"values": [], "wide": False}),
        "searches": [
            {"panel": panel, **_annealing(instance, each, computes, offline)}
            for panel, each in enumerate(searches)
            if each.uses_schedule and (computes or not offline)
        ],
        "ruleTexts": rule_texts(searches[0], instance.unit),
        "powers": temperature_powers(instance, kk),
        "largest": float(instance.total),
        "sliders": [_slider(each) for each in SCHEDULE_PARAMETERS.values()],
        "kinds": _kinds(searches[0], offline),
        "classic": describe(CLASSIC),
        "rival": {"name": "classic", "schedule": describe(CLASSIC), "isAlwaysOffered": False},
        "fileName": search_part(searches, name),
    }


def _slider(declared: Parameter) -> dict[str, object]:
    low, high = declared.control_range
    return {
        "name": declared.name,
        "label": "Temperature" if declared.is_points else declared.label,
        "scale": declared.scale,
        "low": low,
        "high": high,
        "default": _browser_value(declared, declared.default),
    }


def _kinds(search: Search, offline: bool) -> dict[str, object]:
    """Describe the schedules of the menu. A web page offers only those that it can compute."""
    offered = [
        kind() for name, kind in SCHEDULES.items() if not offline or name in SCHEDULES_IN_BROWSER
    ]
    return {
        each.name: {
            "label": each.menu_label(),
            "parameters": list(each.parameters()),
            "summary": summary_template(each),
        }
        for each in (*offered, search.schedule)
    }


def _annealing(instance: Instance, search: Search, computes: bool, offline: bool) -> dict[str, Any]:
    seeds = over_seeds(search, SEEDS_OFFLINE if offline else 1)
    return {
        **(origin(instance, search) if computes else {}),
        "seeds": {str(each.seed): stream_keys(each) for each in seeds},
    }


def exact_values(instance: Instance) -> dict[str, object]:
    """Return the values as text, since JSON rounds large integers. `wide` ones need BigInts."""
    return {"values": list(map(str, instance.values)), "wide": instance.total >= EXACT_IN_DOUBLES}


def origin(instance: Instance, search: Search) -> dict[str, object]:
    """Return what the browser needs to build a search's first solution."""
    from_signs = (search.effective_representation, search.start) == ("sequence", "kk")
    return {
        "method": search.method,
        "representation": search.effective_representation,
        "start": search.start,
        "kkSigns": fast_kk_signs(instance.values) if from_signs else None,
    }


def stream_keys(search: Search) -> dict[str, str]:
    """Return the random streams' keys, so that the browser need not derive them from the seed."""
    return {"start": str(search.start_stream.key), "moves": str(search.stream.key)}
