"""The instance that every page works on."""

import streamlit as st

from npp_core.files.links import INSTANCE_FIELDS, Settings, values_of
from npp_core.model.instance import Instance
from pages.common import jobs
from pages.common.jobs import pools
from pages.common.session import state, uploads

QUICK_POOL_NUMBERS = 20_000


def current_instance() -> Instance | None:
    """Return the instance. While a large one is being generated, show progress and return None."""
    settings = state.settings()
    instance = uploads.own_instance()
    if instance is None:
        instance = _generate_in_background(settings)
    if instance is not None:
        # The settings to go back to if the visitor stops the next generation.
        st.session_state["last_instance"] = values_of(settings, INSTANCE_FIELDS)
    return instance


def _generate_in_background(settings: Settings) -> Instance | None:
    def build(job: jobs.Job[Instance]) -> None:
        instance = settings.described_instance()
        job.value = instance
        # Both are cached, so computing them here saves time when a page is drawn.
        _ = instance.bound, instance.fingerprint

    key = tuple(values_of(settings, INSTANCE_FIELDS).values())
    pool = pools.QUICK if settings.n <= QUICK_POOL_NUMBERS else pools.HEAVY
    status = jobs.ask("instance", key, build, pool, patience=1)
    if status.stopped:
        jobs.forget("instance")
        state.change(**st.session_state.get("last_instance", {"n": 100}))
        st.rerun()
    if not status.complete or status.value is None:
        jobs.show_progress(status, f"Generating {settings.n:,} numbers…")
        return None
    return status.value
