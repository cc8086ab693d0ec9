"""The Study page's figure, its downloads, and the tabs that sum up the trials."""

import zlib
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
import streamlit as st

from npp_core.display.descriptions import annealing_text
from npp_core.display.figures.caption import Caption
from npp_core.display.figures.strip_plots import MOST_DOTS, residue_strips, time_strips
from npp_core.display.figures.study import residue_rows, start_rows, time_rows
from npp_core.display.glossary import explained
from npp_core.experiments import claims, lower_bounds, published, tables
from npp_core.experiments.statistics import median
from npp_core.experiments.study import SEARCH_COLUMNS, Study, StudySettings, table_csv
from npp_core.heuristics.search import Search
from npp_core.methods import STARTS
from npp_core.text import brief
from pages.common.jobs.bounds import ask_median_bound
from pages.common.widgets.charts import draw
from pages.common.widgets.downloads import download
from pages.views.study.trials import ask_local_minima, ask_study

MOST_COLUMNS_ON_A_PHONE = 3


def show_figure(settings: StudySettings, study: Study) -> None:
    trials = study.residues["trial"].tolist()
    bound = None
    if len(trials) >= min(settings.trials, lower_bounds.MOST_TRIALS):
        bound = ask_median_bound(settings, trials)
    left, right = st.columns([3, 2])
    with left:
        strips = residue_rows(study)
        medians = "; ".join(f"{each.label} {brief(median(each.values))}" for each in strips)
        caption = _caption(
            "Residue of each trial, by method", settings, study, f"Medians: {medians}."
        )
        draw(residue_strips(strips, bound), "residues", caption, 340)
    with right:
        strips = time_rows(study)
        times = "; ".join(f"{each.label} {np.median(each.values):,.2f} ms" for each in strips)
        caption = _caption(
            "Run time of each trial, by search", settings, study, f"Medians: {times}."
        )
        draw(time_strips(strips), "times", caption, 340)
    dots = ""
    if len(trials) > MOST_DOTS:
        dots = f" The first {MOST_DOTS} trials have dots; medians are of all."
    what = explained("Figure 1. The residue of KK, and of RR, HC and SA on each representation")
    verb = "is" if published.is_comparable(settings) else "adapts"
    st.caption(
        f"{what}: a dot for each trial.{dots} The experiment {verb} that of {published.CREDIT}.",
        unsafe_allow_html=True,
    )


def show_downloads(study: Study) -> None:
    def times_csv() -> str:
        times = study.runtimes_ms.round(3).assign(trial=study.residues["trial"].tolist())
        return table_csv(times[["trial", *SEARCH_COLUMNS]])

    download("Trials CSV", "residues.csv", partial(table_csv, study.residues))
    download("Run times CSV", "runtimes_ms.csv", times_csv)


def show_tables(settings: StudySettings, study: Study) -> None:
    comparable = published.is_comparable(settings)
    contents = tables.study_tables(study.residues, study.runtimes_ms, comparable)
    areas = (st.container(), *st.columns(2))
    for area, title, table, note in zip(areas, tables.TITLES, contents, tables.NOTES, strict=True):
        with area:
            st.subheader(title, anchor=False)
            show_table(table, note)
    st.caption(published.values_note(settings))


def show_claims(settings: StudySettings, study: Study) -> None:
    with st.container():
        if caveat := published.claims_caveat(settings):
            st.info(caveat)
        stuck = ask_local_minima(settings, study)
    table = claims.claims_table(study.residues, study.runtimes_ms, settings.start, stuck)
    show_table(table, claims.METHOD)


def show_starts(settings: StudySettings, study: Study) -> None:
    other = next(start for start in STARTS if start != settings.start)
    with st.container():
        other_study = ask_study("other start", replace(settings, start=other))
    studies = {settings.start: study, other: other_study}
    residues = {start: studies[start].residues for start in STARTS}
    table = claims.starts_table(residues["random"], residues["kk"])
    if table.empty:
        return
    show_table(
        table,
        "The published study leaves this open. Both starts ran on the same instances and draws.",
    )
    verdicts = " ".join(f"{row.Search}: {row.Verdict}." for row in table.itertuples())
    caption = _caption("Residues from each start, by search", settings, study, verdicts)
    draw(residue_strips(start_rows(residues), None), "both-starts", caption, 420)


def _caption(title: str, settings: StudySettings, study: Study, verdict: str) -> Caption:
    trials = f"one for each of {len(study.residues):,} trials, from the seed {settings.seed}"
    search = Search(start=settings.start, schedule=settings.schedule)
    searches = f"{settings.iterations:,} iterations, {annealing_text(search)}"
    return Caption(
        title,
        f"{settings.numbers_text}, {trials}",
        searches,
        verdict,
    )


def show_table(table: pd.DataFrame, note: str) -> None:
    key = None
    if len(table.columns) > MOST_COLUMNS_ON_A_PHONE:
        # On a phone page.css hides the header, so each cell is prefixed with its column's name.
        key = f"wide-table-{zlib.crc32(note.encode())}"
        css_rules = "".join(
            f'.st-key-{key} td:nth-child({number})::before {{ content: "{name}:"; }}'
            for number, name in enumerate(table.columns[1:], 2)
        )
        st.html(f"<style>@media (max-width: 640px) {{ {css_rules} }}</style>")
    with st.container(key=key):
        st.table(table, hide_index=True, border="horizontal")
    st.caption(note)
