"""What Live traces says about a file that has just been read."""

from pages.common.session import state, uploads
from pages.common.widgets.safe_text import say


def announce_reading() -> None:
    """Say above the plot what the reader assumed, until a setting changes."""
    mine = uploads.upload_state()
    if mine.loaded is not None and mine.settings_on_loading is state.settings():
        doubts = [choice.why for choice in mine.loaded.choices if choice.why]
        notes = [*mine.loaded.remarks, *doubts]
        if doubts:
            notes.append("The other readings are under the upload, in the sidebar.")
        if notes:
            say("info", " ".join(notes))
