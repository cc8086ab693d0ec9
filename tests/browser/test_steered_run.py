"""The scripts behind By hand and the equilibrium line, without a page around them."""

import json
import random

import numpy as np
import pytest
from scipy import stats

import npp_core as npp
from npp_core.display.player import tuning
from npp_core.display.player.panels import kept_rows
from npp_core.display.player.payload import describe_unit
from npp_core.experiments.ranking import rank
from npp_core.experiments.statistics import compare, median
from npp_core.model.points import read_points, write_points
from npp_core.model.recording import Recording
from npp_core.model.search import Search
from npp_core.model.units import PLAIN
from tests.browser.native_modules import page_with_exports

STEER = """(text) => {
  const { spec, total, stride, edits } = JSON.parse(text);
  const search = { ...spec.searches[0], keys: Object.values(spec.searches[0].seeds)[0] };
  const scheduleOf = (points) => ({ schedule: "piecewise", points });
  const values = exactValues(spec);
  const run = new SteeredRun({ values, schedule: scheduleOf("0_0"), total, stride }, search);
  const history = new SearchHistory(values, search, run.annealer.accepted);
  for (const [points, playhead] of edits) {
    history.forgetAfter(run.change(scheduleOf(points)));
    run.reach(playhead, Infinity);
    history.signsAt(playhead);
  }
  const panel = run.panel({});
  return Array.from(panel.iterations, (iteration, row) => [
    iteration,
    ...["candidate", "current", "best"].map((name) => String(panel[name].exact(row))),
    row % 16 ? "" : String(residueOf(values, history.signsAt(iteration))),
  ]);
}"""
WANDER = """([total, step, temperatures]) => {
  let points = readPoints("0_1e10");
  temperatures.forEach((temperature, move) => {
    const playhead = Math.min(total - 1, 1 + Math.floor(move * step));
    const past = (all) => writePoints(all.filter(({ iteration }) => iteration <= playhead));
    const before = past(points);
    points = withMove(points, temperature, { playhead, total, gap: 0 });
    if (past(points) !== before) throw new Error("The past has changed.");
  });
  return writePoints(points);
}"""
PREDICT = """async ([values, form, temperatures]) => {
  const sample = await sampleResidues(Float64Array.from(values), form, 200000);
  return temperatures.map((temperature) => predict(sample, temperature)?.mean ?? null);
}"""


@pytest.fixture(scope="module")
def page(browser):
    scripts = ("steered_run", "runner", "points", "duel")
    inside = ("inside/history.js", "inside/equilibrium.js")
    with page_with_exports(browser, *(f"tuning/{name}.js" for name in scripts), *inside) as opened:
        yield opened


