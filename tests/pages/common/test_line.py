"""The line in which pages wait, and what gives way to it."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from pages.common import jobs
from pages.common.jobs import line as line_module
from pages.common.jobs import pools
from pages.common.jobs.line import Line


class Stale(Exception):
    pass


def until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


def test_a_newer_request_takes_the_older_ones_place():
    line, served = Line(1, 60), []

    def leave():
        raise Stale

    def request(visitor, name):
        with line.turn(visitor, leave):
            served.append(name)

    with ThreadPoolExecutor(4) as threads, line.turn("first", leave):
        old = threads.submit(request, "a", "a, old")
        until(lambda: "a" in line._waiting)
        threads.submit(request, "b", "b")
        until(lambda: "b" in line._waiting)
        threads.submit(request, "a", "a, new")
        with pytest.raises(Stale):
            old.result(60)
        assert served == [] and line.is_crowded
    assert served == ["a, new", "b"]


def test_a_request_that_is_not_stale_gets_its_place_back():
    line, served = Line(1, 60), []

    def request(name, leave_if_stale):
        with line.turn("a", leave_if_stale):
            served.append(name)

    def leave():
        raise Stale

    with ThreadPoolExecutor(2) as threads, line.turn("first", leave):
        threads.submit(request, "new", lambda: None)
        until(lambda: line._waiting)
        with pytest.raises(Stale):
            threads.submit(request, "old, but late", leave).result(60)
    assert served == ["new"]


def test_a_visitor_who_is_back_at_once_goes_first_but_not_twice(monkeypatch):
    monkeypatch.setattr(line_module, "SECONDS_TO_RETURN", 60)
    line, served = Line(1, 60), []

    def request(visitor):
        with line.turn(visitor, print):
            served.append(visitor)

    request("back")
    for other in "ab":
        with ThreadPoolExecutor(2) as threads, line.turn(f"before {other}", print):
            for visitor in (other, "back"):
                threads.submit(request, visitor)
                until(lambda visitor=visitor: visitor in line._waiting)
    assert served == ["back", "back", "a", "b", "back"]


def test_a_slow_turn_holds_nobody_up():
    line = Line(1, 0.05)
    with line.turn("slow", print), line.turn("next", print):
        assert len(line._began) == 2
    assert not line._began


def test_workers_wait_while_pages_do(monkeypatch):
    line, started = Line(1, 60), threading.Event()
    monkeypatch.setattr(pools, "DRAWINGS", line)
    monkeypatch.setattr(pools, "LONGEST_WAIT", 20)
    monkeypatch.setattr(line_module, "SECONDS_TO_CALM_DOWN", 0)
    line._waiting["page"] = threading.Event()
    with pools.PolitePool(1, "test") as pool:
        pool.submit(started.set)
        assert not started.wait(0.2)
        line._waiting.clear()
    assert started.is_set()


@pytest.mark.parametrize("pages", [0, 6, 20, 150, 290])
def test_pages_poll_less_often_as_more_of_them_wait(monkeypatch, pages):
    gone = dict.fromkeys(range(-500, 0), time.monotonic() - 1)
    monkeypatch.setattr(jobs, "_polling", gone | dict.fromkeys(range(pages), float("inf")))
    pause = jobs._pause_between_polls()
    assert pages / pause <= jobs.MOST_POLLS_A_SECOND
    assert (pause == jobs.POLL_PAUSES[0]) == (pages <= 6)
