"""The compiled engines must give the plain engine's traces, row for row."""

import os
import platform
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import npp_core as npp
from npp_core.heuristics.compiled import MOST_FOR_LANES, choose_kernel
from npp_core.heuristics.compiled.engine import CompiledEngine
from npp_core.heuristics.compiled.prepartition import HeapSearch
from npp_core.heuristics.compiled.vectors import MAX_VALUE
from npp_core.heuristics.run import Run
from npp_core.model.control import RunControl
from npp_core.model.methods import SIX_SEARCHES, STUDY_SEARCHES
from npp_core.model.search import Search
from tests.oracles import residue_of
from tests.strategies import EVERY_SEARCH, number_lists, schedules

ROOT = Path(__file__).parents[2]


def assert_engines_agree(values, search, chunk=None):
    instance = npp.Instance(values)
    run = Run(instance, search, trace=True)
    assert isinstance(run._engine, CompiledEngine)
    if chunk is not None:
        run._chunk = chunk
    fast = run.finish(RunControl())
    plain = Run(instance, search, trace=True, plain=True).finish(RunControl())
    assert fast.trace.to_csv() == plain.trace.to_csv()
    assert fast.signs == plain.signs
    assert residue_of(values, fast.signs) == fast.residue
    assert Run(instance, search).finish(RunControl()).signs == plain.signs
    best = plain.trace.best.tolist()
    # Each distinct best residue, with the iteration at which it first appears.
    assert run.improvements == [(best.index(each), each) for each in dict.fromkeys(best)]


@pytest.mark.parametrize(("representation", "method"), EVERY_SEARCH)
@settings(max_examples=60)
@given(
    values=number_lists(70, (1, 5, 100, 10**6, 10**12, 2**53, 2**56, 2**64, 2**120)),
    iterations=st.integers(0, 150),
    seed=st.integers(0, 2**64 - 1),
    start=st.sampled_from(["random", "kk"]),
    schedule=schedules,
    history=st.sampled_from([1, 2, 5, 64, 65, 2000]),
    chunk=st.sampled_from([None, 1, 17]),
)
def test_any_instance_and_settings(representation, method, values, chunk, **given_settings):
    assert_engines_agree(
        values, Search(representation=representation, method=method, **given_settings), chunk
    )


@pytest.mark.parametrize(("representation", "method"), SIX_SEARCHES)
def test_the_classic_instance_from_hot_to_frozen(representation, method):
    search = Search(
        representation=representation,
        method=method,
        iterations=3000,
        schedule=npp.Geometric(1e12, 0.8, 30),
    )
    assert_engines_agree(npp.generate().values, search)


@pytest.mark.parametrize(
    "total", [2**53 - 1, 2**53, 2**53 + 1, MAX_VALUE, MAX_VALUE + 1, 2**63 - 1]
)
@pytest.mark.parametrize("n", [1, 2, 3, 21])
def test_totals_at_the_limits_of_floats_and_words(total, n):
    assert_engines_agree_at(total, n)


@pytest.mark.parametrize("total", [2**63, 2**64 - 1, 2**64, 2**126 + 1, 2**127 - 1])
@pytest.mark.parametrize("n", [1, 2, 3, 21])
def test_totals_in_two_words(total, n):
    assert_engines_agree_at(total, n)


def assert_engines_agree_at(total, n):
    others = npp.generate(n, total // n, seed=n).values[1:]
    for representation, method in EVERY_SEARCH:
        for temperature in (total / 8, 1e300):
            search = Search(
                representation=representation,
                method=method,
                iterations=120,
                schedule=npp.Constant(temperature),
                history=9,
            )
            assert_engines_agree((total - sum(others), *others), search)


@pytest.mark.parametrize("bits", [63, 127])
def test_a_total_just_too_large_for_one_word_or_two(bits):
    result = npp.solve([2**bits - 1, 1], "sa", iterations=50, trace=True)
    assert max(result.trace.candidate) == 2**bits
    assert result.residue == 2**bits - 2


@pytest.mark.parametrize(("representation", "method"), SIX_SEARCHES)
def test_36_digits_from_hot_to_frozen(representation, method):
    search = Search(
        representation=representation,
        method=method,
        iterations=1500,
        schedule=npp.Geometric(1e36, 0.5, 20),
    )
    assert_engines_agree(npp.generate(high=10**36).values, search)


@pytest.mark.parametrize("n", [499, 500, 1025, MOST_FOR_LANES, MOST_FOR_LANES + 1])
@pytest.mark.parametrize("method", STUDY_SEARCHES)
def test_long_lists_on_either_side_of_the_crossover(n, method):
    # KK takes a long list of small numbers to 0 or 1, which would hide a wrong step.
    values = (2**62, *npp.generate(n - 1, 2**61 // n).values)
    search = Search(method=method, iterations=18 if n < MOST_FOR_LANES else 2)
    uses_heap = choose_kernel(npp.Instance(values), search).engine is HeapSearch
    assert uses_heap == (n > MOST_FOR_LANES)
    assert_engines_agree(values, search)
    if n < MOST_FOR_LANES:
        assert_engines_agree(npp.generate(n, 2**62 // n).values, search)


def test_bubble_search_on_a_long_list():
    assert_engines_agree(npp.generate(3000, 2**50).values, Search(method="bubble", iterations=5))


def test_a_new_rule_is_one_class_and_one_table_entry(tmp_path):
    """Follows docs/contributing/extending.md, in a copy of the package."""
    shutil.copytree(
        ROOT / "npp_core", tmp_path / "npp_core", ignore=shutil.ignore_patterns("*.nbc")
    )
    manual = (ROOT / "docs" / "contributing" / "extending.md").read_text(encoding="utf-8")
    _, rule, entry = re.findall(r"(?s)```python\n(.*?)```", manual)
    rules, methods = (
        tmp_path / "npp_core" / name for name in ("model/rules.py", "model/methods.py")
    )
    rules.write_text(rules.read_text() + rule)
    table = methods.read_text().replace("import Annealing,", "import Annealing, Relative,")
    methods.write_text(table.replace('    "dp":', entry.split("\n")[1] + '\n    "dp":'))
    (tmp_path / "numbers.txt").write_text("\n".join(map(str, npp.generate().values)))
    command = "-m npp_core solve numbers.txt -m relative -r sequence --share 2.5 --iterations 3000"
    for name, disabled in (("compiled.csv", "0"), ("plain.csv", "1")):
        environment = {**os.environ, "NUMBA_DISABLE_JIT": disabled, "PYTHONPATH": ""}
        arguments = [sys.executable, *command.split(), "--trace", name]
        subprocess.run(arguments, cwd=tmp_path, env=environment, check=True, capture_output=True)
    assert (tmp_path / "compiled.csv").read_text() == (tmp_path / "plain.csv").read_text()
    (rows,) = npp.read_traces(tmp_path / "compiled.csv")
    assert (rows.accepted[1:] == (2 * rows.candidate[1:] <= 7 * rows.current[:-1])).all()


def has_avx2():
    from llvmlite.binding import get_host_cpu_features

    return platform.machine().lower() in ("x86_64", "amd64") and get_host_cpu_features()["avx2"]


@pytest.mark.parametrize("processor", ["generic", *(["haswell"] if has_avx2() else [])])
def test_code_for_other_processors(processor):
    tests = "classic_instance or limits_of_floats or classic_walks"
    files = __file__, ROOT / "tests" / "execution" / "test_lockstep.py"
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", *files, "-k", tests],
        env={**os.environ, "NUMBA_CPU_NAME": processor, "NUMBA_CPU_FEATURES": ""},
        cwd=ROOT,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout
