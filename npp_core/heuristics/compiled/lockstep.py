"""Lockstep runs: up to sixteen prepartition walks at once, one in each lane of lanes.py.

Each lane evaluates its own walk's next candidate, so nothing is guessed and no work is wasted at
any temperature. Nothing is sorted either: each lane keeps its sums in order, and a move changes
only two of them. These runs log their improvements, and keep no trace and no best solution.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from npp_core.heuristics.compiled.acceptance import (
    PARAMETER_RECORD,
    Acceptance,
    accept_by_rule,
    ring_length,
)
from npp_core.heuristics.compiled.engine import CHUNK_NANOSECONDS
from npp_core.heuristics.compiled.lanes import (
    FILLED_ROWS,
    Lanes,
    difference_all,
    new_lanes,
    new_table,
)
from npp_core.heuristics.compiled.prepartition import (
    Groups,
    HeapSearch,
    draw_move,
    is_neutral,
    relabel,
)
from npp_core.heuristics.compiled.recording import ImprovementLog, read_log
from npp_core.heuristics.compiled.vectors import (
    ACCEPTED,
    LANES,
    SOURCE,
    TARGET,
    VALUE,
    ZERO,
    move_in_order,
)
from npp_core.heuristics.compiled.words import Floats, Integers, OneWord
from npp_core.jit import inlined, kernel
from npp_core.model.schedule_base import temperatures
from npp_core.model.search import Search

MAX_CHUNK = 8192


class Walks(NamedTuple):
    """The state of every walk. The first index of each array is the lane.

    Attributes:
        keys: The key of each walk's random stream.
        rule_numbers, parameters, lookbacks, recent: As in `Acceptance`.
        values, labels, sums: As in `Groups`.
        current, best: The residues.
        iterations: The iteration that each walk decides next. Within a chunk they can differ,
            because a neutral move is decided at once, without waiting for the other lanes.
        items, new_labels: The move that is being evaluated.
        positive_sums: How many of the sums are above 0.
    """

    keys: NDArray[np.uint64]
    rule_numbers: Integers
    parameters: NDArray[np.void]
    lookbacks: Integers
    recent: Integers
    values: Integers
    labels: Integers
    sums: Integers
    current: Integers
    best: Integers
    iterations: Integers
    items: Integers
    new_labels: Integers
    positive_sums: Integers


class Chunk(NamedTuple):
    """Iterations first..stop-1, with a row of `temperatures` for each lane."""

    first: int
    stop: int
    temperatures: Floats


class SortedSums(NamedTuple):
    """The tables of `move_in_order`, each with a column for each lane.

    Attributes:
        current: The sums of the current solution, largest first.
        candidate: The sums of the last candidate, largest first.
        moves: The rows ACCEPTED, SOURCE, TARGET and VALUE.
    """

    current: Integers
    candidate: Integers
    moves: Integers


@inlined
def _groups(walks: Walks, lane: int) -> Groups:
    return Groups(walks.values[lane], walks.labels[lane], walks.sums[lane])


@inlined
def _decide(walks: Walks, chunk: Chunk, logs: ImprovementLog, lane: int, candidate: int) -> bool:
    """Finish one lane's iteration, and return whether its move was accepted."""
    rule = Acceptance(
        walks.rule_numbers[lane],
        walks.parameters[lane],
        chunk.first,
        chunk.temperatures[lane],
        walks.lookbacks[lane],
        walks.recent[lane],
    )
    log = ImprovementLog(logs.used[lane], logs.iterations[lane], logs.residues[lane])
    iteration = walks.iterations[lane]
    current, best = walks.current[lane], walks.best[lane]
    step = accept_by_rule(rule, walks.keys[lane], None, log, iteration, candidate, current, best)
    if step.accepted:
        walks.current[lane] = step.current
        walks.best[lane] = step.best
        relabel(_groups(walks, lane), walks.items[lane], walks.new_labels[lane])
    walks.iterations[lane] = iteration + 1
    return bool(step.accepted)


@inlined
def _change_in_positive_sums(moves: Integers, lane: int) -> int:
    fills_target = moves[TARGET, lane] == 0
    empties_source = moves[SOURCE, lane] == moves[VALUE, lane]
    return int(fills_target) - int(empties_source)


