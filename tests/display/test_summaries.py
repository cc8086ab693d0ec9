"""What results print, in a terminal and in a notebook."""

import io
import subprocess
import sys
import threading

import pytest

import npp_core as npp

pytestmark = pytest.mark.quick

NUMBERS = npp.generate(30)
NAMED = {"<b>Zoë</b>": 12.5, "$5 or $6": 7.25, "two\nlines": 0.1}


def test_a_result_in_its_unit():
    assert str(npp.solve({"tea": 4.1, "cake": 2.55, "soup": 1.5}, "kk")).splitlines()[:2] == [
        "Karmarkar-Karp: residue 0.05",
        "  Instance  3 numbers",
    ]


def test_optimal_is_said_only_with_a_proof():
    numbers = [10, 8, 7, 6, 5]
    for found, is_proven in (
        (npp.solve(numbers, "kk"), False),
        (npp.solve(numbers), True),
        (npp.split(numbers, 2, method="greedy"), False),
        (npp.split(numbers, 2), True),
    ):
        assert found.proven_optimal == is_proven
        assert ("optimal" in str(found)) == ("optimal" in found._repr_html_()) == is_proven


def test_every_kind_is_short_and_fits_any_terminal():
    run = npp.solve(npp.generate(5000), "sa", representation="sequence", iterations=99, trace=True)
    study = npp.run_study(3, n=12, iterations=50)
    runs = npp.compare(NUMBERS, {"climb": {"method": "hc"}}, 3, iterations=50)
    (recording,) = npp.read_traces(io.StringIO(run.trace.to_csv()))
    for found, fact in (
        (run, f"residue {run.residue:,}"),
        (run.instance, f"{run.instance.total:,}"),
        (run.trace, f"to {run.residue:,}"),
        (recording, "100 rows"),
        (npp.split(run.instance, 500, method="greedy"), "492 more sets"),
        (study, f"median residue {sorted(study.residues['kk'])[1]:,}"),
        (runs, f"median residue {sorted(runs.residues['climb'])[1]:,}"),
        (npp.tune(NUMBERS, iterations=50, time_limit=0), "keep the given settings"),
        (npp.solve([2**15_000, 1], "kk"), "Karmarkar-Karp"),
    ):
        text = str(found)
        assert text == repr(found) and text.isascii()
        assert fact in text and fact in found._repr_html_()
        assert len(text.splitlines()) <= 14 and max(map(len, text.splitlines())) <= 100


@pytest.mark.parametrize(
    "found", [npp.solve(NAMED, "kk"), npp.solve(NAMED, "kk").instance], ids=["result", "instance"]
)
def test_names_stay_text(found):
    assert "<b>Zoë</b>" in str(found)
    assert "&lt;b&gt;Zoë&lt;/b&gt;" in found._repr_html_() and "$5" not in found._repr_html_()


def test_own_functions_are_named():
    def cooling(iteration):
        return 1e9 / iteration

    def downhill(current, candidate, iteration, draw):
        return candidate < current

    assert "the function cooling" in str(npp.solve(NUMBERS, "sa", iterations=9, schedule=cooling))
    assert "the function cooling" in str(npp.run_study(1, n=9, iterations=9, schedule=cooling))
    assert str(npp.solve(NUMBERS, downhill, iterations=9)).startswith("Prepartition downhill")


def test_work_that_was_stopped_says_so():
    cancel = threading.Event()
    cancel.set()
    assert "stopped" in str(npp.solve(NUMBERS, "sa", cancel=cancel))
    assert "stopped" in str(npp.run_study(2, cancel=cancel))
    assert "stopped" in str(npp.compare(NUMBERS, {"classic": {}}, cancel=cancel))


def test_printing_loads_nothing_heavy():
    code = (
        "import sys, npp_core; str(npp_core.solve([3, 2], 'kk'));"
        "print({'streamlit', 'plotly', 'numba', 'pandas', 'IPython'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_a_run_that_only_wanders_or_freezes_says_so():
    def summary(numbers, **settings):
        return str(npp.solve(numbers, "sa", iterations=3000, trace=True, **settings))

    prices, wide = (
        [value / 100 for value in npp.generate(61, 10**6).values],
        npp.generate(40, 10**25),
    )
    assert "Wandering throughout" in summary(prices) and "Frozen throughout" in summary(wide)
    assert "steps of 0.01, so t0 is 1e10" in summary(prices)
    assert "Warning" not in summary(wide, schedule=npp.fit_schedule(wide, iterations=3000))


def test_the_call_that_a_warning_suggests_ends_the_warning():
    numbers = npp.generate(40, 10**6)
    settings = {"representation": "sequence", "iterations": 3000, "trace": True}
    words = " ".join(str(npp.solve(numbers, "sa", **settings)).split())
    call = words.partition("pass schedule=")[2].removesuffix(".")
    schedule = eval(call, {"npp": npp, "numbers": numbers})
    assert schedule == npp.fit_schedule(numbers, representation="sequence", iterations=3000)
    assert "Warning" not in str(npp.solve(numbers, "sa", schedule=schedule, **settings))
