"""The trace player. It plays in the browser, so playback needs nothing more from the server."""

import base64
import html
import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path
from string import Template

import streamlit as st
from streamlit.components.v1 import declare_component

from pages.common.player.payload import Panels, pack

FOLDER = Path(__file__).parent
# An installer may link each file from elsewhere, and Streamlit serves no link out of a folder.
PLOTLY_FOLDER = Path(str(files("plotly")), "package_data", "plotly.min.js").resolve().parent
PARTS = ("format", "decode", "axes", "painter", "clock", "readouts", "picture", "player")
DECADES_BELOW = 8
DECADES_ABOVE = 10


def _read(name: str) -> str:
    return (FOLDER / name).read_text(encoding="utf-8")


STYLE = _read("player.css")
SCRIPT = "\n".join(
    [
        f"const MARKUP = {json.dumps(_read('player.html'))};",
        *(_read(f"{part}.js") for part in PARTS),
    ]
)
PLOTLY_URL = f"component/{__name__}.plotly/plotly.min.js?version={version('plotly')}"
MOUNT = f'const PLOTLY_URL = "{PLOTLY_URL}";\n{_read("mount.js")}'


@dataclass(frozen=True, kw_only=True)
class Show:
    """What the player is to show.

    Attributes:
        scene: Playhead and zoom are kept for as long as this stays the same.
        total: The last iteration, which the panels may not have reached yet.
        anchor, largest: Residues that set the y axis, so that it holds still as sliders move.
        lines: For the keys "kk" and "optimum", a label and a residue.
        bands: Stretches to shade: first and last iteration, label, and a series' colour.
    """

    panels: Panels
    scene: str
    title: str
    note: str
    total: int
    anchor: int
    largest: int
    lines: Mapping[str, tuple[str, int]] = field(default_factory=dict)
    bands: Sequence[tuple[int, int, str, str]] = ()
    computing: bool = False
    autoplay: bool = True
    presenter: bool = False

    def payload(self) -> bytes:
        lowest = min(self.anchor // 10**DECADES_BELOW, self.panels.lowest // 2)
        top = math.log10(max(self.largest, self.panels.highest, 10))
        top = max(top, min(math.log10(max(self.panels.hottest, 1)), top + DECADES_ABOVE))
        same = ("scene", "title", "note", "total", "computing", "autoplay", "presenter")
        header = {
            **{name: getattr(self, name) for name in same},
            "floor": int(math.log10(max(lowest, 1))),
            "ceiling": top + 0.4,
            "lines": [
                {"key": key, "label": label, "value": str(value)}
                for key, (label, value) in self.lines.items()
            ],
            "bands": [
                {"first": first, "last": last, "label": label, "key": key}
                for first, last, label, key in self.bands
            ],
        }
        return pack(self.panels, header)


def play(show: Show | None, key: str) -> None:
    """Show the player. With no show yet it stays blank, and fetches plotly.js meanwhile."""
    # Declaring the folder makes Streamlit serve the plotly.js that is installed.
    declare_component("plotly", path=PLOTLY_FOLDER)
    player = st.components.v2.component(
        "npp_player", css=STYLE, js=SCRIPT + MOUNT, isolate_styles=False
    )
    player(key=key, data=show.payload() if show else None)


def web_page(show: Show, caption: str) -> str:
    """Return one HTML file that plays the show with no server and no network."""
    plotly = (PLOTLY_FOLDER / "plotly.min.js").read_text(encoding="utf-8")
    return Template(_read("standalone.html")).substitute(
        title=html.escape(f"{show.title} · NPP Lab"),
        caption=html.escape(caption),
        css=STYLE,
        plotly=plotly.replace("</script", r"<\/script"),
        script=SCRIPT,
        payload=base64.b64encode(show.payload()).decode(),
    )
