"""Asks a program for a residue by the course's command line, and says why if none comes back."""

import re
import shlex
import signal
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from npp_core.checking.mistakes import MISTAKES
from npp_core.checking.programs.process import MOST_OUTPUT_BYTES, Execution, execute
from npp_core.checking.report import Finding
from npp_core.model.control import RunControl
from npp_core.model.errors import quoted
from npp_core.model.writing import write_file

LOG_ENDINGS = (".log", ".csv", ".tsv", ".txt")
ONE_INTEGER = re.compile(r"[+-]?[0-9]{1,100}")

FAILURES = {
    "missing-program": "The program could not be started.",
    "crash": "The program crashed.",
    "hang": "The program did not end in time.",
    "endless-output": "The program's output did not end.",
    "not-an-integer": "The program's answer is not one integer.",
}


class Question(NamedTuple):
    """One run of a program: the course's code for a search, and the numbers in the file."""

    code: int
    numbers: tuple[int, ...]


class Fault(Exception):
    """Ends the check of one code. `name` is a key of MISTAKES or of FAILURES."""

    def __init__(
        self, name: str, evidence: str, question: Question, candidates: Sequence[str] = ()
    ) -> None:
        super().__init__(evidence)
        self.name, self.evidence, self.question = name, evidence, question
        self.candidates = tuple(candidates)


class Cancelled(Exception):
    """The check was stopped from outside."""


@dataclass(frozen=True)
class Program:
    """A command, the folder for its input files, and the seconds that one run may take."""

    command: Sequence[str]
    scratch: Path
    timeout: float
    control: RunControl

    def answer(self, question: Question) -> int:
        """Run the program. Different codes may run at the same time.

        Raises:
            Fault: It gave no integer.
            Cancelled: The check was stopped.
        """
        if self.control.should_stop():
            raise Cancelled
        command = self._prepare(question, self.scratch / f"code-{question.code}.txt")
        try:
            execution = execute(command, self.timeout, self.control)
        except OSError as error:
            raise Fault("missing-program", self._why_missing(error), question) from None
        return _integer_of(execution, question, self.timeout)

    def finding(self, fault: Fault, folder: Path) -> Finding:
        """Keep the instance that shows a fault as a file in `folder`, and say how to run it."""
        path = folder / f"code-{fault.question.code}-{fault.name}.txt"
        command = self._prepare(fault.question, path)
        typed = subprocess.list2cmdline(command) if sys.platform == "win32" else shlex.join(command)
        return Finding(
            name=fault.name,
            evidence=fault.evidence,
            cause=(MISTAKES | FAILURES)[fault.name],
            candidates=fault.candidates,
            where=f"To see it again: {typed}",
            code=fault.question.code,
            file=str(path),
        )

    def _prepare(self, question: Question, path: Path) -> list[str]:
        """Write the numbers to `path`, and return the command that runs the program on them."""
        write_file(path, [f"{number}\n" for number in question.numbers])
        return [*self.command, "0", str(question.code), str(path)]

    def _why_missing(self, error: OSError) -> str:
        name = self.command[0]
        reason = f"Starting {quoted(name, 200)} failed: {error.strerror}."
        if not Path(name).is_file():
            return reason
        if name.endswith(".py"):
            return f"{reason} Try python {name} as the command."
        if name.endswith(LOG_ENDINGS):
            return f"{reason} If it is a log, use npp check --log {name}."
        if name == Path(name).name:
            return f"{reason} A program in this folder is called ./{name}."
        return f"{reason} The file must be a compiled program or a script that may be executed."


def _integer_of(execution: Execution, question: Question, seconds: float) -> int:
    printed = execution.output.strip()
    if execution.ending == "cancelled":
        raise Cancelled
    if execution.ending == "too slow":
        advice = "If it is only slow, allow more with --timeout."
        raise Fault("hang", f"It was stopped after {seconds:g} s. {advice}", question)
    if execution.ending == "too much output":
        start = quoted(printed or execution.errors.strip())
        evidence = f"It was stopped after more than {MOST_OUTPUT_BYTES:,} bytes, such as {start}."
        raise Fault("endless-output", evidence, question)
    if execution.exit_status:
        raise Fault("crash", _how_it_crashed(execution), question)
    if not ONE_INTEGER.fullmatch(printed):
        what = quoted(printed, 80) if printed else "nothing"
        evidence = (
            f"It printed {what}. The course asks for the residue alone; "
            "anything else can go to standard error."
        )
        raise Fault("not-an-integer", evidence, question)
    return int(printed)


def _how_it_crashed(execution: Execution) -> str:
    status = execution.exit_status
    sentence = f"It exited with status {status}."
    if status < 0:
        sentence = f"It was ended by signal {-status} ({signal.strsignal(-status)})."
    last_lines = (execution.errors.strip() or execution.output.strip()).splitlines()
    if last_lines:
        sentence += f" Its last line was {quoted(last_lines[-1], 200)}."
    return sentence
