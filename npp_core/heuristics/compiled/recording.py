"""What a kernel writes down as it runs: the rows of the trace, and a log of each new best."""

import threading
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from npp_core.heuristics.compiled.words import Integers, OneWord, Packed, TwoWords
from npp_core.jit import inlined
from npp_core.model.trace import Trace


class TraceRows(NamedTuple):
    """The columns of a trace, from iteration `first` on.

    An untraced run passes empty columns, so that one compiled kernel serves both cases.
    """

    first: int
    candidate: Packed
    current: Packed
    best: Packed
    accepted: NDArray[np.bool_]


class ImprovementLog(NamedTuple):
    """The iteration and the residue of each new best in one call to a kernel.

    `used[0]` counts the entries. It is an array because a kernel cannot assign to a tuple's field.
    """

    used: Integers
    iterations: Integers
    residues: Packed


class Step(NamedTuple):
    """The result of one iteration. `improved` says whether it found a new best."""

    accepted: bool
    improved: bool
    current: int
    best: int


@inlined
def record(
    rows: TraceRows | None,
    log: ImprovementLog,
    iteration: int,
    candidate: int,
    accepted: bool,
    current: int,
    best: int,
) -> Step:
    """Apply a decision to the current and best residues, log a new best, and write the row.

    Every iteration of every kernel ends here. Lockstep runs have no trace, so they pass no `rows`.
    """
    improved = False
    if accepted:
        current = candidate
        if current < best:
            improved = True
            best = current
            entry = log.used[0]
            log.iterations[entry] = iteration
            log.residues[entry] = best
            log.used[0] = entry + 1
    if rows is not None and len(rows.candidate) > 0:
        row = np.uint64(iteration - rows.first)
        rows.candidate[row] = candidate
        rows.current[row] = current
        rows.best[row] = best
        rows.accepted[row] = accepted
    return Step(accepted, improved, current, best)


_NO_ROWS = {
    words: TraceRows(0, words.empty(0), words.empty(0), words.empty(0), np.empty(0, np.bool_))
    for words in (OneWord, TwoWords)
}


def rows_for(trace: Trace | None, first: int, stop: int, words: type[OneWord]) -> TraceRows:
    """Return the arrays in which a kernel writes iterations first..stop-1.

    64-bit residues go straight into the trace. 128-bit residues go into new arrays, and
    `unpack_rows` then copies them to the trace.
    """
    if trace is None:
        return _NO_ROWS[words]
    span = slice(first, stop)
    if words is TwoWords:
        candidate, current, best = (words.empty(stop - first) for _ in range(3))
    else:
        candidate, current, best = trace.candidate[span], trace.current[span], trace.best[span]
    return TraceRows(first, candidate, current, best, trace.accepted[span])


def unpack_rows(rows: TraceRows, trace: Trace) -> None:
    """Copy 128-bit rows into the trace, as Python integers.

    Only the candidates are converted. Every current or best residue was once a candidate, so
    those columns share the same integer objects, which saves time and memory.
    """
    first, stop = rows.first, rows.first + len(rows.candidate)
    trace.candidate[first:stop] = TwoWords.unpack(rows.candidate)

    # The current residue is the last accepted candidate, or else the one from before these rows.
    trace.current[first:stop] = trace.candidate[first:stop]
    accepted_at = np.where(rows.accepted, np.arange(first, stop), first - 1)
    trace.current[first:stop] = trace.current[np.maximum.accumulate(accepted_at)]

    # The best residue is the running minimum of the current one.
    trace.best[first:stop] = trace.current[first:stop]
    trace.best[first - 1 : stop] = np.minimum.accumulate(trace.best[first - 1 : stop])


_thread_logs = threading.local()


def empty_log(iterations: int, words: type[OneWord]) -> ImprovementLog:
    """Return a log with room for a new best at every iteration.

    Each thread reuses one log, because allocating it takes as long as a short run.
    """
    log: ImprovementLog | None = getattr(_thread_logs, words.__name__, None)
    if log is None or len(log.iterations) < iterations:
        log = ImprovementLog(
            np.empty(1, np.int64), np.empty(iterations, np.int64), words.empty(iterations)
        )
        setattr(_thread_logs, words.__name__, log)
    log.used[0] = 0
    return log


def read_log(log: ImprovementLog, words: type[OneWord]) -> list[tuple[int, int]]:
    """Return the log's (iteration, residue) pairs, as Python integers."""
    used = log.used[0]
    if used == 0:
        return []
    iterations = log.iterations[:used].tolist()
    residues = words.unpack(log.residues[:used]).tolist()
    return list(zip(iterations, residues, strict=True))
