"""The disk cache, tested on a toy package, and running without the compiler."""

import os
import subprocess
import sys

import pytest

import npp_core as npp
from npp_core.model.methods import SIX_SEARCHES

CALLEE = "from npp_core.jit import inlined\n@inlined\ndef step(x):\n    return x + {}\n"
CALLER = (
    "from npp_core.jit import kernel\nfrom toy.callee import step\n"
    "@kernel\ndef run(x):\n    return step(x)\n"
)
REPORT = "from toy.caller import run; print(run(1), sum(run.stats.cache_hits.values()))"


@pytest.fixture
def toy(tmp_path):
    (tmp_path / "toy").mkdir()
    for name, text in {"__init__": "", "callee": CALLEE.format(1), "caller": CALLER}.items():
        (tmp_path / "toy" / f"{name}.py").write_text(text)
    return tmp_path


def answer_and_hits(folder, change="", **environment):
    """Run `change` and then the toy kernel in a new process. Return its answer and cache hits."""
    environment = {**os.environ, "NUMBA_CACHE_DIR": str(folder / "cache"), **environment}
    command = [sys.executable, "-B", "-c", f"{change}\n{REPORT}"]
    return subprocess.check_output(command, cwd=folder, env=environment, text=True).split()


def test_it_is_used_until_a_callee_changes_or_a_file_is_damaged(toy):
    assert [answer_and_hits(toy), answer_and_hits(toy)] == [["2", "0"], ["2", "1"]]
    (toy / "toy" / "callee.py").write_text(CALLEE.format(5))
    assert answer_and_hits(toy) == ["6", "0"]
    (stored,) = (toy / "cache").rglob("*.nbc")
    stored.write_bytes(stored.read_bytes()[:-9])
    assert answer_and_hits(toy) == ["6", "0"]


def test_with_nowhere_to_write_it_still_compiles(toy):
    # A file where a folder should be stops even root from writing.
    for blocked in (toy / "cache", toy / "toy" / "__pycache__", toy / "home"):
        blocked.write_text("")
    blocked_home = dict.fromkeys(("HOME", "XDG_CACHE_HOME"), str(toy / "home"))
    assert answer_and_hits(toy, **blocked_home) == ["2", "0"]
    assert not list(toy.rglob("*.nbc"))


def test_with_the_compiler_switched_off():
    methods = [*SIX_SEARCHES, ("sequence", "ckk"), ("sequence", "exact")]
    call = "npp.solve(npp.generate(14), m, representation=r, iterations=200).signs"
    answers = f"[{call} for r, m in {methods}]"
    command = [sys.executable, "-c", f"import npp_core as npp\nprint({answers})"]
    environment = {**os.environ, "NUMBA_DISABLE_JIT": "1"}
    printed = subprocess.check_output(command, env=environment, stderr=subprocess.STDOUT, text=True)
    assert printed == f"{eval(answers, {'npp': npp})}\n"
