"""The figure that each kind of result draws."""

from collections.abc import Mapping
from dataclasses import replace
from threading import Event

import plotly.graph_objects as go

from npp_core.display.descriptions import instance_text
from npp_core.display.figures import set_bars
from npp_core.display.figures.base import literal
from npp_core.display.figures.caption import Caption
from npp_core.display.figures.convergence import Series
from npp_core.display.figures.marks import MARKS
from npp_core.display.figures.residue_axis import Reference
from npp_core.display.figures.styling import Chart
from npp_core.display.figures.trace_panel import panel_stride, trace_panels
from npp_core.display.notebook.runs import reference_lines, traced
from npp_core.display.recorded import method_label, run_text, temperature_warning
from npp_core.display.sections import optimum
from npp_core.display.sections.comparison import TITLE as CURVES_TITLE
from npp_core.display.sections.comparison import curves_chart
from npp_core.display.sections.study import residues_chart
from npp_core.experiments.cached import kk_of
from npp_core.experiments.comparison import ComparedRuns
from npp_core.experiments.lower_bounds import find_bound, known_optimum, median_bound
from npp_core.experiments.study import Study
from npp_core.model.errors import InputError
from npp_core.model.recorded import is_search, recorded_search
from npp_core.model.recording import Recording
from npp_core.model.result import Result
from npp_core.model.search import Search
from npp_core.model.split import Split
from npp_core.model.status import status_of
from npp_core.model.text import counted, one_line
from npp_core.model.trace import Trace

TRACE_HEIGHT = 440  # In pixels, without the caption.
LETTERS_IN_A_LEGEND = 60


def result_figure(result: Result) -> go.Figure:
    """Draw a search's trace, or the two sets of a method that has no iterations."""
    instance = result.instance
    title = f"{method_label(result)}: residue {instance.unit.brief(result.residue)}"
    if not is_search(result.method):
        status = status_of(result, known_optimum(instance))
        caption = Caption(title, instance_text(instance), "", status.sentence)
        figure, height = set_bars.many_sets(instance, set_bars.sets_of(result))
        return Chart("sets", figure, caption, height).on_paper()
    recording = Recording.of(traced(result))
    remarks = temperature_warning(result)
    if result.stopped:
        remarks += f"\nStopped early, at iteration {len(recording) - 1:,}."
    caption = Caption(title, instance_text(instance), run_text(result), remarks)
    return _panel(recording, caption, reference_lines(result))


def trace_figure(trace: Trace) -> go.Figure:
    return recording_figure(Recording.of(trace))


def recording_figure(recording: Recording) -> go.Figure:
    """A trace does not know its instance, so it has no lines for KK and the optimum."""
    best = recording.unit.brief(int(recording.best[-1]))
    return _panel(recording, Caption(f"{recording.title}: residue {best}", "", "", ""), {})


def _panel(recording: Recording, caption: Caption, lines: Mapping[str, Reference]) -> go.Figure:
    if (stride := panel_stride(recording)) > 1:
        thinned = f"The dots are thinned to one row in {stride:,}. The best line is whole."
        caption = caption._replace(verdict=f"{caption.verdict}\n{thinned}")
    (panel,) = trace_panels([recording], lines)
    return Chart("trace", panel, caption, TRACE_HEIGHT).on_paper()


def split_figure(split: Split) -> go.Figure:
    return optimum.many_sets_chart(split, instance_text(split.instance)).on_paper()


def study_figure(study: Study) -> go.Figure:
    trials = study.residues["trial"].tolist()
    if not trials:
        raise InputError("The study has no finished trial, so there is nothing to plot.")
    bound = median_bound(study.origin.instances, trials, cancel=Event()) if study.origin else None
    return residues_chart(study, bound).on_paper()


def comparison_figure(runs: ComparedRuns) -> go.Figure:
    """The target is KK's residue, as it is on the Compare page until a visitor sets another."""
    instance, ranking = runs.instance, runs.ranked
    if ranking is None:
        raise InputError("The comparison has no finished run, so there is nothing to plot.")
    find_bound(instance, cancel=Event())  # The chart takes it from the cache.
    first_seed = runs.entries[0].settings["seed"]
    settings = (
        f"{counted(ranking.runs, 'run')} of each search, from search seed {first_seed}. The target "
        "is KK's residue.\nA line is the median, and its band the middle half of the runs."
    )
    caption = Caption(CURVES_TITLE, instance_text(instance), settings, ranking.headline)
    kk = kk_of(instance)
    return curves_chart(_series_of(runs), instance, kk, kk, caption).on_paper()


def _series_of(runs: ComparedRuns) -> list[Series]:
    all_series = []
    for entry, mark in zip(runs.entries, MARKS, strict=False):
        # A search with a user's function cannot be made again. The figure needs only its length,
        # so a default search stands in.
        search = recorded_search(entry.method, entry.settings) or Search()
        # The log axis starts at iteration 1.
        search = replace(search, iterations=max(1, entry.settings["iterations"]))
        name = literal(one_line(entry.name, LETTERS_IN_A_LEGEND))
        all_series.append(Series(name, search, mark, entry.outcomes, None))
    return all_series
