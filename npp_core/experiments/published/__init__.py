"""The 50 trials of George Zhang's 2016 study, from github.com/gzhang01/cs124prog (prog3).

The instances were not published, and the two files' rows are not known to be paired.
"""

from importlib.resources import files

import pandas as pd

from npp_core.experiments.study import StudySettings

CREDIT = "George Zhang, Harvard CS124, 2016 (github.com/gzhang01/cs124prog)"


def residues() -> pd.DataFrame:
    return _read("residues.csv")


def runtimes_ms() -> pd.DataFrame:
    return _read("runtimes_ms.csv")


def is_comparable(settings: StudySettings) -> bool:
    """Whether a study has the published settings, apart from its seed and number of trials."""
    return settings == StudySettings(trials=settings.trials, seed=settings.seed)


def _difference(settings: StudySettings) -> str:
    """Say how a study differs from the published one."""
    theirs = StudySettings()
    if (settings.n, settings.low, settings.high) != (theirs.n, theirs.low, theirs.high):
        return f"These are not the published study's instances: it had {theirs.numbers_text}."
    return (
        f"These are not the published study's searches: it ran {theirs.iterations:,} iterations "
        "from a random start, with the classic schedule."
    )


def claims_caveat(settings: StudySettings) -> str:
    """Return a warning to go with the claims, or nothing if the settings are the published ones."""
    if is_comparable(settings):
        return ""
    meaning = "A verdict says whether a claim carries over, and not whether the study was right."
    return f"{_difference(settings)} {meaning}"


def values_note(settings: StudySettings) -> str:
    """Credit the published values in the tables, or say why there are none."""
    if is_comparable(settings):
        return f"Published values: 50 trials by {CREDIT}."
    return f"{_difference(settings)} So its values are left out of the tables."


def _read(name: str) -> pd.DataFrame:
    with (files(__name__) / name).open() as file:
        return pd.read_csv(file)
