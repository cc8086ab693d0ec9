"""The programs that the check is tried on, and what it may say of each.

student.c has one planted mistake or one style at a time. The programs in right/ have no mistake.
"""

import shutil
import subprocess
import sys
from operator import itemgetter
from pathlib import Path

from npp_core.checking.mistakes import CAUSES
from npp_core.model.methods import COURSE_CODES

SOURCE = Path(__file__).with_name("student.c")
# All but these two take a FLAG of 1 to print a log. never_seeded.c has only code 3.
WITHOUT_A_LOG = ("short_run", "never_seeded")
RIGHT_PROGRAMS = {
    path.stem: path for path in sorted(SOURCE.with_name("right").glob("*.*")) if path.is_file()
}
ANNEALING, WALKS, SEARCHES = (3, 13), (2, 3, 12, 13), (1, 2, 3, 11, 12, 13)

# For each option: the codes that it spoils, and the causes that are true of it.
MISTAKES = {
    "wrong_sign": (ANNEALING, {"wrong-sign"}),
    "inverted": (ANNEALING, {"inverted-test"}),
    "divides_outside": (ANNEALING, {"wrong-formula"}),
    "adds_residues": (ANNEALING, {"adds-residues"}),
    "compares_with_best": (ANNEALING, {"compares-with-best"}),
    "stale_residue": (ANNEALING, {"stale-residue"}),
    "stale_start": (WALKS, {"stale-residue"}),
    "integer_division": (ANNEALING, {"integer-exponent"}),
    "floor_division": (ANNEALING, {"integer-exponent"}),
    "integer_draw": (ANNEALING, {"integer-draw"}),
    "narrow_rise": ((3,), {"narrow-type"}),
    "integer_power": (ANNEALING, {"cools-at-once"}),
    "cools_at_once": (ANNEALING, {"cools-at-once"}),
    "never_cools": (ANNEALING, {"never-cools"}),
    "heats": (ANNEALING, {"heats"}),
    "multiplies": (ANNEALING, {"heats"}),
    "exclusive_or": (ANNEALING, {"cools-at-once"}),
    "never_moves": (WALKS, {"never-moves", "not-a-neighbour"}),
    "reseeds": (WALKS, {"same-draws"}),
    "returns_current": (ANNEALING, {"loses-best"}),
    "best_is_last_gain": (ANNEALING, {"loses-best"}),
    "never_undoes": (WALKS, {"never-undoes"}),
    "one_flip": ((2, 3), {"one-flip"}),
    "two_flips": ((2, 3), {"two-flips"}),
    "fresh_neighbour": (WALKS, {"not-a-neighbour"}),
    "loses_last_label": ((11, 12, 13), {"loses-numbers"}),
    "overwrites_sums": ((11, 12, 13), {"loses-numbers"}),
    "skips_last_number": ((0, *SEARCHES), {"loses-numbers"}),
    "narrow_numbers": ((0, *SEARCHES), {"narrow-type"}),
    "narrow_residue": ((1, 2, 3), {"narrow-type"}),
    "no_absolute_value": ((1, 2, 3), {"signed-residue"}),
    "kk_ignores_right_child": ((0,), {"wrong-order"}),
}
# These are easily taken for one of the above.
LOOKALIKES = {
    "best_starts_low": (SEARCHES, {"best-starts-low"}),
    "narrow_t": (ANNEALING, {"narrow-type", "other-temperature"}),
    "compares_with_best iterations=2500": (ANNEALING, {"compares-with-best"}),
}

# Each is a list of options for a program that has no mistake.
STYLES = [
    [],
    ["smooth"],
    ["slow", "takes_ties"],
    ["linear"],
    ["logarithmic"],
    ["reheats", "may_draw_the_same"],
    ["fitted"],
    ["scaled"],
    ["fixed_seed", "fewer_pairs"],
    ["swaps", "fifteen_bit_draws"],
    ["kk_start", "logs_before_deciding"],
    ["iterations=1000"],
    ["iterations=60000"],
    ["patience=500"],
    ["restarts"],
    ["ends_in_a_quench"],
    ["starts_at_largest", "iterations=3000"],
    ["any_schedule"],
    ["any_schedule", "iterations=500"],
    ["any_schedule", "iterations=5000", "fixed_seed"],
]


def is_true(finding, causes):
    """Whether a finding names a true cause, or is a symptom with one among its candidates."""
    return bool(causes & ({finding.name} if finding.name in CAUSES else set(finding.candidates)))


def command_of(source, folder):
    """Compile a program if need be, and return its command. Without a compiler, return None."""
    if source.suffix == ".py":
        return [sys.executable, "-S", str(source)]
    compiler = shutil.which("gcc") or shutil.which("clang")
    if compiler is None:
        return None
    program = Path(folder) / source.stem
    subprocess.run([compiler, "-O2", "-o", program, source, "-lm"], check=True)
    return [str(program)]


def write_numbers(instance, folder):
    path = folder / "numbers.txt"
    path.write_text("".join(f"{value}\n" for value in instance.values))
    return path


def write_own_log(command, code, instance, folder, is_named=True):
    """Run one of the right programs, and return the path of its log, in its own layout."""
    path = folder / f"{COURSE_CODES[code][1] if is_named else 'output'}.log"
    path.write_bytes(
        subprocess.check_output([*command, "1", str(code), write_numbers(instance, folder)])
    )
    return path


def write_log(student, options, code, instance, folder, columns=None, seed=1):
    """Run the student on an instance, and return the path of a log with these columns."""
    _, method = COURSE_CODES[code]
    numbers, path = write_numbers(instance, folder), folder / f"{method}.log"
    command = [student, *options, f"seed={seed}", f"log={path}", "0", str(code), numbers]
    subprocess.run(command, check=True, capture_output=True)
    rows = [line.split(",") for line in path.read_text().splitlines()]
    wanted = [name for name in columns or rows[0] if method == "sa" or name != "temperature"]
    kept = itemgetter(*map(rows[0].index, wanted))
    path.write_text("".join(",".join(kept(row)) + "\n" for row in rows))
    return path
