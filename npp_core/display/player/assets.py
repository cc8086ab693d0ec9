"""The player's files, and what Python hands to its scripts."""

from importlib.resources import files
from pathlib import Path

from npp_core.display import glossary
from npp_core.display.bundler import bundle

FOLDER = Path(__file__).parent
PLOTLY_FILE = Path(str(files("plotly")), "package_data", "plotly.min.js")


def read(*names: str) -> str:
    return "\n".join((FOLDER / name).read_text(encoding="utf-8") for name in names)


STYLE = read("player.css", "tuning/sliders.css", "inside/inside.css")
PAGE_STYLE = glossary.STYLE + read("announce.css")  # For what page_helpers.js adds to a page.
CHART_STYLE = read("../figures/charts.css", "../lessons/code.css")
# The scripts import these from "npp:constants". display/constants.d.ts has their types.
CONSTANTS = {
    "MARKUP": read("player.html"),
    "BAR_MARKUP": read("../lecture/bar.html"),
    "MEANINGS": list(glossary.MEANINGS.items()),
    "WORKER_SOURCE": bundle(FOLDER / "tuning" / "worker.js"),
}
