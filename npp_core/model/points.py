"""The points of a piecewise schedule, each an iteration and a temperature, and their text.

display/player/tuning/points.js reads and writes the same text in the browser.
"""

import re
from collections.abc import Callable, Iterable, Mapping

from npp_core.model.errors import InputError, check_integer, check_real, quoted
from npp_core.model.text import as_in_javascript, shortest

MAX_POINTS = 200
MAX_ITERATION = 2**53
# A plus sign, unless it belongs to an exponent. In a link it arrives as a space.
SEPARATOR = re.compile(r"(?:\s|(?<![eE])\+)+")

Points = tuple[tuple[int, float], ...]


def check_points(name: str, points: object, hottest: float) -> Points:
    """Return the points as a tuple of pairs. They must start at iteration 0, and ascend."""
    pairs = _members(points)
    if pairs is None:
        raise InputError(
            f"{name} must be a list of (iteration, temperature) pairs, not {quoted(points)}."
        )
    if not 1 <= len(pairs) <= MAX_POINTS:
        raise InputError(f"{name} must have from 1 to {MAX_POINTS} points, not {len(pairs):,}.")
    checked: list[tuple[int, float]] = []
    for place, pair in enumerate(pairs, 1):
        iteration, temperature = _check_point(f"point {place}", pair, hottest)
        if not checked and iteration != 0:
            raise InputError(f"The first point must be at iteration 0, not {iteration:,}.")
        if checked and iteration <= checked[-1][0]:
            raise InputError(
                f"The points are out of order: point {place} is at iteration {iteration:,}, which "
                f"is not after point {place - 1}, at {checked[-1][0]:,}."
            )
        checked.append((iteration, temperature))
    return tuple(checked)


def _check_point(name: str, point: object, hottest: float) -> tuple[int, float]:
    pair = _members(point)
    if pair is None or len(pair) != 2:
        raise InputError(
            f"{name.capitalize()} must be an iteration and a temperature, not {quoted(point)}."
        )
    iteration = check_integer(f"The iteration of {name}", pair[0], 0, MAX_ITERATION)
    return iteration, check_real(f"The temperature of {name}", pair[1], 0, hottest)


def _members(value: object) -> list[object] | None:
    """Return the members of a list, a tuple or an array, and None for anything else."""
    if isinstance(value, str | bytes | Mapping) or not isinstance(value, Iterable):
        return None
    return list(value)


def read_points(
    text: str, read_number: Callable[[str], float | str] = float
) -> list[tuple[float, float]]:
    """Read the text of a flag or a link. The points have yet to be checked.

    >>> read_points("0_1e12+8000_1e+10 2e4_0")
    [(0.0, 1000000000000.0), (8000.0, 10000000000.0), (20000.0, 0.0)]
    """
    points = []
    for place, word in enumerate(filter(None, SEPARATOR.split(text)), 1):
        try:
            iteration, temperature = (float(read_number(each)) for each in word.split("_"))
        except ValueError:
            raise InputError(
                f"Point {place} is {quoted(word)}, which is not an iteration and a temperature "
                "such as 8000_1e10."
            ) from None
        points.append((iteration, temperature))
    return points


def write_points(points: Points, separator: str = "+") -> str:
    """Write the points so that they read back exactly.

    >>> write_points(((0, 1e12), (8000, 2.5e10), (20000, 0.0)))
    '0_1e12+8000_2.5e10+20000_0'
    """
    return separator.join(f"{at}_{shortest(temperature)}" for at, temperature in points)


def points_in_javascript(points: Points) -> str:
    """Write the points with the same characters as points.js, so that the texts can be compared.

    >>> points_in_javascript(((0, 1e12), (8000, 120000.0)))
    '0_1e12+8000_120000'
    """
    return "+".join(f"{at}_{as_in_javascript(temperature)}" for at, temperature in points)
