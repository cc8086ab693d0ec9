"""A log axis for residues. Plotly's own cannot show 0, the residue of a perfect split."""

import math
from collections.abc import Iterable
from typing import Any

from npp_core.model.text import SUPERSCRIPTS
from npp_core.model.units import PLAIN, Unit

MOST_TICKS = 8

# A line to compare runs with, as its label and its residue: ("Optimum", 1), for example.
Reference = tuple[str, int]


class ResidueAxis:
    """Puts each residue at its log10, and 0 one tick below the lowest power of ten.

    >>> axis = ResidueAxis([0, 10, 1000])
    >>> axis.position(1000), axis.position(10), axis.position(0)
    (3.0, 1.0, 0)
    """

    def __init__(self, residues: Iterable[int], unit: Unit = PLAIN) -> None:
        self.unit = unit
        values = set(residues)
        logs = [math.log10(value) for value in values if value != 0] or [0.0]
        self.has_zero = 0 in values
        self.lowest_power = math.floor(min(logs))
        self.highest_power = max(math.ceil(max(logs)), self.lowest_power + 1)
        self.tick_spacing = math.ceil((self.highest_power - self.lowest_power) / MOST_TICKS)

    def position(self, residue: int) -> float:
        if residue == 0:
            return self.lowest_power - self.tick_spacing
        return math.log10(residue)

    def positions(self, residues: Iterable[int]) -> list[float]:
        return [self.position(residue) for residue in residues]

    def covers(self, residue: int) -> bool:
        if residue == 0:
            return self.has_zero
        return bool(10**self.lowest_power <= residue <= 10**self.highest_power)

    def layout(self) -> dict[str, Any]:
        """Return the axis's settings for Plotly."""
        powers = range(self.lowest_power, self.highest_power + 1, self.tick_spacing)
        ticks = [10**power for power in powers]
        labels = [power_of_ten(power - self.unit.decimals) for power in powers]
        if self.has_zero:
            ticks.insert(0, 0)
            labels.insert(0, "0")
        margin = 0.35 * self.tick_spacing
        return {
            "tickvals": self.positions(ticks),
            "ticktext": labels,
            "autotickangles": [0, 90],
            "range": [self.position(ticks[0]) - margin, self.highest_power + margin],
            "zeroline": False,
            "showgrid": True,
        }


def power_of_ten(power: int) -> str:
    """Write a power of ten briefly enough for a tick.

    >>> [power_of_ten(power) for power in (-3, -2, 0, 2, 3)]
    ['10⁻³', '0.01', '1', '100', '10³']
    """
    if abs(power) < 3:
        return f"{10**power:g}"
    return "10" + str(power).translate(SUPERSCRIPTS)
