"""A user's plain function as a rule or a schedule. What it raises is never caught or wrapped."""

import inspect
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from npp_core.model.errors import InputError, check_real, quoted
from npp_core.model.methods import METHODS
from npp_core.model.schedule_base import MAX_TEMPERATURE, Schedule

RuleFunction = Callable[[int, int, int, float], bool]
"""Takes (current, candidate, iteration, draw), and says whether to move."""
ScheduleFunction = Callable[[int], float]
"""Takes the iteration, and returns the temperature."""

TAKEN_NAMES = (*METHODS, "true", "false", "none", "null", "na", "nan", "inf")


def is_function(value: object) -> bool:
    """A class does not count: whoever passes `Geometric` has forgotten the brackets."""
    return callable(value) and not isinstance(value, type)


def name_of(function: object) -> str:
    """Return a name that is safe in a CSV, and cannot be read as a method or a missing value."""
    function = getattr(function, "func", function)  # Looks through `functools.partial`.
    name = re.sub(r"\W", "", getattr(function, "__name__", type(function).__name__))
    return f"own_{name}" if name.lower() in TAKEN_NAMES or not name[:1].isalpha() else name


@dataclass(frozen=True, eq=False)
class OwnRule:
    function: RuleFunction
    uses_schedule: ClassVar[bool] = False

    def __post_init__(self) -> None:
        try:
            signature = inspect.signature(self.function)
        except ValueError:  # Some built-in functions do not tell their arguments.
            return
        try:
            signature.bind("current", "candidate", "iteration", "draw")
        except TypeError:
            raise TypeError(
                f"A rule takes (current, candidate, iteration, draw), but "
                f"{name_of(self.function)} takes {signature}."
            ) from None

    def accepts(self, current: int, candidate: int, iteration: int, draw: float) -> bool:
        answer: object = self.function(current, candidate, iteration, draw)
        if not isinstance(answer, int | np.bool_) or answer not in (False, True):
            raise InputError(
                f"{name_of(self.function)} must return True or False, but at iteration "
                f"{iteration:,} it returned {quoted(answer)}."
            )
        return bool(answer)


@dataclass(frozen=True, eq=False)
class OwnSchedule(Schedule):
    name = "function"
    function: ScheduleFunction = field(kw_only=True)

    # The inherited comparison looks at t0 alone, and would call two different functions equal.
    __eq__ = object.__eq__
    __hash__ = object.__hash__

    def parameters(self) -> dict[str, object]:
        return {"function": name_of(self.function)}

    def _temperatures(self, first: int, stop: int, iterations: int) -> NDArray[np.float64]:
        return np.array([self._at(iteration) for iteration in range(first, stop)], np.float64)

    def _at(self, iteration: int) -> float:
        if iteration == 0:
            # Iteration 0 makes no decision, so a function such as 1 / i may be undefined there.
            with suppress(ArithmeticError, ValueError):
                return self._checked(0)
        return self._checked(max(iteration, 1))

    def _checked(self, iteration: int) -> float:
        temperature = self.function(iteration)
        if type(temperature) is float and 0 <= temperature <= MAX_TEMPERATURE:
            return temperature
        call = f"The temperature {name_of(self.function)}({iteration})"
        return check_real(call, temperature, 0, MAX_TEMPERATURE)


def as_schedule(schedule: Schedule | ScheduleFunction) -> Schedule:
    if isinstance(schedule, Schedule):
        return schedule
    if is_function(schedule):
        return OwnSchedule(function=schedule)
    if isinstance(schedule, type) and issubclass(schedule, Schedule):
        raise InputError(f"schedule needs its brackets: write {schedule.__name__}().")
    raise InputError(
        f"schedule must be a schedule such as Geometric(), or a function, not {quoted(schedule)}."
    )
