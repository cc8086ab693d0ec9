"""Checks one of a program's searches. Each test assumes that those before it have passed."""

from functools import partial

from npp_core.checking.mistakes import FAR_TOO_HIGH
from npp_core.checking.programs import annealing, descent, instances, residues
from npp_core.checking.programs.signatures import check_signatures
from npp_core.checking.programs.slopes import LARGE, Slopes
from npp_core.checking.programs.trials import Answer, PassRates, Trials
from npp_core.checking.report import Report
from npp_core.model.text import brief, listed

# These rates hold from 300 iterations on, with any schedule.
ON_AN_EASY_INSTANCE = PassRates(right=0.8, wrong=0.35)
GETS_THE_SIZES_RIGHT = PassRates(right=0.95, wrong=0.55)
SWAPS = PassRates(right=0.5, wrong=0.1)
# Residues fall in proportion to the iterations, so 500 iterations end 50 times too high.
WORTH_A_REMARK = 6
WORTH_A_FINDING = 2_000


def check_search(trials: Trials) -> Report:
    """Raises `Fault` at the first mistake."""
    report, slopes = Report(), Slopes(trials)
    _check_best(trials, slopes)
    residues.check_large_numbers(trials)
    report.checked.append("Whether it returns its best residue, odd or even as the total is.")
    if trials.method != "rr" and trials.representation == "sequence":
        _check_walk_on_sequences(trials, slopes, report)
    elif trials.method != "rr":
        descent.check_prepartitions(trials, report)
        report.unchecked.append("Whether its move gives exactly one number a new label.")
    _compare_with_reference(trials, report)
    return report


def _check_best(trials: Trials, slopes: Slopes) -> None:
    def passes(answer: Answer) -> bool:
        residues.check_parity(trials, answer)
        return answer.passes

    easy = partial(instances.easy, trials.random, trials.representation)
    answers = trials.failed_runs(easy, ON_AN_EASY_INSTANCE, passes)
    if not answers:
        return
    if trials.code in (2, 3) and slopes.descends(LARGE):
        why = "Yet it descends a long slope in full, so it does meet that split."
        raise trials.too_high("loses-best", answers, why=why)
    candidates = ["loses-best", "same-draws", "stops-early"]
    if trials.method != "rr":
        candidates += ["never-moves", "reversed-comparison"]
    raise trials.too_high("misses-easy-split", answers, candidates)


def _check_walk_on_sequences(trials: Trials, slopes: Slopes, report: Report) -> None:
    check_descent = (
        descent.check_annealing if trials.method == "sa" else descent.check_hill_climbing
    )
    if not check_descent(slopes, report):
        report.unchecked.append("The move and the uphill steps: they need a search that descends.")
        return
    _check_move(trials, report)
    if trials.method == "sa":
        annealing.check_uphill(slopes, report)
        check_signatures(slopes, report)
        annealing.check_acceptance(slopes, report)


def _check_move(trials: Trials, report: Report) -> None:
    report.checked.append("Whether its move flips one sign or two.")
    nearly_equal = partial(instances.nearly_equal, trials.random)
    # Flipping two signs keeps a set's size odd or even, so half of all starts end far off.
    if answers := trials.failed_runs(nearly_equal, GETS_THE_SIZES_RIGHT, _has_right_sizes):
        wrong = [each for each in answers if not _has_right_sizes(each)]
        evidence = (
            f"On {wrong[0].case.description}, {len(wrong)} of {len(answers)} runs ended with a "
            "number too many in one set. A single flip would mend that."
        )
        raise trials.fault("two-flips", evidence, wrong[0])
    if failed := trials.failed_runs(nearly_equal, SWAPS):
        why = "The sets get the right sizes, and from there only a swap of two numbers gains."
        raise trials.too_high("one-flip", failed, why=why)


def _has_right_sizes(answer: Answer) -> bool:
    return answer.residue < min(answer.case.numbers)


def _compare_with_reference(trials: Trials, report: Report) -> None:
    """Run on the study's own instances. One run is enough, unless its residue is unusual."""
    answers, references, ratios = [], [], []
    for _ in range(3):
        answers.append(trials.run(instances.uniform(trials.random)))
        references.append(trials.reference(answers[-1].case))
        ratios.append((answers[-1].residue + 1) / (references[-1] + 1))
        if 1 / WORTH_A_REMARK < ratios[-1] < WORTH_A_REMARK:
            break
    seen = (
        f"On lists of {answers[0].case.description} it gave "
        f"{listed([brief(each.residue) for each in answers], 'and')}, where the reference's "
        f"medians are {listed([brief(each) for each in references], 'and')}."
    )
    if min(ratios) > WORTH_A_FINDING:
        raise trials.fault("far-too-high", seen, answers[0], FAR_TOO_HIGH)
    if min(ratios) > WORTH_A_REMARK:
        report.remarks.append(f"{seen} It may run fewer than 25,000 iterations.")
    elif max(ratios) < 1 / WORTH_A_REMARK:
        report.remarks.append(f"{seen} It may run more iterations, or start from KK's solution.")
    report.checked.append("Whether it ends near the reference on the study's instances.")
