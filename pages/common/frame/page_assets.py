"""The styles that every page of the dashboard has."""

from pathlib import Path

from npp_core.display.lecture import bar
from npp_core.display.player import assets

FOLDER = Path(__file__).parent


def _read(name: str) -> str:
    return (FOLDER / name).read_text(encoding="utf-8")


STYLE = assets.CHART_STYLE + bar.STYLE + _read("page.css") + assets.PAGE_STYLE
PRESENTER_STYLE = _read("presenter.css")
LECTURE_STYLE = _read("lecture.css")
# While a lecture's question is open, these parts would give its answer away. They are hidden rather
# than left out, so that they are computed and drawn by the time that the answer is due.
# A selector with :has() before its * would make each chart seconds slower to draw.
_HIDDEN = " { &, * { visibility: hidden !important; } }"
_SHOWN = " { &, * { visibility: visible !important; } }"
HIDE_RESULTS = ":is(.st-key-evidence, .st-key-phases, .st-key-result)" + _HIDDEN
HIDE_PAGE = (
    f".stMainBlockContainer{_HIDDEN}"
    f":is(.st-key-lecture, .st-key-notices, .st-key-presenter)[class]{_SHOWN}"
)
