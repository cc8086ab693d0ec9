"""Runs one of a program's searches on chosen instances, until the answers are clear enough."""

from collections.abc import Callable, Sequence
from random import Random
from typing import NamedTuple

from npp_core.checking.programs.instances import Case
from npp_core.checking.programs.program import Fault, Program, Question
from npp_core.experiments.statistics import median
from npp_core.methods import COURSE_CODES
from npp_core.solver import solve
from npp_core.text import brief, listed

REFERENCE_RUNS = 15
MOST_ANSWERS_QUOTED = 3
ODDS_TO_FAIL = 500
ODDS_TO_PASS = 1 / 50
MOST_RUNS = 40


class PassRates(NamedTuple):
    """How often a run passes: at least, if the search is right, and at most, if it is wrong."""

    right: float
    wrong: float


class Answer(NamedTuple):
    case: Case
    residue: int

    @property
    def passes(self) -> bool:
        return self.residue <= self.case.limit


class Trials:
    """The runs of one code. `on_run` is called after each."""

    def __init__(self, program: Program, code: int, seed: int, on_run: Callable[[], None]) -> None:
        self.program, self.code, self.on_run = program, code, on_run
        self.representation, self.method = COURSE_CODES[code]
        self.random = Random(f"{seed} {code}")

    def run(self, case: Case) -> Answer:
        residue = self.program.answer(Question(self.code, case.numbers))
        self.on_run()
        if residue < 0:
            evidence = f"On {case.description} it printed {residue:,}."
            raise self.fault("signed-residue", evidence, case)
        return Answer(case, residue)

    def failed_runs(self, run_one: Callable[[], Answer], rates: PassRates) -> list[Answer]:
        """Repeat a run until it is clear whether the search is wrong. If it is, return the runs.

        A right search is unlucky now and then, so this is a sequential probability ratio test:
        Wald (1945), "Sequential tests of statistical hypotheses", Annals of Mathematical
        Statistics 16(2).
        """
        answers: list[Answer] = []
        odds_of_wrong = 1.0
        while odds_of_wrong > ODDS_TO_PASS and len(answers) < MOST_RUNS:
            answers.append(run_one())
            if answers[-1].passes:
                odds_of_wrong *= rates.wrong / rates.right
            else:
                odds_of_wrong *= (1 - rates.wrong) / (1 - rates.right)
            if odds_of_wrong > ODDS_TO_FAIL:
                return answers
        return []

    def reference(self, case: Case) -> int:
        """Return the median residue of our own search on the same numbers."""
        return median(
            solve(case.numbers, self.method, representation=self.representation, seed=seed).residue
            for seed in range(REFERENCE_RUNS)
        )

    def fault(self, name: str, evidence: str, case: Case) -> Fault:
        return Fault(name, evidence, Question(self.code, case.numbers))

    def too_high(self, name: str, answers: Sequence[Answer], further: str = "") -> Fault:
        """Describe the runs that failed. `further` is any other evidence."""
        failed = [answer for answer in answers if not answer.passes]
        case = failed[0].case
        different = dict.fromkeys(brief(answer.residue) for answer in failed)
        residues = list(different)[:MOST_ANSWERS_QUOTED]
        evidence = (
            f"On {case.description}, {len(failed)} of {len(answers)} runs ended too high, with "
            f"residues such as {listed(residues, 'and')}. On the first of those instances the "
            f"reference's median is {brief(self.reference(case))}. {further}"
        )
        return self.fault(name, evidence.strip(), case)
