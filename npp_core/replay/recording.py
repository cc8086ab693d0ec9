"""A trace that may lack columns and skip iterations, and the rules that it should still keep."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from npp_core.methods import search_label
from npp_core.replay.column import times_ten
from npp_core.replay.headings import RESIDUES
from npp_core.trace import Trace, frame
from npp_core.units import PLAIN, Unit

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, kw_only=True, eq=False)
class Recording:
    """The columns of `Trace`, with a rising `iteration` and each row's `line` in its file."""

    title: str
    method: str
    representation: str = ""
    iteration: NDArray[np.int64]
    best: NDArray[Any]
    candidate: NDArray[Any] | None = None
    current: NDArray[Any] | None = None
    temperature: NDArray[np.float64] | None = None
    accepted: NDArray[np.bool_] | None = None
    line: NDArray[np.int32] | None = None
    unit: Unit = PLAIN
    best_is_derived: bool = False
    notices: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.best)

    def to_frame(self) -> "pd.DataFrame":
        """Return the rows as a DataFrame with the trace CSV's columns. Missing ones are empty."""
        return frame(vars(self), self.unit)

    @classmethod
    def of(cls, trace: Trace) -> "Recording":
        return cls(
            title=search_label(trace.representation, trace.method),
            method=trace.method,
            representation=trace.representation,
            iteration=np.arange(len(trace)),
            best=trace.best,
            candidate=trace.candidate,
            current=trace.current,
            temperature=trace.temperature,
            accepted=trace.accepted,
            unit=trace.unit,
        )


def in_one_unit(recordings: Sequence[Recording]) -> list[Recording]:
    """Scale recordings to the same decimals, so that they can share an axis."""
    decimals = max(each.unit.decimals for each in recordings)
    units = {replace(each.unit, decimals=decimals) for each in recordings}
    unit = units.pop() if len(units) == 1 else Unit(decimals)

    def scaled(each: Recording) -> Recording:
        changed: dict[str, Any] = {
            name: times_ten(column, decimals - each.unit.decimals)
            for name in (*RESIDUES, "temperature")
            if (column := getattr(each, name)) is not None
        }
        return replace(each, unit=unit, **changed)

    return [each if each.unit == unit else scaled(each) for each in recordings]


def broken_rules(recording: Recording) -> list[str]:
    """Return a sentence for each rule that is broken, with the first place where it happens."""
    best, current, brief = recording.best, recording.current, recording.unit.brief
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
            noun = "rows" if len(rows) > 2 else "row"
            more = f", and in {len(rows) - 1:,} more {noun}" if len(rows) > 1 else ""
            sentences.append(
                f"{rule} at iteration {recording.iteration[row]:,}{line}: "
                f"{brief(int(value[row]))} against {brief(int(limit[row]))}{more}."
            )
    return sentences


def _previous(column: NDArray[Any]) -> NDArray[Any]:
    return np.concatenate((column[:1], column[:-1]))
