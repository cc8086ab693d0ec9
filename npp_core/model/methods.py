"""The methods, with their labels and rules: the table that engines, commands and pages read."""

from dataclasses import dataclass
from typing import Literal

from npp_core.model.parameters import all_parameters
from npp_core.model.rules import Annealing, Descent, LateAcceptance, Rule, Threshold


@dataclass(frozen=True)
class Method:
    """One way to split numbers.

    Attributes:
        rule: When a search moves to its candidate.
        fresh: Whether a search draws each candidate afresh, and not by a move.
        own_representation: What its solutions are, if they are neither of the two representations.
    """

    label: str
    short_label: str
    kind: Literal["direct", "search", "exact"]
    rule: type[Rule] | None = None
    fresh: bool = False
    own_representation: str | None = None
    course_code: int | None = None


METHODS = {
    "kk": Method("Karmarkar-Karp", "KK", "direct", course_code=0),
    "greedy": Method("Greedy", "Greedy", "direct"),
    "rr": Method("Repeated random", "RR", "search", Descent, fresh=True, course_code=1),
    "hc": Method("Hill climbing", "HC", "search", Descent, course_code=2),
    "sa": Method("Simulated annealing", "SA", "search", Annealing, course_code=3),
    "late": Method("Late acceptance", "LA", "search", LateAcceptance),
    "threshold": Method("Threshold accepting", "TA", "search", Threshold),
    "bubble": Method(
        "BubbleSearch",
        "BubbleSearch",
        "search",
        Descent,
        fresh=True,
        own_representation="differencing",
    ),
    "dp": Method("Dynamic programming", "DP", "exact"),
    "ckk": Method("Complete Karmarkar-Karp", "CKK", "exact"),
    "mitm": Method("Meet in the middle", "MITM", "exact"),
    "exact": Method("Exact (automatic)", "Exact", "exact"),
}


def of_kind(kind: str) -> tuple[str, ...]:
    return tuple(name for name, method in METHODS.items() if method.kind == kind)


SEARCHES = of_kind("search")
RULE_PARAMETERS = all_parameters(method.rule for method in METHODS.values() if method.rule)
SPLIT_METHODS = {"exact": "Exact", "greedy": "Greedy", "kk": "Differencing"}  # For k sets.
STUDY_SEARCHES = ("rr", "hc", "sa")
REPRESENTATIONS = ("sequence", "prepartition")
STARTS = {"random": "Random", "kk": "KK"}

# In the order of the study's Figure 2.
SIX_SEARCHES = tuple(
    (representation, method) for representation in REPRESENTATIONS for method in STUDY_SEARCHES
)

# The course adds 10 to a search's code for the prepartition representation.
COURSE_CODES = {
    method.course_code + 10 * tens: (representation, name)
    for tens, representation in enumerate(REPRESENTATIONS)
    for name, method in METHODS.items()
    if method.course_code is not None and (method.kind == "search" or tens == 0)
}


def effective_representation(representation: str, method: str) -> str:
    """Return what a method's solutions are: this representation, unless it has one of its own."""
    if method in METHODS:
        return METHODS[method].own_representation or representation
    return representation


def search_label(representation: str, method: str) -> str:
    """Name a search. A method that is not in the table is a user's function.

    >>> [search_label("prepartition", method) for method in ("sa", "bubble", "my_rule")]
    ['Prepartition SA', 'BubbleSearch', 'Prepartition my_rule']
    """
    known = METHODS.get(method)
    if known and known.own_representation:
        return known.label
    return f"{representation.capitalize()} {known.short_label if known else method}"
