"""Checks that a log's residues are ones that its numbers can have."""

import numpy as np

from npp_core.checking.logs.subject import Subject, fullest_column, rows_text
from npp_core.checking.report import Report
from npp_core.instances.instance import Instance, bound_of

FEWEST_ROWS_FOR_A_REMARK = 1_000


def check_residues(log: Subject, instance: Instance, report: Report) -> bool:
    """Return whether every residue has the total's parity, and lies within the numbers' bounds."""
    report.checked.append("Whether every residue has the total's parity, and is within bounds.")
    residues = fullest_column(log.recording)
    lowest, total = bound_of(instance).value, instance.total
    impossible = (residues % 2 != total % 2) | (residues < lowest) | (residues > total)
    rows = np.flatnonzero(impossible)
    if not len(rows):
        return True
    first = int(residues[rows[0]])
    reason = f"outside the range from {log.brief(lowest)} to {log.brief(total)}"
    if first % 2 != total % 2:
        reason = "odd, although the total is even" if first % 2 else "even, but the total is odd"
    evidence = (
        f"No split of these numbers has the residue in {rows_text(len(rows))} of "
        f"{len(residues):,}. The first, {log.brief(first)}, is {reason}."
    )
    if len(rows) == len(residues):
        evidence += " That would also happen if these were not the log's numbers."
    report.findings.append(log.finding("loses-numbers", evidence, rows[0]))
    return False


def remark_on_parity(log: Subject, report: Report) -> None:
    """Without the numbers this is no finding, because the log may be of another problem."""
    residues = fullest_column(log.recording)
    odd = np.count_nonzero(residues % 2)
    if len(residues) >= FEWEST_ROWS_FOR_A_REMARK and 0 < odd < len(residues):
        report.remarks.append(
            f"{odd:,} of {len(residues):,} residues are odd, but all splits of one list have the "
            "same parity. A number may get lost; check again with the numbers."
        )
