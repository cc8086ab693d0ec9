"""Cooling schedules: small immutable values that give a rule its temperature T(i).

One class holds all there is to a schedule. docs/contributing/extending.md shows how to add one.

Powers and logarithms come from Python's `math`, not NumPy, whose vector routines round
differently from one processor to the next.
"""

import math
from dataclasses import dataclass, field, replace
from typing import Self, TypeVar

import numpy as np
from numpy.typing import NDArray

from npp_core.model.errors import InputError
from npp_core.model.parameters import Parameter, all_parameters, parameter
from npp_core.model.points import Points
from npp_core.model.schedule_base import (
    COOL,
    MAX_TEMPERATURE,
    STEADY,
    WARM,
    Schedule,
    check_declared,
    two_figures,
)

CLASSIC_COOLING_STEPS = 83  # The study cools every 300 of its 25,000 iterations.

SCHEDULES: dict[str, type[Schedule]] = {}
SCHEDULE_PARAMETERS: dict[str, Parameter] = {}
Kind = TypeVar("Kind", bound=type[Schedule])


def register(kind: Kind) -> Kind:
    """Offer a schedule on the command line, in links and in menus."""
    if not kind.name.isalnum() or kind.name in SCHEDULES:
        raise TypeError(f"{kind.__name__} needs a name of its own, of letters and digits.")
    check_declared(kind)
    SCHEDULE_PARAMETERS.update(all_parameters([*SCHEDULES.values(), kind]))
    SCHEDULES[kind.name] = kind
    return kind


@register
@dataclass(frozen=True)
class Geometric(Schedule):
    """T(i) = t0 * cooling^floor(i / every). The defaults are the study's classic schedule.

    Kirkpatrick, Gelatt and Vecchi (1983), "Optimization by simulated annealing", Science 220.

    >>> Geometric(t0=8, cooling=0.5, every=2)._temperatures(1, 5, 100).tolist()
    [8.0, 4.0, 4.0, 2.0]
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

    >>> Piecewise([(0, 8), (2, 5), (3, 0)])._temperatures(0, 5, 100).tolist()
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


def geometric_between(t0: float, t_end: float, iterations: int) -> Geometric:
    """Return a schedule that falls from t0 to about t_end in as many steps as the classic one.

    >>> geometric_between(1e10, 90, 25_000)
    Geometric(t0=10000000000.0, cooling=0.8, every=300)
    """
    every = max(1, int(two_figures(iterations / CLASSIC_COOLING_STEPS)))
    cooling = (t_end / t0) ** (1 / max(1, iterations // every))
    return Geometric(two_figures(t0), max(round(cooling, 3), 0.001), every)
