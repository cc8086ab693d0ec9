"""A checked list of numbers to split."""

import hashlib
import marshal
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from numbers import Integral, Rational, Real
from typing import Any

import numpy as np

from npp_core.model.bounds import Bound, lower_bound
from npp_core.model.errors import InputError, quoted
from npp_core.model.showing import Summarised
from npp_core.model.units import PLAIN, Unit

# The most that a file or a generator may give.
MAX_VALUES = 1_000_000
MAX_DIGITS = 250
# An integer may have any size. But Decimal("1e9999999") is short to type, and slow to make one of.
MAX_DECIMAL_DIGITS = 10_000


@dataclass(frozen=True, repr=False)
class Instance(Summarised):
    """Non-negative integers of any size, in input order. Equal values make equal instances.

    Attributes:
        values: The numbers.
        name: What to call the instance, such as its file's name.
        names: A name for each number, if the source gave them.
        notices: What the reader assumed or changed, in sentences for the user.
        unit: What the integers stand for, if the source had decimals, durations or sizes.
            `unit.write(161)` gives a value, a sum or a residue as the source would: "1.61".
    """

    values: tuple[int, ...]
    name: str = field(default="Numbers", compare=False, kw_only=True)
    names: tuple[str, ...] | None = field(default=None, compare=False, kw_only=True)
    notices: tuple[str, ...] = field(default=(), compare=False, kw_only=True)
    unit: Unit = field(default=PLAIN, compare=False, kw_only=True)
    # For generated numbers, the parameters with which a link makes them again.
    _recipe: dict[str, Any] | None = field(default=None, compare=False, kw_only=True)

    def __post_init__(self) -> None:
        object.__setattr__(self, "values", _checked_values(self.values))
        if self.names is not None and len(self.names) != len(self.values):
            raise InputError(f"There are {len(self.names)} names for {len(self.values)} numbers.")
        if not isinstance(self.unit, Unit):
            raise InputError(f"unit must be another instance's unit, not {quoted(self.unit)}.")

    def __len__(self) -> int:
        return len(self.values)

    @cached_property
    def total(self) -> int:
        """The sum of all the numbers."""
        return sum(self.values)

    @cached_property
    def bound(self) -> Bound:
        """A lower bound on the residue that needs no search, with its reason."""
        return lower_bound(self.values)

    @cached_property
    def fingerprint(self) -> bytes:
        """A short cache key that stands for the values."""
        # Version 2 of marshal has no back-references, so equal values give equal bytes.
        return hashlib.sha256(marshal.dumps(self.values, 2)).digest()


def as_tuple(numbers: object) -> tuple[Any, ...]:
    """Return the members of a list, an array or a Series."""
    if isinstance(numbers, str | bytes):
        raise InputError("Expected a list of integers, not text. Use read_instance for a file.")
    if getattr(numbers, "ndim", 1) != 1:
        raise InputError("Expected one row or column of integers, not a table or a single value.")
    if isinstance(numbers, Mapping) or not isinstance(numbers, Iterable):
        raise InputError(f"Expected a list of integers, not {type(numbers).__name__}.")
    # Keep float16 and float32 as they are: as a Python float, their 0.1 gains false digits.
    if str(getattr(numbers, "dtype", "")).lower() in ("float16", "float32"):
        return tuple(np.asarray(numbers))
    return tuple(numbers.tolist() if hasattr(numbers, "tolist") else numbers)


def _checked_values(numbers: object) -> tuple[int, ...]:
    values = as_tuple(numbers)
    if not values:
        raise InputError("There are no numbers to split.")
    if set(map(type, values)) == {int} and min(values) >= 0:
        return values  # The usual case, checked quickly.
    return tuple(_checked_value(value, place) for place, value in enumerate(values, 1))


def _checked_value(value: object, place: int, precision: int = 53) -> int:
    """Return the value as an integer. A float is trusted up to 2 to the power `precision`."""

    def refusal(cause: str) -> InputError:
        return InputError(f"Value {place:,} is {quoted(value)}, {cause}.")

    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        raise refusal("which is not a number")
    if isinstance(value, Decimal) and value and value.adjusted() >= MAX_DECIMAL_DIGITS:
        raise refusal(f"which is past the limit of {MAX_DECIMAL_DIGITS:,} digits for a Decimal")
    try:
        whole = int(value) if isinstance(value, Integral | Decimal) else int(value.__floor__())
    except (ValueError, OverflowError):
        raise refusal("which is not a finite number") from None
    except AttributeError:  # NumPy's float16 and float32 have no __floor__.
        return _checked_value(float(value), place, 24)
    if whole != value:
        raise refusal("which is not a whole number")
    if whole < 0:
        raise refusal("but numbers must not be negative")
    if not isinstance(value, Rational | Decimal) and whole > 2**precision:
        raise refusal("a float too large to hold an integer exactly; pass integers")
    return whole
