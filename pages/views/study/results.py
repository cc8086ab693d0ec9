"""The Study page's figure, its downloads, and the tabs that sum up the trials."""

from dataclasses import replace
from functools import partial

import streamlit as st

from npp_core.display.sections import study as sections
from npp_core.experiments import lower_bounds
from npp_core.experiments.columns import SEARCH_COLUMNS
from npp_core.experiments.published import caveats
from npp_core.experiments.study import Study, StudySettings, table_csv
from npp_core.model.methods import STARTS
from pages.common.jobs.bounds import ask_median_bound
from pages.common.widgets.downloads import download
from pages.common.widgets.sections import show
from pages.views.study.trials import ask_local_minima, ask_study


def show_figure(settings: StudySettings, study: Study) -> None:
    trials = study.residues["trial"].tolist()
    bound = None
    if len(trials) >= min(settings.trials, lower_bounds.MOST_TRIALS):
        bound = ask_median_bound(settings, trials)
    left, right = st.columns([3, 2])
    with left:
        show(sections.residues(settings, study, bound))
    with right:
        show(sections.times(study))


def show_downloads(study: Study) -> None:
    def times_csv() -> str:
        times = study.runtimes_ms.round(3).assign(trial=study.residues["trial"].tolist())
        return table_csv(times[["trial", *SEARCH_COLUMNS]])

    download("Trials CSV", "residues.csv", partial(table_csv, study.residues))
    download("Run times CSV", "runtimes_ms.csv", times_csv)


def show_tables(settings: StudySettings, study: Study) -> None:
    areas = (st.container(), *st.columns(2))
    for area, section in zip(areas, sections.three_tables(settings, study), strict=True):
        with area:
            show(section)
    st.caption(caveats.values_note(settings))


def show_claims(settings: StudySettings, study: Study) -> None:
    with st.container():
        stuck = ask_local_minima(settings, study)
    show(sections.tested_claims(settings, study, stuck))


def show_starts(settings: StudySettings, study: Study) -> None:
    other = next(start for start in STARTS if start != settings.start)
    with st.container():
        other_study = ask_study("other start", replace(settings, start=other))
    for section in sections.both_starts({settings.start: study, other: other_study}):
        show(section)
