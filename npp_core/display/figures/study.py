"""A study's tables of trials, as rows for the strip plots."""

from collections.abc import Mapping, Sequence

import pandas as pd

from npp_core.checking.results.reading import Results
from npp_core.display.colours import BLUE, GREEN, GREY, RED
from npp_core.display.figures.strip_plots import MOST_DOTS, Strip
from npp_core.experiments.columns import RESIDUE_COLUMNS, SEARCH_COLUMNS, column_label
from npp_core.experiments.study import Study
from npp_core.model.methods import STARTS

# By the first word of a column's name, such as "sequence" in "sequence_sa".
COLOURS = {"kk": RED, "sequence": BLUE, "prepartition": GREEN}


def residue_rows(study: Study) -> list[Strip]:
    """Return a strip of residues for KK and for each search."""
    trials = study.residues["trial"].tolist()
    return [_strip(study.residues, column, trials) for column in RESIDUE_COLUMNS]


def time_rows(study: Study) -> list[Strip]:
    """Return a strip of run times for each search."""
    trials = study.residues["trial"].tolist()
    return [_strip(study.runtimes_ms, column, trials) for column in SEARCH_COLUMNS]


def start_rows(residues_by_start: Mapping[str, pd.DataFrame]) -> list[Strip]:
    """Return a strip for each search from each start. Only the KK start is in colour."""
    strips = []
    for column in SEARCH_COLUMNS:
        for start, residues in residues_by_start.items():
            strip = _strip(residues, column, residues["trial"].tolist())
            colour = strip.colour if start == "kk" else GREY
            strips.append(strip._replace(label=f"{strip.label}, {STARTS[start]}", colour=colour))
    return strips


def own_rows(own: Results, study: Study) -> list[Strip]:
    """Return a strip for each of a student's columns, above the reference's strip in grey."""
    trials = study.residues["trial"].tolist()
    strips = []
    for column, by_line in own.residues.items():
        reference = _strip(study.residues, column, trials)
        lines = [f"{own.place} {line}" for line in by_line]
        strips += [
            Strip(f"{reference.label}, yours", reference.colour, list(by_line.values()), lines),
            reference._replace(label=f"{reference.label}, reference", colour=GREY),
        ]
    return strips


def _strip(table: pd.DataFrame, column: str, trials: Sequence[int]) -> Strip:
    first_word = column.split("_")[0]
    names = [f"Trial {trial}" for trial in trials[:MOST_DOTS]]
    return Strip(column_label(column), COLOURS[first_word], table[column].tolist(), names)
