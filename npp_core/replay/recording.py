"""A trace that may lack columns and skip iterations, and the rules that it should still keep."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from npp_core.methods import search_label
from npp_core.text import brief
from npp_core.trace import Trace


@dataclass(frozen=True, kw_only=True, eq=False)
class Recording:
    """The columns of `Trace`, with a rising `iteration` and each row's `line` in its file."""

    title: str
    method: str
    iteration: NDArray[np.int64]
    best: NDArray[Any]
    candidate: NDArray[Any] | None = None
    current: NDArray[Any] | None = None
    temperature: NDArray[np.float64] | None = None
    accepted: NDArray[np.bool_] | None = None
    line: NDArray[np.int64] | None = None

    @classmethod
    def of(cls, trace: Trace) -> "Recording":
        return cls(
            title=search_label(trace.representation, trace.method),
            method=trace.method,
            iteration=np.arange(len(trace)),
            best=trace.best,
            candidate=trace.candidate,
            current=trace.current,
            temperature=trace.temperature,
            accepted=trace.accepted,
        )


def broken_rules(recording: Recording) -> list[str]:
    """Return a sentence for each rule that is broken, with the first place where it happens."""
    best, current = recording.best, recording.current
    rules = [("The best rises", _previous(best), best)]
    if current is not None:
        rules.append(("The best is above the current", current, best))
        if recording.method == "hc":
            rules.append(("Hill climbing moves uphill", _previous(current), current))
    sentences = []
    for rule, limit, value in rules:
        rows = np.flatnonzero(value > limit)
        if len(rows):
            row = rows[0]
            line = "" if recording.line is None else f" (line {recording.line[row]:,})"
            more = f", and in {len(rows) - 1:,} more row{'s' * (len(rows) > 2)}" * (len(rows) > 1)
            sentences.append(
                f"{rule} at iteration {recording.iteration[row]:,}{line}: "
                f"{brief(int(value[row]))} against {brief(int(limit[row]))}{more}."
            )
    return sentences


def _previous(column: NDArray[Any]) -> NDArray[Any]:
    return np.concatenate((column[:1], column[:-1]))
