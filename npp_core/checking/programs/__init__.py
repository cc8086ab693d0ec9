"""`check_program`: run a solution to the course's assignment, and find its mistakes."""

import os
import tempfile
import threading
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import replace
from pathlib import Path

from npp_core.checking.programs.differencing import check_differencing
from npp_core.checking.programs.process import SECONDS_BETWEEN_LOOKS
from npp_core.checking.programs.program import FAILURES, Cancelled, Fault, Program
from npp_core.checking.programs.searches import check_search
from npp_core.checking.programs.trials import Trials
from npp_core.checking.report import Report, combined
from npp_core.execution.parallel import usable_cores
from npp_core.model.control import Cancel, Progress, RunControl
from npp_core.model.errors import InputError, check_real, quoted
from npp_core.model.methods import COURSE_CODES, search_label
from npp_core.model.streams import check_seed
from npp_core.model.text import listed

TIMEOUT = 60.0
# For the progress bar: how often a right program is run.
USUAL_RUNS = {0: 9, 1: 5, 2: 20, 3: 55, 11: 5, 12: 9, 13: 9}
HIDDEN_FROM_ANSWERS = (
    "Small errors in T and in exp(-rise / T) show in answers only with code 3, the suggested "
    "schedule and 25,000 iterations. Check a log of each annealer too."
)

Word = str | os.PathLike[str]


def check_program(
    command: Word | Sequence[Word],
    *,
    codes: Iterable[int] | None = None,
    timeout: float = TIMEOUT,
    folder: Word | None = None,
    seed: int = 1,
    progress: Progress | None = None,
    cancel: Cancel | None = None,
) -> Report:
    """Run a program on instances that show the usual mistakes, and compare it with the reference.

    The program is run about 110 times, as `COMMAND 0 CODE FILE`, and must print one residue.

    Args:
        command: The words of the command, such as `["python", "partition.py"]`, or one path.
        codes: The course's codes to check: 0 for KK; 1, 2 and 3 for sequence RR, HC and SA; 11, 12
            and 13 for prepartition RR, HC and SA. The default is all of them.
        timeout: The seconds that one run may take before it counts as a hang.
        folder: Where to keep the instances that show a finding. The default is a new temporary one.
        seed: Fixes the instances.
        progress: Called now and then with the finished share of the work, from 0 to 1.
        cancel: A flag such as `threading.Event`. Once set, what has been found so far is returned.

    Returns:
        A `Report`, with at most one finding for each code, the most specific first. A program that
        is missing, crashes or hangs is a finding too.

    Raises:
        InputError: An argument cannot be used.

    >>> report = check_program(["./no-such-program"], codes=[0])
    >>> report.ok, report.findings[0].name
    (False, 'missing-program')
    """
    words, chosen = _checked_command(command), _checked_codes(codes)
    timeout = check_real("timeout", timeout, 0.001, 10**6)
    stop = _Stop(cancel)
    with tempfile.TemporaryDirectory(prefix="npp-") as scratch:
        program = Program(words, Path(scratch), timeout, RunControl(None, stop, progress))
        outcomes = _check_codes(program, chosen, check_seed(seed), stop)
    return _report_of(program, outcomes, folder)


class _Stop(threading.Event):
    """A flag that is set by the check itself, or by the caller's flag."""

    def __init__(self, cancel: Cancel | None) -> None:
        super().__init__()
        self._cancel = cancel

    def is_set(self) -> bool:
        return super().is_set() or (self._cancel is not None and self._cancel.is_set())


