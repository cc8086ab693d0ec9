import sys

import pytest


@pytest.fixture(autouse=True)
def keep_the_main_module(monkeypatch):
    """AppTest leaves app.py as `__main__`, which a process spawned by a later test would run."""
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])


@pytest.fixture(autouse=True)
def few_seeds_in_the_curve(monkeypatch):
    monkeypatch.setattr("npp_core.display.sections.curve.SEED_COUNTS", (16,))


@pytest.fixture(autouse=True)
def no_prefetching(monkeypatch):
    """AppTest's visitors never leave, so the work for a whole lecture would outlast its test."""
    monkeypatch.setattr("pages.common.lecture.prefetch.SECONDS_FOR_A_STOP", 0)
