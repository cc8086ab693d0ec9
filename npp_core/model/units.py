"""What an instance's integers stand for, so that 161 can be shown as 1.61, 2:41 or 161M."""

import re
from dataclasses import dataclass
from decimal import Decimal

from npp_core.model.errors import InputError, quoted
from npp_core.model.text import digits, rounded

CLOCKS = ("m:ss", "h:mm:ss")
PREFIXES = ("", "K", "M", "G", "T", "P")
# What `str(unit)` gives. The groups are a clock's leading zeros, the decimals, a suffix and K.
WRITTEN_UNIT = re.compile(
    r"(0:|0:00:)?0?(?:1|0\.(0{0,299}1))( ?[A-Za-z]{1,8})?(?: \(K=(1000|1024)\))?"
)


@dataclass(frozen=True)
class Unit:
    """How the user wrote their numbers. Plain integers have `PLAIN`, which counts as False.

    Attributes:
        decimals: The integers are the user's numbers times 10 to this power.
        form: What follows a number, such as "M" or " min"; or for seconds one of `CLOCKS`.
        kilo: For sizes with several prefixes, 1000 or 1024.

    >>> Unit(2).write(161), Unit(0, "m:ss").write(9), Unit(0, "s").write(3665)
    ('1.61', '0:09', '1h 1m 5s')
    >>> Unit(0, "M", 1024).write(256), Unit(0, "M", 1024).write(1536)
    ('256M', '1.5G')
    """

    decimals: int = 0
    form: str = ""
    kilo: int = 0

    def __bool__(self) -> bool:
        return bool(self.decimals or self.form or self.kilo)

    def __str__(self) -> str:
        """Say what 1 stands for. Files store a unit as this text, and `read_unit` reads it."""
        one = self.write(1)
        return f"{one} (K={self.kilo})" if self.kilo else one

    def write(self, value: int, *, grouped: bool = False) -> str:
        """Write a value, a sum or a residue exactly. player/units.js does the same."""
        value = int(value)  # A trace holds NumPy integers.
        if self.kilo:
            shortened = self._with_larger_prefix(value)
            if shortened is not None:
                return shortened
        whole, rest = divmod(value, 10**self.decimals)
        fraction = f".{rest:0{self.decimals}}" if self.decimals > 0 else ""
        minutes, seconds = divmod(whole, 60)
        if self.form == "m:ss":  # Never add hours: the file's 3:41 may have meant 3 h 41 min.
            return f"{minutes}:{seconds:02}{fraction}"
        if self.form == "h:mm:ss":
            return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}{fraction}"
        if self.form == "s" and minutes:
            parts = (f"{minutes // 60}h", f"{minutes % 60}m", f"{seconds}{fraction}s")
            return " ".join(part for part in parts if float(part[:-1]) != 0)
        return (f"{whole:,}" if grouped else digits(whole)) + fraction + self.form

    def brief(self, value: int) -> str:
        """Write exactly if that takes at most 18 digits, and rounded otherwise."""
        return self.write(value, grouped=True) if value < 10**18 else f"≈{self.rounded(value)}"

    def rounded(self, value: int) -> str:
        """Write to three figures. Short amounts stay exact, and so keep the user's form."""
        if self and value < 10**5:
            return self.write(value, grouped=True)
        return self.write_real(value)

    def write_real(self, steps: float) -> str:
        """Write any number of steps, such as a temperature, to three figures.

        >>> Unit(2).write_real(69), Unit(1, "m:ss").write_real(0.5), PLAIN.write_real(1e10)
        ('0.69', '0.05 s', '10¹⁰')
        """
        return f"{rounded(Decimal(steps).scaleb(-self.decimals))} {self.symbol}".strip()

    def from_steps(self, steps: float) -> float:
        """Return a temperature in this unit."""
        return _shift_decimal_point(steps, -self.decimals)

    def to_steps(self, amount: float) -> float:
        """Return a temperature that was given in this unit, as the solvers count it.

        >>> Unit(2).to_steps(0.07), 0.07 * 100
        (7.0, 7.000000000000001)
        """
        return _shift_decimal_point(amount, self.decimals)

    @property
    def symbol(self) -> str:
        """The symbol for an axis label, such as "s" or "MB". It is empty for plain numbers."""
        if self.form in CLOCKS:
            return "s"
        suffix = self.form.strip()
        if self.kilo and not suffix:
            return "B"
        return suffix

    def label(self, quantity: str) -> str:
        """Name an axis."""
        return f"{quantity} in {self.symbol}" if self.symbol else quantity

    def _with_larger_prefix(self, value: int) -> str | None:
        """Use the largest prefix in which two decimals are exact, as in 1.5G."""
        space = " " if self.form.startswith(" ") else ""
        letters = self.form.strip()
        initial = letters[:1].upper()
        own = PREFIXES.index(initial) if initial in PREFIXES else 0
        # `tail` is what follows the prefix: the "iB" of "MiB". Plain "B" in 1024s becomes "KiB".
        if own:
            tail = letters[1:]
        elif letters and self.kilo == 1024:
            tail = "i" + letters
        else:
            tail = letters
        for steps in range(len(PREFIXES) - own - 1, 0, -1):
            hundredths, rest = divmod(100 * value, self.kilo**steps * 10**self.decimals)
            if hundredths >= 100 and not rest:
                number = Unit(2).write(hundredths).rstrip("0").rstrip(".")
                return number + space + PREFIXES[own + steps] + tail
        return None


PLAIN = Unit()


def _shift_decimal_point(value: float, places: int) -> float:
    """Multiply by a power of ten in decimal, which adds no rounding error to the digits."""
    return float(Decimal(repr(value)).scaleb(places))


def read_unit(text: str) -> Unit:
    """Read what `str` writes for a unit.

    >>> read_unit("0:00.1"), read_unit("1M (K=1024)")
    (Unit(decimals=1, form='m:ss', kilo=0), Unit(decimals=0, form='M', kilo=1024))
    """
    found = WRITTEN_UNIT.fullmatch(text)
    if found:
        clock, fraction, suffix, kilo = found.groups("")
        form = CLOCKS[clock.count(":") - 1] if clock else suffix
        unit = Unit(len(fraction), form, int(kilo or 0))
        if str(unit) == text:
            return unit
    raise InputError(f"The unit is {quoted(text)}, which is not one such as 0.01, 0:01 or 1M.")
