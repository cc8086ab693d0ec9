"""`npp mark` on 300 hand-ins, each with a schedule of its own, beside `solve` on the same runs."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import npp_core as npp
from npp_core.experiments.homework import RUNS

HAND_INS = 300


def main() -> None:
    numbers = npp.generate()
    with tempfile.TemporaryDirectory() as folder:
        npp.solve(numbers, "sa", representation="sequence").save(Path(folder, "task.json"))
        Path(folder, "in").mkdir()
        seconds = 0.0
        for student in range(HAND_INS):
            schedule = npp.Geometric(10 ** (9 + student / 75), 0.95)
            result = npp.solve(numbers, "sa", representation="sequence", schedule=schedule)
            result.save(Path(folder, "in", f"{student}.json"))
            seconds += RUNS * result.seconds
        began = time.perf_counter()
        command = [sys.executable, "-m", "npp_core", "mark", "task.json", "in", "-o", "marks.csv"]
        subprocess.run(command, cwd=folder, check=True)
        taken = time.perf_counter() - began
    print(f"{taken:.1f} s, which is {taken / seconds:.2f} of the runs' own time on one core.")


if __name__ == "__main__":
    main()
