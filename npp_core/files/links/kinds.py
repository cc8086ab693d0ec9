"""The kinds of setting. Each function makes a dataclass field that a link can set."""

from collections.abc import Callable, Collection
from dataclasses import field
from functools import partial
from typing import Any

from npp_core.files.tables.numerals import parse_integer, parse_real
from npp_core.model.errors import check_choice, check_integer, check_real
from npp_core.model.generators import check_size
from npp_core.model.parameters import Parameter
from npp_core.model.points import read_points, write_points
from npp_core.model.text import shortest


def setting(
    default: Any, read: Callable[[str, str], Any], write: Callable[[Any], str] = str
) -> Any:
    """`read` takes the text and a name for error messages. `write` returns the text."""
    return field(default=default, metadata={"read": read, "write": write})


def choice(default: str, choices: Collection[str]) -> Any:
    return setting(default, lambda text, name: check_choice(name, text, choices))


def integer(default: int, low: int, high: int) -> Any:
    return setting(
        default, lambda text, name: check_integer(name, parse_integer(text, name), low, high)
    )


def real(default: float, low: float, high: float) -> Any:
    return setting(
        default, lambda text, name: check_real(name, parse_real(text), low, high), shortest
    )


def switch() -> Any:
    return setting(
        False, lambda text, name: check_choice(name, text, ("0", "1")) == "1", "{:d}".format
    )


def largest_value() -> Any:
    return setting(10**12, lambda text, name: check_size(1, parse_integer(text, name))[1])


def smallest_value() -> Any:
    """`Settings` checks it against the largest value."""
    return setting(1, lambda text, name: check_integer(name, parse_integer(text, name), 1))


def of_parameter(declared: Parameter) -> Any:
    low, high = declared.control_range
    if declared.is_points:
        # A link writes a space as a plus sign.
        write = partial(write_points, separator=" ")
        return setting(
            declared.default, lambda text, _: declared.checked(read_points(text, parse_real)), write
        )
    if declared.is_whole:
        return integer(int(declared.default), int(low), int(high))
    return real(float(declared.default), low, high)
