"""The Your results tab: a student's table of final residues, beside the study's."""

import pandas as pd
import streamlit as st

from npp_core.checking.results import check_results, contrasts, differences_text
from npp_core.checking.results.reading import EXAMPLE, MOST_BYTES, Results, read_results
from npp_core.display.figures.caption import Caption
from npp_core.display.figures.strip_plots import residue_strips
from npp_core.display.figures.study import own_rows
from npp_core.display.figures.styling import Chart
from npp_core.display.sections import Section
from npp_core.experiments.columns import column_label
from npp_core.experiments.study import Study, StudySettings
from npp_core.model.errors import InputError
from npp_core.model.text import brief
from pages.common.session import state
from pages.common.widgets import check_report
from pages.common.widgets.instance_controls import upload_key
from pages.common.widgets.safe_text import plain, say
from pages.common.widgets.sections import show

PIXELS_FOR_A_METHOD = 50
PIXELS_FOR_THE_AXIS = 90


def show_own_results(settings: StudySettings, study: Study) -> None:
    results = state.visit().own_results
    if error := state.visit().own_results_error:
        say("error", error)
    if results is not None:
        with st.container():
            _show_comparison(results, settings, study)
    key = upload_key("own-results")
    st.file_uploader(
        f"Your program's final residues: a row for each trial, under headings such as {EXAMPLE}",
        key=key,
        on_change=_open,
        args=(key,),
        max_upload_size=MOST_BYTES // 2**20,
    )


def _open(key: str) -> None:
    """Read the uploaded table. If it cannot be read, the one before it stays."""
    state.visit().own_results_error = ""
    if (file := st.session_state.get(key)) is not None:
        try:
            state.visit().own_results = read_results(file.getvalue(), file.name)
        except InputError as error:
            state.visit().own_results_error = str(error)


def _show_comparison(results: Results, settings: StudySettings, study: Study) -> None:
    found = contrasts(results, study)
    report = check_results(results, found)
    st.markdown(f"{plain(results.name)}: {report.verdict} {differences_text(found)}")
    check_report.show_findings(report)
    reference = f"{len(study.residues):,} trials of {settings.numbers_text}"
    caption = Caption(
        "Your residues beside the reference's",
        f"{results.name}, and {reference}",
        f"The reference ran {settings.iterations:,} iterations.",
        report.verdict,
    )
    height = PIXELS_FOR_THE_AXIS + PIXELS_FOR_A_METHOD * len(found)
    chart = Chart("own-results", residue_strips(own_rows(results, study), None), caption, height)
    table = pd.DataFrame(
        {
            "Method": [column_label(each.column) for each in found],
            "Your trials": [f"{each.trials:,}" for each in found],
            "Your median": [brief(each.median) for each in found],
            "Reference's median": [brief(each.reference_median) for each in found],
            "Yours is": [each.verdict for each in found],
        }
    )
    method = (
        f"The reference is this page's {reference}. If yours had other instances or iterations, "
        "set them in the sidebar. A difference counts if a Mann-Whitney test gives p < 0.0001."
    )
    show(Section(chart=chart, table=table, notes=[method]))
    st.caption(plain(results.note))
    check_report.show_details(report)
