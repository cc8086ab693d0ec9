"""Checks that a log's residues are ones that a search on its numbers can have."""

import numpy as np

from npp_core.checking.logs.subject import Subject, fullest_column, rows_text
from npp_core.checking.mistakes import WRONG_SUMS
from npp_core.checking.report import Report
from npp_core.model.instance import Instance

FEWEST_ROWS = 1_000
LIMITS_OF_32_BITS = (2**31, 2**32)
VALUES_AT_A_LIMIT = 8
# Below this, a few residues recur by nature, such as 0 and 2 on an easy instance.
SMALLEST_RARE_RESIDUE = 1_000
FEWEST_NUMBERS_FOR_VARIETY = 10
# A generator that is seeded by the clock gives another candidate or two each second.
MOST_CANDIDATES_WHEN_RESEEDED = 50


def check_overflow(log: Subject, report: Report) -> bool:
    """Return False if the residues crowd up to the limit of 32 bits, and never pass it."""
    highest = np.unique(fullest_column(log.recording))[-VALUES_AT_A_LIMIT:]
    for limit in LIMITS_OF_32_BITS:
        if len(highest) == VALUES_AT_A_LIMIT and 0.99 * limit < highest[0] <= highest[-1] <= limit:
            evidence = (
                f"No residue is above {limit:,}, where 32 bits overflow. Yet the highest "
                f"{VALUES_AT_A_LIMIT} are all within 1% of that."
            )
            row = int(np.argmax(fullest_column(log.recording)))
            report.findings.append(log.finding("narrow-type", evidence, row))
            return False
    return True


def check_new_candidates(log: Subject, report: Report) -> bool:
    """Return False if the search tries the same candidate again and again."""
    candidates = log.recording.candidate
    if candidates is None or len(candidates) < FEWEST_ROWS or log.is_ours:
        return True
    if log.instance is not None and _has_little_variety(log.instance):
        return True
    different = np.unique(candidates[1:])
    # A move that is taken and then made again leads back, so two candidates may take turns.
    repeats = np.flatnonzero(candidates[2:] == candidates[:-2]) + 2
    if (
        len(repeats) < 0.99 * len(candidates)
        or len(different) > MOST_CANDIDATES_WHEN_RESEEDED
        or different[-1] < SMALLEST_RARE_RESIDUE
        or candidates[-1] == log.recording.best[-1] == different[0]  # It may be the current.
    ):
        return True
    evidence = (
        f"In {rows_text(len(repeats))} of {len(candidates):,}, the candidate is the same as two "
        f"rows before. In the first it is {log.brief(candidates[repeats[0]])}."
    )
    report.findings.append(log.finding("same-draws", evidence, repeats[0]))
    return False


def _has_little_variety(instance: Instance) -> bool:
    """Most moves give the same residue if the numbers are few, or if one outweighs the rest."""
    return len(instance) < FEWEST_NUMBERS_FOR_VARIETY or 2 * max(instance.values) > instance.total


def check_residues(log: Subject, instance: Instance, report: Report) -> bool:
    """Return whether every residue has the total's parity, and lies within the numbers' bounds."""
    report.checked.append("Whether every residue is odd or even as the total is, and in bounds.")
    residues = fullest_column(log.recording)
    lowest, total = instance.bound.value, instance.total
    other_parity = residues % 2 != total % 2
    # Until the first move, a column may hold a stand-in such as 0 or INT_MAX.
    counts = residues != residues[0]
    rows = np.flatnonzero(counts & (other_parity | (residues < lowest) | (residues > total)))
    if not len(rows):
        return True
    # All splits of any list share a parity, so the wrong numbers cannot explain two parities.
    is_sure = other_parity[counts].any() and not other_parity[counts].all()
    row = int(np.argmax(counts & other_parity)) if is_sure else rows[0]
    reason = f"outside the range from {log.brief(lowest)} to {log.brief(total)}"
    if other_parity[row]:
        reason = "even, but the total is odd" if total % 2 else "odd, but the total is even"
    evidence = (
        f"No split of these numbers has the residue in {rows_text(len(rows))} of "
        f"{len(residues):,}. For example, {log.brief(residues[row])} is {reason}."
    )
    if is_sure:
        report.findings.append(log.finding("impossible-residue", evidence, row, WRONG_SUMS))
    else:
        report.remarks.append(f"{evidence} Either these are not its numbers, or it loses one.")
    return False
