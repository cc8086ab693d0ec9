"""The visitor's setting beside baselines and pinned settings, all run on the same seeds."""

from collections.abc import Iterator

import streamlit as st

from npp_core.display.descriptions import (
    runs_text,
    search_in_full,
)
from npp_core.display.evidence import spread
from npp_core.display.figures.caption import UNFINISHED, Caption
from npp_core.display.figures.strip_plots import residue_strips, wrap_row_labels
from npp_core.display.glossary import explained
from npp_core.experiments import lower_bounds
from npp_core.experiments.evidence_csv import runs_csv
from npp_core.experiments.sweep import over_seeds
from npp_core.heuristics.search import Search
from npp_core.instances.instance import Instance
from pages.common import jobs
from pages.common.jobs.many_runs import ask_outcomes
from pages.common.session import state, uploads
from pages.common.widgets.charts import draw
from pages.common.widgets.screen import chart_scale
from pages.views.annealing.exports import show_exports
from pages.views.annealing.pins import show_pins

SECONDS_OF_PATIENCE = 0.6
PIXELS_PER_ROW = 24


def show_spread(instance: Instance, search: Search, before_tune: Search | None) -> None:
    """Plot each row's final residues, and compare the rows once every run has ended."""
    unit = instance.unit
    seeds = state.settings().seeds
    rows = spread.rows_of(search, state.settings().pins, before_tune)
    all_runs = spread.all_runs(rows, seeds)
    outcomes, status = ask_outcomes("spread", instance, all_runs, SECONDS_OF_PATIENCE)
    strips = spread.strips_of(rows, seeds, outcomes)

    def csv_rows() -> Iterator[tuple[str, Search, int]]:
        for name, row in rows.items():
            ended = [run for run in over_seeds(row.search, seeds) if run in outcomes]
            yield from ((name, run, outcomes[run].best) for run in ended)

    fig = residue_strips(strips, lower_bounds.known_bound(instance), unit, fit=True)
    height = 85 + PIXELS_PER_ROW * len(strips)
    if chart_scale().type > 1:
        screen_width, screen_height = state.visit().request.window
        is_narrow = screen_width < 1.5 * screen_height
        if is_narrow:
            wrap_row_labels(fig)
        height = round((1.5 if is_narrow else 1.35) * height)
    settings = [f"{name}: {search_in_full(row.search, unit)}." for name, row in rows.items()]
    caption = Caption(
        "Final residue of each setting, with a dot for each seed",
        uploads.instance_name(),
        "\n".join([runs_text(search, seeds), *settings]),
        spread.comparison_text(strips, unit) if status.complete else UNFINISHED,
    )
    draw(fig, "spread", caption, height)
    with st.container():
        jobs.show_progress(status, "Running the seeds…")
        if status.complete:
            st.table(spread.comparison_table(strips, unit), hide_index=True, border="horizontal")
            st.caption(explained(spread.method_text(seeds)), unsafe_allow_html=True)
        if status.ended:
            show_exports("spread", "Spread", lambda: runs_csv(csv_rows(), unit))
    show_pins(search, unit)