def _check_codes(
    program: Program, codes: list[int], seed: int, stop: _Stop
) -> dict[int, Report | Fault | None]:
    """Check the codes side by side. None stands for a code whose check was stopped."""
    done = dict.fromkeys(codes, 0)
    lock = threading.Lock()

    def advance(code: int, runs: int) -> None:
        with lock:
            done[code] = min(done[code] + runs, USUAL_RUNS[code])
            program.control.report(sum(done.values()) / sum(USUAL_RUNS[each] for each in codes))

    def check(code: int) -> Report | Fault | None:
        trials = Trials(program, code, seed, lambda: advance(code, 1))
        try:
            return check_search(trials) if code else check_differencing(trials)
        except Fault as fault:
            if fault.name in ("missing-program", "hang"):  # The other codes would only wait too.
                stop.set()
            return fault
        except Cancelled:
            return None
        finally:
            advance(code, USUAL_RUNS[code])

    # KK goes first and alone, because it shows within seconds if the program cannot run at all.
    outcomes = {0: check(0)} if 0 in codes else {}
    slowest_first = sorted(set(codes) - {0}, reverse=True)
    with ThreadPoolExecutor(usable_cores()) as threads:
        try:
            checks = {code: threads.submit(check, code) for code in slowest_first}
            while wait(checks.values(), SECONDS_BETWEEN_LOOKS).not_done:
                pass  # On Windows, a wait without an end would keep Ctrl-C from being handled.
            outcomes.update({code: each.result() for code, each in checks.items()})
        finally:
            stop.set()  # After Ctrl-C, this ends the runs that the threads are waiting for.
    return dict(sorted(outcomes.items()))


def _report_of(
    program: Program, outcomes: dict[int, Report | Fault | None], folder: Word | None
) -> Report:
    reports: dict[str, Report] = {}
    failures_seen: set[str] = set()
    for code, outcome in outcomes.items():
        name = str(code)
        if outcome is None:
            reports[name] = Report(unchecked=["The check was stopped before its end."])
        elif isinstance(outcome, Report):
            reports[name] = outcome
        elif outcome.name in failures_seen:
            reports[name] = Report(unchecked=[f"{FAILURES[outcome.name]} {outcome.evidence}"])
        else:
            folder = _existing_folder(folder)
            finding = replace(program.finding(outcome, folder), search=_name_of(code))
            reports[name] = Report(
                [finding], unchecked=["The tests after its finding. Mend that, and check again."]
            )
            failures_seen |= {outcome.name} & FAILURES.keys()
            if outcome.name == "missing-program":  # No code is to blame, and none was checked.
                return Report([replace(finding, search="")], stopped=True)
    report = combined(reports.items(), _codes_text)
    if any(
        COURSE_CODES[code][1] == "sa" and isinstance(outcomes[code], Report) for code in outcomes
    ):
        report.unchecked.append(HIDDEN_FROM_ANSWERS)
    if left_out := [str(code) for code in COURSE_CODES if code not in outcomes]:
        report.unchecked.append(f"Codes that were not asked for: {listed(left_out, 'and')}.")
    return replace(report, stopped=None in outcomes.values())


def _codes_text(codes: list[str]) -> str:
    return f"{'Codes' if len(codes) > 1 else 'Code'} {listed(codes, 'and')}"


def _name_of(code: int) -> str:
    return f"Code {code} ({search_label(*COURSE_CODES[code]) if code else 'KK'})"


def _existing_folder(folder: Word | None) -> Path:
    if folder is None:
        return Path(tempfile.mkdtemp(prefix="npp-check-"))
    try:
        Path(folder).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot make the folder {os.fspath(folder)}: {error.strerror}.") from None
    return Path(folder)


def _checked_command(command: Word | Sequence[Word]) -> list[str]:
    words = [command] if isinstance(command, str | os.PathLike) else command
    are_words = isinstance(words, Sequence) and all(
        isinstance(word, str | os.PathLike) and "\0" not in os.fspath(word) for word in words
    )
    if not are_words or not words:
        example = "['python', 'partition.py']"
        raise InputError(f"command must be a list such as {example}, not {quoted(command)}.")
    # Path("./partition") loses its "./", and would then be looked for on the PATH.
    first = Path(words[0]).absolute() if isinstance(words[0], os.PathLike) else words[0]
    return [os.fspath(word) for word in (first, *words[1:])]


def _checked_codes(codes: Iterable[int] | None) -> list[int]:
    if codes is None:
        return list(COURSE_CODES)
    chosen = list(codes) if isinstance(codes, Iterable) else []
    if not chosen or any(code not in tuple(COURSE_CODES) for code in chosen):
        known = listed([str(code) for code in COURSE_CODES], "and")
        raise InputError(f"codes must be a list of some of {known}, not {quoted(codes)}.")
    return sorted({int(code) for code in chosen})
