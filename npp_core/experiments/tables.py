"""The study's three tables, from any study's rows: ours or the published ones."""

import numpy as np
import pandas as pd

from npp_core.experiments import published
from npp_core.experiments.columns import RESIDUE_COLUMNS, SEARCH_COLUMNS, column_label
from npp_core.experiments.statistics import median, median_interval
from npp_core.model.methods import REPRESENTATIONS, STUDY_SEARCHES
from npp_core.model.text import brief

TITLES = ("Table 1. Residues", "Table 2. Places", "Table 3. Run times")
PLACES = ["1st", "2nd", "3rd"]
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
) -> dict[str, pd.DataFrame]:
    """Return Tables 1 to 3 as numbers. Residues are exact, so their columns may hold objects."""
    tables = _figures(residues, runtimes_ms)
    if beside_published:
        for name, theirs in _figures(published.residues(), published.runtimes_ms()).items():
            tables[name] = tables[name].join(
                theirs.rename(columns=lambda each: f"Published {each.lower()}")
            )
    return tables


def _figures(residues: pd.DataFrame, runtimes_ms: pd.DataFrame) -> dict[str, pd.DataFrame]:
    methods = pd.Index(list(map(column_label, RESIDUE_COLUMNS)), name="Method")
    searches = pd.Index(list(map(column_label, SEARCH_COLUMNS)), name="Search")
    means = mean_residues(residues)
    rows = [(means[name], median(residues[name])) for name in RESIDUE_COLUMNS]
    exact = "int64" if max(map(max, rows)) < 2**63 else object
    return {
        "residues": pd.DataFrame(rows, methods, ["Mean", "Median"], exact),
        "places": pd.DataFrame(list(places(residues).values()), searches, PLACES),
        "runtimes_ms": pd.DataFrame(
            {"Mean ms": list(mean_runtimes(runtimes_ms).values())}, searches
        ),
    }


def tables_as_text(
    residues: pd.DataFrame, runtimes_ms: pd.DataFrame, beside_published: bool
) -> list[pd.DataFrame]:
    """Return Tables 1 to 3 with cells of text, because a browser would round large integers."""
    sizes, ranks, times = study_tables(residues, runtimes_ms, beside_published).values()
    first = sizes.map(brief)
    intervals = (median_interval(residues[name]) for name in RESIDUE_COLUMNS)
    spans = [" to ".join(map(brief, ends)) if ends else "–" for ends in intervals]
    first.insert(2, "Median's 95% CI", spans)
    counts = ranks.map("{:,}".format)
    second = counts[PLACES].agg(" / ".join, axis=1).to_frame(" / ".join(PLACES))
    third = times["Mean ms"].map("{:,.2f}".format).to_frame()
    if beside_published:
        second["Published"] = counts.drop(columns=PLACES).agg(" / ".join, axis=1)
        third["Published"] = times["Published mean ms"].astype(int).map("{:,}".format)
    return [table.reset_index() for table in (first, second, third)]
