"""A log as a list of decisions: the current residue, the candidate, and what came of it."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from npp_core.model.recording import Recording

LARGEST_AS_FLOAT = 10**290
FEWEST_ROWS_TO_BE_WHOLE = 1_000
MOST_STRAY_ROWS = 2

Residues = NDArray[Any]


class Moves(NamedTuple):
    """One entry for each decision. `rows` are the log's rows that hold the candidates."""

    rows: NDArray[np.intp]
    before: Residues
    candidate: Residues
    after: Residues

    @property
    def taken(self) -> NDArray[np.bool_]:
        return np.asarray(self.after == self.candidate, np.bool_)

    @property
    def uphill(self) -> NDArray[np.bool_]:
        return np.asarray(self.candidate > self.before, np.bool_)

    @property
    def unexplained(self) -> NDArray[np.bool_]:
        """Where the current residue neither stays nor becomes the candidate."""
        return np.asarray((self.after != self.before) & ~self.taken, np.bool_)

    def where(self, chosen: NDArray[np.bool_]) -> "Moves":
        return Moves(*(column[chosen] for column in self))


def moves_of(recording: Recording, *, descends: bool) -> Moves | None:
    """Pair each candidate with the current residue around it. In a descent, that is the best."""
    current, candidate = recording.current, recording.candidate
    if current is None and descends and not recording.best_is_derived:
        current = recording.best
    if current is None or candidate is None or len(recording) < 2:
        return None
    rows = np.arange(len(recording))
    # A program may write its row after it has decided, as ours does, or before.
    logged_after = Moves(rows[1:], current[:-1], candidate[1:], current[1:])
    logged_before = Moves(rows[:-1], current[:-1], candidate[:-1], current[1:])
    return min(logged_after, logged_before, key=lambda moves: np.count_nonzero(moves.unexplained))


def has_every_iteration(recording: Recording, moves: Moves | None) -> bool:
    """Without an iteration column, a log counts as whole only if nothing suggests otherwise."""
    if not recording.iteration_is_derived:
        return len(recording) > 1 and bool(np.all(np.diff(recording.iteration) == 1))
    # A run has a round number of iterations, and a log of only its accepted moves does not.
    is_round = len(recording) >= FEWEST_ROWS_TO_BE_WHOLE and len(recording) % 100 in (0, 1, 99)
    # In a log of every tenth iteration, the current often changes with no candidate to explain it.
    return is_round and (moves is None or int(moves.unexplained.sum()) <= MOST_STRAY_ROWS)


def as_floats(residues: Residues) -> NDArray[np.float64]:
    """Convert residues for statistics. Python's integers can be too large for a float."""
    if residues.dtype == object:
        residues = np.minimum(residues, LARGEST_AS_FLOAT)
    return residues.astype(np.float64)
