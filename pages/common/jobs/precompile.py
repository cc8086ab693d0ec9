"""Compile the other searches once the first picture is up, so that no lecture waits for one."""

import gc
import threading

from npp_core.execution.batch import lockstep_engine
from npp_core.heuristics.run import needs_compiling, prepare
from npp_core.model.instance import Instance
from npp_core.model.search import Search

SECONDS_FOR_FIRST_PICTURE = 2
TINY = Instance((3, 2, 1))

_started = threading.Lock()


def start_once() -> None:
    if not needs_compiling(TINY, Search()) and _started.acquire(blocking=False):
        timer = threading.Timer(SECONDS_FOR_FIRST_PICTURE, _compile_searches)
        timer.daemon = True
        timer.start()


def _compile_searches() -> None:
    for search in (*Search().all_six(), Search(method="bubble")):
        prepare(TINY, search)
    lockstep_engine()
    from npp_core.multiway import cover  # Loads Numba.

    cover.prepare()
    # The charts and the statistics need these, and they are slow to import.
    import pandas  # noqa: F401
    import scipy.special  # noqa: F401

    # What is loaded by now is never freed. Freezing it keeps garbage collections short.
    gc.collect()
    gc.freeze()
