"""Our own run of the search that a log shows, to play beside it."""

from dataclasses import replace

from npp_core.checking.logs.subject import Subject, representation_of
from npp_core.model.control import Cancel
from npp_core.model.generators import generate
from npp_core.model.methods import REPRESENTATIONS, SEARCHES
from npp_core.model.recording import Recording
from npp_core.solver import solve

MOST_ITERATIONS = 1_000_000


def reference_run(log: Subject, cancel: Cancel) -> Recording:
    """Run as many iterations, with the suggested schedule. Without numbers, use the study's."""
    instance = log.instance or generate()
    representation = representation_of(log.recording, instance.values)
    trace = solve(
        instance,
        log.method if log.method in SEARCHES else "sa",
        representation=representation if representation in REPRESENTATIONS else "prepartition",
        iterations=min(max(1, int(log.recording.iteration[-1])), MOST_ITERATIONS),
        trace=True,
        cancel=cancel,
    ).trace
    assert trace is not None
    recording = Recording.of(trace)
    return replace(recording, title=f"Reference: {recording.title}")
