"""A lecture is a list of stops. Each is a link, with a title and a few words.

`reading.py` reads one from a file, and `built_in/` has ours. `bar.js` walks through one, on the
dashboard and in the page that `web_page/lecture.py` writes.
"""

from dataclasses import dataclass
from functools import cached_property

from npp_core.display.lessons.catalogue import steps_of
from npp_core.files import links as groups
from npp_core.files.links import DEFAULTS, RUN_FIELDS, Settings, names_of, values_of
from npp_core.model.methods import METHODS, RULE_PARAMETERS
from npp_core.model.parameters import parameters_of
from npp_core.model.schedules import SCHEDULE_PARAMETERS

# The pages, and the settings that each has besides the run's.
PAGE_FIELDS = {
    "live": ("inside",),
    "annealing": names_of(groups.AnnealingPageSettings),
    "compare": names_of(groups.ComparePageSettings),
    "study": names_of(groups.StudyPageSettings),
    "optimum": names_of(groups.OptimumPageSettings),
    "steps": names_of(groups.StepsPageSettings),
    "instance": (),
    "replay": (),
    "help": (),
}


@dataclass(frozen=True, kw_only=True)
class Stop:
    """One stop of a lecture.

    Attributes:
        page, settings: What its link opens.
        ask: A question for the room, or empty.
        tell: What to see here. If there is a question, this is its answer.
        holds_for_any: The settings that may change while `tell` stays true.
    """

    title: str
    page: str
    settings: Settings
    ask: str = ""
    tell: str
    holds_for_any: tuple[str, ...] = ()

    @property
    def fields(self) -> tuple[str, ...]:
        """The settings that going to this stop replaces. Those of other pages are left alone."""
        return (*RUN_FIELDS, *PAGE_FIELDS[self.page])

    @cached_property
    def changed_fields(self) -> list[str]:
        """Those of `fields` that do not have their defaults here."""
        values = values_of(self.settings, self.fields)
        return [name for name, value in values.items() if value != getattr(DEFAULTS, name)]

    @cached_property
    def fixed_fields(self) -> list[str]:
        """The settings on which `tell` depends."""
        search = self.settings.search
        rule = METHODS[search.method].rule
        used = {*search.schedule.parameters(), *(parameters_of(rule) if rule else ())}
        unused = {*SCHEDULE_PARAMETERS, *RULE_PARAMETERS} - used
        harmless = {"step", *unused, *self.holds_for_any}
        if not self.settings.inside:
            harmless.add("inside")
        if self.settings.view == "six":  # These only pick the search whose result is printed.
            harmless |= {"method", "representation"}
        return [name for name in self.fields if name not in harmless]

    def holds_for(self, settings: Settings) -> bool:
        """Whether `tell` is still true of these settings."""
        return values_of(settings, self.fixed_fields) == values_of(self.settings, self.fixed_fields)

    @cached_property
    def steps(self) -> tuple[int, int]:
        return self.steps_with(self.settings)

    def steps_with(self, settings: Settings) -> tuple[int, int]:
        """Return the first and the last step to walk through. Only a lesson has more than one."""
        if self.page != "steps":
            return 1, 1
        last = len(steps_of(settings))
        return min(self.settings.step, last), last


@dataclass(frozen=True, eq=False)
class Lecture:
    """`id` names it in an address. `source` is the text of its file."""

    id: str
    title: str
    stops: tuple[Stop, ...]
    source: str
