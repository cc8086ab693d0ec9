"""Runs searches for a web page, and packs them for offline_run.js."""

import base64
import gzip
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from npp_core.display.player import tuning
from npp_core.display.player.inside import inside_header
from npp_core.display.player.panels import pack_decisions, pack_panels
from npp_core.display.player.payload import PlayerPayload, payload_of_searches
from npp_core.experiments.cached import kk_of
from npp_core.experiments.lower_bounds import find_bound
from npp_core.files.links import Settings
from npp_core.files.names import instance_part
from npp_core.files.results import faults_of
from npp_core.files.saved_runs import write_run
from npp_core.heuristics.run import Run
from npp_core.model.control import Cancel, Progress, RunControl
from npp_core.model.instance import Instance
from npp_core.model.recording import Recording
from npp_core.model.schedule_base import Schedule
from npp_core.model.schedules import CLASSIC
from npp_core.model.search import Search
from npp_core.model.trace import csv_blocks

TOO_LONG = " · This run is too long for a browser to repeat, so it has no sliders."
NO_FORMULA = " · The browser lacks the formula of this rule or schedule, so it has no sliders."


def run_searches(
    instance: Instance,
    searches: Sequence[Search],
    cancel: Cancel,
    progress: Progress | None = None,
    *,
    look_inside: bool = False,
) -> PlayerPayload:
    """Run the searches, and return them for the player. A cancelled one has only its first rows."""
    control = RunControl(None, cancel, progress)
    results = [Run(instance, each, trace=True).finish(control) for each in searches]
    traces = [result.trace for result in results if result.trace]
    panels = pack_panels([Recording.of(trace) for trace in traces], searches[0].iterations)
    inside = None
    if look_inside:
        decisions = pack_decisions(traces[0].accepted)
        inside = inside_header(instance, searches[0], decisions, len(traces[0]))
    kk, bound = kk_of(instance), find_bound(instance, cancel)
    return payload_of_searches(
        instance, searches, panels, instance.name, kk, bound, scene="page", inside=inside
    )


def pack_run(
    payload: PlayerPayload, instance: Instance, run: Settings, rival: Schedule | None = None
) -> dict[str, object]:
    """With a `rival`, Was it luck? sets any schedule against that one."""
    searches = run.searches
    first = searches[0]
    settings = {**_for_browser(first.schedule), "start": first.start, "seed": str(first.seed)}
    _, kk = payload.lines["kk"]
    name = instance_part(run, instance)
    spec = tuning.tuning_spec(instance, searches, settings, kk, offline=True, name=name)
    if rival is not None:
        label = "classic" if rival == CLASSIC else "the task's"
        spec["rival"] = {"name": label, "schedule": _for_browser(rival), "isAlwaysOffered": True}
    payload = replace(payload, tuning_spec=spec, autoplay=True, waits=False)
    return {
        "payload": base64.b64encode(payload.to_bytes()).decode(),
        "csvNames": [f"{each.method},{each.effective_representation}" for each in searches],
        "csvRows": _rows_to_carry(payload, instance, searches, spec),
        "limit": "" if spec["searches"] else _why_no_sliders(searches),
        "saved": "" if faults_of(run) else write_run(instance, run),
    }


def _rows_to_carry(
    payload: PlayerPayload, instance: Instance, searches: Sequence[Search], spec: Mapping[str, Any]
) -> list[str]:
    """Pack the rows of each search that is thinned, and that the browser cannot run again."""
    run_by_browser = {each["panel"] for each in spec["searches"]}
    rows = [""] * len(searches)
    for panel, search in enumerate(searches):
        if payload.panels.thinned and panel not in run_by_browser:
            trace = Run(instance, search, trace=True).finish(RunControl()).trace
            _header, *blocks = csv_blocks([trace] if trace else [])
            rows[panel] = packed("".join(blocks))
    return rows


def packed(text: str) -> str:
    """Compress text for the page's `unpack`. Without a time stamp, a run always gives one page."""
    return base64.b64encode(gzip.compress(text.encode(), compresslevel=6, mtime=0)).decode()


def _for_browser(schedule: Schedule) -> dict[str, object]:
    return {"schedule": schedule.name, **tuning.schedule_settings(schedule.parameters())}


def pack_replay(payload: PlayerPayload, footer: str) -> dict[str, object]:
    """Pack a run that the browser can only play back. `footer` has its settings, and says why."""
    return {
        "payload": base64.b64encode(payload.to_bytes()).decode(),
        "csvNames": [],
        "csvRows": [],
        "limit": footer,
        "saved": "",
    }


def _why_no_sliders(searches: Sequence[Search]) -> str:
    scheduled = [each for each in searches if each.uses_schedule]
    if not scheduled:
        return ""
    knows_rule = scheduled[0].method in tuning.METHODS_IN_BROWSER
    knows_schedule = scheduled[0].schedule.name in tuning.SCHEDULES_IN_BROWSER
    return TOO_LONG if knows_rule and knows_schedule else NO_FORMULA
