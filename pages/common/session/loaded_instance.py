"""The instance that every page works on."""

import streamlit as st

from npp_core.instances.instance import Instance, bound_of, fingerprint
from pages.common import jobs
from pages.common.jobs import pools
from pages.common.session import state, uploads
from pages.common.session.settings import INSTANCE_FIELDS, values_of

MOST_AT_ONCE = 20_000


def current_instance() -> Instance | None:
    """Return the instance; while a large one is being generated, show that and return None."""
    settings, own = state.settings(), uploads.own_instance()
    values = values_of(settings, INSTANCE_FIELDS)

    def build(job: jobs.Job[Instance]) -> None:
        job.value = instance = uploads.described_instance(settings)
        bound_of(instance), fingerprint(instance)  # Once, here, and not while a page is drawn.

    if own is None:
        pool = pools.QUICK if settings.n <= MOST_AT_ONCE else pools.HEAVY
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
