"""Web pages that need no server and no network: one run here, and a whole lecture in lecture.py."""

import html
from collections.abc import Mapping, Sequence
from pathlib import Path
from string import Template

from npp_core.display.bundler import bundle
from npp_core.display.player import assets
from npp_core.display.player.payload import PlayerPayload
from npp_core.display.web_page.plotly_source import plotly_source
from npp_core.display.web_page.runs import pack_run
from npp_core.heuristics.search import Search
from npp_core.instances.instance import Instance

FOLDER = Path(__file__).parent


def read(name: str) -> str:
    return (FOLDER / name).read_text(encoding="utf-8")


STYLE = read("page.css") + assets.STYLE + assets.PAGE_STYLE


def web_page(
    payload: PlayerPayload, instance: Instance, searches: Sequence[Search], hint: str = ""
) -> str:
    """Return the page of one run. `hint` is a caption that says what to look for."""
    return page_of_run(payload.title, pack_run(payload, instance, searches), hint)


def page_of_run(title: str, run: Mapping[str, object], hint: str = "") -> str:
    """Return the page of a run that runs.py has packed."""
    return Template(read("standalone.html")).substitute(
        title=html.escape(f"{title} · NPP Lab"),
        hint=html.escape(hint),
        css=STYLE,
        plotly=plotly_source().replace("</script", r"<\/script"),
        script=bundle(FOLDER / "standalone.js", RUN=run, **assets.CONSTANTS),
    )
