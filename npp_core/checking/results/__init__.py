"""Compares a table of final residues with the reference's. Such a table hides most mistakes."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from npp_core.checking.mistakes import FAR_TOO_HIGH, WRONG_SUMS
from npp_core.checking.report import Finding, Report, mistake
from npp_core.checking.results.reading import Results
from npp_core.experiments.columns import column_label
from npp_core.experiments.statistics import log_residues, median
from npp_core.experiments.study import Study
from npp_core.model.text import brief, listed, rounded

FEWEST_TRIALS = 8
SIGNIFICANT = 1e-4  # Seven columns are tested, and a false alarm should stay well below 1%.
FAR_HIGHER = 2_000  # A run of only 500 iterations ends 50 times as high.
FEWEST_ROWS_FOR_PARITY = 20
RULED_OUT = 1e-6
HIDDEN = (
    "Acceptance, cooling and the move. On these instances even annealing that takes every move "
    "ends as low as a right one, so check a log or the program too."
)


class Contrast(NamedTuple):
    """One method's residues beside the reference's. `p` is from a Mann-Whitney test."""

    column: str
    trials: int
    median: int
    reference_median: int
    p: float

    @property
    def ratio(self) -> float:
        return min(self.median + 1, 10**290) / min(self.reference_median + 1, 10**290)

    @property
    def differs(self) -> bool:
        return self.p < SIGNIFICANT

    @property
    def verdict(self) -> str:
        if self.trials < FEWEST_TRIALS:
            return "Too few to judge"
        if not self.differs:
            return "Not clearly different"
        if self.ratio > 1:
            return f"{rounded(self.ratio, 2)} times higher"
        return f"{rounded(1 / self.ratio, 2)} times lower"

    @property
    def evidence(self) -> str:
        return (
            f"Its median over {self.trials:,} trials is {brief(self.median)}, and the "
            f"reference's is {brief(self.reference_median)}."
        )


def contrasts(results: Results, reference: Study) -> list[Contrast]:
    from scipy.stats import mannwhitneyu  # Slow to import.

    found = []
    for column, by_line in results.residues.items():
        own, other = list(by_line.values()), reference.residues[column].tolist()
        p = float(mannwhitneyu(log_residues(own), log_residues(other)).pvalue)
        found.append(Contrast(column, len(own), median(own), median(other), p))
    return found


def check_results(results: Results, found: Sequence[Contrast]) -> Report:
    """`found` is what `contrasts` returns for these results."""
    report = Report()
    if finding := _parity_differs(results, report):
        report.findings.append(finding)
    judged = [each for each in found if each.trials >= FEWEST_TRIALS]
    if len(judged) < len(found):
        report.unchecked.append(f"Methods with fewer than {FEWEST_TRIALS} trials.")
    if judged:
        report.checked.append("Whether each method ends near the reference.")
    differing = [each for each in judged if each.differs]
    # If the instances differ, so does every method, and then a difference shows no mistake.
    all_differ = len(differing) == len(judged) > 0
    are_comparable = not all_differ and all(each.column != "kk" for each in differing)
    if not are_comparable:
        report.remarks.append(
            "The trials may have had other instances than the reference's, in their count or "
            "size. So a difference in the medians is not taken for a mistake."
        )
    for each in differing:
        label = column_label(each.column)
        if are_comparable and each.ratio > FAR_HIGHER:
            where = f"Look at the column of {label}."
            finding = mistake("far-too-high", each.evidence, where, candidates=FAR_TOO_HIGH)
            report.findings.append(replace(finding, search=label))
        else:
            report.remarks.append(
                f"{label}: {each.evidence} {_reasons(each, are_comparable)}".strip()
            )
    report.unchecked.append(HIDDEN)
    return report


def differences_text(found: Sequence[Contrast]) -> str:
    """Name the methods whose residues clearly differ from the reference's, if there are any."""
    differing = [each for each in found if each.differs and each.trials >= FEWEST_TRIALS]
    parts = [f"{column_label(each.column)} is {each.verdict}" for each in differing]
    return f"Against the reference's median, {listed(parts, 'and')}." if parts else ""


def _reasons(contrast: Contrast, are_comparable: bool) -> str:
    if not are_comparable:
        return ""
    if contrast.ratio > 1:
        return "It may run fewer iterations, have a wrong move, or lose its best solution."
    schedule = ", have a better schedule," if contrast.column.endswith("_sa") else ""
    return (
        f"It may run more iterations{schedule} or start from KK's solution. If not, its residues "
        "may be wrong, as when they overflow 32 bits."
    )


def _parity_differs(results: Results, report: Report) -> Finding | None:
    """All residues of one instance share a parity.

    A method that had instances of its own disagrees in half of the rows, which is no mistake.
    """
    from scipy.stats import binomtest  # Slow to import.

    disagreements = {}
    for first, second in combinations(results.residues, 2):
        one, other = results.residues[first], results.residues[second]
        lines = sorted(one.keys() & other.keys())
        if len(lines) >= FEWEST_ROWS_FOR_PARITY:
            disagreements[first, second] = [at for at in lines if (one[at] - other[at]) % 2]
    agreeing = [pair for pair, lines in disagreements.items() if not lines]
    if not agreeing:
        report.unchecked.append("Odd or even: it needs 20 rows in which methods share an instance.")
        return None
    report.checked.append("Whether the residues of a trial are all odd, or all even.")
    trusted = agreeing[0][0]
    for pair, lines in disagreements.items():
        if lines and trusted in pair:
            (suspect,) = set(pair) - {trusted}
            values = (brief(results.residues[each][lines[0]]) for each in (suspect, trusted))
            evidence = (
                f"In {len(lines):,} trials its residue has another parity than "
                f"{column_label(trusted)}'s, first with {' against '.join(values)}. All splits of "
                "one instance have the same parity: they are all odd, or all even."
            )
            rows = len(results.residues[suspect].keys() & results.residues[trusted].keys())
            if binomtest(len(lines), rows, alternative="less").pvalue > RULED_OUT:
                unless = "It loses numbers, unless it ran on other instances."
                report.remarks.append(f"{column_label(suspect)}: {evidence} {unless}")
                continue
            where = f"Look at {results.place.lower()} {lines[0]:,}."
            line = None if results.place == "Column" else lines[0]
            finding = mistake("impossible-residue", evidence, where, line, WRONG_SUMS)
            return replace(finding, search=column_label(suspect))
    return None
