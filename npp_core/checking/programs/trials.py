"""Runs one of a program's searches on chosen instances, until the answers are clear enough."""

from collections.abc import Callable, Sequence
from random import Random
from typing import NamedTuple

from npp_core.checking.programs.instances import FITS_32_BITS, Case
from npp_core.checking.programs.program import Fault, Program, Question
from npp_core.experiments.statistics import median
from npp_core.model.methods import COURSE_CODES
from npp_core.model.text import brief
from npp_core.solver import solve

REFERENCE_RUNS = 15
# A right program is accused by one test at most once in this many checks.
ODDS_TO_FAIL = 100_000
ODDS_TO_PASS = 1 / 100
MOST_RUNS = 200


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
        answer = Answer(case, self.program.answer(Question(self.code, case.numbers)))
        self.on_run()
        if answer.residue < 0:
            candidates = ["signed-residue", "best-starts-low"]
            if max(case.numbers) > FITS_32_BITS:
                candidates.append("narrow-type")
            evidence = f"On {case.description} the answer is negative."
            raise self.fault("impossible-residue", evidence, answer, candidates)
        return answer

    def failed_runs(
        self,
        make_case: Callable[[], Case],
        rates: PassRates,
        passes: Callable[[Answer], bool] = lambda answer: answer.passes,
    ) -> list[Answer]:
        """Run on new cases until it is clear whether too few pass. If so, return all the runs.

        This is a sequential probability ratio test: Wald (1945), "Sequential tests of statistical
        hypotheses", Annals of Mathematical Statistics 16(2).
        """
        answers: list[Answer] = []
        odds_of_wrong = 1.0
        while ODDS_TO_PASS < odds_of_wrong < ODDS_TO_FAIL and len(answers) < MOST_RUNS:
            answers.append(self.run(make_case()))
            if passes(answers[-1]):
                odds_of_wrong *= rates.wrong / rates.right
            else:
                odds_of_wrong *= (1 - rates.wrong) / (1 - rates.right)
        return answers if odds_of_wrong >= ODDS_TO_FAIL else []

    def reference(self, case: Case) -> int:
        """Return the median residue of our own search on the same numbers."""
        return median(
            solve(case.numbers, self.method, representation=self.representation, seed=seed).residue
            for seed in range(REFERENCE_RUNS)
        )

    def fault(
        self, name: str, evidence: str, example: Answer, candidates: Sequence[str] = ()
    ) -> Fault:
        """The example is a run that was really made, so the finding's command repeats it."""
        evidence = f"{evidence} One run of the command below printed {brief(example.residue)}."
        return Fault(name, evidence, Question(self.code, example.case.numbers), candidates)

    def too_high(
        self, name: str, answers: Sequence[Answer], candidates: Sequence[str] = (), why: str = ""
    ) -> Fault:
        """`why` says what makes the failed runs wrong."""
        example = next(each for each in answers if not each.passes)
        return self.fault(name, f"{failures_text(answers)} {why}".strip(), example, candidates)


def failures_text(answers: Sequence[Answer]) -> str:
    case, failed = answers[0].case, sum(not each.passes for each in answers)
    return (
        f"On {case.description}, {failed} of {len(answers)} runs ended above {brief(case.limit)}."
    )
