"""Everything that, with the instance, fixes a search's trace."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeVar

from npp_core.model.errors import check_choice, check_integer
from npp_core.model.methods import (
    METHODS,
    REPRESENTATIONS,
    RULE_PARAMETERS,
    SEARCHES,
    SIX_SEARCHES,
    STARTS,
    effective_representation,
)
from npp_core.model.own import (
    OwnRule,
    RuleFunction,
    ScheduleFunction,
    as_schedule,
    is_function,
    name_of,
)
from npp_core.model.parameters import Parameter, add_fields, check_parameters, parameters_of
from npp_core.model.rules import DEFAULT_HISTORY, Rule
from npp_core.model.schedule_base import Schedule, describe
from npp_core.model.schedules import CLASSIC
from npp_core.model.streams import Stream, check_seed

CLASSIC_ITERATIONS = 25_000
MAX_ITERATIONS = 10**12


Class = TypeVar("Class", bound=type)


def _with_rule_parameters(kind: Class) -> Class:
    """Give Search a field for each rule's parameters. It declares `history`, which engines read."""
    others = [each for each in RULE_PARAMETERS.values() if each.name != "history"]
    add_fields(kind, others, lambda each: each.default)
    return kind


@dataclass(frozen=True, kw_only=True)
@_with_rule_parameters
class Search:
    """Checked settings for a search. With an `own_rule`, `method` is only that function's name."""

    method: str = "sa"
    representation: str = "prepartition"
    iterations: int = CLASSIC_ITERATIONS
    seed: int = 1
    start: str = "random"
    schedule: Schedule = CLASSIC
    history: int = DEFAULT_HISTORY
    own_rule: OwnRule | None = None

    def __post_init__(self) -> None:
        if self.own_rule is None:
            check_choice("method", self.method, SEARCHES)
        check_choice("representation", self.representation, REPRESENTATIONS)
        check_choice("start", self.start, STARTS)
        for name, checked in (
            ("iterations", check_integer("iterations", self.iterations, 0, MAX_ITERATIONS)),
            ("seed", check_seed(self.seed)),
            ("schedule", as_schedule(self.schedule)),
        ):
            object.__setattr__(self, name, checked)
        check_parameters(self, RULE_PARAMETERS)

    @classmethod
    def of(
        cls,
        method: str | RuleFunction = "sa",
        schedule: Schedule | ScheduleFunction = CLASSIC,
        **settings: Any,
    ) -> "Search":
        """Take the arguments of `solve`, where the rule and the schedule may be functions."""
        if not isinstance(method, str) and is_function(method):
            settings["own_rule"] = OwnRule(method)
            method = name_of(method)
        return cls(method=method, schedule=as_schedule(schedule), **settings)  # type: ignore[arg-type]

    @cached_property
    def rule(self) -> Rule | OwnRule:
        """The rule, made from those of these settings that are its fields."""
        if self.own_rule is not None:
            return self.own_rule
        kind = METHODS[self.method].rule
        assert kind is not None, "Every search has a rule."
        return kind(**{name: getattr(self, name) for name in parameters_of(kind)})

    @property
    def uses_schedule(self) -> bool:
        return self.rule.uses_schedule

    @property
    def rule_parameters(self) -> Mapping[str, Parameter]:
        return parameters_of(type(self.rule))

    @property
    def uses_representation(self) -> bool:
        return self.effective_representation == self.representation

    @property
    def lookback(self) -> int:
        """How many iterations' residues an engine must keep for the rule."""
        if "history" not in self.rule_parameters:
            return 1
        return min(self.history, self.iterations + 1)

    @property
    def fresh(self) -> bool:
        """Whether each candidate is drawn at random, and not as a neighbour of the current one."""
        return self.own_rule is None and METHODS[self.method].fresh

    @property
    def effective_representation(self) -> str:
        """What a solution is: the representation, unless the method has one of its own."""
        return effective_representation(self.representation, self.method)

    @property
    def start_stream(self) -> Stream:
        """Draws for the random start. All searches on one representation start alike."""
        return Stream.of(self.seed, f"{self.effective_representation} start")

    @property
    def stream(self) -> Stream:
        """Draws for the iterations. They do not depend on the schedule, which changes only T.

        Every rule that moves to neighbours, except HC's, gets annealing's draws. So such runs
        differ by their rule alone.
        """
        owner = self.method if self.fresh or self.method == "hc" else "sa"
        return Stream.of(self.seed, f"{owner} on {self.effective_representation}")

    def all_six(self) -> tuple["Search", ...]:
        """Return each of the study's six searches with these settings."""
        return tuple(
            replace(self, representation=representation, method=method)
            for representation, method in SIX_SEARCHES
        )

    def essential(self) -> "Search":
        """Return the same run, with each setting that it ignores at its default."""
        ignored = [name for name in RULE_PARAMETERS if name not in self.rule_parameters]
        if not self.uses_schedule:
            ignored.append("schedule")
        if not self.uses_representation:
            ignored.append("representation")
        defaults = {name: getattr(Search, name) for name in ignored}
        if all(getattr(self, name) == default for name, default in defaults.items()):
            return self
        return replace(self, **defaults)

    def describe(self) -> dict[str, object]:
        """Return the settings that this method uses, as JSON-ready values."""
        used: dict[str, object] = {}
        if self.uses_representation:
            used["representation"] = self.representation
        used |= {"iterations": self.iterations, "seed": self.seed, "start": self.start}
        if self.uses_schedule:
            used |= describe(self.schedule)
        return used | {name: getattr(self, name) for name in self.rule_parameters}
