"""The visitor's setting beside baselines and pinned settings, all run on the same seeds."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import streamlit as st

from npp_core.display.colours import BLUE, GOLD, GREY, PURPLE, RED
from npp_core.display.descriptions import (
    runs_text,
    search_in_full,
    start_name,
)
from npp_core.display.figures.caption import UNFINISHED, Caption
from npp_core.display.figures.strip_plots import Strip, residue_strips, wrap_row_labels
from npp_core.display.glossary import explained
from npp_core.experiments.evidence_csv import runs_csv
from npp_core.experiments.statistics import compare, median
from npp_core.experiments.sweep import over_seeds
from npp_core.heuristics.schedules import CLASSIC
from npp_core.heuristics.search import Search
from npp_core.instances.instance import Instance
from npp_core.units import Unit
from pages.common import jobs
from pages.common.jobs import lower_bounds
from pages.common.jobs.many_runs import ask_outcomes
from pages.common.session import state, uploads
from pages.common.widgets.charts import draw
from pages.common.widgets.screen import chart_scale
from pages.views.annealing.exports import show_exports
from pages.views.annealing.pins import show_pins

MINE = "Yours"
SECONDS_OF_PATIENCE = 0.6
PIXELS_PER_ROW = 24


class Row(NamedTuple):
    search: Search
    colour: str


def show_spread(instance: Instance, search: Search, before_tune: Search | None) -> None:
    """Plot each row's final residues, and compare the rows once every run has ended."""
    unit = instance.unit
    seeds = state.settings().seeds
    rows = _rows(search, before_tune)
    runs_by_row = {name: over_seeds(row.search, seeds) for name, row in rows.items()}
    all_runs = [run for runs in runs_by_row.values() for run in runs]
    outcomes, status = ask_outcomes("spread", instance, all_runs, SECONDS_OF_PATIENCE)

    strips, csv_rows = [], []
    for name, runs in runs_by_row.items():
        ended = [run for run in runs if run in outcomes]
        residues = [outcomes[run].best for run in ended]
        seed_names = [f"Seed {run.seed}" for run in ended]
        strips.append(Strip(name, rows[name].colour, residues, seed_names))
        csv_rows += [(name, run, outcomes[run].best) for run in ended]

    fig = residue_strips(strips, lower_bounds.known_bound(instance), unit, fit=True)
    height = 85 + PIXELS_PER_ROW * len(strips)
    if chart_scale().type > 1:
        wrap_row_labels(fig)
        height = round(1.5 * height)
    settings = [f"{name}: {search_in_full(row.search, unit)}." for name, row in rows.items()]
    caption = Caption(
        "Final residue of each setting, with a dot for each seed",
        uploads.instance_name(),
        "\n".join([runs_text(search, seeds), *settings]),
        _comparison_text(strips, unit) if status.complete else UNFINISHED,
    )
    draw(fig, "spread", caption, height)
    with st.container():
        jobs.show_progress(status, "Running the seeds…")
        if status.complete:
            _show_comparison(strips, unit)
            method = (
                f"Yours, Classic, HC, RR and any other row ran on the same {seeds} seeds, a dot "
                "for each. Better and worse are said only when a paired test rules out luck."
            )
            st.caption(explained(method), unsafe_allow_html=True)
        if status.ended:
            show_exports("spread", "Spread", lambda: runs_csv(csv_rows, unit))
    show_pins(search, unit)


def _rows(search: Search, before_tune: Search | None) -> dict[str, Row]:
    """Return the rows by name, with the visitor's own first.

    Choosing the KK start adds baselines and keeps the random ones, so that a row's name always
    means the same setting.
    """
    rows = {MINE: Row(search, RED)}
    if before_tune is not None:
        rows["Before Tune"] = Row(before_tune, GOLD)
    starts = ["random"] if search.start == "random" else ["random", search.start]
    for start in starts:
        baseline = replace(search, start=start)
        rows[f"Classic, {start_name(start)}"] = Row(replace(baseline, schedule=CLASSIC), BLUE)
        rows[f"HC, {start_name(start)}"] = Row(replace(baseline, method="hc"), GREY)
        if start == "random":
            rows["RR"] = Row(replace(baseline, method="rr"), GREY)
    for number, pin in enumerate(state.settings().pins, 1):
        pinned = replace(pin, iterations=search.iterations, seed=search.seed)
        rows[f"Pin {number}"] = Row(pinned, PURPLE)
    return rows


def _show_comparison(strips: Sequence[Strip], unit: Unit) -> None:
    mine, *others = strips
    verdicts = [verdict(other.values, mine.values) for other in others]
    table = {
        "Setting": [strip.label for strip in strips],
        "Median residue": [unit.brief(median(strip.values)) for strip in strips],
        "This row is": ["", *verdicts],
    }
    st.table(table, hide_index=True, border="horizontal")


def _comparison_text(strips: Sequence[Strip], unit: Unit) -> str:
    """Put the table into words for a saved picture, with a line for each verdict."""
    mine, *others = strips
    names_by_verdict = defaultdict(list)
    for other in others:
        name = f"{other.label} ({unit.brief(median(other.values))})"
        names_by_verdict[verdict(other.values, mine.values)].append(name)
    method = "Medians are in brackets, and the verdicts are from a paired test at the 5% level."
    lines = [f"Yours has the median {unit.brief(median(mine.values))}. {method}"]
    for text, names in names_by_verdict.items():
        lines.append(f"{text.capitalize()}: {'; '.join(names)}.")
    return "\n".join(lines)


def verdict(residues: Sequence[int], mine: Sequence[int]) -> str:
    """Compare a row with the visitor's own.

    The paired test must agree with the medians, or the verdict would contradict the table.
    """
    if residues == mine:
        return "the same as yours"
    ratio = compare(residues, mine)
    if ratio.low > 1 and median(residues) > median(mine):
        return "worse than yours"
    if ratio.high < 1 and median(residues) < median(mine):
        return "better than yours"
    return "too close to call"
