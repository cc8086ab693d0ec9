"""Checks one of a program's searches. Each test assumes that those before it have passed."""

from itertools import product

from npp_core.checking.programs import acceptance, annealing, exponent, instances
from npp_core.checking.programs.trials import Answer, PassRates, Trials
from npp_core.checking.report import Report
from npp_core.heuristics.representations import signed_residue
from npp_core.text import brief, listed

RUNS_FOR_THE_MOVE = 8
# A right search's residues scatter widely, so only these multiples of the reference's count.
WORTH_A_REMARK = 6
WORTH_A_FINDING = 300


def check_search(trials: Trials) -> Report:
    """Raises `Fault` at the first mistake."""
    report = Report()
    _check_best(trials)
    report.checked.append("Whether it returns its best residue, with the total's parity.")
    _check_large_numbers(trials)
    if trials.method == "hc":
        _check_descent(trials, report)
    if trials.method == "sa":
        annealing.check_cooling(trials, report)
    if trials.method != "rr" and trials.representation == "sequence":
        _check_move(trials)
        report.checked.append("Whether its move flips one sign or two.")
    elif trials.method != "rr":
        report.unchecked.append("Whether its move gives exactly one number a new label.")
    if trials.method == "sa":
        annealing.check_uphill(trials, report)
    if trials.method == "sa" and trials.representation == "sequence":
        exponent.check_exponent(trials, report)
        acceptance.check_acceptance(trials, report)
    _compare_with_reference(trials, report)
    return report


def _check_best(trials: Trials) -> None:
    def run_one() -> Answer:
        answer = trials.run(instances.easy(trials.random, trials.representation))
        if answer.residue % 2 == 0:
            evidence = (
                f"On {answer.case.description}, it printed {brief(answer.residue)}. "
                "Every split of an odd total has an odd residue."
            )
            raise trials.fault("loses-numbers", evidence, answer.case)
        return answer

    if failed := trials.failed_runs(run_one, PassRates(right=0.9, wrong=0.1)):
        descents = [] if trials.method == "rr" else annealing.failed_descents(trials)
        further = annealing.note_if_near_the_start(trials, descents)
        # A walk that never undoes a move may also return its last solution. That is the cause.
        if trials.method == "hc" and descents:
            raise trials.too_high("wanders", descents, further)
        raise trials.too_high("loses-best", failed, further)


def _check_large_numbers(trials: Trials) -> None:
    """Three numbers have only four splits, so any other answer is impossible."""
    case = instances.uniform(trials.random, count=3)
    numbers = [number for number in case.numbers if number]
    possible = {signed_residue(numbers, signs) for signs in product((1, -1), repeat=len(numbers))}
    residue = trials.run(case).residue
    if residue not in possible:
        evidence = (
            f"On {case.description} it printed {brief(residue)}, which no split of them has. "
            f"Their lowest residue is {brief(min(possible))}."
        )
        is_partial = any(residue == abs(a - b) for a, b in product([0, *numbers], repeat=2))
        raise trials.fault("loses-numbers" if is_partial else "narrow-type", evidence, case)


def _check_descent(trials: Trials, report: Report) -> None:
    failed = annealing.failed_descents(trials)
    if not failed:
        report.checked.append(annealing.DESCENDS)
    elif all(trials.run(instances.solved_by_kk(trials.random)).passes for _ in range(2)):
        report.unchecked.append(
            "Whether refused moves are undone. It starts from KK's solution, which is close to a "
            "local minimum on the instances that would show it."
        )
    else:
        name = annealing.name_of_failed_descent(trials, failed)
        raise trials.too_high(name, failed, annealing.note_if_near_the_start(trials, failed))


def _check_move(trials: Trials) -> None:
    answers = [
        trials.run(instances.nearly_equal(trials.random, odd_sets=run % 2 == 1))
        for run in range(RUNS_FOR_THE_MOVE)
    ]
    # Flipping two signs keeps a set's size odd or even, and then half of all starts end far off.
    wrong_sizes = [each for each in answers if each.residue > min(each.case.numbers)]
    if wrong_sizes:
        others = [each for each in answers if each.passes]
        further = "In those runs, one set ended with a number too many."
        raise trials.too_high("two-flips", wrong_sizes + others, further)
    if sum(not each.passes for each in answers) >= RUNS_FOR_THE_MOVE - 2:
        raise trials.too_high("one-flip", answers, "Only a swap of two numbers gains there.")


def _compare_with_reference(trials: Trials, report: Report) -> None:
    """Run on the study's own instances. One run is enough, unless its residue is unusual."""
    answers, ratios = [], []
    for _ in range(3):
        answer = trials.run(instances.uniform(trials.random))
        answers.append(answer)
        ratios.append((answer.residue + 1) / (trials.reference(answer.case) + 1))
        if 1 / WORTH_A_REMARK < ratios[-1] < WORTH_A_REMARK:
            break
    if min(ratios) > WORTH_A_FINDING:
        raise trials.too_high("far-too-high", answers)
    seen = (
        f"On {answer.case.description} it gave "
        f"{listed([brief(each.residue) for each in answers], 'and')}, where the reference's "
        f"median is about {brief(trials.reference(answer.case))}."
    )
    if min(ratios) > WORTH_A_REMARK:
        report.remarks.append(f"{seen} It may run fewer than 25,000 iterations.")
    elif max(ratios) < 1 / WORTH_A_REMARK:
        report.remarks.append(f"{seen} It may run more iterations, or start from KK's solution.")
    report.checked.append("Whether it ends near the reference on the study's instances.")
