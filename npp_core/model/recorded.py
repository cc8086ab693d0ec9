"""Reads the settings that a result records, which are those of `Search.describe`.

A result keeps no `Search`, because that may hold a user's function, which cannot always be pickled.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from npp_core.model.errors import InputError
from npp_core.model.methods import METHODS, RULE_PARAMETERS
from npp_core.model.parameters import parameters_of
from npp_core.model.schedule_base import Schedule, temperatures
from npp_core.model.schedules import SCHEDULES
from npp_core.model.search import Search
from npp_core.model.trace import Trace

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
