"""Figures made from the library's results alone, as a notebook would make them."""

import math
import subprocess
import sys
from pathlib import Path

import pytest

import npp_core as npp
from npp_core.display.colours import BLUE
from npp_core.display.figures.convergence import Series, convergence_figure
from npp_core.display.figures.heat_map import heat_map, nearest_cell
from npp_core.display.figures.histogram import histogram
from npp_core.display.figures.marks import MARKS
from npp_core.display.figures.set_bars import two_sets
from npp_core.display.figures.strip_plots import Strip, residue_strips
from npp_core.display.figures.temperature_curve import temperature_figure
from npp_core.execution.parallel import run_all
from npp_core.experiments.sweep import over_seeds
from npp_core.model.control import RunControl
from npp_core.model.search import Search
from npp_core.model.units import PLAIN

pytestmark = pytest.mark.quick

CELLS = dict.fromkeys([(1.0, 1.0), (10.0, 1.0), (10.0, 10.0)], Search())
IMPORT_EVERY_MODULE = """
import importlib, pkgutil
from npp_core.display import figures, lessons
for package in (figures, lessons):
    for module in pkgutil.iter_modules(package.__path__):
        importlib.import_module(f"{package.__name__}.{module.name}")
"""


def modules_loaded_by(code):
    command = [sys.executable, "-c", f"{code}\nimport sys; print(*sys.modules)"]
    return set(subprocess.check_output(command, cwd=Path(__file__).parents[2], text=True).split())


def test_figures_and_lessons_need_neither_streamlit_nor_the_pages():
    loaded = modules_loaded_by(IMPORT_EVERY_MODULE)
    assert "plotly" in loaded and not loaded & {"streamlit", "pages"}


def test_the_library_loads_no_plotly():
    assert not modules_loaded_by("import npp_core") & {"plotly", "streamlit"}


def test_the_bars_are_the_sets_shares_of_the_total():
    bars = two_sets(npp.solve([10, 8, 7, 6, 5], "kk")).data
    assert sorted(sum(bar.x) for bar in bars) == pytest.approx([17 / 36, 19 / 36])


@pytest.mark.parametrize(
    ("values", "title"), [([1, 2, 3], "Value"), ([1, 2, 10**9], "Value (log scale)")]
)
def test_the_histogram_counts_every_value(values, title):
    fig = histogram(values)
    assert sum(fig.data[0].y) == 3 and fig.layout.xaxis.title.text == title


def test_a_bound_below_a_fitted_axis_gets_a_label_and_no_line():
    strips = [Strip("SA", BLUE, [1000, 5000], ["Seed 1", "Seed 2"])]
    assert residue_strips(strips, ("Optimum", 0)).layout.shapes[0].name == "Optimum: 0"
    fitted = residue_strips(strips, ("Optimum", 0), fit=True).layout
    assert not fitted.shapes and fitted.annotations[0].text == "◀ Optimum: 0"


def test_the_heat_map_scales_its_cells_and_frames_the_nearest():
    medians = {(1.0, 1.0): 3, (10.0, 1.0): 12_350}
    fig = heat_map(CELLS, medians, nearest_cell(8, 2), PLAIN)
    assert [list(row) for row in fig.data[0].text] == [["<1", "124"], ["", ""]]
    assert (fig.layout.shapes[0].x0, fig.layout.shapes[0].y0) == (0.5, -0.5)


def test_a_start_temperature_of_zero_is_marked_at_the_end_of_the_axis():
    figure = temperature_figure(None, (0, 6), 0, PLAIN)
    assert figure["paper"]["shapes"][0]["x0"] == pytest.approx(
        figure["layout"]["xaxis"]["range"][0]
    )


def test_a_convergence_curve_ends_at_the_median_result():
    instance = npp.generate(20)
    search = Search(method="hc", representation="sequence", iterations=50)
    outcomes = [outcome for _, outcome in run_all(instance, over_seeds(search, 3), RunControl())]
    series = Series("HC", search, MARKS[0], outcomes, None)
    figure = convergence_figure([series], instance, 5, None, 5, None)
    _band, median_line, *_ = figure["traces"]
    middle = sorted(outcome.best for outcome in outcomes)[1]
    assert median_line["y"][-1] == math.log10(middle)


def test_a_ruined_cell_does_not_hide_the_heat_maps_good_cells():
    medians = {(1.0, 1.0): 2000, (10.0, 1.0): 3000, (10.0, 10.0): 10**11}
    fig = heat_map(CELLS, medians, nearest_cell(8, 2), PLAIN)
    assert [list(row) for row in fig.data[0].text] == [["20", "30"], ["", "1k+"]]


def test_a_histogram_spreads_similar_values_over_its_bins():
    values = npp.generate(400, low=99 * 10**10).values
    (bars,) = histogram(values).data
    assert sum(bars.y) == 400 and max(bars.y) < 40 and len(set(bars.hovertext)) == len(bars.y)
