"""Checks that each candidate is one move from the current solution."""

from collections import Counter
from collections.abc import Sequence
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from npp_core.checking.logs.moves import Moves, as_floats
from npp_core.checking.logs.subject import Subject, representation_of
from npp_core.checking.report import Finding, Report

LAG = 30
FEWEST_PAIRS = 200
# A walk that is never undone shows about 0.55 and 13%. A right one shows about 0 for both.
DRIFT_IN_CORRELATION = 0.3
DRIFT_IN_REPEATS = 0.04
MOST_NUMBERS = 1_000
FEWEST_MOVES = 100
FEWEST_MOVES_FOR_TIES = 2_000
STRAYS_TO_EXPLAIN = 20
FEWEST_OUTCOMES = 20
FEWEST_REPEATS = 10


def check_undoing(log: Subject, moves: Moves, report: Report) -> bool:
    """Return False if refused moves stay in the solution. This needs no numbers.

    While the current solution stays, its candidates are independent draws. So two in a row are no
    more alike than two that are far apart, unless each is made from the one before.
    """
    changes = np.cumsum(moves.after != moves.before)
    unchanged = changes[LAG + 1 :] == changes[: -LAG - 1]
    at = np.flatnonzero(unchanged & moves.uphill[LAG + 1 :]) + LAG + 1
    if len(at) < FEWEST_PAIRS:
        report.unchecked.append("Whether refused moves are undone: too few were refused in a row.")
        return True
    report.checked.append("Whether refused moves are undone.")
    candidate = as_floats(moves.candidate)
    ranks = np.searchsorted(np.sort(candidate), candidate)
    repeats, far_repeats = (np.mean(ranks[at] == ranks[at - lag]) for lag in (1, LAG))
    near, far = (_correlation(ranks[at], ranks[at - lag]) for lag in (1, LAG))
    noise = 4 / np.sqrt(len(at))
    if near - far > DRIFT_IN_CORRELATION + noise:
        seen = f"a candidate has a correlation of {near:.2f} with the one before, and {far:.2f}"
    elif repeats - far_repeats > DRIFT_IN_REPEATS + noise * np.sqrt(repeats):
        seen = f"{repeats:.0%} of candidates coincide with the one before, and {far_repeats:.0%}"
    else:
        return True
    evidence = (
        f"While the current stays, {seen} with the one {LAG} before. The two figures would be "
        "alike if each candidate came from the current solution."
    )
    report.findings.append(log.finding("never-undoes", evidence, moves.rows[at[0] - LAG]))
    return False


def check_variety(log: Subject, moves: Moves, report: Report) -> None:
    """Without the numbers, a long stay at one solution still shows a move of only one flip.

    That move has n outcomes, all equally likely. The right one has many more, and most are rare.
    """
    stays = np.cumsum(moves.after != moves.before)
    longest = moves.where((stays == np.argmax(np.bincount(stays))) & moves.uphill)
    counts = np.array(list(Counter(longest.candidate.tolist()).values()))
    if len(counts) < FEWEST_OUTCOMES or counts.mean() < FEWEST_REPEATS:
        return
    if counts.var() < 2 * counts.mean():  # For equally likely outcomes, the two are alike.
        evidence = (
            f"{len(longest.rows):,} candidates from one solution have only {len(counts):,} "
            "different residues, each about as often as the others."
        )
        report.findings.append(log.finding("one-flip", evidence, longest.rows[0]))


def _correlation(first: NDArray[np.intp], second: NDArray[np.intp]) -> float:
    if np.ptp(first) == 0 or np.ptp(second) == 0:
        return 0.0
    return float(np.corrcoef(first, second)[0, 1])


