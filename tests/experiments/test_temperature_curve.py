import threading

import pytest

import npp_core as npp
from npp_core.experiments.fitting import measure_rise
from npp_core.experiments.temperature_curve import (
    Curve,
    Point,
    start_temperatures,
    temperature_curves,
)
from npp_core.model.control import RunControl
from npp_core.model.search import Search

CLASSIC = npp.generate()
REFERENCE_ERROR = 1.12  # The 95% interval of a median of 600 exponential residues.


def test_a_sequence_has_a_clear_best_temperature_where_larger_runs_put_it():
    """At a constant T, 600 seeds gave 2.6e8 when frozen, 5.1e7 at 3e11, and 2.0e8 at 1e14."""
    search = Search(representation="sequence", schedule=npp.Constant())
    levels = start_temperatures(-1, 14, measure_rise(CLASSIC, "sequence", RunControl()))
    curves = list(temperature_curves(CLASSIC, search, levels, 128, RunControl()))
    points = {point.t0: point for point in curves[-1].points}
    assert [curve.seeds for curve in curves] == [8, 16, 32, 64, 128]
    for t0, reference in ((1, 2.6e8), (3e11, 5.1e7), (1e14, 2.0e8)):
        assert points[t0].low / REFERENCE_ERROR < reference < points[t0].high * REFERENCE_ERROR
    assert 1e11 <= min(points.values(), key=lambda point: point.median).t0 <= 1e12
    assert "best to start" in curves[-1].sentence() and "at the hot end" in curves[-1].sentence()


def test_the_start_temperature_hardly_matters_for_a_prepartition():
    *_, curve = temperature_curves(CLASSIC, Search(), [1, 1e7, 1e10], 48, RunControl())
    assert "flat" in curve.sentence()


def test_a_stopped_curve_keeps_only_the_seeds_that_every_temperature_has():
    cancel, seeds = threading.Event(), []
    for curve in temperature_curves(
        CLASSIC, Search(iterations=9), [1, 2], 64, RunControl(None, cancel)
    ):
        seeds.append(curve.seeds)
        cancel.set()
    assert seeds == [8]


@pytest.mark.parametrize(
    ("medians", "spread", "words"),
    [
        ([0, 0, 0], 1, "clearly better than another. Every median is 0."),
        ([100, 90, 110], 1.3, "Every median lies between 90 and 110."),
        ([200, 100, 105], 1.3, "from 100 to 200, and is lowest between T = 10 and 100."),
        (
            [500, 100, 400],
            1.2,
            "near T = 10: the median falls to 100, against 500 at the cold end and 400",
        ),
        (
            [15, 13, 135],
            1.2,
            "at T = 10 or below: the median falls to 13, against 135 at the hot end.",
        ),
        ([10, 900, 10], 1.2, "against 900 at T = 10."),
        ([900, 100, 500], 4, "too noisy to tell"),
    ],
)
def test_the_sentence(medians, spread, words):
    points = (Point(10**i, m, int(m / spread), int(m * spread)) for i, m in enumerate(medians))
    assert words in Curve(tuple(points), 16).sentence()
