"""The player with a page's runs in it, and what to say while they are not ready."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import streamlit as st

from npp_core.display.player import tuning
from npp_core.display.player.inside import inside_header
from npp_core.display.player.payload import Band, PlayerPayload, payload_of_searches
from npp_core.experiments import lower_bounds
from npp_core.experiments.acceptance import Phases
from npp_core.files import saved_runs
from npp_core.files.links import RUN_FIELDS, Settings
from npp_core.model.instance import Instance
from npp_core.model.schedule_base import describe
from npp_core.model.search import Search
from npp_core.model.trace import csv_blocks
from pages.common import jobs
from pages.common.frame import script
from pages.common.jobs import bounds, traced_runs
from pages.common.player import steering
from pages.common.session import lectures, state, uploads
from pages.common.widgets.downloads import download, file_name, instance_subject, offer, run_subject

COMPILING = (
    "Preparing the solver. The first time on a machine, Numba compiles it, which takes a few "
    "seconds."
)


class Playing(NamedTuple):
    """The runs in the player, with what they were made from."""

    instance: Instance
    settings: Settings
    traced: traced_runs.Traced
    payload: PlayerPayload

    def trace_csv(self, only: Search | None = None) -> Iterator[str]:
        """Yield the rows so far, of one search or of all."""
        rows = dict(zip(self.settings.searches, self.traced.rows, strict=True))
        searches = [only] if only else list(rows)
        counts = [rows[search] for search in searches]
        return csv_blocks(traced_runs.whole_traces(self.instance, searches, counts))

    def as_far_as_run(self) -> Settings:
        """Return the settings that give the rows on screen, even if the run was stopped early."""
        settings, done = self.settings, min(self.traced.rows) - 1
        if done < settings.iterations:
            schedule = settings.search.schedule.shortened(done, settings.iterations)
            changes: dict[str, Any] = schedule.parameters()
            settings = replace(settings, **changes)
        return replace(settings, iterations=done)


def show_player(payload: PlayerPayload | None) -> None:
    """With no payload yet it stays blank, and fetches plotly.js meanwhile."""
    script.hand_over(f"player-{state.settings().page}", payload and payload.to_bytes())


def play_runs(
    instance: Instance, settings: Settings, *, show_phases: bool = False
) -> Playing | None:
    """Show the runs of these settings as far as they have come.

    With `show_phases`, they open at their end, with the phases shaded and the axis fitted to them.
    """
    searches = settings.searches
    steering.answer_about_luck(searches)
    status = traced_runs.ask_traces(instance, searches)
    traced, first = status.value, searches[0]
    with st.container():
        if traced is None and not status.ended and traced_runs.is_compiling(instance, searches):
            st.info(COMPILING, icon=":material/hourglass_top:")
        else:
            done = min(traced.rows) - 1 if traced else 0
            doing = f"Computing: {done:,} of {first.iterations:,} iterations"
            jobs.show_progress(
                status, doing, f"Stopped after {done:,} iterations; the best so far is kept."
            )
    if traced is None:
        show_player(None)
        return None

    payload = _payload(instance, settings, traced, show_phases)
    show_player(payload)
    playing = Playing(instance, settings, traced, payload)
    offer("Trace CSV", file_name("trace.csv", run_subject(*searches)), playing.trace_csv)
    if "optimum" not in payload.lines:
        bounds.seek_bound(instance)
    return playing


def _payload(
    instance: Instance, settings: Settings, traced: traced_runs.Traced, show_phases: bool
) -> PlayerPayload:
    searches, now = settings.searches, state.settings()
    first = searches[0]
    summary = traced.acceptance_summaries.get(first.representation)
    stop, is_asking = lectures.stop_on_screen(), lectures.is_asking()
    # Shaded phases and a fitted axis would give away how a run goes on.
    fits_run = show_phases and not (first.schedule.is_steered or is_asking)
    made_for = {**tuning.browser_settings(now, RUN_FIELDS), "file": now.file, "scene": now.scene}
    return payload_of_searches(
        instance,
        searches,
        traced.panels,
        uploads.instance_name(),
        traced.kk,
        lower_bounds.known_bound(instance),
        scene=f"{instance.fingerprint.hex()[:16]}-{now.scene}-{now.restart}",
        tuning_spec=tuning.tuning_spec(
            instance, searches, made_for, traced.kk, name=instance_subject()
        ),
        bands=_bands(summary.phases) if fits_run and summary else (),
        inside=inside_header(instance, first, traced.decisions, traced.rows[0])
        if settings.looks_inside
        else None,
        computing=not traced.ended,
        autoplay=not show_phases or bool(stop and stop.ask),
        waits=is_asking,
        fit_axis=fits_run,
        presenter=settings.presenter,
    )


def save_run_button(playing: Playing) -> None:
    download(
        "Save run",
        "run.npp.json",
        lambda: saved_runs.write_run(playing.instance, playing.as_far_as_run()),
        "The numbers and the settings. Opening the file restores this trace.",
        run_subject(*playing.as_far_as_run().searches),
    )


def fit_button(traced: traced_runs.Traced | None) -> None:
    def fit() -> None:
        search = state.settings().search  # A slider may have moved since the page was drawn.
        if traced is not None and search.representation in traced.rises:
            rise = traced.rises[search.representation]
            state.change(**describe(search.schedule.fitted(rise, search.iterations)))

    st.button(
        "Fit to this instance",
        key="fit",
        help="Scale the schedule to the size of this instance's uphill moves.",
        disabled=traced is None,
        on_click=fit,
    )


def _bands(phases: Phases) -> list[Band]:
    bands = []
    if phases.hot_until is not None:
        bands.append(Band(0, phases.hot_until, "wandering", "current"))
    if phases.frozen_from is not None:
        bands.append(Band(phases.frozen_from, phases.iterations, "frozen", "candidate"))
    return bands
