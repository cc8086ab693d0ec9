"""What Live traces says around its plot."""

from pages.common.session import state, uploads
from pages.common.widgets.safe_text import say


def announce_reading() -> None:
    """Say above the plot what the reader assumed, until a setting changes."""
    mine = uploads.upload_state()
    if mine.loaded is not None and mine.settings_on_loading is state.settings():
        doubts = [choice.why for choice in mine.loaded.choices if choice.why]
        way_out = ["The other readings are under the upload, in the sidebar."] * bool(doubts)
        if notes := [*mine.loaded.remarks, *doubts, *way_out]:
            say("info", " ".join(notes))
