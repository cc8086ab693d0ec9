"""The runs behind the Annealing page's charts, as CSV. The heat map's are in sweep.py."""

from collections.abc import Iterable

from npp_core.experiments.acceptance import UphillWindow
from npp_core.model.parameters import write_value
from npp_core.model.search import Search
from npp_core.model.text import csv_text
from npp_core.model.units import Unit

# These go by their names in a link. A cell is empty where the search has no such setting.
SETTINGS = ("representation", "start", "iterations", "schedule", "t0", "cooling", "every", "t_end")
COLUMNS = ("setting", "method", *SETTINGS, "seed", "residue")


def runs_csv(runs: Iterable[tuple[str, Search, int]], unit: Unit) -> str:
    """Write each run's label, search and final residue, with all that is needed to run it again."""
    last_columns = {"unit": str(unit)} if unit else {}
    rows = [
        {"setting": label, "method": search.method, "residue": residue, **last_columns}
        | search.describe()
        for label, search, residue in runs
    ]
    for row in rows:
        if "points" in row:
            row["points"] = write_value(row["points"])
    # Any other parameter comes last, and only if it is used, so that the usual columns stay put.
    used = [name for row in rows for name in row]
    columns = list(dict.fromkeys([*COLUMNS, *last_columns, *used]))
    return csv_text([columns, *([row.get(name, "") for name in columns] for row in rows)])


def acceptance_csv(windows: Iterable[UphillWindow]) -> str:
    return csv_text([UphillWindow._fields, *windows])
