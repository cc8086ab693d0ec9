"""Cooling schedules: small immutable values that give a rule its temperature T(i).

One class holds all there is to a schedule. docs/extending.md shows how to add one.

Powers and logarithms come from Python's `math`, not NumPy, whose vector routines round
differently from one processor to the next.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, field, fields, replace
from string import Template
from typing import Any, ClassVar, Self, TypeVar

import numpy as np
from numpy.typing import NDArray

from npp_core.errors import InputError
from npp_core.parameters import (
    Parameter,
    all_parameters,
    check_parameters,
    parameter,
    parameters_of,
)
from npp_core.points import Points

MAX_TEMPERATURE = 1e300  # Leaves room to multiply by -ln u, which is at most 37.
CLASSIC_COOLING_STEPS = 83  # The study cools every 300 of its 25,000 iterations.
# Fitted temperatures, as multiples of an instance's typical uphill move.
WARM = 2
STEADY = 1 / 3
COOL = 1 / 100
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
        """Name this kind of schedule for a menu.

        Returns:
            Its `label`, or else its `name` with a capital.

        >>> Geometric.menu_label(), Piecewise.menu_label()
        ('Geometric', 'By hand')
        """
        return cls.label or cls.name.capitalize()

    @classmethod
    def starting_at(cls, t0: float) -> Self:
        """Make a schedule of this kind from its start temperature alone.

        Args:
            t0: The temperature of iteration 0.

        Returns:
            The schedule, with its other parameters at their defaults.

        Raises:
            InputError: `t0` is not a number from 0 to 1e300.

        >>> Piecewise.starting_at(50)
        Piecewise(points=((0, 50.0),))
        """
        return cls(t0=t0)

    @property
    def is_steered(self) -> bool:
        """Whether its temperatures are set one after another, and do not follow from `t0`."""
        return any(each.is_points for each in parameters_of(type(self)).values())

    def parameters(self) -> dict[str, object]:
        """List the arguments that make this schedule.

        Returns:
            A dict from each parameter's name to its value.

        >>> Linear(50, t_end=2).parameters()
        {'t0': 50.0, 't_end': 2.0}
        """
        return {each.name: getattr(self, each.name) for each in fields(self) if each.init}

    @abstractmethod
    def _temperatures(self, first: int, stop: int, iterations: int) -> NDArray[np.float64]:
        """Return T(first), ..., T(stop - 1) in a run of `iterations` iterations."""

    def fitted(self, rise: float, iterations: int) -> Self:
        """Scale this schedule to an instance. `fit_schedule` measures `rise` and calls this.

        By default all its temperatures are multiplied by one factor, so that halfway through the
        run T is where a fitted geometric schedule's would be.

        Args:
            rise: The size of the instance's typical uphill move.
            iterations: The length of the run.

        Returns:
            A new schedule of the same kind.

        >>> Linear().fitted(300, 1000)
        Linear(t0=600.0, t_end=0.0)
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
        """Adapt this schedule to a shorter run that is to repeat the start of a longer one.

        Only a formula that depends on the number of iterations has to change.

        Args:
            done: The length of the shorter run.
            iterations: The length of the longer run.

        Returns:
            A schedule that gives the shorter run the same temperatures.

        >>> Linear(100).shortened(250, 1000)
        Linear(t0=100.0, t_end=75.0)
        """
        return self


SCHEDULES: dict[str, type[Schedule]] = {}
SCHEDULE_PARAMETERS: dict[str, Parameter] = {}
Kind = TypeVar("Kind", bound=type[Schedule])


def register(kind: Kind) -> Kind:
    """Offer a schedule on the command line, in links and in menus."""
    if not kind.name.isalnum() or kind.name in SCHEDULES:
        raise TypeError(f"{kind.__name__} needs a name of its own, of letters and digits.")
    declared = parameters_of(kind)
    for each in fields(kind):
        if each.init and each.name not in declared:
            raise TypeError(f"{kind.__name__}.{each.name} must be declared with parameter().")
    for name in Template(f"{kind.latex} {kind.summary}").get_identifiers():
        if name != "N" and name not in declared:
            raise TypeError(f"{kind.__name__} writes ${name}, but has no such parameter.")
    SCHEDULE_PARAMETERS.update(all_parameters([*SCHEDULES.values(), kind]))
    SCHEDULES[kind.name] = kind
    return kind


