"""The figure that each kind of result draws."""

from collections.abc import Mapping
from dataclasses import replace
from threading import Event

import plotly.graph_objects as go

from npp_core.display.descriptions import instance_text
from npp_core.display.evidence import optimum
from npp_core.display.evidence.comparison import TITLE as CURVES_TITLE
from npp_core.display.figures import set_bars
from npp_core.display.figures.base import literal
from npp_core.display.figures.caption import Caption
from npp_core.display.figures.convergence import Series, convergence_figure
from npp_core.display.figures.marks import MARKS
from npp_core.display.figures.residue_axis import Reference
from npp_core.display.figures.strip_plots import MOST_DOTS, residue_strips
from npp_core.display.figures.study import residue_rows
from npp_core.display.figures.trace_panel import panel_stride, trace_panel
from npp_core.display.notebook.layout import finished
from npp_core.display.notebook.runs import reference_lines, traced
from npp_core.display.recorded import (
    is_search,
    method_label,
    recorded_search,
    run_text,
    settings_text,
    temperature_warning,
)
from npp_core.display.summaries import split_heading
from npp_core.errors import InputError
from npp_core.experiments.cached import kk_of
from npp_core.experiments.comparison import ComparedRuns, entries_of, instance_of, ranking_of
from npp_core.experiments.lower_bounds import find_bound, median_bound
from npp_core.experiments.study import Study, origin_of
from npp_core.heuristics.search import Search
from npp_core.multiway.result import Split
from npp_core.replay.recording import Recording
from npp_core.result import Result
from npp_core.text import counted, one_line
from npp_core.trace import Trace
from npp_core.units import PLAIN

# Heights in pixels, without the heading.
TRACE_HEIGHT = 440
STUDY_HEIGHT = 400
CURVES_HEIGHT = 520
LETTERS_IN_A_LEGEND = 60


def result_figure(result: Result) -> go.Figure:
    """Draw a search's trace, or the two sets of a method that has no iterations."""
    instance = result.instance
    title = f"{method_label(result)}: residue {instance.unit.brief(result.residue)}"
    notes = [f"Instance: {instance_text(instance)}"]
    if not is_search(result.method):
        figure, height = set_bars.many_sets(instance, set_bars.sets_of(result))
        return finished(figure, title, [*notes, _without_bold(optimum.verdict(result))], height)
    recording = Recording.of(traced(result))
    notes.append(run_text(result))
    if warning := temperature_warning(result):
        notes.append(warning)
    if result.stopped:
        notes.append(f"Stopped early, at iteration {len(recording) - 1:,}.")
    return _panel(recording, title, notes, reference_lines(result))


def trace_figure(trace: Trace) -> go.Figure:
    return recording_figure(Recording.of(trace))


def recording_figure(recording: Recording) -> go.Figure:
    """A trace does not know its instance, so it has no lines for KK and the optimum."""
    best = recording.unit.brief(int(recording.best[-1]))
    return _panel(recording, f"{recording.title}: residue {best}", [], {})


def _panel(
    recording: Recording, title: str, notes: list[str], lines: Mapping[str, Reference]
) -> go.Figure:
    if (stride := panel_stride(recording)) > 1:
        notes = [
            *notes,
            f"The dots are thinned to one row in {stride:,}. The best line is whole.",
        ]
    return finished(trace_panel(recording, lines), title, notes, TRACE_HEIGHT)


def split_figure(split: Split) -> go.Figure:
    sets = optimum.heaviest_sets(split)
    figure, height = set_bars.many_sets(split.instance, sets)
    notes = [
        f"Instance: {instance_text(split.instance)}",
        _without_bold(optimum.split_verdict(split, searching=False)),
    ]
    spread = split.instance.unit.brief(max(split.sums) - min(split.sums))
    notes.append(f"The largest sum is {spread} above the smallest.")
    if len(sets) < split.k:
        notes.append(f"The {len(sets)} heaviest of {split.k:,} sets.")
    return finished(figure, split_heading(split), notes, height)


def study_figure(study: Study) -> go.Figure:
    trials = study.residues["trial"].tolist()
    if not trials:
        raise InputError("The study has no finished trial, so there is nothing to plot.")
    bound, notes = None, []
    if origin := origin_of(study):
        instances = origin.instances
        bound = median_bound(instances, trials, cancel=Event())
        notes += [
            f"{counted(len(trials), 'trial')} of {instances.numbers_text}",
            f"{settings_text('sa', origin.annealing, PLAIN)}, study seed {instances.seed}",
        ]
    notes.append("A start row shows the solutions that the searches began with.")
    if len(trials) > MOST_DOTS:
        notes.append(f"The first {MOST_DOTS} trials have dots; medians are of all.")
    figure = residue_strips(residue_rows(study), bound)
    return finished(figure, "Residue of each trial, by method", notes, STUDY_HEIGHT)


def comparison_figure(runs: ComparedRuns) -> go.Figure:
    """The target is KK's residue, as it is on the Compare page until a visitor sets another."""
    instance, ranking = instance_of(runs), ranking_of(runs)
    if ranking is None:
        raise InputError("The comparison has no finished run, so there is nothing to plot.")
    kk, bound = kk_of(instance), find_bound(instance, cancel=Event())
    first_seed = entries_of(runs)[0].settings["seed"]
    settings = (
        f"{counted(ranking.runs, 'run')} of each search, from search seed {first_seed}. The target "
        "is KK's residue.\nA line is the median, and its band the middle half of the runs."
    )
    caption = Caption(CURVES_TITLE, instance_text(instance), settings, ranking.headline)
    drawing = convergence_figure(
        _series_of(runs), instance, kk, bound, target=kk, ranked_at_ms=None, caption=caption
    )
    title, *notes = caption.lines
    return finished(drawing, title, notes, CURVES_HEIGHT)


def _series_of(runs: ComparedRuns) -> list[Series]:
    all_series = []
    for entry, mark in zip(entries_of(runs), MARKS, strict=False):
        # A search with a user's function cannot be made again. The figure needs only its length,
        # so a default search stands in.
        search = recorded_search(entry.method, entry.settings) or Search()
        # The log axis starts at iteration 1.
        search = replace(search, iterations=max(1, entry.settings["iterations"]))
        name = literal(one_line(entry.name, LETTERS_IN_A_LEGEND))
        all_series.append(Series(name, search, mark, entry.outcomes, None))
    return all_series


def _without_bold(markdown: str) -> str:
    return markdown.replace("**", "")
