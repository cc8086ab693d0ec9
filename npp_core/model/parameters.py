"""The numbers that configure a schedule or a rule.

A class declares each one with `parameter`. Its check, flag, link parameter, place in a saved run
and slider all follow from that declaration.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import Field, dataclass, field, replace
from typing import Any, Literal, get_args

from npp_core.model.errors import check_choice, check_integer, check_real
from npp_core.model.points import Points, check_points, write_points
from npp_core.model.text import shortest

Scale = Literal["linear", "temperature", "count", "factor", "points"]


@dataclass(frozen=True)
class Parameter:
    """The arguments of `parameter`. `parameters_of` adds the name, which the field has."""

    default: Any
    label: str
    low: float
    high: float
    scale: Scale
    control_range: tuple[float, float]
    name: str = ""

    @property
    def is_whole(self) -> bool:
        return self.scale == "count"

    @property
    def is_temperature(self) -> bool:
        return self.scale == "temperature"

    @property
    def is_points(self) -> bool:
        return self.scale == "points"

    def checked(self, value: object) -> float | Points:
        if self.is_points:
            return check_points(self.name, value, self.high)
        if self.is_whole:
            return check_integer(self.name, value, int(self.low), int(self.high))
        return check_real(self.name, value, self.low, self.high)


def write_value(value: object) -> str:
    """Write a setting's value briefly and exactly, as a flag or a CSV cell has it.

    >>> write_value(1e10), write_value(300), write_value(((0, 1e10), (50, 0.0)))
    ('1e10', '300', '0_1e10+50_0')
    """
    if isinstance(value, tuple):
        return write_points(value)
    return shortest(value) if isinstance(value, float) else str(value)


def parameter(
    default: float | Points,
    label: str,
    low: float,
    high: float,
    *,
    scale: Scale = "linear",
    control_range: tuple[float, float] | None = None,
) -> Any:
    """Declare a dataclass field as a parameter.

    Args:
        label: What its slider is called.
        low, high: The least and the most that the library and the command line accept.
        scale: How it is written, and how its slider is spaced. "linear" has even steps.
            "temperature" is shown in the instance's unit, on a log scale. "count" is a whole
            number, on a log scale. A "factor" slides from 0.1 to 1, with finer steps towards 1.
            "points" are (iteration, temperature) pairs, which one slider steers as the run plays.
        control_range: Narrower limits for what is typed on the dashboard or given in a link.
    """
    check_choice("scale", scale, get_args(Scale))
    declared = Parameter(default, label, low, high, scale, control_range or (low, high))
    return field(default=default, metadata={"parameter": declared})


# A cache for `parameters_of`, which is called for each of the thousands of searches in a study.
_found: dict[type, dict[str, Parameter]] = {}


def parameters_of(kind: type) -> Mapping[str, Parameter]:
    """Return a class's parameters by name. Those that it inherits come first."""
    if kind not in _found:
        # `dataclass` replaces each Field by its default, so a leftover one means it is missing.
        if any(isinstance(value, Field) for value in vars(kind).values()):
            raise TypeError(f"{kind.__name__} has parameters, so it needs @dataclass(frozen=True).")
        fields = {
            name: each
            for ancestor in reversed(kind.__mro__)
            for name, each in getattr(ancestor, "__dataclass_fields__", {}).items()
        }
        _found[kind] = {
            name: replace(each.metadata["parameter"], name=name)
            for name, each in fields.items()
            if "parameter" in each.metadata
        }
    return _found[kind]


def all_parameters(kinds: Iterable[type]) -> dict[str, Parameter]:
    """Return the parameters of several classes. Classes that share a name share its flag too."""
    merged: dict[str, Parameter] = {}
    for kind in kinds:
        for name, declared in parameters_of(kind).items():
            if name in merged and merged[name] != declared:
                raise TypeError(f"{kind.__name__} declares {name} differently from another class.")
            merged[name] = declared
    return merged


def check_parameters(owner: object, parameters: Mapping[str, Parameter]) -> None:
    """Check these fields of a frozen dataclass, and store each in its one standard form."""
    for name, declared in parameters.items():
        object.__setattr__(owner, name, declared.checked(getattr(owner, name)))


def add_fields(
    kind: type, parameters: Iterable[Parameter], default_of: Callable[[Parameter], Any]
) -> None:
    """Give a class a field for each parameter. This is how `Search` and `Settings` get theirs.

    Call it before `dataclass` is applied. `default_of` returns what would follow the = if the field
    were written in the class: a plain value, or a `field(...)`.
    """
    for each in parameters:
        if each.name in kind.__annotations__ or hasattr(kind, each.name):
            raise TypeError(f"A parameter cannot be called {each.name}: {kind.__name__} has that.")
        kind.__annotations__[each.name] = type(each.checked(each.default))
        setattr(kind, each.name, default_of(each))
