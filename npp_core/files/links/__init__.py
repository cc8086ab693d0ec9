"""Everything that a visitor can set, grouped by page, and how it is written in a link.

A field's name is its URL parameter. Links leave defaults out, so a default may never change.
"""

import math
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, TypeVar
from urllib.parse import urlencode

from npp_core.files.links.entries import (
    DEFAULT_ENTRIES,
    fill_in_points,
    read_entries,
    read_pins,
    refer_to_points,
    write_entries,
    write_pins,
)
from npp_core.files.links.kinds import (
    choice,
    integer,
    largest_value,
    of_parameter,
    real,
    setting,
    smallest_value,
    switch,
)
from npp_core.files.links.values import instance_from, read_values
from npp_core.files.tables.numerals import parse_integer
from npp_core.model.errors import InputError, check_integer, quoted
from npp_core.model.examples import EXAMPLES
from npp_core.model.generators import DISTRIBUTIONS, check_low, generate
from npp_core.model.instance import MAX_VALUES, Instance
from npp_core.model.methods import (
    REPRESENTATIONS,
    RULE_PARAMETERS,
    SEARCHES,
    STARTS,
    STUDY_SEARCHES,
    of_kind,
)
from npp_core.model.parameters import add_fields, parameters_of
from npp_core.model.schedules import SCHEDULE_PARAMETERS, SCHEDULES
from npp_core.model.search import CLASSIC_ITERATIONS, Search

Class = TypeVar("Class", bound=type)

MAX_ITERATIONS = 1_000_000  # The longest run that is computed for the player.
MAX_SEED = 2**53 - 1  # The largest integer that a JavaScript number holds exactly.
MAX_TRIALS = 10_000
MAX_STUDY_N = 10_000
MAX_RUNS = 1000
MAX_SETS = 1000
MAX_STOPS = 60
MAX_TOTAL_DIGITS = 50_000_000  # About what the largest upload holds.
MOST_SMALL_NUMBERS, LARGEST_SMALL_NUMBER = 10, 999
SOLVERS = of_kind("exact")
EVIDENCE = ("curve", "spread", "acceptance")
STUDY_TABS = ("tables", "claims", "starts", "trials", "yours")
OPTIMUM_TABS = ("solve", "transition")
NAMED_TARGETS = ("kk", "optimum")
LESSONS = ("kk", "prepartition", "dp", "annealing")


def _read_numbers(text: str, name: str) -> tuple[int, ...]:
    words = text.replace(",", " ").split()
    if not 2 <= len(words) <= MOST_SMALL_NUMBERS:
        raise InputError(f"{name} must be 2 to {MOST_SMALL_NUMBERS} numbers, not {len(words)}.")
    places = ((f"Number {place}", word) for place, word in enumerate(words, 1))
    return tuple(
        check_integer(place, parse_integer(word, place), 0, LARGEST_SMALL_NUMBER)
        for place, word in places
    )


def _read_target(text: str, name: str) -> str | int:
    return (
        text
        if text in NAMED_TARGETS
        else check_integer(name, parse_integer(text, name), 0, 10**300)
    )


def _read_lecture(text: str, name: str) -> str:
    if not re.fullmatch(r"[123]|[0-9a-f]{12}", text):
        raise InputError(f"{name} must be 1, 2, 3 or an uploaded lecture's id; not {quoted(text)}.")
    return text


def _with_parameters(kind: Class) -> Class:
    """Add a setting for each parameter of a schedule or a rule: t0, cooling, history and so on."""
    add_fields(kind, [*SCHEDULE_PARAMETERS.values(), *RULE_PARAMETERS.values()], of_parameter)
    return kind


@dataclass(frozen=True, kw_only=True)
class LectureSettings:
    """The place in a lecture. `answer` says that the stop's question has been answered."""

    lecture: str = setting("", _read_lecture)
    stop: int = integer(1, 1, MAX_STOPS)
    answer: bool = switch()


@dataclass(frozen=True, kw_only=True)
class InstanceSettings:
    """The numbers on every page: an upload, or else the link's, an example, or generated ones."""

    own: bool = switch()
    values: str = setting("", read_values)
    example: str = choice("", EXAMPLES)
    n: int = integer(100, 1, MAX_VALUES)
    low: int = smallest_value()
    high: int = largest_value()
    distribution: str = choice("uniform", DISTRIBUTIONS)
    instance_seed: int = integer(1, 0, MAX_SEED)


