"""The Trials tab: a row for each trial, and ways to open one on the Live traces page."""

import streamlit as st

from npp_core.experiments.columns import RESIDUE_COLUMNS, column_label
from npp_core.experiments.study import Study, StudySettings
from npp_core.files.links import GENERATED
from npp_core.model.schedule_base import describe
from pages.common.session import state, uploads
from pages.common.widgets import controls

LARGEST_EXACT_IN_BROWSER = 2**53


def show_trials(settings: StudySettings, study: Study) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        number = controls.position("Trial", settings.trials)
        if st.button("Open in Live traces"):
            _open_trial(settings, number)
    st.caption("Or select a row to open that trial.")

    table = study.residues
    # A browser would round very large integers, so their columns are sent as text.
    as_text = {name: str for name in table if table[name].max() > LARGEST_EXACT_IN_BROWSER}
    labels = {name: column_label(name) for name in RESIDUE_COLUMNS}
    shown = table.astype(as_text).rename(columns={"trial": "Trial", **labels})
    picked = st.dataframe(
        shown, key="trial-rows", hide_index=True, on_select="rerun", selection_mode="single-row"
    )

    trials = table["trial"].tolist()
    if picked.selection.rows:
        # Trials end out of order, so rows may have moved since the click. Use the earlier order.
        trials_when_clicked = st.session_state.get("trials_shown", trials)
        _open_trial(settings, trials_when_clicked[picked.selection.rows[0]])
    st.session_state["trials_shown"] = trials


def _open_trial(settings: StudySettings, number: int) -> None:
    seed = settings.trial_seed(number)
    before = state.settings()
    state.show_afresh(
        page="live",
        **GENERATED,
        n=settings.n,
        low=settings.low,
        high=settings.high,
        distribution="uniform",
        instance_seed=seed,
        view="six",
        seed=seed,
        start=settings.start,
        iterations=settings.iterations,
        **describe(settings.schedule),
    )
    uploads.say_if_displaced(before, "A trial")
    st.rerun()
