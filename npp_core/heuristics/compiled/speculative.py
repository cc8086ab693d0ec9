"""Prepartition searches that evaluate sixteen candidates at a time, in the lanes of lanes.py.

RR's candidates are independent, so they simply fill the lanes. In a walk (HC, SA and the like) each
candidate depends on the decision before it, so `walk` uses speculative evaluation: it guesses each
decision, builds the next candidate on that guess, and keeps the results up to the first wrong
guess. A wrong guess costs time, but never changes the trace.

For the idea, see Witte, Chamberlain and Franklin (1991), "Parallel simulated annealing using
speculative computation", IEEE Transactions on Parallel and Distributed Systems 2(4).
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from npp_core.heuristics.compiled.acceptance import (
    Acceptance,
    accept_by_rule,
    accept_if_better,
    largest_rise,
)
from npp_core.heuristics.compiled.lanes import Lanes, difference_all, new_lanes, put
from npp_core.heuristics.compiled.prepartition import (
    Groups,
    PrepartitionSearch,
    add_up,
    draw_labels,
    draw_move,
    is_neutral,
    relabel,
)
from npp_core.heuristics.compiled.recording import ImprovementLog, TraceRows
from npp_core.heuristics.compiled.vectors import LANES
from npp_core.heuristics.compiled.words import Integers, OneWord, copy
from npp_core.jit import inlined, kernel
from npp_core.model.search import Search

# More than LANES, because a neutral move needs no lane. On a short list most moves are neutral.
MAX_AHEAD = 4 * LANES
NO_LANE = -1
# The median's estimate moves this fraction up or down for each candidate. It can then double or
# halve within one filling of the lanes, and so keeps up with a falling residue.
MEDIAN_STEP = 0.05


class SpeculationBuffer(NamedTuple):
    """The iterations that were run ahead on guesses. Each array has an entry for each of them.

    Attributes:
        items, old_labels, new_labels: The move.
        guesses: 1 if the move was guessed to be accepted, and otherwise 0.
        lanes: The lane that evaluates the candidate, or NO_LANE if the move is neutral.
    """

    items: Integers
    old_labels: Integers
    new_labels: Integers
    guesses: Integers
    lanes: Integers


class Workspace(NamedTuple):
    """The arrays that a walk changes in place. `groups` is its current solution."""

    lanes: Lanes
    buffer: SpeculationBuffer
    groups: Groups
    best_labels: Integers


class Residues(NamedTuple):
    """Where a walk stands. `median` is a rough median of its recent candidates."""

    current: int
    best: int
    median: float


@kernel
def repeat_random(
    key: np.uint64,
    first: int,
    stop: int,
    rows: TraceRows,
    log: ImprovementLog,
    lanes: Lanes,
    groups: Groups,
    best_labels: Integers,
    best: int,
) -> int:
    """Run RR, and return the new best residue."""
    for start in range(first, stop, LANES):
        used = min(LANES, stop - start)
        for lane in range(used):
            draw_labels(key, start + lane, groups.labels)
            add_up(groups)
            put(lanes, lane, groups.sums)
        difference_all(lanes)
        for lane in range(used):
            step = accept_if_better(rows, log, start + lane, lanes.residues[lane], best)
            best = step.best
            if step.improved:
                draw_labels(key, start + lane, best_labels)
    return best


@inlined
def _speculate(
    key: np.uint64, first: int, stop: int, rule: Acceptance, space: Workspace, now: Residues
) -> int:
    """Fill the lanes with the candidates of iterations `first` and on. Return how many iterations.

    A move is guessed to be accepted if the rule would accept a candidate with the median residue.
    The current solution ends as it began.
    """
    lanes, buffer, groups, _ = space
    # Rounded down, because on a long list the candidates all tie at 0 or 1, and a tie may move.
    typical = np.floor(now.median)
    expected = float(now.current)  # The current residue, if the guesses so far are right.
    ahead, used = 0, 0
    while used < LANES and ahead < min(MAX_AHEAD, stop - first):
        move = draw_move(key, first + ahead, groups.labels)
        # If `allowed` is below 0, the rule takes only gains, and not even a tie.
        # The limit keeps the conversion to int64 from overflowing.
        allowed = largest_rise(rule, key, first + ahead, int(min(expected, 2.0**62)))
        neutral = is_neutral(groups, move)
        relabel(groups, move.item, move.new)
        if neutral:
            buffer.lanes[ahead] = NO_LANE
            guess = allowed >= 0
        else:
            put(lanes, used, groups.sums)
            buffer.lanes[ahead] = used
            used += 1
            guess = allowed >= 0 and typical <= expected + allowed
            if guess:  # An accepted residue is at most the limit, and on average half of it.
                expected = min(typical, (expected + allowed) / 2)
        if not guess:
            relabel(groups, move.item, move.old)
        buffer.items[ahead] = move.item
        buffer.old_labels[ahead] = move.old
        buffer.new_labels[ahead] = move.new
        buffer.guesses[ahead] = guess
        ahead += 1

    # Put every label back, last first. For a move that was guessed to fail, that changes nothing.
    for entry in range(ahead - 1, -1, -1):
        relabel(groups, buffer.items[entry], buffer.old_labels[entry])
    return ahead


@kernel
def walk(
    key: np.uint64,
    first: int,
    stop: int,
    rule: Acceptance,
    rows: TraceRows,
    log: ImprovementLog,
    space: Workspace,
    before: Residues,
) -> Residues:
    """Run iterations first..stop-1: guess ahead, run KK in all lanes, and check the guesses."""
    lanes, buffer, groups, best_labels = space
    current, best, median = before
    iteration = first
    while iteration < stop:
        ahead = _speculate(key, iteration, stop, rule, space, Residues(current, best, median))
        difference_all(lanes)
        for entry in range(ahead):
            candidate = current
            if buffer.lanes[entry] != NO_LANE:
                candidate = lanes.residues[buffer.lanes[entry]]
                # The + 1 lets the estimate grow again from 0.
                median += (median + 1) * (MEDIAN_STEP if candidate > median else -MEDIAN_STEP)

            step = accept_by_rule(rule, key, rows, log, iteration, candidate, current, best)
            current, best = step.current, step.best
            if step.accepted:
                relabel(groups, buffer.items[entry], buffer.new_labels[entry])
            if step.improved:
                copy(groups.labels, best_labels)
            iteration += 1
            if step.accepted != buffer.guesses[entry]:
                break  # The later candidates were built on this wrong guess.
    return Residues(current, best, median)


class LaneSearch(PrepartitionSearch):
    """A prepartition search that runs KK in lanes."""

    def __init__(self, values: Sequence[int], search: Search, words: type[OneWord]) -> None:
        super().__init__(values, search, words)
        self.lanes = new_lanes(len(values))
        self.chunk = max(self.chunk, LANES)

    def nanoseconds(self, n: int) -> float:
        """The sorting network has about n log²(n) comparisons. The factor is measured."""
        return 0.06 * n * math.log2(n + 1) ** 2


class LaneRandom(LaneSearch):
    """RR, with one random prepartition in each lane."""

    def run(
        self, first: int, stop: int, rule: Acceptance, rows: TraceRows, log: ImprovementLog
    ) -> None:
        self._best = repeat_random(
            self.key,
            first,
            stop,
            rows,
            log,
            self.lanes,
            self.groups,
            self.best_solution,
            self._best,
        )


class SpeculativeWalk(LaneSearch):
    """A walk under any rule, with its next candidates in the lanes."""

    def __init__(self, values: Sequence[int], search: Search, words: type[OneWord]) -> None:
        super().__init__(values, search, words)
        arrays = [np.empty(MAX_AHEAD, np.int64) for _ in SpeculationBuffer._fields]
        self.buffer = SpeculationBuffer(*arrays)
        self.median = float(self.current)

    def run(
        self, first: int, stop: int, rule: Acceptance, rows: TraceRows, log: ImprovementLog
    ) -> None:
        space = Workspace(self.lanes, self.buffer, self.groups, self.best_solution)
        before = Residues(self.current, self._best, self.median)
        after = walk(self.key, first, stop, rule, rows, log, space, before)
        self.current, self._best, self.median = after
