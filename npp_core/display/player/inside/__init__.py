"""Look inside: what the browser needs to rebuild a search's solution at any iteration.

The scripts here run in the browser. They are sent no solutions, only a bit for each decision.
"""

import base64
from dataclasses import replace

from npp_core.display.player.tuning import browser_seconds, exact_values, origin, stream_keys
from npp_core.model.instance import Instance
from npp_core.model.methods import METHODS
from npp_core.model.search import Search

MOST_VALUES = 1000
LONGEST_NAME = 60
# The sample of random solutions behind the equilibrium curve.
LARGEST_SAMPLE = 200_000
SMALLEST_SAMPLE = 5000
SECONDS_FOR_THE_SAMPLE = 2


def _sample_size(instance: Instance, search: Search) -> int:
    """Return 0 for any rule but annealing's, since the theory does not hold for the others."""
    if search.method != "sa":
        return 0
    seconds_for_each = browser_seconds(instance, replace(search, iterations=1))
    affordable = int(SECONDS_FOR_THE_SAMPLE / seconds_for_each)
    return max(SMALLEST_SAMPLE, min(LARGEST_SAMPLE, affordable))


def inside_header(
    instance: Instance, search: Search, decisions: bytes, rows: int
) -> dict[str, object] | None:
    """Return the part of the player's header that inside.js reads, or None for too many numbers."""
    if len(instance) > MOST_VALUES:
        return None
    names = None if instance.names is None else [name[:LONGEST_NAME] for name in instance.names]
    return {
        **exact_values(instance),
        **origin(instance, search),
        "label": METHODS[search.method].short_label,
        "fresh": search.fresh,
        "lookback": search.lookback,
        "keys": stream_keys(search),
        "names": names,
        "accepted": base64.b64encode(decisions).decode(),
        "rows": rows,
        "sampleSize": _sample_size(instance, search),
    }