class Changes:
    """The amounts by which one flip, or two, can change the signed sum of some numbers."""

    def __init__(self, values: Sequence[int]) -> None:
        self.one = {2 * value for value in values}
        pairs = list(combinations(values, 2))
        self.two = {2 * (a + b) for a, b in pairs} | {2 * abs(a - b) for a, b in pairs}

    def flips_between(self, first: int, second: int) -> int | None:
        """Return the fewest flips, up to two, that lead from one residue to the other.

        A residue hides the sign of the sum, so the change is the residues' difference or their sum.
        """
        if first == second:
            return 0
        for flips, changes in ((1, self.one), (2, self.two)):
            if abs(first - second) in changes or first + second in changes:
                return flips
        return None

    def allows_three_flips(self, first: int, second: int) -> bool:
        amounts = (abs(first - second), first + second)
        rests = (
            abs(amount + way * one) for amount in amounts for one in self.one for way in (1, -1)
        )
        return any(rest in self.two for rest in rests)

    @property
    def are_distinct(self) -> bool:
        """Whether two flips seldom look like one, as they do among small numbers or zeros."""
        return 0 not in self.one and 5 * len(self.one & self.two) < len(self.one)


def check_neighbours(log: Subject, moves: Moves, values: Sequence[int], report: Report) -> None:
    """With the numbers, a sequence's candidates show exactly which move was made."""
    if len(values) > MOST_NUMBERS:
        report.unchecked.append(f"The neighbours: there are over {MOST_NUMBERS:,} numbers.")
        return
    changes = Changes(values)
    pairs = list(zip(moves.before.tolist(), moves.candidate.tolist(), strict=True))
    flips = [changes.flips_between(*pair) for pair in pairs]
    counts = Counter(flips)
    if not _is_sequence_walk(log, moves, values, counts[1] + counts[2]):
        _check_prepartition_ties(log, moves, values, report)
        return
    report.checked.append("Whether each candidate is one or two flips from the current.")
    strays = [at for at, count in enumerate(flips) if count is None]
    if not strays:
        finding = _same_flips_always(log, moves, counts) if changes.are_distinct else None
    elif all(changes.allows_three_flips(*pairs[at]) for at in strays[:STRAYS_TO_EXPLAIN]):
        finding = None
        report.remarks.append(f"{len(strays):,} moves seem to flip three signs.")
    else:
        before, candidate = pairs[strays[0]]
        evidence = (
            f"{len(strays):,} of {len(pairs):,} candidates are not one or two flips from the "
            f"current. The first is {log.brief(candidate)}, from {log.brief(before)}."
        )
        if len(strays) > 0.9 * len(pairs):
            evidence += " That would also happen if these were not the log's numbers."
        finding = log.finding("not-a-neighbour", evidence, moves.rows[strays[0]])
    if finding is not None:
        report.findings.append(finding)


def _check_prepartition_ties(
    log: Subject, moves: Moves, values: Sequence[int], report: Report
) -> None:
    """About one new label in eight leaves the residue as it is. A fresh prepartition never does."""
    if not (
        representation_of(log.recording, values) == "prepartition"
        and log.method
        and len(moves.rows) >= FEWEST_MOVES_FOR_TIES
    ):
        report.unchecked.append("The neighbours: the log does not show a walk of a known kind.")
        return
    report.checked.append("Whether some candidates equal the current, as a prepartition's do.")
    if not np.any(moves.candidate == moves.before):
        evidence = (
            f"None of {len(moves.rows):,} candidates equals the current residue. With 100 numbers, "
            "about one new label in eight changes nothing."
        )
        report.findings.append(log.finding("not-a-neighbour", evidence, moves.rows[0]))


def _is_sequence_walk(log: Subject, moves: Moves, values: Sequence[int], neighbours: int) -> bool:
    if not log.recording.representation and neighbours > 0.9 * len(moves.rows):
        return True
    # Without a name or an uphill move, the log may be of repeated random, which has no neighbours.
    is_walk = bool(log.method) or bool(np.any(moves.uphill & moves.taken))
    return is_walk and representation_of(log.recording, values) == "sequence"


def _same_flips_always(log: Subject, moves: Moves, counts: Counter[int | None]) -> Finding | None:
    if counts[1] + counts[2] < FEWEST_MOVES or (counts[1] and counts[2]):
        return None
    name, flips = ("one-flip", "one sign") if counts[1] else ("two-flips", "two signs")
    evidence = f"All {counts[1] + counts[2]:,} moves flip {flips}, where about half should."
    return log.finding(name, evidence, moves.rows[0])
