"""Names, labels and course codes of the methods: the table that the command line and pages read."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Method:
    label: str
    short_label: str
    kind: Literal["direct", "search", "exact"]
    course_code: int | None = None


METHODS = {
    "kk": Method("Karmarkar-Karp", "KK", "direct", 0),
    "greedy": Method("Greedy", "Greedy", "direct"),
    "rr": Method("Repeated random", "RR", "search", 1),
    "hc": Method("Hill climbing", "HC", "search", 2),
    "sa": Method("Simulated annealing", "SA", "search", 3),
    "dp": Method("Dynamic programming", "DP", "exact"),
    "ckk": Method("Complete Karmarkar-Karp", "CKK", "exact"),
    "mitm": Method("Meet in the middle", "MITM", "exact"),
    "exact": Method("Exact (automatic)", "Exact", "exact"),
}
SEARCHES = tuple(name for name, method in METHODS.items() if method.kind == "search")
REPRESENTATIONS = ("sequence", "prepartition")
STARTS = {"random": "Random", "kk": "KK"}

# In the order of the study's Figure 2.
SIX_SEARCHES = tuple((form, method) for form in REPRESENTATIONS for method in SEARCHES)

# The course adds 10 to a search's code for the prepartition representation.
COURSE_CODES = {
    method.course_code + 10 * tens: (form, name)
    for tens, form in enumerate(REPRESENTATIONS)
    for name, method in METHODS.items()
    if method.course_code is not None and (method.kind == "search" or tens == 0)
}


def search_label(representation: str, method: str) -> str:
    """Name one of the six searches.

    >>> search_label("prepartition", "sa")
    'Prepartition SA'
    """
    return f"{representation.capitalize()} {METHODS[method].short_label}"
