"""Turns a finished search into the player's web page, without running it again."""

from threading import Event

from npp_core.display.descriptions import instance_text
from npp_core.display.figures.residue_axis import Reference
from npp_core.display.player.panels import pack_panels
from npp_core.display.player.payload import payload_of_instance
from npp_core.display.recorded import method_label, run_text
from npp_core.display.web_page import page_of_run, web_page
from npp_core.display.web_page.runs import NO_FORMULA, TOO_LONG, pack_replay
from npp_core.experiments.cached import kk_of
from npp_core.experiments.lower_bounds import OPTIMUM, find_bound
from npp_core.files.links import MAX_ITERATIONS
from npp_core.files.results import settings_for
from npp_core.model.errors import InputError
from npp_core.model.player import Player
from npp_core.model.recorded import is_search, recorded_search
from npp_core.model.recording import Recording
from npp_core.model.result import Result
from npp_core.model.trace import Trace

MOST_DIGITS = 290  # The player's axis is made of floats, and needs some room above the total.
# Like NO_FORMULA and TOO_LONG, this follows the settings in the footer, after a dot.
STOPPED = " · This run was stopped early, so it has no sliders."


def traced(result: Result) -> Trace:
    """Return the result's trace, or say how to get one."""
    if not is_search(result.method):
        raise InputError(
            f"{method_label(result)} has no iterations to play. plot() draws its two sets. To "
            'watch a search, use solve(numbers, "sa", trace=True).'
        )
    if result.trace is None:
        raise InputError(
            "This run has no trace. Run it again with trace=True, as in "
            'solve(numbers, "sa", trace=True).'
        )
    return result.trace


def reference_lines(result: Result) -> dict[str, Reference]:
    """Return KK's residue, and the optimum or a lower bound. Each is found once for an instance."""
    lines = {"kk": ("KK", kk_of(result.instance))}
    if result.proven_optimal:
        lines["optimum"] = (OPTIMUM, result.residue)
    # Nobody sets this event, so only the time limit of `find_bound` stops it.
    elif bound := find_bound(result.instance, cancel=Event()):
        lines["optimum"] = bound
    return lines


def player_of(result: Result) -> Player:
    """Put a run in the player. It gets sliders if the browser can repeat the search itself."""
    instance, trace = result.instance, traced(result)
    if instance.total >= 10**MOST_DIGITS:
        raise InputError(
            f"The player takes totals of at most {MOST_DIGITS} digits. plot() draws any size."
        )
    title, iterations = method_label(result), len(trace) - 1
    if not iterations:
        raise InputError("This run made no iterations, so there is nothing to play.")
    panels = pack_panels([Recording.of(trace)], iterations)
    name, lines = instance_text(instance), reference_lines(result)
    payload = payload_of_instance(instance, panels, title, name, iterations, lines, scene="page")

    search = recorded_search(result.method, result.settings, trace)
    if search is not None and not result.stopped and iterations <= MAX_ITERATIONS:
        return Player(title, web_page(payload, instance, settings_for(instance, search)))

    if search is None:
        why_no_sliders = NO_FORMULA
    elif result.stopped:
        why_no_sliders = STOPPED
    else:
        why_no_sliders = TOO_LONG
    footer = run_text(result) + why_no_sliders
    return Player(title, page_of_run(payload, pack_replay(payload, footer)))
