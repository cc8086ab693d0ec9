"""The queue in which pages wait, and what gives way to it."""

import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from pages.common.jobs import pools
from pages.common.jobs.render_queue import RenderQueue

pytestmark = pytest.mark.quick


def until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


def test_the_page_that_has_waited_longest_goes_first():
    queue, served = RenderQueue(1, 60), []

    def request(waiting_since):
        with queue.slot(waiting_since):
            served.append(waiting_since)

    with ThreadPoolExecutor(3) as threads, queue.slot(0):
        for waiting_since in (2, 3, 1):
            threads.submit(request, waiting_since)
        until(lambda: len(queue._waiting) == 3)
        assert served == [] and queue.is_busy
    assert served == [1, 2, 3]


def test_a_slow_page_holds_nobody_up():
    queue = RenderQueue(1, 0.05)
    with queue.slot(0), queue.slot(1):
        assert len(queue._started_at) == 2
    assert not queue._started_at


def test_workers_wait_while_pages_do(monkeypatch):
    answers = [True, True, False]

    class Queue:
        is_busy = property(lambda _: answers.pop(0))

    monkeypatch.setattr(pools, "RENDER_QUEUE", Queue())
    with pools.LowPriorityPool(1, "test") as pool:
        assert pool.submit(answers.copy).result(60) == []  # It began only after the last answer.
