"""What the heading of a log's column says that it holds."""

import re
from functools import lru_cache

from npp_core.files.tables.headings import words_of

RESIDUES = ("best", "current", "candidate")
KEYS = ("representation", "method", "run")
ROLES = ("iteration", *RESIDUES, "temperature", "accepted", *KEYS, "unit")
COST = "cost"  # A residue, but the heading does not say which.
OTHER = "other"  # A statistic, a setting or a clock, which must not be taken for a residue.

COST_WORDS = r"resid|cost|fit|energy|score|\bval|loss|\bobj|\berr|dist|length|diff|gap|\b[efy]\b"
COUNTER = r"\b(iter[a-z]*|it|steps?|gen|generations?|epochs?|evals?|evaluations?|round)"
# The first that matches wins: "current temperature" is a temperature, and "current best" a best.
PATTERNS = {
    OTHER: r"\b(mean|avg|average|std|median|worst|delta|prob[a-z]*|rate|ratio)\b"
    rf"|\b(best|min|max)( is| was| at| from)? ({COUNTER}|temp[a-z]*|trial|index|id)( number| no)?$"
    r"|^(params?|config) |^random (seed|state)$|^(?!iter|step).* (count|calls|evals)$",
    "temperature": r"\btemp|temperature",
    "best": r"best|\b(min|minimum|incumbent|lowest)\b",
    "accepted": rf"^(?!.*({COST_WORDS})).*(accept|\bacc\b|\bmoved\b|^decision$)",
    "iteration": rf"{COUNTER}( (no|nr|num|number|count|index))?$|^iter|^[ikn]$",
    "candidate": r"\b(cand|rand|neighbo|new\b|propos|next\b|raw\b|trial (?!(id|no|number)$))",
    "current": r"\bcur|accept",
    COST: COST_WORDS,
    "method": r"^(method|algo|search\b|solver|heuristic)",
    "representation": r"^repr",
    "run": r"^(run|trial|seed|rep|repeat|repetition)( (id|no|number))?$",
    "unit": r"^unit$",
}
CLOCK_OR_COUNT = re.compile(r"time|elapsed|\b(sec[a-z]*|ms|count|max|num)\b")


@lru_cache(maxsize=1000)
def named_role(heading: str) -> str | None:
    """Return a key of `PATTERNS`, or None if the heading tells nothing.

    >>> [named_role(name) for name in ("BestCost", "curr_fitness", "Energy", "mean", "x")]
    ['best', 'current', 'cost', 'other', None]
    """
    words = words_of(heading)
    role = next((role for role, pattern in PATTERNS.items() if re.search(pattern, words)), None)
    return role or (OTHER if CLOCK_OR_COUNT.search(words) else None)


def says_cost(heading: str) -> bool:
    return bool(re.search(COST_WORDS, words_of(heading)))


def count_named(headings: tuple[str, ...]) -> int:
    """Count the headings that name something that a trace is made of."""
    return sum(named_role(heading) not in (None, OTHER) for heading in headings[:100])
