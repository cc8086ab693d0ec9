"""Late acceptance, threshold accepting and BubbleSearch by their definitions, and users' own."""

import io
import math
from dataclasses import dataclass
from functools import partial
from statistics import median

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import npp_core as npp
from npp_core.model.methods import REPRESENTATIONS
from npp_core.model.search import Search
from tests.oracles import residue_of
from tests.strategies import number_lists, schedules

pytestmark = pytest.mark.quick

INSTANCE = npp.generate()
REPRESENTATION_CLASSES = st.sampled_from(REPRESENTATIONS)


def trace(method, values=INSTANCE, iterations=300, **settings):
    return npp.solve(values, method, iterations=iterations, trace=True, **settings).trace


def residues(rows):
    return [rows.candidate.tolist(), rows.current.tolist(), rows.best.tolist()]


@settings(max_examples=60)
@given(
    number_lists(20), REPRESENTATION_CLASSES, st.sampled_from([1, 2, 3, 16, 17, 300, 301, 10**7])
)
def test_late_acceptance_looks_back_by_its_history(values, form, history):
    rows = trace("late", values, representation=form, history=history)
    candidate, current, _ = residues(rows)
    assert rows.temperature is None
    assert rows.accepted[1:].tolist() == [
        candidate[i] <= current[i - 1] or candidate[i] <= current[max(0, i - history)]
        for i in range(1, len(rows))
    ]


@settings(max_examples=60)
@given(number_lists(20), REPRESENTATION_CLASSES, schedules)
def test_threshold_accepting_takes_any_rise_up_to_t(values, form, schedule):
    rows = trace("threshold", values, representation=form, schedule=schedule)
    (candidate, current, _), heats = residues(rows), rows.temperature.tolist()
    assert rows.accepted[1:].tolist() == [
        candidate[i] - current[i - 1] <= heats[i] for i in range(1, len(rows))
    ]


@pytest.mark.parametrize(("history", "published"), [(50, 2.0e8), (2000, 6.8e7)])
def test_late_acceptance_meets_the_reference_medians(history, published):
    solve = partial(npp.solve, method="late", representation="sequence", history=history)
    found = median(solve(npp.generate(seed=seed), seed=seed).residue for seed in range(500))
    assert found == pytest.approx(published, rel=0.25)


def bubble_by_sorting(values, words):
    values = list(values)
    for word in [*words, *[2**32 + 1] * 8][: len(values) - 1]:
        values.sort(reverse=True)
        tails = [(f"{half % 2**32:032b}"[::-1] + "1").index("1") for half in (word, word >> 32)]
        at = tails[0] % len(values)
        first = values.pop(at)
        values.append(abs(first - values.pop((at + tails[1]) % len(values))))
    return values[0]


@settings(max_examples=60)
@given(number_lists(30), st.integers(0, 2**64 - 1))
def test_each_bubble_candidate_is_one_randomised_kk(values, seed):
    result = npp.solve(values, "bubble", iterations=60, seed=seed, trace=True)
    stream, steps = Search(method="bubble", seed=seed).stream, max(0, len(values) - 8)
    expected = [bubble_by_sorting(values, stream.words(i, steps)) for i in range(1, 61)]
    assert result.trace.candidate[1:].tolist() == expected
    assert result.residue == min(result.trace.candidate) == residue_of(values, result.signs)


def test_bubble_search_has_no_representation_and_can_start_from_kk():
    one, other = (trace("bubble", representation=form, start="kk") for form in REPRESENTATIONS)
    assert one.to_csv() == other.to_csv()
    assert one.best[0] == npp.solve(INSTANCE, "kk").residue > one.best[-1]
    assert "representation" not in npp.solve(INSTANCE, "bubble", iterations=1).settings


def metropolis(current, candidate, iteration, draw):
    return candidate <= current or draw <= math.exp((current - candidate) / (1e9 / iteration))


@pytest.mark.parametrize("form", REPRESENTATIONS)
def test_a_function_that_anneals_gives_annealings_trace(form):
    own = npp.solve(INSTANCE, metropolis, representation=form, iterations=600, trace=True)
    built_in = trace("sa", representation=form, iterations=600, schedule=lambda i: 1e9 / i)
    assert residues(own.trace) == residues(built_in)
    assert (own.method, own.residue) == ("metropolis", residue_of(INSTANCE.values, own.signs))


@pytest.mark.parametrize("method", ["sa", "threshold"])
def test_a_function_serves_as_a_schedule(method):
    own = trace(method, schedule=lambda i: 10**7 / math.log2(i + 2))
    assert own.to_csv() == trace(method, schedule=npp.Logarithmic(1e7)).to_csv()


@dataclass
class Callable:
    def __call__(self, current, candidate, iteration, draw):
        return np.bool_(draw < 0.5)


def named(name):
    def rule(current, candidate, iteration, draw):
        return iteration % 2

    rule.__name__ = name
    return rule


@pytest.mark.parametrize(
    ("method", "title"),
    [
        ("late", "Sequence LA"),
        ("threshold", "Sequence TA"),
        ("bubble", "BubbleSearch"),
        (lambda *_: True, "Sequence lambda"),
        (partial(metropolis), "Sequence metropolis"),
        (Callable(), "Sequence Callable"),
        (named("nan"), "Sequence own_nan"),
        (named("hc"), "Sequence own_hc"),
        *((named(name), f"Sequence {name}") for name in ("accept", "best_of", "règle")),
        (named('=1,"2"'), "Sequence own_12"),
    ],
)
def test_its_trace_is_read_back_whole(method, title):
    rows = trace(method, representation="sequence", iterations=40)
    (again,) = npp.read_traces(io.StringIO(rows.to_csv()))
    assert (again.title, again.notices) == (title, ())
    assert again.to_frame().equals(rows.to_frame())


class MyMistake(ValueError):
    pass


def mistaken(*arguments):
    raise MyMistake


@pytest.mark.parametrize("given", [{"method": mistaken}, {"method": "sa", "schedule": mistaken}])
def test_a_mistake_surfaces_as_it_is(given):
    for call in (
        partial(npp.solve, INSTANCE, **given),
        partial(npp.solve, INSTANCE, trace=True, **given),
        partial(npp.compare, INSTANCE, {"mine": given}),
    ):
        with pytest.raises(MyMistake) as caught:
            call()
        assert caught.traceback[-1].name == "mistaken" and caught.value.__context__ is None


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"method": lambda *_: None}, "True or False, but at iteration 1 it returned None"),
        ({"method": lambda *_: 0.3}, "it returned 0.3"),
        ({"method": "sa", "schedule": lambda i: 5 - i}, r"temperature lambda\(6\) must be .* -1"),
        ({"method": "sa", "schedule": lambda i: math.nan}, "not nan"),
        ({"method": "sa", "schedule": npp.Geometric}, r"write Geometric\(\)"),
        ({"method": "late", "history": 0}, "history must be at least 1"),
    ],
)
def test_what_cannot_be_used_is_named(given, message):
    with pytest.raises(npp.InputError, match=message):
        npp.solve(INSTANCE, **given)


def test_a_schedule_function_in_a_study_and_in_fitting():
    study = partial(npp.run_study, 2, n=12, iterations=50)
    assert study(schedule=lambda i: 5e9).residues.equals(study(schedule=npp.Constant(5e9)).residues)
    with pytest.raises(npp.InputError, match="cannot be fitted"):
        npp.fit_schedule(INSTANCE, lambda i: 1)
