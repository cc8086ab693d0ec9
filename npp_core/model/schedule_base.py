"""What all schedules share. schedules.py has the schedules themselves."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, fields, replace
from string import Template
from typing import Any, ClassVar, Self

import numpy as np
from numpy.typing import NDArray

from npp_core.model.errors import InputError
from npp_core.model.parameters import check_parameters, parameter, parameters_of

MAX_TEMPERATURE = 1e300  # Leaves room to multiply by -ln u, which is at most 37.
# Fitted temperatures, as multiples of an instance's typical uphill move. At T = c times a rise,
# annealing accepts that rise with the chance exp(-1 / c).
WARM = 2  # 61%: the search roams.
STEADY = 1 / 3  # 5%: it mostly descends, but can leave a local minimum.
COOL = 1 / 100  # Never: only far smaller rises are accepted.
HALFWAY = math.sqrt(WARM * COOL)  # Where geometric cooling from WARM to COOL is at mid-run.


@dataclass(frozen=True)
class Schedule(ABC):
    """A temperature for every iteration, starting at `t0`.

    A subclass needs only `name` and `_temperatures`. In `latex` and `summary`, $t0 stands for that
    parameter's value, and likewise the others. In `latex`, $N is the number of iterations.

    Attributes:
        name: What flags and links call it.
        label: What menus call it, if not its name.
        latex: The formula of T(i). Without one, pages show the name and the parameters.
        summary: A few characters for captions, with the same fallback.
    """

    name: ClassVar[str]
    label: ClassVar[str] = ""
    latex: ClassVar[str] = ""
    summary: ClassVar[str] = ""

    t0: float = parameter(1e10, "Start temperature", 0, MAX_TEMPERATURE, scale="temperature")

    def __init_subclass__(cls) -> None:
        # If a subclass changes the formula, its parent's `latex` and `summary` would be wrong.
        if "_temperatures" in vars(cls):
            cls.latex = vars(cls).get("latex", "")
            cls.summary = vars(cls).get("summary", "")

    def __post_init__(self) -> None:
        check_parameters(self, parameters_of(type(self)))

    @classmethod
    def menu_label(cls) -> str:
        return cls.label or cls.name.capitalize()

    @classmethod
    def starting_at(cls, t0: float) -> Self:
        """Make a schedule of this kind, with its other parameters at their defaults."""
        return cls(t0=t0)

    @property
    def is_steered(self) -> bool:
        """Whether its temperatures are set one after another, and do not follow from `t0`."""
        return any(each.is_points for each in parameters_of(type(self)).values())

    def parameters(self) -> dict[str, object]:
        """Return the arguments that make this schedule, by their names."""
        return {each.name: getattr(self, each.name) for each in fields(self) if each.init}

    @abstractmethod
    def _temperatures(self, first: int, stop: int, iterations: int) -> NDArray[np.float64]:
        """Return T(first), ..., T(stop - 1) in a run of `iterations` iterations."""

    def fitted(self, rise: float, iterations: int) -> Self:
        """Scale this schedule to an instance whose typical uphill move has the size `rise`.

        By default all its temperatures are multiplied by one factor, so that halfway through the
        run T is where a fitted geometric schedule's would be.
        """
        middle = iterations // 2
        (halfway,) = temperatures(self, middle, middle + 1, iterations).tolist()
        if halfway <= 0:
            return replace(self, t0=two_figures(WARM * rise))
        changes: dict[str, Any] = {}
        for name, declared in parameters_of(type(self)).items():
            if declared.is_temperature:
                scaled = two_figures(getattr(self, name) / halfway * HALFWAY * rise)
                changes[name] = min(max(scaled, declared.low), declared.high)
        return replace(self, **changes)

    def shortened(self, done: int, iterations: int) -> Self:
        """Return a schedule that gives a run of `done` iterations the same temperatures.

        Only a formula that depends on the number of iterations has to change.
        """
        return self


def check_declared(kind: type[Schedule]) -> None:
    """Check that a new class declares every parameter that it takes or writes."""
    declared = parameters_of(kind)
    for each in fields(kind):
        if each.init and each.name not in declared:
            raise TypeError(f"{kind.__name__}.{each.name} must be declared with parameter().")
    for name in Template(f"{kind.latex} {kind.summary}").get_identifiers():
        if name != "N" and name not in declared:
            raise TypeError(f"{kind.__name__} writes ${name}, but has no such parameter.")


def temperatures(schedule: Schedule, first: int, stop: int, iterations: int) -> NDArray[np.float64]:
    """Return T(first), ..., T(stop - 1) in a run of `iterations` iterations."""
    values = np.asarray(schedule._temperatures(first, stop, iterations), np.float64)
    # The compiled engine does not check its indices, so a short array would go unnoticed.
    if values.shape != (stop - first,):
        raise InputError(
            f"{type(schedule).__name__}._temperatures must return one value for each i in "
            f"range({first}, {stop}), but it returned {values.size:,}."
        )
    return values


def end_temperature(schedule: Schedule, iterations: int) -> float:
    """Return the temperature of a run's last iteration."""
    return float(temperatures(schedule, iterations, iterations + 1, iterations)[0])


def describe(schedule: Schedule) -> dict[str, object]:
    """Return the schedule's name and parameters as JSON-ready values."""
    return {"schedule": schedule.name, **schedule.parameters()}


def two_figures(value: float) -> float:
    """Round to two significant figures, which is all that a temperature needs."""
    return float(f"{value:.2g}")
