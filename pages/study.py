"""Study: all six searches on many random instances, with tests of the published claims."""

from functools import partial

import streamlit as st

from npp_core.execution.estimates import duration
from npp_core.experiments.study import StudySettings
from npp_core.files.links import DEFAULTS, MAX_TRIALS, values_of
from pages.common.frame import page
from pages.common.session import state, uploads
from pages.common.widgets import controls
from pages.common.widgets.safe_text import plain
from pages.views.study import own_results, results, trial_table, trials
from pages.views.study.custom_schedule import schedule_controls

TABS = {
    "tables": ("Tables", results.show_tables),
    "claims": ("The study's claims", results.show_claims),
    "starts": ("Random or KK start", results.show_starts),
    "trials": ("Trials", trial_table.show_trials),
    "yours": ("Your results", own_results.show_own_results),
}
PUBLISHED_FIELDS = (
    "study_n",
    "study_low",
    "study_high",
    "study_iterations",
    "study_start",
    "study_schedule",
)

settings = state.settings()
study_settings = StudySettings.from_link(settings)

with st.sidebar:
    controls.slider("Trials", "trials", controls.round_counts(1, MAX_TRIALS))
    seconds = study_settings.trials * study_settings.rough_trial_seconds
    st.caption(f"About {duration(seconds)} in all.")
    controls.start_and_seed("study_start", "study_seed")
    with st.expander("Instances and searches"):
        controls.number("Numbers in each instance", "study_n")
        controls.largest_value("study_high")
        controls.smallest_value("study_low")
        controls.iterations("study_iterations")
        kinds = {"classic": "Classic", "custom": "Custom"}
        hint = "Custom is the schedule of the Annealing page."
        controls.buttons("Annealing's schedule", "study_schedule", kinds, help=hint)
        if settings.study_schedule == "custom":
            schedule_controls(study_settings.n * study_settings.high)
    if not study_settings.is_as_published:
        reset = partial(state.change, **values_of(DEFAULTS, PUBLISHED_FIELDS))
        st.button("Back to the published settings", on_click=reset)
    st.caption(
        plain(
            f"Each trial makes its own instance. The loaded one stays: {uploads.instance_name()}."
        )
    )

page.heading("Study", f"After George Zhang's 2016 study at Harvard: {study_settings.trials_text}")
with st.container():
    study = trials.ask_study("study", study_settings)
if not study.residues.empty:
    with st.container(horizontal=True, vertical_alignment="center", key="study-bar"):
        labels = {name: label for name, (label, _) in TABS.items()}
        controls.buttons("Show", "study_tab", labels, label_visibility="collapsed", wrap=True)
        results.show_downloads(study)
    _, show_tab = TABS[settings.study_tab]
    # The tables sum up the figure, so they follow it. Any other tab goes above the figure.
    if settings.study_tab == "tables":
        sections = [results.show_figure, show_tab]
    elif settings.study_tab == "yours" and state.visit().own_results:
        sections = [show_tab]  # It has the study's residues in its own figure.
    else:
        sections = [show_tab, results.show_figure]
    with st.container(key=settings.study_tab):
        for place, show_section in enumerate(sections, 1):
            with st.container(key=f"study-section-{place}"):
                show_section(study_settings, study)
