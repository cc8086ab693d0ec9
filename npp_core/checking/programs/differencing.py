"""Checks a program's Karmarkar-Karp. It has no random draws, so each answer must equal ours."""

from npp_core.checking.programs.instances import SIZE, Case, easy, uniform
from npp_core.checking.programs.trials import Answer, Trials
from npp_core.checking.report import Report
from npp_core.heuristics.differencing import kk_residue
from npp_core.text import brief

FITS_32_BITS = 10**7  # Even the total of 100 such numbers does.


def check_differencing(trials: Trials) -> Report:
    """Raises `Fault` at the first wrong answer."""
    random = trials.random
    # With few numbers, or one far larger than the rest, a wrong step changes the answer most.
    small = [uniform(random, FITS_32_BITS, count) for count in (SIZE, 30, 12, 7, 7)]
    small += [easy(random, "sequence"), _one_dominates(uniform(random, 1000))]
    large = [uniform(random), uniform(random)]
    for case in (*small, *large):
        answer, expected = trials.run(case), kk_residue(case.numbers)
        if answer.residue != expected:
            evidence = (
                f"On {case.description} it printed {brief(answer.residue)}, "
                f"where the reference gives {brief(expected)}."
            )
            name = "wrong-differencing"
            if case in large:
                name = "narrow-type"
                evidence += f" It was right on {len(small)} lists of smaller numbers."
            elif lost := _lost_line(answer):
                name = "loses-numbers"
                evidence += f" That is the answer without the number on line {lost}."
            raise trials.fault(name, evidence, case)
    return Report(checked=[f"Whether it equals the reference on {len(small + large)} instances."])


def _one_dominates(case: Case) -> Case:
    numbers = (FITS_32_BITS, *case.numbers[1:])
    return Case(f"{SIZE - 1} small numbers and a large one", numbers)


def _lost_line(answer: Answer) -> int | None:
    """Return the file's first or last line, if leaving it out explains the answer."""
    numbers = answer.case.numbers
    for line, rest in ((1, numbers[1:]), (SIZE, numbers[:-1])):
        if kk_residue(rest) == answer.residue:
            return line
    return None
