"""The player with a page's runs in it, and what to say while they are not ready."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import streamlit as st

from npp_core.display.player import tuning
from npp_core.display.player.inside import inside_header
from npp_core.display.player.payload import Band, PlayerPayload, payload_of_searches
from npp_core.display.settings import Settings
from npp_core.experiments import lower_bounds
from npp_core.experiments.acceptance import Phases
from npp_core.heuristics.schedules import describe
from npp_core.heuristics.search import Search
from npp_core.instances.instance import Instance, fingerprint
from npp_core.result import Result
from npp_core.trace import csv_blocks
from pages.common import jobs
from pages.common.jobs import bounds, traced_runs
from pages.common.player import component, steering
from pages.common.session import lectures, state, uploads
from pages.common.widgets.downloads import download, trace_file
from pages.common.workarounds import hidden_buttons

COMPILING = (
    "Preparing the solver. The first time on a machine, Numba compiles it, which takes a few "
    "seconds."
)


class RenderedRun(NamedTuple):
    """Runs that are ready for the player, with the settings that they were made from."""

    settings: Settings
    searches: Sequence[Search]
    traced: traced_runs.Traced
    payload: PlayerPayload

    @property
    def result(self) -> Result:
        return self.traced.results[self.settings.search]


@dataclass
class Playing:
    """The run in the player. Fragments and downloads read `now`, which a slider may replace."""

    instance: Instance
    now: RenderedRun

    def trace_csv(self, only: Search | None = None) -> Iterator[str]:
        """Yield the rows so far, of one search or of all."""
        rows = dict(zip(self.now.searches, self.now.traced.rows, strict=True))
        searches = [only] if only else list(rows)
        counts = [rows[search] for search in searches]
        return csv_blocks(traced_runs.whole_traces(self.instance, searches, counts))


def play_runs(
    instance: Instance,
    searches: Sequence[Search],
    key: str,
    *,
    show_phases: bool = False,
    look_inside: bool = False,
) -> Playing | None:
    """Show the runs as far as they have come.

    With `show_phases`, they open at their end, with the phases shaded and the axis fitted to them.
    """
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
        component.play(lambda: None, key)
        return None

    run = render_run(instance, searches, traced, show_phases=show_phases, look_inside=look_inside)
    playing = Playing(instance, run)
    component.play(lambda: _to_send(playing.now, key), key)
    with hidden_buttons.trace_csv_container():
        name = trace_file(first) if len(searches) == 1 else "traces.csv"
        download("Trace CSV", name, playing.trace_csv)
    if "optimum" not in run.payload.lines:
        bounds.seek_bound(instance)
    return playing


def render_run(
    instance: Instance,
    searches: Sequence[Search],
    traced: traced_runs.Traced,
    *,
    show_phases: bool = False,
    look_inside: bool = False,
) -> RenderedRun:
    first, visit = searches[0], state.visit()
    summary = traced.acceptance_summaries.get(first.representation)
    stop, is_asking = lectures.stop_on_screen(), lectures.is_asking()
    # Shaded phases and a fitted axis would give away how a run goes on.
    fits_run = show_phases and not (first.schedule.is_steered or is_asking)
    payload = payload_of_searches(
        instance,
        searches,
        traced.panels,
        uploads.instance_name(),
        traced.kk,
        lower_bounds.known_bound(instance),
        scene=fingerprint(instance).hex()[:16],
        restart=visit.restart,
        tuning_spec=tuning.tuning_spec(
            instance,
            searches,
            tuning.browser_settings(visit.settings),
            traced.kk,
            answered=visit.last_patch,
        ),
        bands=_bands(summary.phases) if fits_run and summary else (),
        inside=inside_header(instance, first, traced.decisions, traced.rows[0])
        if look_inside
        else None,
        computing=not traced.ended,
        autoplay=not show_phases or bool(stop and stop.ask),
        waits=is_asking,
        fit_axis=fits_run,
        presenter=visit.settings.presenter,
    )
    return RenderedRun(visit.settings, searches, traced, payload)


def _to_send(run: RenderedRun, key: str) -> PlayerPayload:
    """Leave the panels out if the browser has computed the very same ones."""
    is_whole = run.traced.ended and not run.traced.panels.thinned
    is_known = state.visit().run_in_browser == (key, run.settings)
    return replace(run.payload, browser_has_run=is_whole and is_known)


def fit_button(traced: traced_runs.Traced | None, search: Search) -> None:
    fitted = search.schedule
    if traced is not None:
        fitted = fitted.fitted(traced.rises[search.representation], search.iterations)

    def fit() -> None:
        state.change(**describe(fitted))
        st.rerun()  # The button may be in a fragment.

    st.button(
        "Fit to this instance",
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