@dataclass(frozen=True, kw_only=True)
@_with_parameters
class SearchSettings:
    """The run on Live traces, which Annealing examines."""

    view: str = choice("one", ("one", "six"))
    method: str = choice("sa", SEARCHES)
    representation: str = choice("prepartition", REPRESENTATIONS)
    start: str = choice("random", STARTS)
    iterations: int = integer(CLASSIC_ITERATIONS, 1, MAX_ITERATIONS)
    seed: int = integer(1, 0, MAX_SEED)
    schedule: str = choice("geometric", SCHEDULES)


@dataclass(frozen=True, kw_only=True)
class DisplaySettings:
    """How things are shown. These change no run."""

    presenter: bool = switch()
    inside: bool = switch()


@dataclass(frozen=True, kw_only=True)
class AnnealingPageSettings:
    """The Annealing page."""

    seeds: int = integer(16, 16, 256)
    pins: tuple[Search, ...] = setting((), read_pins, write_pins)
    evidence: str = choice("", EVIDENCE)
    heat_map: bool = switch()
    tune_start: bool = switch()
    tune_seconds: int = integer(5, 1, 60)


@dataclass(frozen=True, kw_only=True)
class ComparePageSettings:
    """The Compare page."""

    entries: tuple[Search, ...] = setting(DEFAULT_ENTRIES, read_entries, write_entries)
    runs: int = integer(50, 1, MAX_RUNS)
    axis: str = choice("iterations", ("iterations", "time"))
    target: str | int = setting("kk", _read_target)


@dataclass(frozen=True, kw_only=True)
class StudyPageSettings:
    """The Study page."""

    trials: int = integer(50, 1, MAX_TRIALS)
    study_n: int = integer(100, 1, MAX_STUDY_N)
    study_low: int = smallest_value()
    study_high: int = largest_value()
    study_iterations: int = integer(CLASSIC_ITERATIONS, 1, MAX_ITERATIONS)
    study_seed: int = integer(1, 0, MAX_SEED)
    study_start: str = choice("random", STARTS)
    study_schedule: str = choice("classic", ("classic", "custom"))
    study_tab: str = choice("tables", STUDY_TABS)


@dataclass(frozen=True, kw_only=True)
class OptimumPageSettings:
    """The Optimum page."""

    solver: str = choice("exact", SOLVERS)
    sets: int = integer(2, 1, MAX_SETS)
    equal_sizes: bool = switch()
    time_limit: int = integer(10, 1, 120)
    optimum_tab: str = choice("solve", OPTIMUM_TABS)
    transition_n: int = integer(20, 8, 32)


@dataclass(frozen=True, kw_only=True)
class StepsPageSettings:
    """The Step by step page."""

    lesson: str = choice("kk", LESSONS)
    numbers: tuple[int, ...] = setting(
        (10, 8, 7, 6, 5), _read_numbers, lambda numbers: " ".join(map(str, numbers))
    )
    lesson_t: float = real(8.0, 0, 10_000)
    step: int = integer(1, 1, 1000)


