"""The searches against their definitions."""

import io
import math
from collections import Counter

import numpy as np
import pandas as pd
import pytest

import npp_core as npp
from npp_core.heuristics.representations import Prepartition, SignSequence
from npp_core.model.methods import REPRESENTATIONS, SIX_SEARCHES, STUDY_SEARCHES
from npp_core.model.schedule_base import temperatures
from npp_core.model.streams import Stream

pytestmark = pytest.mark.quick

CLASSIC = npp.generate()


def trace(form, method, instance=CLASSIC, **settings):
    return npp.solve(instance, method, representation=form, trace=True, **settings).trace


@pytest.mark.parametrize(("form", "method"), SIX_SEARCHES)
def test_rows_keep_the_rules(form, method):
    rows = trace(form, method)
    rise = rows.candidate[1:] - rows.current[:-1]
    assert len(rows) == 25_001
    assert (rows.best == np.minimum.accumulate(rows.current)).all()
    assert (
        rows.current[1:] == np.where(rows.accepted[1:], rows.candidate[1:], rows.current[:-1])
    ).all()
    if method == "sa":
        assert rows.accepted[1:][rise <= 0].all()
        assert rows.temperature.tolist() == [1e10 * 0.8 ** (i // 300) for i in range(25_001)]
    else:
        assert (rows.accepted[1:] == (rise < 0)).all()
        assert rows.temperature is None


@pytest.mark.parametrize(("form", "heat"), [("sequence", 5e11), ("prepartition", 3e6)])
def test_uphill_moves_are_accepted_at_the_metropolis_rate(form, heat):
    rows = trace(form, "sa", schedule=npp.Constant(heat), iterations=60_000)
    rise = rows.candidate[1:] - rows.current[:-1]
    chances = np.exp(-rise[rise > 0] / heat)
    surplus = rows.accepted[1:][rise > 0].sum() - chances.sum()
    assert abs(surplus) < 4 * math.sqrt((chances * (1 - chances)).sum())


@pytest.mark.parametrize("form", REPRESENTATIONS)
def test_starts(form):
    assert len({trace(form, method, iterations=0).best[0] for method in STUDY_SEARCHES}) == 1
    assert (
        trace(form, "hc", iterations=0, seed=0).best[0] != trace(form, "hc", iterations=0).best[0]
    )
    assert trace(form, "sa", iterations=0, start="kk").best[0] == npp.solve(CLASSIC, "kk").residue


def test_a_new_schedule_keeps_the_draws():
    instance = npp.generate()
    hot = trace("prepartition", "sa", instance, schedule=npp.Constant(1e300))
    cooling = trace("prepartition", "sa", instance, schedule=npp.Geometric(1e12))
    first_refusal = int(np.argmin(cooling.accepted))
    assert first_refusal > 500
    assert (hot.candidate[: first_refusal + 1] == cooling.candidate[: first_refusal + 1]).all()


def test_moves_are_those_of_the_definition():
    stream, moves = Stream.of(1, "test"), range(6000)
    flips = Counter(tuple(SignSequence([1] * 3).neighbour([1] * 3, stream, i)) for i in moves)
    assert {signs.count(-1) for signs in flips} == {1, 2}
    labels = Counter(tuple(Prepartition([1] * 3).neighbour([0] * 3, stream, i)) for i in moves)
    assert {each.count(0) for each in labels} == {2}
    for counts in (flips, labels):
        assert list(counts.values()) == pytest.approx([1000] * 6, abs=120)


def test_the_stream_is_splitmix64():
    assert [Stream(0).word(k) for k in range(2)] == [0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4]


@pytest.mark.parametrize("high", [10**12, 10**40])
@pytest.mark.parametrize("method", ["hc", "sa"])
def test_the_csv_opens_in_pandas_with_every_digit(tmp_path, high, method):
    rows = trace("sequence", method, npp.generate(20, high), iterations=700)
    rows.to_csv(tmp_path / "trace.csv")
    text = (tmp_path / "trace.csv").read_text()
    assert text.startswith(
        "method,representation,iteration,candidate,current,best,temperature,accepted\n"
    )
    read = pd.read_csv(io.StringIO(text), dtype={"candidate": str})
    frame = rows.to_frame()
    assert (
        list(map(int, read["candidate"])) == frame["candidate"].tolist() == rows.candidate.tolist()
    )
    for name in ("iteration", "temperature", "accepted"):
        pd.testing.assert_series_equal(read[name], frame[name])


@pytest.mark.parametrize(
    ("schedule", "expected"),
    [
        (npp.Linear(8, 4), [8, 7, 6, 5, 4]),
        (npp.Logarithmic(6), [6, 6 / math.log2(3), 3, 6 / math.log2(5), 6 / math.log2(6)]),
        (npp.Constant(0), [0] * 5),
        (npp.Geometric(1, 1e-200, 1), [1, 1e-200, 0, 0, 0]),
    ],
)
def test_schedules(schedule, expected):
    assert temperatures(schedule, 0, 5, 4).tolist() == expected


@pytest.mark.parametrize(
    "bad",
    [
        {"t0": -1},
        {"t0": math.nan},
        {"t0": math.inf},
        {"cooling": 0},
        {"cooling": 1.1},
        {"every": 0},
    ],
)
def test_senseless_schedules_are_refused(bad):
    with pytest.raises(npp.InputError, match=next(iter(bad))):
        npp.Geometric(**bad)
