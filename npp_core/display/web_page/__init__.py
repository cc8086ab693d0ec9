"""One HTML file that plays and tunes a run with no server and no network."""

import base64
import html
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from string import Template

from npp_core.display.bundler import bundle
from npp_core.display.player import assets, tuning
from npp_core.display.player.payload import PlayerPayload
from npp_core.heuristics.search import Search
from npp_core.instances.instance import Instance

FOLDER = Path(__file__).parent
TOO_LONG = " · This run is too long for a browser to repeat, so it has no sliders."
NO_FORMULA = " · The browser lacks the formula of this rule or schedule, so it has no sliders."


def web_page(
    payload: PlayerPayload, instance: Instance, searches: Sequence[Search], hint: str = ""
) -> str:
    """Return the page. `hint` is a caption that says what to look for."""
    first = searches[0]
    settings = {
        **tuning.schedule_settings(first.schedule.parameters()),
        "schedule": first.schedule.name,
        "start": first.start,
        "seed": str(first.seed),
    }
    _, kk = payload.lines["kk"]
    spec = tuning.tuning_spec(instance, searches, settings, kk, offline=True)
    payload = replace(payload, tuning_spec=spec, autoplay=True)
    script = bundle(
        FOLDER / "standalone.js",
        PAYLOAD=base64.b64encode(payload.to_bytes()).decode(),
        CSV_NAMES=[f"{each.method},{each.effective_representation}" for each in searches],
        **assets.CONSTANTS,
    )
    plotly = assets.PLOTLY_FILE.read_text(encoding="utf-8")
    return Template((FOLDER / "standalone.html").read_text(encoding="utf-8")).substitute(
        title=html.escape(f"{payload.title} · NPP Lab"),
        hint=html.escape(hint),
        limit="" if spec["searches"] else _why_no_sliders(searches),
        css=assets.STYLE + assets.PAGE_STYLE,
        plotly=plotly.replace("</script", r"<\/script"),
        script=script,
    )


def _why_no_sliders(searches: Sequence[Search]) -> str:
    scheduled = [each for each in searches if each.uses_schedule]
    if not scheduled:
        return ""
    knows_rule = scheduled[0].method in tuning.METHODS_IN_BROWSER
    knows_schedule = scheduled[0].schedule.name in tuning.SCHEDULES_IN_BROWSER
    return TOO_LONG if knows_rule and knows_schedule else NO_FORMULA
