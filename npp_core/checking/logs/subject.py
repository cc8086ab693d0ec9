"""A log that is being checked, with all that is known about it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from npp_core.checking.logs.moves import (
    LARGEST_AS_FLOAT,
    Moves,
    Residues,
    as_floats,
    has_every_iteration,
    moves_of,
)
from npp_core.checking.report import Finding, mistake
from npp_core.model.instance import Instance
from npp_core.model.methods import STUDY_SEARCHES
from npp_core.model.recording import Recording
from npp_core.model.schedule_base import Schedule

# Programs often print six significant figures, or a double's 17.
ROUNDED_FROM = 10**6


@dataclass(frozen=True)
class Subject:
    """A search's rows, and the numbers and the schedule that it is said to have had.

    Attributes:
        method: "rr", "hc" or "sa"; another search's name; or nothing if it is not known.
        is_ours: Whether it was exported from here, so that its schedule was chosen on purpose.
    """

    recording: Recording
    method: str = ""
    instance: Instance | None = None
    schedule: Schedule | None = None
    is_ours: bool = False

    @cached_property
    def _paired_rows(self) -> Moves | None:
        return moves_of(self.recording, descends=self.method in ("rr", "hc"))

    @cached_property
    def is_whole(self) -> bool:
        """Whether the log has a row for every iteration."""
        return has_every_iteration(self.recording, self._paired_rows)

    @property
    def moves(self) -> Moves | None:
        """Each iteration's decision, or None if the log does not show them."""
        return self._paired_rows if self.is_whole else None

    @property
    def may_anneal(self) -> bool:
        return self.method in ("sa", "")

    @property
    def goes_uphill(self) -> bool:
        current = self.recording.current
        return current is not None and bool(np.any(current[1:] > current[:-1]))

    @property
    def is_known_search(self) -> bool:
        """Whether the course's rules apply. They do not to late acceptance, for example."""
        return self.method in (*STUDY_SEARCHES, "")

    @property
    def maximises(self) -> bool:
        """Whether the best only rises or, without a best, the search prefers higher values."""
        if not self.recording.best_is_derived:
            best, current = self.recording.best, self.recording.current
            is_highest = current is None or np.all(best[1:] >= current[:-1])
            return bool(is_highest) and _only_rises(best)
        if (moves := self._paired_rows) is not None:
            refused = moves.where(~moves.taken & ~moves.unexplained)
            return len(refused.rows) > 0 and not refused.uphill.any()
        return self.recording.current is not None and _only_rises(self.recording.current)

    @cached_property
    def is_rounded(self) -> bool:
        """Whether the large residues were printed without their last digits."""
        columns = (self.recording.best, self.recording.current, self.recording.candidate)
        values = np.concatenate([column for column in columns if column is not None])
        large = values[values >= ROUNDED_FROM]
        return len(large) > 0 and bool(np.mean(large % 10 == 0) > 0.6)

    def brief(self, residue: int) -> str:
        return self.recording.unit.brief(int(residue))

    def temperature_text(self, temperature: float) -> str:
        return self.recording.unit.write_real(float(f"{temperature:.2g}"))

    def place(self, row: int) -> str:
        lines = self.recording.line
        line = "" if lines is None else f" (line {lines[row]:,})"
        return f"iteration {self.recording.iteration[row]:,}{line}"

    def finding(
        self, name: str, evidence: str, row: int, candidates: Sequence[str] = ()
    ) -> Finding:
        """Report a mistake that shows in this row."""
        line = None if self.recording.line is None else int(self.recording.line[row])
        return mistake(name, evidence, f"Look at {self.place(row)}.", line, candidates)


def _only_rises(column: Residues) -> bool:
    return bool(column[-1] > column[0] and np.all(column[1:] >= column[:-1]))


def rows_text(count: int) -> str:
    return f"{count:,} {'row' if count == 1 else 'rows'}"


def representation_of(recording: Recording, values: Sequence[int]) -> str:
    """Return the log's representation, from its name or its residues, or nothing if in doubt."""
    if recording.representation:
        return recording.representation
    residues = as_floats(fullest_column(recording))
    largest = float(min(max(values), LARGEST_AS_FLOAT))
    # Random signs give several times the largest number, and differencing gives far less than it.
    if residues.max() > 2 * largest:
        return "sequence"
    return "prepartition" if np.median(residues[:20]) < largest / 10**4 else ""


def fullest_column(recording: Recording) -> Residues:
    """Return the column with the most different residues: the candidates, if the log has them."""
    columns = (recording.candidate, recording.current, recording.best)
    return next(column for column in columns if column is not None)
