"""What `plot` and `play` return. tests/browser/test_notebooks.py shows them in a browser."""

import base64
import gzip
import html
import io
import json
import math
import pickle
import re
import threading
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest

import npp_core as npp
from npp_core.display.figures.trace_panel import COLOURS
from npp_core.display.player.panels import MOST_ROWS_IN_GRID
from npp_core.model.methods import SIX_SEARCHES

pytestmark = pytest.mark.quick

NUMBERS = npp.generate(16)
HUGE = [value * 2**1100 + 1 for value in NUMBERS.values[:9]]
EXAMPLES = Path(__file__).parents[2] / "docs" / "notebooks"


def traced(numbers=NUMBERS, method="sa", **settings):
    return npp.solve(numbers, method, trace=True, **{"iterations": 300, **settings})


def series_of(figure):
    """Return the figure's series by name, once it is known to serialise."""
    assert json.loads(figure.to_json())["data"]
    return {series.name: series for series in figure.data}


def downhill(current, candidate, iteration, draw):
    return candidate < current


@dataclass(frozen=True)
class Halved(npp.Geometric):
    """It has its parent's name, but not its formula."""

    def _temperatures(self, first, stop, iterations):
        return super()._temperatures(first, stop, iterations) / 2


class OwnLinear(npp.Schedule):
    """It has a built-in schedule's name, but not its parameters."""

    name = "linear"

    def _temperatures(self, first, stop, iterations):
        return self.t0 * (1 - np.arange(first, stop) / iterations)


@pytest.mark.parametrize(
    "numbers", [NUMBERS, npp.generate(9, 10**30), HUGE], ids=["usual", "wide", "huge"]
)
def test_a_panel_has_every_row_and_both_lines(numbers):
    run = traced(numbers)
    series = series_of(run.plot())
    for name, key in (("Random candidate", "candidate"), ("Current", "current")):
        expected = [math.log10(residue) for residue in getattr(run.trace, key).tolist()]
        assert series[name].y == pytest.approx(expected, rel=1e-6)
        assert series[name].marker.color == COLOURS[key]
    assert series["Best so far"].y[-1] == math.log10(run.residue)
    brief = run.instance.unit.brief
    assert f"KK {brief(npp.solve(numbers, 'kk').residue)}" in series
    assert f"Optimum {brief(npp.solve(numbers).residue)}" in series


def test_zero_has_a_tick_and_a_small_temperature_is_not_drawn_as_zero():
    schedule = npp.Piecewise([(0, 10), (100, 0.001), (200, 0)])
    figure = traced([10, 8, 7, 6, 5], schedule=schedule).plot()
    series, axis = series_of(figure), figure.layout.yaxis
    zero = axis.tickvals[axis.ticktext.index("0")]
    assert series["Best so far"].y[-1] == zero
    assert series["Temperature T"].x.tolist() == [0, 100, 100, 200, 300]
    np.testing.assert_array_equal(series["Temperature T"].y, [1, 1, np.nan, zero, zero])


def test_a_million_rows_are_thinned_but_keep_each_improvement():
    trace = traced(npp.generate(), representation="sequence", iterations=10**6).trace
    figure = trace.plot()
    series = series_of(figure)
    improved = 1 + np.flatnonzero(np.diff(trace.best))
    assert list(series["Best so far"].x) == [0, *improved, 10**6]
    assert len(series["Current"].x) <= MOST_ROWS_IN_GRID + len(improved) + 1
    assert "thinned" in figure.layout.title.subtitle.text


def test_a_log_is_drawn_at_its_own_iterations_and_in_its_unit():
    (log,) = npp.read_traces(io.StringIO("iteration,best\n5,0.90\n50,0.40\n70,0.07\n"))
    figure = log.plot()
    assert series_of(figure)["Best so far"].x == (5, 50, 70)
    assert figure.layout.title.text.endswith("residue 0.07")
    assert figure.layout.yaxis.ticktext == ("0.01", "0.1", "1")


def test_bars_hold_every_number_and_names_stay_text():
    named = {"<b>Zoë</b>": 12.5, "$5 or $6": 7.25, "Cem": 0.1}
    for found in (npp.solve(named, "kk"), npp.solve(named), npp.split(named, 3)):
        bars = found.plot().data
        assert [sum(bar.x) * 1985 for bar in bars] == pytest.approx(found.sums)
        assert {text for bar in bars for text in bar.hovertext} == {
            "&lt;b&gt;Zoë&lt;/b&gt;: 12.50",
            "&#36;5 or &#36;6: 7.25",
            "Cem: 0.10",
        }


def test_a_study_has_a_dot_for_each_trial():
    study = npp.run_study(4, n=12, iterations=50)
    figure = study.plot()
    assert figure.layout.yaxis.ticktext[0] == "KK"
    assert list(figure.data[0].x) == list(map(math.log10, study.residues["kk"]))
    assert figure.layout.shapes[0].name.startswith("Optimum (median of 4 trials)")
    assert npp.Study(study.residues, study.runtimes_ms, False).plot().data[0] == figure.data[0]


