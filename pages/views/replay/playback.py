"""Puts a prepared replay on the page: the player, and the notes and warnings below it."""

import streamlit as st

from npp_core.display.player.payload import PlayerPayload
from pages.common.player.search_player import show_player
from pages.common.session import state
from pages.common.widgets.safe_text import plain, say
from pages.views.replay.replay import Replay

MOST_WARNINGS = 12


def play(replay: Replay, title: str) -> None:
    panels, last_iteration, unit, _, view_note = replay.views[title]
    note = replay.name + view_note
    if panels.thinned:
        note += " · dots thinned; the best line is whole"
    payload = PlayerPayload(
        panels=panels,
        scene=panels.digest,
        title=title,
        note=note,
        total=last_iteration,
        anchor=None,
        largest=panels.highest,
        unit=unit,
        presenter=state.settings().presenter,
    )
    show_player(payload)


def show_notes(replay: Replay) -> None:
    st.caption("  \n".join(map(plain, replay.notes)))
    for warning in replay.warnings[:MOST_WARNINGS]:
        say("warning", warning)
    more = len(replay.warnings) - MOST_WARNINGS
    if more > 0:
        st.caption(f"And {more:,} more. Open fewer traces at a time to see them.")
