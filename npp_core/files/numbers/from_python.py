"""Turn the numbers that a program passes to `solve` into an `Instance`."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

import numpy as np

from npp_core.files.numbers.amounts import amounts
from npp_core.files.tables.choices import Log
from npp_core.model.errors import InputError
from npp_core.model.instance import Instance, as_tuple
from npp_core.model.text import digits

Numbers = Instance | Iterable[float | Decimal] | Mapping[Any, float | Decimal]
INEXACT = (float, np.floating, Decimal)


def as_instance(numbers: Numbers) -> Instance:
    """Check the numbers. Floats count as their shortest decimal form, so 0.1 is exactly a tenth."""
    if isinstance(numbers, Instance):
        return numbers
    names = tuple(map(str, numbers)) if isinstance(numbers, Mapping) else None
    values = as_tuple(numbers.values() if isinstance(numbers, Mapping) else numbers)
    if not any(issubclass(kind, INEXACT) for kind in set(map(type, values))):
        return Instance(values, names=names)

    def place(index: int) -> str:
        return f"Value {index + 1:,}" + (f" ({names[index][:40]!r})" if names else "")

    exact = [
        _intended_value(value, place(at)) if isinstance(value, INEXACT) else value
        for at, value in enumerate(values)
    ]
    is_fraction = [isinstance(value, Decimal) and value != value.to_integral() for value in exact]
    # Put 0 for each fraction, so that Instance can check all the other values.
    others = tuple(
        0 if fraction else value for value, fraction in zip(exact, is_fraction, strict=True)
    )
    whole = Instance(others, names=names)
    if not any(is_fraction):
        return whole
    cells = [
        str(exact[at]) if fraction else digits(whole.values[at])
        for at, fraction in enumerate(is_fraction)
    ]
    log = Log({"decimal": "point"})
    scaled, unit = amounts(cells, place, log)
    return Instance(tuple(scaled), names=names, notices=log.notices(), unit=unit)


def _intended_value(value: Any, place: str) -> Any:
    """Return a float as the decimal that was typed. Instance refuses infinity and NaN later."""
    exact = value if isinstance(value, Decimal) else Decimal(str(value))
    if not exact.is_finite():
        return float("nan") if exact.is_nan() else value
    if isinstance(value, Decimal):
        return value
    limits = np.finfo(type(value) if isinstance(value, np.floating) else float)
    if abs(float(value)) <= 2 ** (limits.nmant + 1):
        return int(value) if value == int(value) else exact
    # Floats this large skip some integers. A round one such as 1e20 is taken as written, but if it
    # uses all of a float's digits, the last ones may be rounding error.
    if len(exact.normalize().as_tuple().digits) > limits.precision:
        raise InputError(
            f"{place} is {value}, a float too large to hold an integer exactly; pass integers."
        )
    return exact
