"""How often `npp check` catches the mistakes of student.c, and accuses its right styles."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

import npp_core as npp
from npp_core.methods import COURSE_CODES
from tests.checking.students import MISTAKES, SOURCE, STYLES, compile_student, write_log

# The columns of each kind of log, and whether the numbers are given.
LOGS = {
    "all, with the numbers": (("iteration", "candidate", "current", "best", "temperature"), True),
    "no T, no numbers": (("iteration", "candidate", "current", "best"), False),
    "current and best": (("iteration", "current", "best"), False),
}


def program_findings(student, options, codes, seed, folder):
    command = [student, *options, f"seed={seed}"]
    return npp.check_program(command, codes=codes, seed=seed, folder=folder).findings


def log_findings(student, options, code, seed, folder):
    """Return the findings for each kind of log of one run, or None if it cannot be read."""
    instance = npp.generate(seed=seed)
    found = {}
    for kind, (columns, with_numbers) in LOGS.items():
        path = write_log(student, options, code, instance, folder, columns, seed)
        try:
            found[kind] = npp.check_trace(path, instance if with_numbers else None).findings
        except npp.InputError:
            found[kind] = None
    return found


def outcome(findings, names):
    if findings is None:
        return "refused"
    if not findings:
        return "missed"
    return "named" if any(each.name in names for each in findings) else findings[0].name


def summary(outcomes):
    """Write "caught/named", and then the commonest wrong name."""
    total = outcomes.total()
    wrong = [name for name, _ in outcomes.most_common() if name not in ("named", "missed")]
    caught = total - outcomes["missed"] - outcomes["refused"]
    return f"{caught}/{outcomes['named']} of {total}" + (f" ({wrong[0]})" if wrong else "")


def measure_mistakes(student, folder, sources, names, repeats):
    for option, (codes, right_names) in MISTAKES.items():
        if names and option not in names:
            continue
        # Every mistake in a search is also in annealing, so that stands for the others.
        chosen = [code for code in codes if code in (0, 3, 13)]
        for code in chosen:
            tallies = {}
            for seed in range(1, repeats + 1):
                found = {}
                if "program" in sources:
                    found["program"] = program_findings(student, [option], [code], seed, folder)
                if "log" in sources and code:
                    found |= log_findings(student, [option], code, seed, folder)
                for kind, findings in found.items():
                    tallies.setdefault(kind, Counter())[outcome(findings, right_names)] += 1
            cells = " | ".join(f"{summary(tally):<34}" for tally in tallies.values())
            print(f"{option:<23}{code:>3} | {cells}", flush=True)


def measure_styles(student, folder, sources, repeats):
    for number, options in enumerate(STYLES):
        checks, accused = Counter(), Counter()
        for seed in range(1000 * number + 1, 1000 * number + repeats + 1):
            found = []
            if "program" in sources:
                found.append(("program", program_findings(student, options, None, seed, folder)))
            for code in [code for code in COURSE_CODES if code and "log" in sources]:
                found += log_findings(student, options, code, seed, folder).items()
            for kind, findings in found:
                checks["program" if kind == "program" else "log"] += 1
                accused.update((kind, each.code, each.name) for each in findings or ())
        name = " ".join(options) or "classic"
        print(f"{name:<34} {dict(checks)} false alarms: {dict(accused) or 0}", flush=True)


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
    parser.add_argument("--only", nargs="+", help="the mistakes to check")
    parser.add_argument("--times", action="store_true", help="only time some whole checks")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        student = compile_student(folder)
        if options.times:
            measure_times(student, Path(folder))
            return
        print("Caught/rightly named. Columns:", *options.sources, *LOGS, sep=" | ")
        if options.mistakes:
            measure_mistakes(student, Path(folder), options.sources, options.only, options.mistakes)
        if options.styles:
            measure_styles(student, Path(folder), options.sources, options.styles)


if __name__ == "__main__":
    main()
