"""The one error that bad input raises, and the checks on settings that raise it."""

from collections.abc import Collection
from numbers import Integral, Real


class InputError(ValueError):
    """Numbers, a file or a setting cannot be used. The message names the cause and the place."""


def quoted(value: object, limit: int = 40) -> str:
    """Return `value` as it should appear in a message: quoted if text, and never very long."""
    if isinstance(value, int) and value.bit_length() > 3 * limit:
        return f"a {'negative ' if value < 0 else ''}number of {value.bit_length():,} bits"
    try:
        text = str(value) if isinstance(value, str) else " ".join(str(value).split())
    except (ValueError, RecursionError):  # It holds a huge integer, or is nested very deeply.
        return f"a {type(value).__name__}"
    if len(text) > limit:
        text = text[:limit] + "…"
    return repr(text) if isinstance(value, str) else text


def check_integer(name: str, value: object, low: int, high: int | None = None) -> int:
    """Return `value` as a Python integer in low..high."""
    if isinstance(value, float) and value.is_integer() and abs(value) <= 2**53:
        value = int(value)
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise InputError(f"{name} must be a whole number, not {quoted(value)}.")
    number = int(value)
    if number < low:
        raise InputError(f"{name} must be at least {low:,}, not {quoted(number)}.")
    if high is not None and number > high:
        raise InputError(f"{name} must be at most {high:,}, not {quoted(number)}.")
    return number


def check_real(name: str, value: object, low: float, high: float) -> float:
    """Return `value` as a float in low..high. NaN is refused."""
    if isinstance(value, bool) or not isinstance(value, Real) or value < low or not value <= high:
        raise InputError(f"{name} must be a number from {low:g} to {high:g}, not {quoted(value)}.")
    return float(value)


def check_choice(name: str, value: object, choices: Collection[str]) -> str:
    """Return `value` if it is one of `choices`."""
    if not isinstance(value, str) or value not in choices:
        message = f"{name} must be one of {', '.join(choices)}; not {quoted(value)}."
        if isinstance(value, str) and value.lower() in choices:
            message += f" Write it in lower case, as {quoted(value.lower())}."
        raise InputError(message)
    return value
