"""How often `npp check` catches mistakes, gives a false cause, or accuses right programs."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections import Counter
from itertools import product
from pathlib import Path

import npp_core as npp
from npp_core.model.methods import COURSE_CODES
from tests.checking.students import (
    LOOKALIKES,
    MISTAKES,
    RIGHT_PROGRAMS,
    SOURCE,
    STYLES,
    WITHOUT_A_LOG,
    command_of,
    is_true,
    write_log,
    write_own_log,
)

# The columns of each kind of log, and whether the numbers are given.
LOGS = {
    "all, with the numbers": (("iteration", "candidate", "current", "best", "temperature"), True),
    "no T, no numbers": (("iteration", "candidate", "current", "best"), False),
    "current and best": (("iteration", "current", "best"), False),
}


def program_findings(student, options, codes, seed, folder):
    command = [student, *options, f"seed={seed}"]
    return npp.check_program(command, codes=codes, seed=seed, folder=folder).findings


def findings_of(log, instance):
    """Return None if the log is refused, or draws a question."""
    try:
        return npp.check_trace(log, instance).findings
    except npp.InputError:
        return None


def log_findings(student, options, code, seed, folder):
    """Return the findings for each kind of log of one run."""
    instance = npp.generate(seed=seed)
    found = {}
    for kind, (columns, with_numbers) in LOGS.items():
        path = write_log(student, options, code, instance, folder, columns, seed)
        found[kind] = findings_of(path, instance if with_numbers else None)
    return found


def outcome(findings, causes):
    if not findings:
        return "missed"
    if false := [each.name for each in findings if not is_true(each, causes)]:
        return f"FALSE {false[0]}"
    return "listed" if findings[0].candidates else "named"


def measure_mistakes(student, folder, sources, only, repeats):
    print("The true cause is named, or listed among the candidates, or the mistake is missed.")
    for mistake, (codes, causes) in (MISTAKES | LOOKALIKES).items():
        if only and mistake not in only:
            continue
        # Every mistake in a search is also in annealing, so that stands for the others.
        for code in [code for code in codes if code in (0, 3, 13)]:
            tallies, options = {}, mistake.split()
            for seed in range(1, repeats + 1):
                found = {}
                if "program" in sources:
                    found["program"] = program_findings(student, options, [code], seed, folder)
                if "log" in sources and code:
                    found |= log_findings(student, options, code, seed, folder)
                for kind, findings in found.items():
                    tallies.setdefault(kind, Counter())[outcome(findings, causes)] += 1
            cells = " | ".join(f"{kind}: {dict(tally)}" for kind, tally in tallies.items())
            print(f"{mistake:<23}{code:>3} | {cells}", flush=True)


def print_accusations(name, found):
    """`found` has the kind of each check, and its findings."""
    checks = Counter("program" if kind == "program" else "log" for kind, _ in found)
    accused = Counter(
        (kind, each.code, each.name) for kind, findings in found for each in findings or ()
    )
    unread = sum(findings is None for _, findings in found)
    print(f"{name:<40} {dict(checks)} unread: {unread} accused: {dict(accused) or 0}", flush=True)


def measure_styles(student, folder, sources, repeats):
    for number, options in enumerate(STYLES):
        found = []
        for seed in range(1000 * number + 1, 1000 * number + repeats + 1):
            if "program" in sources:
                found.append(("program", program_findings(student, options, None, seed, folder)))
            for code in [code for code in COURSE_CODES if code and "log" in sources]:
                found += log_findings(student, options, code, seed, folder).items()
        print_accusations(" ".join(options) or "classic", found)


def measure_right_programs(folder, sources, only, repeats):
    """Each code's log is checked on two instances: with the numbers, and without.

    A third of the logs have a file name that does not say which search they are.
    """
    for name, source in RIGHT_PROGRAMS.items():
        if only and name not in only:
            continue
        command, found = command_of(source, folder), []
        codes = [3] if name == "never_seeded" else None
        for seed in range(1, repeats + 1):
            if "program" in sources:
                report = npp.check_program(command, codes=codes, seed=seed, folder=folder)
                found.append(("program", report.findings))
            if "log" not in sources or name in WITHOUT_A_LOG:
                continue
            for code, with_numbers in product(filter(None, COURSE_CODES), (True, False)):
                instance = npp.generate(seed=2 * seed + with_numbers)
                path = write_own_log(command, code, instance, folder, is_named=seed % 3 > 0)
                findings = findings_of(path, instance if with_numbers else None)
                found.append((f"log of {code}", findings))
        print_accusations(name, found)


def measure_times(student, folder):
    """Time whole commands. The first has no compiled solvers yet, as on a new install."""
    unoptimised = folder / "unoptimised"
    subprocess.run(["gcc", "-o", unoptimised, SOURCE, "-lm"], check=True)
    plain = [sys.executable, Path(__file__).with_name("plain_partition.py")]
    environment = {**os.environ, "NUMBA_CACHE_DIR": str(folder / "numba")}
    for name, program in {
        "C, the first check after installing": [student],
        "C": [student],
        "C without optimisation": [unoptimised],
        "C without optimisation, that never cools": [unoptimised, "never_cools"],
        "plain Python": plain,
    }.items():
        command = [sys.executable, "-m", "npp_core", "check", "--keep", folder, "--", *program]
        started = time.perf_counter()
        status = subprocess.run(command, env=environment, capture_output=True).returncode
        print(f"{name}: {time.perf_counter() - started:.1f} s, exit status {status}", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sources", nargs="+", default=["program", "log"])
    parser.add_argument("--mistakes", type=int, default=20, help="checks of each mistake")
    parser.add_argument("--styles", type=int, default=20, help="checks of each style")
    parser.add_argument("--right", type=int, default=25, help="checks of each right program")
    parser.add_argument("--only", nargs="+", help="the mistakes or right programs to check")
    parser.add_argument("--times", action="store_true", help="only time some whole checks")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        (student,) = command_of(SOURCE, folder)
        if options.times:
            measure_times(student, Path(folder))
            return
        if options.mistakes:
            measure_mistakes(student, Path(folder), options.sources, options.only, options.mistakes)
        if options.styles:
            measure_styles(student, Path(folder), options.sources, options.styles)
        if options.right:
            measure_right_programs(Path(folder), options.sources, options.only, options.right)


if __name__ == "__main__":
    main()
