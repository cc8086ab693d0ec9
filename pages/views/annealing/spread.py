"""The visitor's setting beside baselines and pinned settings, all run on the same seeds."""

from collections.abc import Iterator

import streamlit as st

from npp_core.display.sections import spread
from npp_core.experiments.evidence_csv import runs_csv
from npp_core.experiments.sweep import over_seeds
from npp_core.model.instance import Instance
from npp_core.model.search import Search
from pages.common import jobs
from pages.common.jobs.many_runs import ask_outcomes
from pages.common.session import lectures, state, uploads
from pages.common.widgets.sections import show, show_exports
from pages.views.annealing.pins import show_pins

SECONDS_OF_PATIENCE = 0.6


def show_spread(instance: Instance, search: Search, before_tune: Search | None) -> None:
    unit = instance.unit
    seeds = state.settings().seeds
    rows = spread.rows_of(search, state.settings().pins, before_tune)
    all_runs = spread.all_runs(rows, seeds)
    outcomes, status = ask_outcomes("spread", instance, all_runs, SECONDS_OF_PATIENCE)

    def csv_rows() -> Iterator[tuple[str, Search, int]]:
        for name, row in rows.items():
            ended = [run for run in over_seeds(row.search, seeds) if run in outcomes]
            yield from ((name, run, outcomes[run].best) for run in ended)

    with st.container():
        has_other_words = before_tune or lectures.stop_on_screen()
        if not has_other_words and (answer := spread.answer_on_luck(search, seeds, outcomes)):
            st.markdown(f"**{answer}**")
    with st.container(key="spread-section"):
        show(spread.section(instance, uploads.instance_name(), rows, seeds, outcomes))
    with st.container():
        jobs.show_progress(status, "Running the seeds…")
        if status.ended:
            show_exports("spread", "Spread", lambda: runs_csv(csv_rows(), unit))
    show_pins(search, unit)
