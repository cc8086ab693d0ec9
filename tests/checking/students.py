"""The mistakes and the styles of student.c, and what a check should say of each."""

import shutil
import subprocess
from operator import itemgetter
from pathlib import Path

from npp_core.methods import COURSE_CODES

SOURCE = Path(__file__).with_name("student.c")
ANNEALING, WALKS, SEARCHES = (3, 13), (2, 3, 12, 13), (1, 2, 3, 11, 12, 13)

# For each option: the codes that it spoils, and the names that describe it rightly.
MISTAKES = {
    "wrong_sign": (ANNEALING, {"accepts-everything", "wanders"}),
    "inverted": (ANNEALING, {"inverted-test"}),
    "divides_outside": (ANNEALING, {"never-uphill"}),
    "adds_residues": (ANNEALING, {"adds-residues"}),
    "compares_with_best": (ANNEALING, {"compares-with-best"}),
    "stale_residue": (ANNEALING, {"stale-residue"}),
    "stale_start": (WALKS, {"stale-residue", "wanders", "refuses-gains"}),
    "integer_division": (ANNEALING, {"integer-exponent"}),
    "floor_division": (ANNEALING, {"integer-exponent"}),
    "integer_draw": (ANNEALING, {"integer-draw"}),
    "narrow_rise": ((3,), {"narrow-type", "coarse-draw"}),
    "integer_power": (ANNEALING, {"cools-at-once", "never-uphill"}),
    "cools_at_once": (ANNEALING, {"cools-at-once", "never-uphill"}),
    "never_cools": (ANNEALING, {"never-cools"}),
    "heats": (ANNEALING, {"heats"}),
    "multiplies": (ANNEALING, {"heats"}),
    "exclusive_or": (ANNEALING, {"cools-at-once", "never-uphill"}),
    "never_moves": (WALKS, {"never-moves", "not-a-neighbour"}),
    "reseeds": (WALKS, {"same-draws"}),
    "returns_current": (ANNEALING, {"loses-best"}),
    "best_is_last_gain": (ANNEALING, {"loses-best"}),
    "never_undoes": (WALKS, {"never-undoes", "wanders", "stale-residue"}),
    "one_flip": ((2, 3), {"one-flip"}),
    "two_flips": ((2, 3), {"two-flips"}),
    "fresh_neighbour": (WALKS, {"not-a-neighbour", "wanders"}),
    "loses_last_label": ((11, 12, 13), {"loses-numbers"}),
    "overwrites_sums": ((11, 12, 13), {"loses-numbers"}),
    "skips_last_number": ((0, *SEARCHES), {"loses-numbers"}),
    "narrow_numbers": ((0, *SEARCHES), {"narrow-type"}),
    "narrow_residue": ((1, 2, 3), {"narrow-type"}),
    "no_absolute_value": ((1, 2, 3), {"signed-residue"}),
    "kk_ignores_right_child": ((0,), {"wrong-differencing"}),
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
    ["any_geometric"],
    ["any_geometric", "iterations=10000"],
    ["fixed_seed", "fewer_pairs"],
    ["swaps", "fifteen_bit_draws"],
    ["kk_start", "logs_before_deciding"],
    ["iterations=60000"],
]


def compile_student(folder):
    """Return the program's path, or None if there is no C compiler."""
    compiler = shutil.which("gcc") or shutil.which("clang")
    if compiler is None:
        return None
    program = Path(folder) / "student"
    subprocess.run([compiler, "-O2", "-o", program, SOURCE, "-lm"], check=True)
    return str(program)


def write_log(student, options, code, instance, folder, columns=None, seed=1):
    """Run the student on an instance, and return the path of a log with these columns."""
    _, method = COURSE_CODES[code]
    numbers, path = folder / "numbers.txt", folder / f"{method}.log"
    numbers.write_text("".join(f"{value}\n" for value in instance.values))
    command = [student, *options, f"seed={seed}", f"log={path}", "0", str(code), numbers]
    subprocess.run(command, check=True, capture_output=True)
    rows = [line.split(",") for line in path.read_text().splitlines()]
    wanted = [name for name in columns or rows[0] if method == "sa" or name != "temperature"]
    kept = itemgetter(*map(rows[0].index, wanted))
    path.write_text("".join(",".join(kept(row)) + "\n" for row in rows))
    return path