@pytest.mark.parametrize("numbers", [NUMBERS, HUGE], ids=["usual", "huge"])
def test_each_curve_ends_at_its_last_iteration_and_its_median(numbers):
    entries = {
        "<i>mine</i>": {"method": downhill, "iterations": 10},
        "random": {"method": "rr", "representation": "sequence"},
    }
    runs = npp.compare(numbers, entries, 3, iterations=100)
    figure = runs.plot()
    assert "currentColor" not in figure.to_json()
    curves = [each for each in figure.data if each.hovertext and each.yaxis is None]
    assert [curve.name for curve in curves] == ["&lt;i&gt;mine&lt;/i&gt;", "random"]
    assert [curve.x[-1] for curve in curves] == [1, 2]
    medians = [sorted(runs.residues[name])[1] for name in entries]
    assert [curve.y[-1] for curve in curves] == list(map(math.log10, medians))


def test_what_cannot_be_shown_says_why():
    cancel = threading.Event()
    cancel.set()
    untraced = npp.solve(NUMBERS, "sa", iterations=10)
    for show, cause in (
        (untraced.plot, "trace=True"),
        (untraced.play, "trace=True"),
        (npp.solve(NUMBERS, "kk").play, r"no iterations to play. plot\(\)"),
        (traced(iterations=0).play, "no iterations"),
        (traced(HUGE).play, r"digits. plot\(\)"),
        (npp.run_study(2, cancel=cancel).plot, "no finished trial"),
        (npp.compare(NUMBERS, {"classic": {}}, cancel=cancel).plot, "no finished run"),
    ):
        with pytest.raises(npp.InputError, match=cause):
            show()


def test_results_of_a_lambda_can_still_be_pickled():
    settings = {"iterations": 20, "schedule": lambda iteration: 5.0}
    for found in (
        traced(**settings),
        npp.run_study(1, n=9, **settings),
        npp.compare(NUMBERS, {"mine": settings}, 1),
    ):
        assert pickle.loads(pickle.dumps(found)).plot().layout.title == found.plot().layout.title


def header_of(run):
    """Return the JSON that the player is given."""
    packed = re.search(r'id="slide-1"[^>]*>([^<]+)', run.play().to_html())[1]
    slide = json.loads(gzip.decompress(base64.b64decode(packed)))
    payload = base64.b64decode(slide["run"]["payload"])
    return json.loads(payload[4 : 4 + int.from_bytes(payload[:4], "little")])


def test_only_a_run_that_the_browser_can_repeat_has_sliders():
    settings = header_of(traced(seed=7, start="kk", schedule=npp.Linear(500, 2)))["plan"][
        "settings"
    ]
    expected = {"schedule": "linear", "t0": 500, "t_end": 2, "seed": "7", "start": "kk"}
    assert expected.items() <= settings.items()

    cancel = threading.Event()
    stopped = traced(iterations=10**6, cancel=cancel, progress=lambda share: cancel.set())
    for run in (
        traced(method=downhill),
        traced(schedule=lambda iteration: 5.0),
        traced(schedule=Halved()),
        traced(schedule=OwnLinear()),
        stopped,
    ):
        header = header_of(run)
        assert header["plan"] is None and header["total"] == len(run.trace) - 1


def test_a_cell_holds_the_whole_page_in_under_3_mb():
    player = traced().play()
    cell = player._repr_html_()
    assert html.unescape(re.search(r'srcdoc="([^"]+)"', cell)[1]) == player.to_html()
    assert len(cell) < 3e6


@pytest.mark.parametrize("name", ["write_up", "own_rule"])
def test_an_example_has_no_output_and_runs_without_jupyter(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    notebook = json.loads((EXAMPLES / f"{name}.ipynb").read_bytes())
    variables = {}
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            assert cell["outputs"] == [] and cell["execution_count"] is None
            exec("".join(cell["source"]), variables)
    assert not variables["runs"].stopped


def test_six_traces_share_one_scale():
    six = [traced(method=method, representation=form) for form, method in SIX_SEARCHES]
    figure = npp.plot(six)
    axes = list(figure.select_yaxes())
    assert len(axes) == 6 and len({axis.range for axis in axes}) == 1
    ends = [series.y[-1] for series in figure.select_traces({"name": "Best so far"})]
    assert ends == [math.log10(each.residue) for each in six]
    named = [series.name for series in figure.data if series.showlegend]
    assert len(named) == len(set(named)) == 6
    other = npp.plot([six[0], traced(npp.generate(9)).trace])
    assert not any("KK" in series.name for series in other.data)
    for wrong, cause in (
        ([], "count"),
        ([5], "neither"),
        ([npp.solve(NUMBERS, "hc")], "trace=True"),
    ):
        with pytest.raises(npp.InputError, match=cause):
            npp.plot(wrong)


def test_a_studys_tables_have_the_published_figures_only_where_they_apply():
    study = npp.run_study(2)
    residues, places, times = study.tables.values()
    assert residues.loc["KK"].tolist() == [study.residues["kk"].sum() // 2] * 2 + [292_029, 129_410]
    assert places.loc["Prepartition SA", "Published 1st"] == 24
    assert times.loc["Sequence HC", "Mean ms"] == study.runtimes_ms["sequence_hc"].mean()
    huge = npp.run_study(1, n=9, high=2**90, iterations=9)
    assert huge.tables["residues"].loc["KK"].tolist() == [huge.residues["kk"][0]] * 2
    assert npp.run_study(1, schedule=npp.Constant()).tables["places"].shape == (6, 3)
