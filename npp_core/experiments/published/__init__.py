"""The 50 trials of George Zhang's 2016 study, from github.com/gzhang01/cs124prog (prog3).

The instances were not published, and the two files' rows are not known to be paired.
"""

from importlib.resources import files

import pandas as pd

CREDIT = "George Zhang, Harvard CS124, 2016 (github.com/gzhang01/cs124prog)"


def residues() -> pd.DataFrame:
    return _read("residues.csv")


def runtimes_ms() -> pd.DataFrame:
    return _read("runtimes_ms.csv")


def _read(name: str) -> pd.DataFrame:
    with (files(__name__) / name).open() as file:
        return pd.read_csv(file)
