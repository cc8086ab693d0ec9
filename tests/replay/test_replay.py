import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import npp_core as npp
from npp_core.control import Watch
from npp_core.methods import SIX_SEARCHES
from npp_core.replay import reading
from npp_core.replay.recording import Recording, broken_rules
from npp_core.trace import csv_blocks


def read(text, encoding="utf-8"):
    return reading.read_traces(text.encode(encoding), "mine.csv", Watch())


@pytest.mark.parametrize("high", [10**12, 2**63, 10**249])
def test_an_export_opens_whole(monkeypatch, high):
    monkeypatch.setattr(reading, "ROWS_AT_ONCE", 70)
    instance = npp.generate(30, high)
    traces = [
        npp.solve(instance, method, representation=form, iterations=400, trace=True).trace
        for form, method in SIX_SEARCHES
    ]
    for found, trace in zip(read("".join(csv_blocks(traces))), traces, strict=True):
        assert found.title == Recording.of(trace).title and broken_rules(found) == []
        for name in ("candidate", "current", "best", "temperature", "accepted"):
            assert np.array_equal(getattr(found, name), getattr(trace, name))


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("iteration,best\n1,50\n5,20\n", "utf-8"),
        ("Best residue;Iteration;note\r\n50;1;a\r\n\r\n20;5;b\r\n", "utf-16"),
        ("My run\n,iter,best_so_far\n0,1,50.0\n1,5,2e1\n", "utf-8-sig"),
        ("iteration  best\n1  50\n5  20", "utf-8"),
        ("iteration, candidate, best\n1, , 50\n5, 20, 20\n", "utf-8"),
    ],
)
def test_a_students_own_trace(text, encoding):
    (found,) = read(text, encoding)
    assert (found.iteration.tolist(), found.best.tolist()) == ([1, 5], [50, 20])


def test_broken_rules_are_placed():
    (found,) = read("method,iteration,current,best\nhc,0,9,9\nhc,1,4,9\nhc,2,12,10\nhc,3,12,11\n")
    assert broken_rules(found) == [
        "The best rises at iteration 2 (line 4): 10 against 9, and in 1 more row.",
        "The best is above the current at iteration 1 (line 3): 9 against 4.",
        "Hill climbing moves uphill at iteration 2 (line 4): 12 against 4.",
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        ("a,b\n1,2\n", "iteration and best.*'a,b'"),
        ("iteration,best\n", "no rows"),
        ("iteration,best\n0,5\n1,x\n", "line 3, best is 'x'"),
        ("iteration,best\n0,5\n1\n", "line 3, best is ''"),
        ("iteration,best\n0,-5\n", "line 2.*negative"),
        ("iteration,best\n0,5\n0,4\n", "line 3.*must rise"),
        ("iteration,best\n1e30,5\n", "line 2.*too large"),
        ("iteration,best,temperature\n0,5,hot\n", "line 2, temperature"),
        ("iteration,best,accepted\n0,5,maybe\n", "line 2, accepted"),
    ],
)
def test_faults_are_placed(text, message):
    with pytest.raises(npp.InputError, match=f"mine.csv: .*{message}"):
        read(text)


@settings(max_examples=400)
@given(st.text('0123456789,,,,\n\n."e- x', max_size=50))
def test_any_rows_give_a_trace_or_the_documented_error(rows):
    try:
        found = read("iteration,best,candidate,current,temperature,method\n" + rows)
        assert all(len(each.best) == len(each.iteration) > 0 for each in found)
    except npp.InputError as error:
        assert str(error).startswith("mine.csv: ")
