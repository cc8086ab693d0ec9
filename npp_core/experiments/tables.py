"""The study's three tables, from any study's rows: ours or the published ones."""

import numpy as np
import pandas as pd

from npp_core.experiments import published
from npp_core.experiments.statistics import median, median_interval
from npp_core.experiments.study import RESIDUE_COLUMNS, SEARCH_COLUMNS, column_label
from npp_core.model.methods import REPRESENTATIONS, STUDY_SEARCHES
from npp_core.model.text import brief

TITLES = ("Table 1. Residues", "Table 2. Places", "Table 3. Run times")
NOTES = (
    "Means and medians are rounded down. A median's interval comes from order statistics, and "
    "needs at least 6 trials.",
    "Within each representation. Searches that tie share the better place: 1st, 1st, 3rd.",
    "Times depend on the program and the machine, so compare ratios. Prepartition HC and SA run "
    "side by side where they can, and then share their time equally.",
)


def mean_residues(residues: pd.DataFrame) -> dict[str, int]:
    return {name: sum(residues[name].tolist()) // len(residues) for name in RESIDUE_COLUMNS}


def places(residues: pd.DataFrame) -> dict[str, tuple[int, ...]]:
    """Count how often each search came 1st, 2nd and 3rd. Tied searches share the better place."""
    counts = {}
    for representation in REPRESENTATIONS:
        names = [f"{representation}_{method}" for method in STUDY_SEARCHES]
        rivals = residues[names].to_numpy()
        for name, own in zip(names, rivals.T, strict=True):
            beaten_by = (own > rivals.T).sum(axis=0)
            counts[name] = tuple(np.bincount(beaten_by, minlength=len(names)).tolist())
    return counts


def mean_runtimes(runtimes_ms: pd.DataFrame) -> dict[str, float]:
    return {name: float(runtimes_ms[name].mean()) for name in SEARCH_COLUMNS}


def study_tables(
    residues: pd.DataFrame, runtimes_ms: pd.DataFrame, beside_published: bool
) -> list[pd.DataFrame]:
    """Return Tables 1 to 3. The cells are text, because a browser would round large integers."""
    intervals = (median_interval(residues[name]) for name in RESIDUE_COLUMNS)
    first = {
        "Method": map(column_label, RESIDUE_COLUMNS),
        "Mean": map(brief, mean_residues(residues).values()),
        "Median": _medians(residues),
        "Median's 95% CI": (" to ".join(map(brief, ends)) if ends else "–" for ends in intervals),
    }
    searches = [column_label(name) for name in SEARCH_COLUMNS]
    second = {"Search": searches, "1st / 2nd / 3rd": _places(residues)}
    times = [f"{mean:,.2f}" for mean in mean_runtimes(runtimes_ms).values()]
    third = {"Search": searches, "Mean ms": times}
    if beside_published:
        theirs = published.residues()
        first["Published mean"] = map(brief, mean_residues(theirs).values())
        first["Published median"] = _medians(theirs)
        second["Published"] = _places(theirs)
        their_times = mean_runtimes(published.runtimes_ms()).values()
        third["Published"] = [f"{int(mean):,}" for mean in their_times]
    return [
        pd.DataFrame({heading: list(cells) for heading, cells in table.items()})
        for table in (first, second, third)
    ]


def _medians(residues: pd.DataFrame) -> list[str]:
    return [brief(median(residues[name])) for name in RESIDUE_COLUMNS]


def _places(residues: pd.DataFrame) -> list[str]:
    return [" / ".join(f"{count:,}" for count in counts) for counts in places(residues).values()]
