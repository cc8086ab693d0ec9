"""The hint under the plot, and what outcome.js needs to follow a slider without the server."""

from typing import Any

import streamlit as st

from npp_core.display.glossary import explained
from npp_core.display.lecture.built_in import RUN_STOPS, stop_showing
from npp_core.display.player.tuning import browser_settings
from npp_core.experiments import acceptance
from npp_core.experiments.fitting import swap_rise
from npp_core.experiments.lower_bounds import known_optimum
from pages.common.frame import script
from pages.common.player import search_player
from pages.common.player.search_player import Playing
from pages.common.session import lectures, state
from pages.common.widgets.result_summary import SETS_FOLD
from pages.views.live import homework
from pages.views.live.exports import RECIPES_FOLD

LEGEND = (
    '<span class="npp-key">Each iteration tries a random candidate split, and may keep it as the '
    "current one.{} KK is Karmarkar-Karp, a quick method.</span>"
)
OF_TEMPERATURE = " The higher T, the more worse ones it keeps."
STEERING = "To try a stretch again, seek back and move Temperature. That replaces the rest."
FOLDS_ABOUT_THE_RUN = (SETS_FOLD, RECIPES_FOLD, homework.FOLD)
PHASE_RULES = {
    "hotRate": acceptance.HOT_RATE,
    "frozenRate": acceptance.FROZEN_RATE,
    "fewestMoves": acceptance.FEWEST_MOVES,
    "mainShare": acceptance.MAIN_PHASE_SHARE,
    "noise": acceptance.NOISE,
}
# A run that comes to equal one of these gets that stop's words, which only the server has.
STOPS = [browser_settings(stop.settings, stop.fixed_fields) for stop in RUN_STOPS]


def show_hint(playing: Playing | None) -> None:
    """Say what to watch, that the run is frozen or wandering, or what the plot shows."""
    settings = state.settings()
    traced = playing.traced if playing else None
    summary = traced.acceptance_summaries.get(settings.representation) if traced else None
    is_in_lecture = lectures.current_stop() is not None  # Its bar has the words.
    stop = None if is_in_lecture else stop_showing(settings)
    is_steered = summary is not None and settings.search.schedule.is_steered

    key = "unseen-hint" if is_in_lecture else "hint"
    with st.container(horizontal=True, vertical_alignment="center", key=key):
        if stop:
            st.markdown(explained(stop.tell), unsafe_allow_html=True)
        elif is_steered:  # Its phases would give away how the run goes on.
            st.caption(STEERING)
        else:
            data = {"phase": summary and summary.phases.main_phase(), "rules": PHASE_RULES}
            follow = _how_to_follow(playing) if playing else None
            script.hand_over("outcome", {**data, "follow": follow})
            search_player.fit_button(traced)
            if not settings.presenter:
                has_temperature = any(each.uses_schedule for each in settings.searches)
                legend = LEGEND.format(OF_TEMPERATURE if has_temperature else "")
                st.caption(legend, unsafe_allow_html=True)


def _how_to_follow(playing: Playing) -> dict[str, Any] | None:
    """Return None if more of the page depends on the schedule than the hint and the figures do."""
    instance, settings = playing.instance, playing.settings
    is_whole = min(playing.traced.rows) > settings.iterations
    result = playing.traced.results.get(settings.search)
    if not (is_whole and result) or any(map(st.session_state.get, FOLDS_ABOUT_THE_RUN)):
        return None
    # Above this residue, the verdict is the same for every run.
    floor = max(result.lower_bound, known_optimum(instance) or 0)
    if result.residue <= floor:
        return None
    searches = settings.searches
    annealed = [
        each.uses_schedule and each.representation == settings.representation for each in searches
    ]
    if not any(annealed):
        return None
    return {
        "resultPanel": searches.index(settings.search),
        "phasePanel": annealed.index(True),
        "floor": str(floor),
        "smallRise": swap_rise(instance),
        "stops": [] if lectures.current_stop() else STOPS,
    }