@kernel
def walk_in_lockstep(
    chunk: Chunk, walks: Walks, logs: ImprovementLog, tables: SortedSums, lanes: Lanes
) -> None:
    """Take every walk through the chunk. Each array of `logs` has a row for each lane."""
    moves = tables.moves
    while True:
        # In each lane, find the next move that needs KK. A lane with none left moves a VALUE of 0.
        current_rows, candidate_rows = 0, 0
        all_finished = True
        for lane in range(len(walks.keys)):
            groups = _groups(walks, lane)
            moves[SOURCE, lane] = moves[TARGET, lane] = moves[VALUE, lane] = 0
            current_rows = max(current_rows, walks.positive_sums[lane])
            while walks.iterations[lane] < chunk.stop:
                move = draw_move(walks.keys[lane], walks.iterations[lane], groups.labels)
                walks.items[lane] = move.item
                walks.new_labels[lane] = move.new
                if not is_neutral(groups, move):
                    moves[SOURCE, lane] = groups.sums[move.old]
                    moves[TARGET, lane] = groups.sums[move.new]
                    moves[VALUE, lane] = groups.values[move.item]
                    all_finished = False
                    break
                _decide(walks, chunk, logs, lane, walks.current[lane])
            rows = walks.positive_sums[lane] + _change_in_positive_sums(moves, lane)
            candidate_rows = max(candidate_rows, rows)
        if all_finished:
            return

        # Run KK on all the candidates. The previous ones may have filled two more rows, which
        # must be overwritten too.
        move_in_order(tables.current, tables.candidate, lanes.table, moves, current_rows + 2)
        lanes.sizes[FILLED_ROWS] = candidate_rows
        difference_all(lanes)

        for lane in range(len(walks.keys)):
            accepted = False
            if moves[VALUE, lane] != 0:
                accepted = _decide(walks, chunk, logs, lane, lanes.residues[lane])
            moves[ACCEPTED, lane] = accepted
            # A product, because an `if` here would often be mispredicted.
            walks.positive_sums[lane] += int(accepted) * _change_in_positive_sums(moves, lane)


class LockstepEngine:
    """Up to LANES walks. Their lists have the same length, and they advance together.

    Attributes:
        improvements: For each walk, (iteration, residue) for its start and for each new best.
        chunk: How many iterations take about a hundredth of a second, or less.
    """

    def __init__(self, runs: Sequence[tuple[Sequence[int], Search]]) -> None:
        self.searches = [search for _, search in runs]
        starts = [HeapSearch(values, search, OneWord) for values, search in runs]
        self.improvements = [[(0, start.best)] for start in starts]
        self.walks = _stack(starts)

        n = len(starts[0].values)
        nanoseconds = 0.7 * n * math.log2(n + 1) ** 2  # For one iteration of all the lanes.
        self.chunk = max(1, min(MAX_CHUNK, int(CHUNK_NANOSECONDS / nanoseconds)))
        self.lanes = new_lanes(n, presorted=True)
        self.tables = SortedSums(new_table(n), new_table(n), np.zeros((4, LANES), np.int64))
        descending = np.sort(self.walks.sums)[:, ::-1]
        self.tables.current[:n, : len(runs)] = ZERO + descending.T

    def advance(self, first: int, stop: int) -> None:
        """Run iterations first..stop-1 of every walk."""
        count = len(self.searches)
        iterations, residues = np.empty((2, count, stop - first), np.int64)
        logs = ImprovementLog(np.zeros((count, 1), np.int64), iterations, residues)
        chunk = Chunk(first, stop, self._temperatures(first, stop))
        walk_in_lockstep(chunk, self.walks, logs, self.tables, self.lanes)
        for lane in np.flatnonzero(logs.used).tolist():
            log = ImprovementLog(logs.used[lane], logs.iterations[lane], logs.residues[lane])
            self.improvements[lane] += read_log(log, OneWord)

    def _temperatures(self, first: int, stop: int) -> Floats:
        """Return a row for each walk. A schedule that walks share is computed only once."""
        rows = np.zeros((len(self.searches), stop - first))
        computed: dict[int, Floats] = {}
        for lane, search in enumerate(self.searches):
            if search.uses_schedule:
                schedule = search.schedule
                if id(schedule) not in computed:
                    computed[id(schedule)] = temperatures(schedule, first, stop, search.iterations)
                rows[lane] = computed[id(schedule)]
        return rows


def _stack(starts: Sequence[HeapSearch]) -> Walks:
    """Stack the starting states of separate searches, with a row for each."""
    count = len(starts)
    residues = np.array([start.best for start in starts], np.int64)
    sums = np.array([start.groups.sums for start in starts])
    ring = ring_length(max(start.lookback for start in starts))
    return Walks(
        keys=np.array([start.key for start in starts], np.uint64),
        rule_numbers=np.array([start.rule_number for start in starts], np.int64),
        parameters=np.array([start.parameters for start in starts], PARAMETER_RECORD),
        lookbacks=np.array([start.lookback for start in starts], np.int64),
        recent=residues[:, np.newaxis].repeat(ring, axis=1),
        values=np.array([start.groups.values for start in starts]),
        labels=np.array([start.groups.labels for start in starts]),
        sums=sums,
        current=residues,
        best=residues.copy(),
        iterations=np.ones(count, np.int64),
        items=np.zeros(count, np.int64),
        new_labels=np.zeros(count, np.int64),
        positive_sums=np.count_nonzero(sums, axis=1).astype(np.int64),
    )
