"""Guesses which stops of a lecture are slow to compute, without computing anything."""

from collections.abc import Iterable
from functools import lru_cache

from npp_core.display.lecture import Lecture, Stop
from npp_core.display.sections import spread, sweep
from npp_core.execution.estimates import duration, rough_seconds, rough_shared_seconds
from npp_core.experiments.study import StudySettings
from npp_core.experiments.sweep import LEVELS
from npp_core.experiments.temperature_curve import FEWEST_SEEDS, MOST_POWERS
from npp_core.files.links import MAX_STOPS, Settings
from npp_core.model.methods import STARTS
from npp_core.model.search import Search
from npp_core.model.text import listed

LONG_WAIT = 60
# The Optimum page's transition takes this long for each of the 2^n splits of its n numbers.
TRANSITION_SECONDS_PER_SPLIT = 4e-8


def is_slow(stop: Stop) -> bool:
    return stop_seconds(stop) > LONG_WAIT


def wait_notice(lecture: Lecture) -> str:
    """Name the slow stops and their times. If there are none, the text is empty."""
    waits = [
        f"stop {number} (about {duration(stop_seconds(stop))})"
        for number, stop in enumerate(lecture.stops, 1)
        if is_slow(stop)
    ]
    return f"Slow to compute: {listed(waits, 'and')}." if waits else ""


@lru_cache(4 * MAX_STOPS)  # The dashboard asks each time that it renders.
def stop_seconds(stop: Stop) -> float:
    """Guess the time that a stop takes if nothing of it is in a cache, to within a small factor."""
    settings = stop.settings
    n, total = _size(settings)
    match stop.page:
        case "live":
            return sum(rough_seconds(n, total, search) for search in settings.searches)
        case "annealing":
            played = rough_seconds(n, total, settings.annealing)
            searches, runs = _evidence_runs(settings)
            return played + runs * rough_shared_seconds(n, total, searches)
        case "compare":
            return settings.runs * rough_shared_seconds(n, total, settings.compared)
        case "study":
            studies = len(STARTS) if settings.study_tab == "starts" else 1
            return studies * settings.trials * StudySettings.from_link(settings).rough_trial_seconds
        case "optimum" if settings.optimum_tab == "transition":
            return TRANSITION_SECONDS_PER_SPLIT * (1 << settings.transition_n)
        case "optimum":
            return settings.time_limit
    return 0


def _size(settings: Settings) -> tuple[int, int]:
    """Return the count of the numbers and their likely total. Generating them could be slow."""
    if instance := settings.listed_instance:
        return len(instance), instance.total
    return settings.n, settings.n * (settings.low + settings.high) // 2


def _evidence_runs(settings: Settings) -> tuple[Iterable[Search], int]:
    """Return the searches behind the Annealing page's chart, and how often each is run."""
    search = settings.annealing
    match settings.evidence_view:
        case "curve" if not search.schedule.is_steered:  # A slow curve takes the fewest seeds.
            return [search], MOST_POWERS * FEWEST_SEEDS
        case "heat_map":
            return [search], LEVELS * (LEVELS + 1) // 2 * sweep.SEEDS
        case "acceptance":
            return [search], 1
    return [row.search for row in spread.rows_of(search, settings.pins).values()], settings.seeds
