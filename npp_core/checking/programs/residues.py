"""Checks that a search's answers are residues of its numbers. One that is not proves a mistake."""

from itertools import product

from npp_core.checking.mistakes import WRONG_SUMS
from npp_core.checking.programs import instances
from npp_core.checking.programs.trials import Answer, Trials
from npp_core.heuristics.representations import signed_residue
from npp_core.model.text import brief

RUNS_ON_THREE_NUMBERS = 3


def check_parity(trials: Trials, answer: Answer) -> None:
    if (sum(answer.case.numbers) - answer.residue) % 2:
        evidence = f"On {answer.case.description}, every split has an odd residue."
        raise trials.fault("impossible-residue", evidence, answer, (*WRONG_SUMS, "best-starts-low"))


def check_large_numbers(trials: Trials) -> None:
    """Three numbers have only four splits, so any other answer is impossible."""

    def impossible_answers(largest: int, runs: int) -> list[Answer]:
        answers = (trials.run(instances.uniform(trials.random, largest, 3)) for _ in range(runs))
        return [each for each in answers if each.residue not in _residues_of(each)]

    wrong = impossible_answers(instances.LARGEST, 1)
    if not wrong:
        return
    wrong += impossible_answers(instances.LARGEST, RUNS_ON_THREE_NUMBERS)
    first, lowest = wrong[0], min(_residues_of(wrong[0]))
    evidence = (
        f"On {first.case.description}, the answer is the residue of no split. The lowest is "
        f"{brief(lowest)}."
    )
    is_fixed = len(wrong) > 1 and len({each.residue for each in wrong}) == 1
    if is_fixed and 0 < first.residue < lowest:
        evidence += f" It gave that same answer on {len(wrong)} such lists."
        raise trials.fault("capped-residue", evidence, first, ["best-starts-low", "narrow-type"])
    # A number that is lost only now and then would spare the small lists by chance.
    seems_lost = any(map(_lacks_a_number, wrong))
    if seems_lost or impossible_answers(instances.FITS_32_BITS, RUNS_ON_THREE_NUMBERS):
        raise trials.fault("impossible-residue", evidence, first, WRONG_SUMS)
    raise trials.fault("narrow-type", f"{evidence} It is right on smaller numbers.", first)


def _residues_of(answer: Answer) -> set[int]:
    numbers = [number for number in answer.case.numbers if number]
    return {signed_residue(numbers, signs) for signs in product((1, -1), repeat=len(numbers))}


def _lacks_a_number(answer: Answer) -> bool:
    pairs = product(set(answer.case.numbers), repeat=2)
    return any(answer.residue == abs(first - second) for first, second in pairs)