@dataclass(frozen=True, kw_only=True)
class Settings(
    # A dataclass takes its fields from the last base first, and links list them in that order.
    StepsPageSettings,
    OptimumPageSettings,
    StudyPageSettings,
    ComparePageSettings,
    AnnealingPageSettings,
    DisplaySettings,
    SearchSettings,
    InstanceSettings,
    LectureSettings,
):
    """The settings of all the pages, and what follows from them."""

    def __post_init__(self) -> None:
        check_low(self.low, self.high, self.distribution)
        check_low(self.study_low, self.study_high, prefix="study_")
        if self.n * math.log10(self.high) > MAX_TOTAL_DIGITS:
            raise InputError(
                f"{self.n:,} numbers that large would pass the dashboard's limit of "
                f"{MAX_TOTAL_DIGITS:,} digits in all."
            )

    @cached_property
    def search(self) -> Search:
        """The search that is picked. In the view of all six, any other method becomes SA."""
        kind = SCHEDULES[self.schedule]
        return Search(
            method=self.method if self.view == "one" or self.method in STUDY_SEARCHES else "sa",
            representation=self.representation,
            iterations=self.iterations,
            seed=self.seed,
            start=self.start,
            schedule=kind(**values_of(self, parameters_of(kind))),
            **values_of(self, RULE_PARAMETERS),
        )

    @property
    def of_annealing_page(self) -> "Settings":
        """These settings with the run that Annealing shows, whatever Live traces is set to."""
        return replace(self, view="one", method="sa", inside=False)

    @property
    def annealing(self) -> Search:
        """The search of the Annealing page."""
        return self.of_annealing_page.search.essential()

    @property
    def evidence_view(self) -> str:
        """The chart of the Annealing page."""
        if self.heat_map:
            return "heat_map"
        if self.evidence:
            return self.evidence
        # The link names no view, but pins and a count of seeds matter only to the spread.
        if self.pins or self.seeds != DEFAULTS.seeds or self.search.schedule.is_steered:
            return "spread"
        return "curve"

    @property
    def is_two_way(self) -> bool:
        """Whether the Optimum page asks for the ordinary partition: two sets of any sizes."""
        return self.sets == 2 and not self.equal_sizes

    @property
    def listed_instance(self) -> Instance | None:
        """The link's own numbers or its example. With neither, the numbers are generated."""
        if self.values:
            return instance_from(self.values)
        return EXAMPLES[self.example].instance if self.example else None

    def described_instance(self) -> Instance:
        """Return the numbers that these settings hold or name."""
        return self.listed_instance or generate(
            self.n, self.high, self.instance_seed, low=self.low, distribution=self.distribution
        )

    @cached_property
    def searches(self) -> tuple[Search, ...]:
        """The searches that are in view."""
        return self.search.all_six() if self.view == "six" else (self.search,)

    @property
    def compared(self) -> list[Search]:
        """The searches of the Compare page."""
        return [replace(each, iterations=self.iterations, seed=self.seed) for each in self.entries]

    @property
    def looks_inside(self) -> bool:
        return self.inside and self.view == "one"


def names_of(group: type) -> tuple[str, ...]:
    return tuple(each.name for each in fields(group))


DEFAULTS = Settings()
CODECS = {each.name: each.metadata for each in fields(Settings)}
LECTURE_FIELDS = names_of(LectureSettings)
INSTANCE_FIELDS = names_of(InstanceSettings)
# With the numbers, these fix what Live traces shows. Saved runs hold them.
RUN_FIELDS = (*INSTANCE_FIELDS, *names_of(SearchSettings))

GENERATED = {"own": False, "values": "", "example": ""}  # These put generated numbers in use.
HOME = "http://localhost:8501/"

POINTS = "points"  # `Piecewise` declares this setting.
READ_LAST = ("low", "study_low", "entries", "pins")  # They depend on other settings.

# If two groups had a field of the same name, `Settings` would keep only one, with no error.
for _name in CODECS:
    if sum(_name in group.__annotations__ for group in Settings.__bases__) > 1:
        raise TypeError(f"A parameter cannot be called {_name}: a page has a setting of that name.")


def values_of(settings: Settings, names: Collection[str]) -> dict[str, Any]:
    return {name: getattr(settings, name) for name in names}


def read_setting(name: str, text: str, label: str | None = None) -> Any:
    return CODECS[name]["read"](text, label or name)


def write_setting(name: str, value: object) -> str:
    return str(CODECS[name]["write"](value))


def to_parameters(settings: Settings) -> dict[str, str]:
    values = values_of(settings, CODECS).items()
    texts = {name: write_setting(name, v) for name, v in values if v != getattr(DEFAULTS, name)}
    for name in {"entries", "pins"} & texts.keys():
        texts[name] = refer_to_points(texts[name], getattr(settings, POINTS))
    return texts


def to_link(settings: Settings, home: str = HOME) -> str:
    query = urlencode(to_parameters(settings))
    return f"{home}?{query}" if query else home


def from_parameters(parameters: Mapping[str, str]) -> tuple[Settings, list[str]]:
    """Return the settings, and the reason for each parameter that had to be left at its default."""
    settings, faults = DEFAULTS, []
    in_order = sorted(parameters.items(), key=lambda item: item[0] in READ_LAST)
    for name, text in in_order:
        if name in ("entries", "pins"):
            text = fill_in_points(text, getattr(settings, POINTS))
        try:
            if name in CODECS:
                settings = replace(settings, **{name: read_setting(name, text)})
            elif not name.startswith(("utm_", "fbclid", "embed")):
                faults.append(f"There is no setting called {quoted(name)}.")
        except InputError as error:
            faults.append(str(error))
    return settings, faults