@pytest.mark.parametrize("form", ["sequence", "prepartition"])
@pytest.mark.parametrize(
    ("n", "high", "total", "stride"),
    [
        (1, 9, 50, 1),
        (2, 9, 50, 1),
        (30, 10**9, 900, 1),
        (12, 2**70, 300, 1),
        (9, 10**9, 150_001, 3),
    ],
)
def test_a_run_that_is_rewound_and_steered_again_is_the_plain_one(
    page, monkeypatch, form, n, high, total, stride
):
    monkeypatch.setattr(tuning, "SEEDS_OFFLINE", 1)
    draw, instance = random.Random(n), npp.generate(n, high)
    points, edits = [(0, high)], []
    for _ in range(12):
        at = draw.randrange(total)
        heat = float(draw.choice([0, high // 1000, high // 10, high]))
        points = [*(point for point in points if point[0] < at), (at, heat)]
        edits.append([write_points(npp.Piecewise(points).points), draw.randrange(total)])
    edits[-1][1] = total
    settings = {"representation": form, "iterations": total, "schedule": npp.Piecewise(points)}
    spec = tuning.tuning_spec(instance, [Search(**settings)], {}, 0, offline=True)
    request = {"spec": spec, "total": total, "stride": stride, "edits": edits}
    found = page.evaluate(f"(text) => JSON.stringify(({STEER})(text))", json.dumps(request))

    trace = npp.solve(instance, "sa", trace=True, **settings).trace
    (rows,) = kept_rows([Recording.of(trace)], total)
    columns = [map(str, each[rows]) for each in (trace.candidate, trace.current, trace.best)]
    rebuilt = ["" if row % 16 else str(trace.current[at]) for row, at in enumerate(rows)]
    assert list(map(tuple, json.loads(found))) == list(zip(rows, *columns, rebuilt, strict=True))


@pytest.mark.parametrize(("total", "step"), [(25_000, 8), (25_000, 0.3), (10**6, 400), (900, 1)])
@pytest.mark.parametrize("digits", [0, 1, 15])
def test_the_points_fit_in_a_link_however_long_the_hand_wanders(page, total, step, digits):
    draw = random.Random(1)
    highest = 14 if digits else 1
    temperatures = [float(f"{10 ** draw.uniform(-1, highest):.{digits}e}") for _ in range(3200)]
    points = npp.Piecewise(read_points(page.evaluate(WANDER, [total, step, temperatures]))).points
    assert len(points) > 30 and len(write_points(points)) < 1800
    # Room is left to the end.
    assert points[-1][0] > 0.95 * min(total, step * len(temperatures))


def test_the_verdict_on_luck_is_that_of_compare(page):
    draw, seen = random.Random(1), set()
    judge = """([yours, theirs, unit]) =>
        duelSentence({ yours: yours.map(BigInt), theirs: theirs.map(BigInt) }, "classic", unit)"""
    for _ in range(300):
        factor = 2 ** draw.uniform(-1.2, 1.2)
        yours, theirs = ([int(f * draw.expovariate(1e-3)) for _ in range(64)] for f in (factor, 1))
        winner = rank({"yours": yours, "classic": theirs}).standings[0]
        verdict = f"{winner.name} is better" if winner.beats else "too close to call"
        if verdict == "yours is better" and compare(yours, theirs).p > 2 * stats.t.sf(3.3, 63):
            verdict += ", but so narrowly that marking on fresh seeds may not show it"
        sentence = page.evaluate(judge, [yours, theirs, describe_unit(PLAIN)])
        assert sentence.endswith(
            f"{median(yours):,} and classic has {median(theirs):,}: {verdict}."
        )
        seen.add(verdict)
    assert len(seen) == 4
    assert "too close" in page.evaluate(judge, [yours, yours, describe_unit(PLAIN)])


@pytest.mark.parametrize(
    ("form", "warm", "freezing", "too_cold"),
    [("sequence", [1e11, 1e12, 1e13], 1e9, 1e7), ("prepartition", [1e5, 1e6, 1e7, 1e8], 1e3, 10)],
)
def test_theory_predicts_a_warm_runs_mean_and_not_a_frozen_ones(
    page, form, warm, freezing, too_cold
):
    instance = npp.generate()
    temperatures = [*warm, freezing, too_cold, 0]
    *means, cold, zero = page.evaluate(PREDICT, [instance.values, form, temperatures])
    assert cold is None and zero is None
    draws = npp.solve(instance, "rr", representation=form, iterations=200_000, trace=True)
    random_residues = draws.trace.candidate.astype(float)
    for temperature, predicted in zip([*warm, freezing], means, strict=True):
        settings = {"representation": form, "schedule": npp.Constant(temperature), "trace": True}
        runs = (npp.solve(instance, "sa", seed=seed, **settings) for seed in range(12))
        misses = [abs(np.mean(run.trace.current[2500:]) / predicted - 1) for run in runs]
        if temperature == freezing:
            assert max(misses) > 0.3
        else:
            assert max(misses) < 0.12 and np.mean(misses) < 0.05
            weights = np.exp(-random_residues / temperature)
            assert predicted == pytest.approx(np.average(random_residues, weights=weights), 0.03)


def test_theory_agrees_with_every_split_of_a_short_list(page):
    values, temperatures = npp.generate(12, 1000).values, [3, 100, 10**5]
    sums = np.zeros(1)
    for value in values:
        sums = np.concatenate((sums + value, sums - value))
    exact = [np.average(abs(sums), weights=np.exp(-abs(sums) / each)) for each in temperatures]
    predicted = page.evaluate(PREDICT, [values, "sequence", temperatures])
    assert predicted == pytest.approx(exact, rel=0.1)
