from unittest.mock import Mock

import pytest
from streamlit.runtime import RuntimeState

from npp_core.execution.caches import ENTRY_BYTES, Cache
from pages.common import jobs
from pages.common.jobs import job as job_module
from pages.common.workarounds import streamlit_internals

pytestmark = pytest.mark.quick


def test_the_cache_drops_the_least_recently_used_to_stay_in_bounds():
    cache = Cache(3 * (100 + ENTRY_BYTES))
    for key in "abca":
        cache.put(key, key, 100)
    cache.get("b")
    cache.put("d", "d", 100)
    cache.put("huge", "huge", 3 * (100 + ENTRY_BYTES))
    assert [cache.get(key) for key in [*"abcd", "huge"]] == ["a", "b", None, "d", None]


def test_a_job_ends_when_its_visitor_has_left(monkeypatch):
    server = Mock()
    monkeypatch.setattr(streamlit_internals, "runtime", Mock(get_instance=lambda: server))
    monkeypatch.setattr(streamlit_internals, "_run_context", Mock())
    clock = Mock(**{"monotonic.return_value": 0})
    monkeypatch.setattr(job_module, "time", clock)
    job = jobs.Job("key")
    clock.monotonic.return_value = 100
    assert not job.is_set()
    server.is_active_session.return_value = False
    clock.monotonic.return_value = 104
    assert not job.is_set()
    clock.monotonic.return_value = 106
    assert job.is_set()


def test_work_rests_while_a_slider_is_held(monkeypatch):
    job, rests = jobs.Job("key"), []
    job._page = page = job_module.PageJobs(rests_until=101)

    def let_go_during_the_third_rest(seconds):
        rests.append(seconds)
        if len(rests) == 3:
            page.rests_until = 100

    clock = Mock(monotonic=lambda: 100, sleep=let_go_during_the_third_rest)
    monkeypatch.setattr(job_module, "time", clock)
    job.report_and_rest(0.5)
    assert len(rests) == 3 and job.progress == 0.5


def test_a_job_ends_as_soon_as_the_server_is_stopping(monkeypatch):
    server = Mock(state=RuntimeState.ONE_OR_MORE_SESSIONS_CONNECTED)
    monkeypatch.setattr(streamlit_internals, "runtime", Mock(get_instance=lambda: server))
    monkeypatch.setattr(streamlit_internals, "_run_context", Mock())
    job = jobs.Job("key")
    assert not job.is_set()
    server.state = RuntimeState.STOPPING
    assert job.is_set()
