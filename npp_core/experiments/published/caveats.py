"""What to say when a study is set beside the published one."""

from npp_core.experiments.published import CREDIT
from npp_core.experiments.study import StudySettings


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
    if settings.is_as_published:
        return ""
    meaning = "A verdict says whether a claim carries over, and not whether the study was right."
    return f"{_difference(settings)} {meaning}"


def values_note(settings: StudySettings) -> str:
    """Credit the published values in the tables, or say why there are none."""
    if settings.is_as_published:
        return f"Published values: 50 trials by {CREDIT}."
    return f"{_difference(settings)} So its values are left out of the tables."
