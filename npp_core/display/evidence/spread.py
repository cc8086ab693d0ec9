"""One setting beside baselines and pinned settings, all run on the same seeds."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from npp_core.display.colours import BLUE, GOLD, GREY, PURPLE, RED
from npp_core.display.descriptions import start_name
from npp_core.display.figures.strip_plots import Strip
from npp_core.execution.batch import Outcome
from npp_core.experiments.statistics import compare, median
from npp_core.experiments.sweep import over_seeds
from npp_core.heuristics.schedules import CLASSIC
from npp_core.heuristics.search import Search
from npp_core.units import Unit

MINE = "Yours"


class Row(NamedTuple):
    search: Search
    colour: str


def rows_of(
    search: Search, pins: Sequence[Search], before_tune: Search | None = None
) -> dict[str, Row]:
    """Return the rows by name, with the visitor's own first.

    Choosing the KK start adds baselines and keeps the random ones, so that a row's name always
    means the same setting.
    """
    rows = {MINE: Row(search, RED)}
    if before_tune is not None:
        rows["Before Tune"] = Row(before_tune, GOLD)
    starts = ["random"] if search.start == "random" else ["random", search.start]
    for start in starts:
        baseline = replace(search, start=start)
        rows[f"Classic, {start_name(start)}"] = Row(replace(baseline, schedule=CLASSIC), BLUE)
        rows[f"HC, {start_name(start)}"] = Row(replace(baseline, method="hc"), GREY)
        if start == "random":
            rows["RR"] = Row(replace(baseline, method="rr"), GREY)
    for number, pin in enumerate(pins, 1):
        pinned = replace(pin, iterations=search.iterations, seed=search.seed)
        rows[f"Pin {number}"] = Row(pinned, PURPLE)
    return rows


def all_runs(rows: Mapping[str, Row], seeds: int) -> list[Search]:
    return [run for row in rows.values() for run in over_seeds(row.search, seeds)]


def strips_of(
    rows: Mapping[str, Row], seeds: int, outcomes: Mapping[Search, Outcome]
) -> list[Strip]:
    """Return a strip for each row, with the final residues of its runs that have ended."""
    strips = []
    for name, row in rows.items():
        ended = [run for run in over_seeds(row.search, seeds) if run in outcomes]
        residues = [outcomes[run].best for run in ended]
        strips.append(Strip(name, row.colour, residues, [f"Seed {run.seed}" for run in ended]))
    return strips


def method_text(seeds: int) -> str:
    return (
        f"Yours, Classic, HC, RR and any other row ran on the same {seeds} seeds, a dot for each. "
        "Better and worse are said only when a paired test rules out luck."
    )


def comparison_table(strips: Sequence[Strip], unit: Unit) -> dict[str, list[str]]:
    mine, *others = strips
    return {
        "Setting": [strip.label for strip in strips],
        "Median residue": [unit.brief(median(strip.values)) for strip in strips],
        "This row is": ["", *(verdict(other.values, mine.values) for other in others)],
    }


def comparison_text(strips: Sequence[Strip], unit: Unit) -> str:
    """Put the table into words for a saved picture, with a line for each verdict."""
    mine, *others = strips
    names_by_verdict = defaultdict(list)
    for other in others:
        name = f"{other.label} ({unit.brief(median(other.values))})"
        names_by_verdict[verdict(other.values, mine.values)].append(name)
    method = "Medians are in brackets, and the verdicts are from a paired test at the 5% level."
    lines = [f"Yours has the median {unit.brief(median(mine.values))}. {method}"]
    for text, names in names_by_verdict.items():
        lines.append(f"{text.capitalize()}: {'; '.join(names)}.")
    return "\n".join(lines)


def verdict(residues: Sequence[int], mine: Sequence[int]) -> str:
    """Compare a row with the visitor's own.

    The paired test must agree with the medians, or the verdict would contradict the table.
    """
    if residues == mine:
        return "the same as yours"
    ratio = compare(residues, mine)
    if ratio.low > 1 and median(residues) > median(mine):
        return "worse than yours"
    if ratio.high < 1 and median(residues) < median(mine):
        return "better than yours"
    return "too close to call"
