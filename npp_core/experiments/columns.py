"""The columns of a study's results."""

from npp_core.model.methods import REPRESENTATIONS, SIX_SEARCHES, STUDY_SEARCHES, search_label

SEARCH_COLUMNS = tuple(f"{representation}_{method}" for representation, method in SIX_SEARCHES)
RESIDUE_COLUMNS = (
    "kk",
    *(
        f"{representation}_{method}"
        for representation in REPRESENTATIONS
        for method in ("start", *STUDY_SEARCHES)
    ),
)


def column_label(name: str) -> str:
    representation, _, method = name.partition("_")
    if method in STUDY_SEARCHES:
        return search_label(representation, method)
    return f"{representation.capitalize()} start" if method else "KK"
