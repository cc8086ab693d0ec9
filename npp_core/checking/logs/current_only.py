"""What annealing's current residue shows by itself, in a log that has no candidates."""

import numpy as np

from npp_core.checking.logs import cooling
from npp_core.checking.logs.models import Floats
from npp_core.checking.logs.moves import as_floats
from npp_core.checking.logs.subject import Subject
from npp_core.checking.report import Finding, Report
from npp_core.heuristics.schedules import CLASSIC

FEWEST_ROWS = 5_000
UNLIKELY_RISE = 15  # Times T. Such a move has a chance of 3 in ten million.
MOST_UNLIKELY_RISES = 5  # With 15-bit random numbers, a draw is 0 about once in a run.
# A tenth or so of a prepartition's moves change nothing, even if all are taken.
ALWAYS_MOVING = 0.8
# Below this size of residue, even a cold search may move all the time.
SMALL_RESIDUE = 10**5


def check_current(log: Subject, report: Report) -> None:
    assert log.recording.current is not None
    current = as_floats(log.recording.current)
    steps = np.append(0, np.diff(current))
    stated = cooling.stated_temperatures(log)
    finding = None
    if stated is not None:
        report.checked.append("Whether any rise is far too large for its T.")
        finding = _rises_too_far(log, steps, stated)
    if finding is None and len(steps) >= FEWEST_ROWS:
        finding = _never_rises(log, current, steps, stated, report)
    if finding is None and len(steps) >= FEWEST_ROWS and stated is None:
        finding = _never_settles(log, current, steps, report)
    if finding is not None:
        report.findings.append(finding)


def _rises_too_far(log: Subject, steps: Floats, temperatures: Floats) -> Finding | None:
    hotter = np.maximum(temperatures, np.roll(temperatures, 1))
    rows = np.flatnonzero(steps / UNLIKELY_RISE > hotter)
    if len(rows) <= MOST_UNLIKELY_RISES * max(1, len(steps) / 25_000):
        return None
    row = rows[0]
    evidence = (
        f"{len(rows):,} rises are over {UNLIKELY_RISE} times T, so each had a chance below one in "
        f"a million. The first is {log.brief(int(steps[row]))}, at T = "
        f"{log.temperature_text(temperatures[row])}."
    )
    return log.finding("wanders", evidence, row)


def _never_rises(
    log: Subject, current: Floats, steps: Floats, stated: Floats | None, report: Report
) -> Finding | None:
    if np.any(steps > 0):
        report.checked.append("Whether any uphill move is taken.")
        return None
    # If T is below the size of the first residue, a right search may refuse every rise as well.
    hottest = CLASSIC.t0 if stated is None else stated.max()
    if (log.method != "sa" and stated is None) or hottest < current[0]:
        report.remarks.append(cooling.no_uphill_remark(log))
        return None
    evidence = f"The current never rises in {len(steps):,} rows, which is hill climbing."
    return log.finding("never-uphill", evidence, 0)


def _never_settles(log: Subject, current: Floats, steps: Floats, report: Report) -> Finding | None:
    report.checked.append("Whether the search settles.")
    last = len(steps) // 50
    moving = np.count_nonzero(steps[-last:]) / last
    if moving < ALWAYS_MOVING or np.median(current[-last:]) < SMALL_RESIDUE:
        return None
    evidence = f"The current still changes in {moving:.0%} of the last {last:,} rows."
    if np.median(current[-last:]) < CLASSIC.t0:
        # A slow schedule leaves a prepartition's small moves free to the end.
        report.remarks.append(f"{evidence} T stays high, or every move is taken.")
        return None
    return log.finding("wanders", evidence, len(steps) - last)
