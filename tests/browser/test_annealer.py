"""The browser's annealer must give the plain engine's trace, row for row."""

import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import npp_core as npp
from npp_core.display.player import tuning
from npp_core.display.player.panels import kept_rows
from npp_core.heuristics.run import Run
from npp_core.model.control import RunControl
from npp_core.model.methods import REPRESENTATIONS, STARTS
from npp_core.model.recording import Recording
from npp_core.model.schedule_base import describe
from npp_core.model.schedules import SCHEDULES
from npp_core.model.search import Search
from tests.browser.native_modules import page_with_exports
from tests.strategies import number_lists, schedules

ROWS = """(text) => {
  const { plan, schedule, total, stride } = JSON.parse(text);
  const values = exactValues(plan);
  const searches = plan.searches.map((each) => ({ ...each, keys: Object.values(each.seeds)[0] }));
  const [run] = answerRequest({ id: plan.id, values, searches, schedule, total, stride });
  const panel = panelOf({}, run);
  const heat = temperatureColumn(run.iterations, schedule, total);
  return JSON.stringify(Array.from(run.iterations, (iteration, row) => [
    iteration,
    ...["candidate", "current", "best"].map((name) => String(panel[name].exact(row))),
    panel.accepted.at(row),
    panel.moves.at(row),
    panel.tries.at(row),
    heat.at(row),
  ]));
}"""


@pytest.fixture(scope="module")
def assert_agrees(browser):
    page = page_with_exports(browser, "tuning/requests.js", "tuning/runner.js")

    def check(values, search, stride=1, plain=True):
        instance = npp.Instance(values)
        plan = tuning.tuning_spec(instance, [search], {}, 0, offline=True)
        schedule = describe(search.schedule)
        request = {
            "schedule": schedule | tuning.schedule_settings(schedule),
            "total": search.iterations,
        }
        text = json.dumps({**request, "plan": plan, "stride": stride})
        found = json.loads(page.evaluate(ROWS, text))
        trace = Run(instance, search, trace=True, plain=plain).finish(RunControl()).trace
        (rows,) = kept_rows([Recording.of(trace)], search.iterations)
        residues = [map(str, each[rows]) for each in (trace.candidate, trace.current, trace.best)]
        uphill = np.append(False, trace.candidate[1:] > trace.current[:-1])
        counts = [each.cumsum()[rows] for each in (uphill & trace.accepted, uphill)]
        moves = (trace.accepted[rows], *counts)
        assert [tuple(row[:-1]) for row in found] == list(zip(rows, *residues, *moves, strict=True))
        # A power's last bit is up to the C library, in Python as in the browser.
        heats = [float(row[-1]) for row in found]
        np.testing.assert_allclose(heats, trace.temperature[rows], rtol=1e-15, atol=1e-320)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(tuning, "SEEDS_OFFLINE", 1)
        yield check
    page.close()


@pytest.mark.parametrize("form", REPRESENTATIONS)
@settings(max_examples=120)
@given(
    values=number_lists(70, (0, 1, 5, 100, 10**6, 10**12, 2**47, 2**53, 2**70, 10**249)),
    iterations=st.integers(1, 150),
    seed=st.integers(0, 2**64 - 1),
    start=st.sampled_from(list(STARTS)),
    method=st.sampled_from(tuning.METHODS_IN_BROWSER),
    drag=st.lists(schedules, min_size=1, max_size=3),
)
def test_any_instance_and_settings(assert_agrees, form, values, drag, **fixed):
    # One after another, as in a drag, where each run builds on the one before.
    for schedule in drag:
        assert_agrees(values, Search(representation=form, schedule=schedule, **fixed))


@pytest.mark.parametrize("form", REPRESENTATIONS)
@pytest.mark.parametrize("total", [2**53 - 1, 2**53, 2**53 + 1])
@pytest.mark.parametrize("n", [1, 2, 21])
def test_totals_at_the_limit_of_doubles(assert_agrees, form, total, n):
    others = npp.generate(n, total // n, seed=n).values[1:]
    search = Search(representation=form, iterations=200, schedule=npp.Constant(total / 8))
    assert_agrees((total - sum(others), *others), search)


@pytest.mark.parametrize("form", REPRESENTATIONS)
@pytest.mark.parametrize("kind", [SCHEDULES[name] for name in tuning.SCHEDULES_IN_BROWSER])
def test_whole_runs_on_the_classic_instance(assert_agrees, form, kind):
    for t0 in (1e10, 9.4e9, 0):
        search = Search(representation=form, schedule=kind.starting_at(t0))
        assert_agrees(npp.generate().values, search, plain=False)


def test_a_long_run_is_thinned_as_the_server_thins_it(assert_agrees):
    search = Search(representation="sequence", iterations=150_001, schedule=npp.Constant(3e11))
    assert_agrees(npp.generate().values, search, stride=3, plain=False)
