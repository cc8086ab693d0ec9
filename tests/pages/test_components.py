import subprocess
import sys
import threading
from unittest.mock import Mock

import numpy as np

import npp_core as npp
from npp_core.methods import SIX_SEARCHES
from npp_core.replay.recording import Recording
from pages.components import jobs
from pages.components.cache import ENTRY_BYTES, Cache
from pages.components.player.payload import kept_rows
from tests.pages.visitor import APP


def test_thinning_keeps_every_improvement_of_every_panel():
    traces = [
        npp.solve(npp.generate(), method, representation=form, iterations=200_000, trace=True).trace
        for form, method in SIX_SEARCHES
    ]
    improvements = {row + 1 for trace in traces for row in np.flatnonzero(np.diff(trace.best))}
    for rows in kept_rows([Recording.of(trace) for trace in traces], 200_000):
        assert improvements | {0, 200_000} <= set(rows) and len(rows) < 31_000


def test_the_cache_drops_the_least_recently_used_to_stay_in_bounds():
    cache = Cache(3 * (100 + ENTRY_BYTES))
    for key in "abca":
        cache.put(key, key, 100)
    cache.get("b")
    cache.put("d", "d", 100)
    cache.put("huge", "huge", cache.limit)
    assert [cache.get(key) for key in [*"abcd", "huge"]] == ["a", "b", None, "d", None]
    assert cache.size == cache.limit


def test_a_job_ends_when_its_visitor_has_left(monkeypatch):
    server = Mock()
    monkeypatch.setattr(jobs, "runtime", server)
    monkeypatch.setattr(jobs, "SECONDS_TO_RECONNECT", 0.05)
    job = jobs.Job("key")
    threading.Event().wait(0.1)
    assert not job.is_set()
    server.get_instance().is_active_session.return_value = False
    threading.Event().wait(0.1)
    assert job.is_set()


def test_no_figure_is_made_while_plotlys_optional_modules_could_be_half_loaded():
    code = (
        "import sys, pages.components.figures.style;"
        "print('pandas' in sys.modules, 'PIL.Image' in sys.modules)"
    )
    output = subprocess.check_output([sys.executable, "-c", code], cwd=APP.parent, text=True)
    assert output.split() == ["True", "True"]
