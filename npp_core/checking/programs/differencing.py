"""Checks a program's Karmarkar-Karp. It has no random draws, so each answer must equal ours."""

from npp_core.checking.programs.instances import FITS_32_BITS, SIZE, dominated, easy, uniform
from npp_core.checking.programs.trials import Answer, Trials
from npp_core.checking.report import Report
from npp_core.heuristics.differencing import kk_residue
from npp_core.model.text import brief


def check_differencing(trials: Trials) -> Report:
    """Raises `Fault` if an answer is wrong."""
    random = trials.random
    # With few numbers, or one far larger than the rest, a wrong step changes the answer most.
    small = [uniform(random, FITS_32_BITS, count) for count in (SIZE, 30, 12, 7, 7)]
    small += [easy(random, "sequence"), dominated(random)]
    answers = [trials.run(case) for case in (*small, uniform(random), uniform(random))]
    wrong = [each for each in answers if each.residue != kk_residue(each.case.numbers)]
    if not wrong:
        return Report(checked=[f"Whether it equals the reference on {len(answers)} instances."])

    first = wrong[0]
    evidence = f"On {first.case.description} KK gives {brief(kk_residue(first.case.numbers))}."
    if line := _lost_line(answers):
        evidence += f" All {len(answers)} answers are those without the number on line {line}."
        raise trials.fault("loses-numbers", evidence, first)
    if first.case not in small:
        evidence += f" The program was right on {len(small)} lists of smaller numbers."
        raise trials.fault("narrow-type", evidence, first)
    raise trials.fault("wrong-differencing", evidence, first, ["wrong-order", "loses-numbers"])


def _lost_line(answers: list[Answer]) -> int | None:
    """Return the file's first or last line, if leaving it out explains every answer."""
    for line, rest in ((1, slice(1, None)), (SIZE, slice(-1))):
        if all(kk_residue(each.case.numbers[rest]) == each.residue for each in answers):
            return line
    return None
