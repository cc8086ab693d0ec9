"""Annealing over a grid of start and end temperatures."""

import math
from collections.abc import Mapping
from dataclasses import replace

from npp_core.model.schedule_base import end_temperature
from npp_core.model.schedules import geometric_between
from npp_core.model.search import Search
from npp_core.model.streams import MAX_SEED
from npp_core.model.text import csv_text
from npp_core.model.units import PLAIN, Unit

LEVELS = 9
LEVELS_ABOVE_RISE = 3
COLUMNS = (
    "representation",
    "start",
    "iterations",
    "t0",
    "cooling",
    "every",
    "t_end",
    "seed",
    "residue",
)


def over_seeds(search: Search, count: int) -> list[Search]:
    """Return the search itself, and copies of it on the next seeds."""
    return [replace(search, seed=(search.seed + step) & MAX_SEED) for step in range(count)]


def sweep_grid(search: Search, rise: float) -> dict[tuple[float, float], Search]:
    """Map each (start T, end T) to its search. Both are powers of ten around a typical rise."""
    top = math.ceil(math.log10(rise)) + LEVELS_ABOVE_RISE
    levels = [float(f"1e{top - step}") for step in range(LEVELS)]
    return {
        (t0, t_end): replace(search, schedule=geometric_between(t0, t_end, search.iterations))
        for t0 in levels
        for t_end in levels
        if t_end <= t0
    }


def sweep_csv(residues: Mapping[Search, int], unit: Unit = PLAIN) -> str:
    """Write a row for each run of a sweep, with all that is needed to run it again."""
    last_columns = {"unit": str(unit)} if unit else {}
    rows: list[list[object]] = [[*COLUMNS, *last_columns]]
    for search, residue in residues.items():
        t_end = end_temperature(search.schedule, search.iterations)
        values = {**search.describe(), "t_end": t_end, "residue": residue}
        rows.append([*(values[name] for name in COLUMNS), *last_columns.values()])
    return csv_text(rows)
