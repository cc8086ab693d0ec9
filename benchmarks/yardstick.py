"""Build and run yardstick.c, the single-threaded C program that speed goals are ratios to."""

import os
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

SOURCE = Path(__file__).with_suffix(".c")


def yardstick(trials: int = 10) -> dict[str, float]:
    """Return each search's mean milliseconds, under names such as "prepartition_sa"."""
    compiler = shlex.split(os.environ.get("CC") or "cc")
    if shutil.which(compiler[0]) is None:
        raise SystemExit(f"The yardstick needs a C compiler, and {compiler[0]} is not on PATH.")
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "yardstick")
        subprocess.run(
            [*compiler, "-O3", "-march=native", SOURCE, "-lm", "-o", program], check=True
        )
        output = subprocess.check_output([program, str(trials)], text=True)
    return {name: float(mean) for name, mean, _ in map(str.split, output.splitlines())}


def main() -> None:
    for name, milliseconds in yardstick().items():
        print(f"{name:<16}{milliseconds:8.2f} ms")


if __name__ == "__main__":
    main()
