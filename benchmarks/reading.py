"""Reading a file and solving it by KK, and refusing one past the limits, each in a new process."""

import subprocess
import sys
import tempfile
from pathlib import Path

import npp_core as npp

MEASURE = """
import re, sys, time
import npp_core as npp
started = time.perf_counter()
try:
    outcome = f"residue {npp.solve(npp.read_instance(sys.argv[1]), 'kk').residue}"
except npp.InputError:
    outcome = "refused"
seconds = time.perf_counter() - started
peak = int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
print(f"{seconds:6.2f} s {peak / 1000:5.0f} MB  {outcome}")
"""


def main() -> None:
    values = list(map(str, npp.generate(10**6).values))
    files = {
        "100,000 lines": "\n".join(values[: 10**5]),
        "1,000,000 lines": "\n".join(values),
        "1,000,000 in one row": ",".join(values),
        "1,000,000 in JSON": f"[{', '.join(values)}]",
        "1,000,000 with names": "name,value\n" + "\n".join(f"item{v[:5]},{v}" for v in values),
        "1,000,000 from savetxt": "\n".join(f"{int(value):.18e}" for value in values),
        "1,000,001 lines": "\n".join([*values, "1"]),
        "25,000,000 lines": "1\n" * 25_000_000,
        "1e999999999": "5\n1e999999999",
    }
    with tempfile.TemporaryDirectory() as folder:
        for name, text in files.items():
            (path := Path(folder, "numbers")).write_text(text)
            found = subprocess.check_output([sys.executable, "-c", MEASURE, path], text=True)
            print(f"{name:<24}{found}", end="")


if __name__ == "__main__":
    main()
