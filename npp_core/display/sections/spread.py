"""One setting beside baselines and pinned settings, all run on the same seeds."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from npp_core.display.colours import BLUE, GOLD, GREY, PURPLE, RED
from npp_core.display.descriptions import runs_text, search_in_full, start_name
from npp_core.display.figures.caption import UNFINISHED, Caption
from npp_core.display.figures.strip_plots import Strip, residue_strips
from npp_core.display.figures.styling import Chart
from npp_core.display.sections import Section
from npp_core.execution.batch import Outcome
from npp_core.experiments.lower_bounds import known_bound
from npp_core.experiments.statistics import compare, median
from npp_core.experiments.sweep import over_seeds
from npp_core.model.instance import Instance
from npp_core.model.schedules import CLASSIC
from npp_core.model.search import Search
from npp_core.model.units import Unit

MINE = "Yours"
PIXELS_FOR_THE_AXIS, PIXELS_PER_ROW = 85, 24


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


def section(
    instance: Instance,
    instance_name: str,
    rows: Mapping[str, Row],
    seeds: int,
    outcomes: Mapping[Search, Outcome],
) -> Section:
    """Plot each row's final residues, and compare the rows once every run has ended."""
    unit, strips = instance.unit, strips_of(rows, seeds, outcomes)
    is_complete = all(len(strip.values) == seeds for strip in strips)
    settings = [f"{name}: {search_in_full(row.search, unit)}." for name, row in rows.items()]
    caption = Caption(
        "Final residue of each setting, with a dot for each seed",
        instance_name,
        "\n".join([runs_text(rows[MINE].search, seeds), *settings]),
        comparison_text(strips, unit) if is_complete else UNFINISHED,
    )
    figure = residue_strips(strips, known_bound(instance), unit, fit=True)
    chart = Chart("spread", figure, caption, PIXELS_FOR_THE_AXIS + PIXELS_PER_ROW * len(strips))
    if not is_complete:
        return Section(chart=chart)
    method = (
        f"Yours, Classic, HC, RR and any other row ran on the same {seeds} seeds, a dot for each. "
        "Better and worse are said only when a paired test rules out luck."
    )
    return Section(chart=chart, table=comparison_table(strips, unit), notes=[method])


def answer_on_luck(search: Search, seeds: int, outcomes: Mapping[Search, Outcome]) -> str:
    """Say whether a schedule beats the classic one. It is empty until all their runs have ended."""
    rows = {MINE: Row(search, RED), "Classic": Row(replace(search, schedule=CLASSIC), BLUE)}
    mine, classic = (strip.values for strip in strips_of(rows, seeds, outcomes))
    if search.schedule == CLASSIC or min(len(mine), len(classic)) < seeds:
        return ""
    answers = {
        "worse than yours": "yours beats the classic schedule, and not by luck",
        "better than yours": "the classic schedule beats yours",
        "the same as yours": "yours ends just where the classic schedule does",
        "too close to call": "yours and the classic schedule differ by no more than luck",
    }
    return f"Over {seeds} seeds, {answers[verdict(classic, mine)]}."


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