@register
@dataclass(frozen=True)
class Geometric(Schedule):
    """T(i) = t0 * cooling^floor(i / every). The defaults are the study's classic schedule.

    Kirkpatrick, Gelatt and Vecchi (1983), "Optimization by simulated annealing", Science 220.
    """

    name = "geometric"
    latex = r"$t0 \cdot $cooling^{\lfloor i / $every \rfloor}"
    summary = "T = $t0, × $cooling every $every"

    cooling: float = parameter(
        0.8, "Cooling factor", 0, 1, scale="factor", control_range=(0.001, 1)
    )
    every: int = parameter(
        300, "Iterations per cooling step", 1, 2**53, scale="count", control_range=(1, 10**6)
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.cooling == 0:
            raise InputError("cooling must be above 0. For no heat at all, set t0 to 0.")

    def _temperatures(self, first: int, stop: int, iterations: int) -> NDArray[np.float64]:
        steps = range(first // self.every, (stop - 1) // self.every + 1)
        levels = [self.t0 * self.cooling**step for step in steps]
        edges = np.arange(steps.start, steps.stop + 1) * self.every
        edges[0], edges[-1] = first, stop
        return np.repeat(levels, edges[1:] - edges[:-1])

    def fitted(self, rise: float, iterations: int) -> Self:
        falling = geometric_between(WARM * rise, COOL * rise, iterations)
        return replace(self, t0=falling.t0, cooling=falling.cooling, every=falling.every)


@register
@dataclass(frozen=True)
class Linear(Schedule):
    """T(i) = t0 * (1 - i / N) + t_end * i / N, in a run of N iterations."""

    name = "linear"
    latex = r"$t0 \, (1 - i / $N) + $t_end \cdot i / $N"
    summary = "T = $t0, linear to $t_end"

    t_end: float = parameter(0.0, "End temperature", 0, MAX_TEMPERATURE, scale="temperature")

    def _temperatures(self, first: int, stop: int, iterations: int) -> NDArray[np.float64]:
        done = np.arange(first, stop, dtype=np.float64) / max(iterations, 1)
        return self.t0 * (1 - done) + self.t_end * done

    def fitted(self, rise: float, iterations: int) -> Self:
        return replace(self, t0=two_figures(WARM * rise), t_end=0)

    def shortened(self, done: int, iterations: int) -> Self:
        return replace(self, t_end=float(self._temperatures(done, done + 1, iterations)[0]))


@register
@dataclass(frozen=True)
class Logarithmic(Schedule):
    """T(i) = t0 / log2(i + 2): the very slow cooling of annealing's convergence proofs.

    Hajek (1988), "Cooling schedules for optimal annealing", Mathematics of Operations Research 13.
    """

    name = "logarithmic"
    latex = r"$t0 / \log_2(i + 2)"

    def _temperatures(self, first: int, stop: int, iterations: int) -> NDArray[np.float64]:
        return self.t0 / np.fromiter(map(math.log2, range(first + 2, stop + 2)), np.float64)

    def fitted(self, rise: float, iterations: int) -> Self:
        return replace(self, t0=two_figures(WARM * rise))


@register
@dataclass(frozen=True)
class Constant(Schedule):
    """T(i) = t0."""

    name = "constant"
    latex = "$t0"

    def _temperatures(self, first: int, stop: int, iterations: int) -> NDArray[np.float64]:
        return np.full(stop - first, self.t0)

    def fitted(self, rise: float, iterations: int) -> Self:
        return replace(self, t0=two_figures(STEADY * rise))


@register
@dataclass(frozen=True)
class Piecewise(Schedule):
    """Each of `points`, an (iteration, T) pair, holds from its iteration until the next one's.

    The first must be at iteration 0. There may be up to 200, in ascending order.

    >>> temperatures(Piecewise([(0, 8), (2, 5), (3, 0)]), 0, 5, 100).tolist()
    [8.0, 8.0, 5.0, 0.0, 0.0]
    """

    name = "piecewise"
    label = "By hand"
    latex = r"\text{the last T that was set at or before } i"
    summary = "by hand, $points"

    t0: float = field(init=False, repr=False)  # The first point sets it.
    points: Points = parameter(((0, 1e10),), "Points", 0, MAX_TEMPERATURE, scale="points")

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "t0", self.points[0][1])

    @classmethod
    def starting_at(cls, t0: float) -> Self:
        return cls(((0, t0),))

    def _temperatures(self, first: int, stop: int, iterations: int) -> NDArray[np.float64]:
        starts, levels = zip(*self.points, strict=True)
        in_force = np.searchsorted(starts, np.arange(first, stop), "right") - 1
        return np.array(levels, np.float64)[in_force]

    def fitted(self, rise: float, iterations: int) -> Self:
        """Keep the shape, and make the hottest point as warm as a fitted schedule's start."""
        hottest = max(level for _, level in self.points)
        if hottest == 0 or len(self.points) == 1:
            return self.starting_at(two_figures(STEADY * rise))
        scaled = ((at, two_figures(level / hottest * WARM * rise)) for at, level in self.points)
        return replace(self, points=tuple(scaled))


CLASSIC = Geometric()


def temperatures(schedule: Schedule, first: int, stop: int, iterations: int) -> NDArray[np.float64]:
    """Return T(first), ..., T(stop - 1) in a run of `iterations` iterations.

    >>> temperatures(Geometric(t0=8, cooling=0.5, every=2), 1, 5, 100).tolist()
    [8.0, 4.0, 4.0, 2.0]
    """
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


def geometric_between(t0: float, t_end: float, iterations: int) -> Geometric:
    """Return a schedule that falls from t0 to about t_end in as many steps as the classic one.

    >>> geometric_between(1e10, 90, 25_000)
    Geometric(t0=10000000000.0, cooling=0.8, every=300)
    """
    every = max(1, int(two_figures(iterations / CLASSIC_COOLING_STEPS)))
    cooling = (t_end / t0) ** (1 / max(1, iterations // every))
    return Geometric(two_figures(t0), max(round(cooling, 3), 0.001), every)


def two_figures(value: float) -> float:
    """Round to two significant figures, which is all that a temperature needs."""
    return float(f"{value:.2g}")
