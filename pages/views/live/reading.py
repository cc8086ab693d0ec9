"""What Live traces says about a file that has just been read."""

from pages.common.session import state, uploads
from pages.common.widgets import reading_panel
from pages.common.widgets.safe_text import say


def announce_reading() -> None:
    """Show the preview if it is open. Otherwise show the notices, until a setting changes."""
    mine = uploads.upload_state()
    if mine.preview_place == "page":
        reading_panel.show_panel(can_close=True)
    in_use = uploads.file_in_use()
    if mine.preview_place or not in_use or mine.settings_on_loading != state.settings():
        return
    log = in_use.log
    if notices := [*log.left_out_notices(), *reading_panel.notices_of(log)]:
        if any(choice.why for choice in log.choices.values()):
            notices.append("For the other readings, click Show what was read, in the sidebar.")
        say("info", " ".join(notices))
