"""The instance that every page works on, and the controls that choose it."""

from functools import partial
from typing import Any

import streamlit as st

from npp_core.instances.examples import EXAMPLES
from npp_core.instances.generators import DISTRIBUTIONS
from npp_core.instances.instance import MAX_DIGITS, MAX_VALUES, Instance, bound_of, fingerprint
from npp_core.instances.reading.choices import QUESTIONS, Choice
from npp_core.instances.reading.limits import MAX_BYTES
from pages.components import controls, jobs, state, uploads
from pages.components.settings import INSTANCE_FIELDS, MAX_SEED, values_of
from pages.components.words import plain, say

MOST_AT_ONCE = 20_000
MAX_BITS = (10**MAX_DIGITS).bit_length() - 1

use_generated = partial(state.change, own=False, example="")


def current_instance() -> Instance | None:
    """Return the instance; while a large one is being generated, show that and return None."""
    settings, own = state.settings(), uploads.own_instance()
    values = values_of(settings, INSTANCE_FIELDS)

    def build(job: jobs.Job[Instance]) -> None:
        job.value = instance = uploads.described_instance(settings)
        bound_of(instance), fingerprint(instance)  # Once, here, and not while a page is drawn.

    if own is None:
        pool = jobs.QUICK if settings.n <= MOST_AT_ONCE else jobs.HEAVY
        status = jobs.ask("instance", tuple(values.values()), build, pool, patience=1)
        if status.stopped:
            jobs.forget("instance")
            state.change(**st.session_state.get("last_instance", {"n": 100}))
            st.rerun()
        if not status.complete or status.value is None:
            jobs.show_progress(status, f"Generating {settings.n:,} numbers…")
            return None
        own = status.value
    st.session_state["last_instance"] = values
    return own


def rough_total() -> int:
    """Return about what the instance adds up to, without having to generate it."""
    settings, own = state.settings(), uploads.own_instance()
    if own is None and not settings.example:
        return settings.n * settings.high // 2
    return (own or EXAMPLES[settings.example].instance).total


def generator_controls(*, in_full: bool = False) -> None:
    controls.number("How many numbers", "n", 1, MAX_VALUES, use_generated)
    unit = "Value"
    if in_full:
        units = ("Value", "Bits", "Digits")
        unit = st.radio(
            "Give the largest value as", units, horizontal=True, persist_state="session", key="unit"
        )
    high = state.settings().high
    if unit == "Value":
        controls.largest_value("high", use_generated)
    else:
        base, now, most = (2, high.bit_length(), MAX_BITS)
        if unit == "Digits":
            base, now, most = (10, len(str(high)), MAX_DIGITS)
        now = min(now, most)
        tie = controls.bound(unit, now, lambda length: use_generated(high=base**length - 1))
        st.number_input(unit, 1, most, now, **tie)
    if in_full:
        controls.menu("Distribution", "distribution", DISTRIBUTIONS, use_generated)
    controls.number("Instance seed", "instance_seed", 0, MAX_SEED, use_generated)
    if state.settings().own or state.settings().example:
        st.button("Generate", on_click=use_generated)


def upload_control(label: str, key: str, *, limit: int | None = MAX_BYTES // 2**20) -> None:
    def take() -> None:
        if (file := st.session_state[key]) is not None:
            uploads.submit(uploads.Upload(file.getvalue(), file.name))

    st.file_uploader(label, key=key, on_change=take, max_upload_size=limit)


def paste_control() -> None:
    def take() -> None:
        text = st.session_state["pasted"]
        uploads.submit(uploads.Upload(text.encode(errors="replace"), "Pasted numbers"))

    with st.form("paste", border=False):
        hint = "A list, or cells copied from a spreadsheet"
        st.text_area("Numbers", key="pasted", placeholder=hint, height=180, persist_state="session")
        st.form_submit_button("Use these numbers", on_click=take)


def example_controls() -> None:
    for name, example in EXAMPLES.items():
        st.button(example.instance.name, on_click=partial(state.change, own=False, example=name))
        st.caption(example.lesson)


def show_link_note() -> None:
    if state.settings().own:
        st.caption(
            "A link or a reload keeps the settings, but cannot hold uploaded numbers. Save run, on "
            "Live traces, keeps both."
        )


def announce_reading() -> None:
    """Say above the plot what the reader assumed, until a setting changes."""
    desk = uploads.desk()
    if desk.loaded is not None and desk.settings_on_loading is state.settings():
        doubts = [choice.why for choice in desk.loaded.choices if choice.why]
        way_out = ["The other readings are under the upload, in the sidebar."] * bool(doubts)
        if notes := [*desk.loaded.remarks, *doubts, *way_out]:
            say("info", " ".join(notes))


def reading_notes() -> None:
    """Say what the reader assumed, and offer each other reading."""
    desk = uploads.desk()
    if desk.refused is not None and desk.refused.choices:
        st.caption(plain(f"Other ways to read {desk.refused.upload.name}:"))
        for choice in desk.refused.choices:
            _choice_control(desk.refused, choice, "refused")
    if desk.loaded is None or desk.loaded.instance is None:
        return
    if not state.settings().own:
        if desk.loaded.settings["own"]:
            label = plain(f"Go back to {desk.loaded.instance.name}")
            st.button(label, key="go-back", on_click=partial(state.change, own=True))
        return
    for remark in desk.loaded.remarks:
        say("warning", remark)
    for choice in desk.loaded.choices:
        if choice.why:
            say("info", choice.why)
        _choice_control(desk.loaded, choice, "loaded")


def _choice_control(opened: uploads.Opened, choice: Choice, purpose: str) -> None:
    answers, question = choice.answers, QUESTIONS[choice.option]
    read_again = partial(uploads.read_again, opened, choice.option)
    tie: dict[str, Any] = controls.bound(f"{purpose}-{choice.option}", choice.picked, read_again)
    if isinstance(answers, range):
        st.number_input(question, answers[0], answers[-1], choice.picked, **tie)
        return
    labels = {**answers, choice.picked: answers.get(choice.picked, str(choice.picked))}
    if choice.option in ("column", "sheet"):  # Two of them may have the same name.
        labels = {number: f"{number}: {name}" for number, name in labels.items()}
    st.selectbox(
        question, list(labels), list(labels).index(choice.picked), labels.__getitem__, **tie
    )
