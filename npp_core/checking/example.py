"""The log of an annealer with a common mistake, to show what the check does."""

from npp_core.model.generators import generate
from npp_core.model.schedule_base import temperatures
from npp_core.model.schedules import CLASSIC, Constant
from npp_core.model.text import csv_text
from npp_core.solver import solve

NAME = "example_prepartition_sa.log"
SO_HOT_THAT_EVERY_MOVE_IS_TAKEN = 1e30


def faulty_log() -> bytes:
    """It tests exp(+rise / T), which is never below 1. So it cools, and yet takes every move."""
    schedule = Constant(SO_HOT_THAT_EVERY_MOVE_IS_TAKEN)
    trace = solve(generate(), "sa", schedule=schedule, trace=True).trace
    assert trace is not None
    logged = temperatures(CLASSIC, 0, len(trace), len(trace) - 1)
    columns = (trace.candidate, trace.current, trace.best, logged)
    rows = zip(range(len(trace)), *(column.tolist() for column in columns), strict=True)
    return csv_text([("iteration", "candidate", "current", "best", "temperature"), *rows]).encode()
