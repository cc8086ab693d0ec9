"""The accept-and-record step that the kernels share.

The formulas are compiled from their source in rules.py, so both engines run the same lines.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from npp_core.heuristics.compiled.draws import uniform_draw
from npp_core.heuristics.compiled.recording import ImprovementLog, Step, TraceRows, record
from npp_core.heuristics.compiled.words import Floats, Packed, rounded_down
from npp_core.jit import inlined
from npp_core.model.methods import METHODS, RULE_PARAMETERS
from npp_core.model.rules import Rule
from npp_core.model.search import Search

# Each rule once, in a fixed order. A kernel knows a rule by its position here.
RULES = tuple(dict.fromkeys(method.rule for method in METHODS.values() if method.rule))
# A compiled formula's `self` is a NumPy record of this type, with a field for every parameter.
PARAMETER_RECORD = np.dtype(
    [(name, np.int64 if each.is_whole else np.float64) for name, each in RULE_PARAMETERS.items()]
)


class Acceptance(NamedTuple):
    """An acceptance rule, and the data it needs for one call to a kernel.

    Attributes:
        number: The rule's position in RULES.
        parameters: From `parameter_record`.
        first: The iteration that `temperatures[0]` belongs to.
        temperatures: One for each iteration, or empty if the rule uses no schedule.
        lookback: How many iterations back late acceptance looks. It is 1 for the other rules.
        recent: The current residue of recent iterations, in a ring buffer of `ring_length`.
    """

    number: int
    parameters: np.void
    first: int
    temperatures: Floats
    lookback: int
    recent: Packed


def parameter_record(search: Search) -> Any:
    return _record_of(tuple(getattr(search, name) for name in RULE_PARAMETERS))


@lru_cache(maxsize=64)  # Making a record takes as long as a hundred iterations.
def _record_of(values: tuple[float, ...]) -> Any:
    return np.array([values], PARAMETER_RECORD)[0]


def ring_length(lookback: int) -> int:
    """Round up to a power of two, so that a bit mask can replace the slower `%`.

    >>> ring_length(1), ring_length(64), ring_length(65)
    (1, 64, 128)
    """
    return 1 << (lookback - 1).bit_length()


@inlined
def _ring_index(rule: Acceptance, iteration: int) -> np.uint64:
    return np.uint64(iteration & (len(rule.recent) - 1))


def _compile_formulas(rules: Sequence[type[Rule]]) -> Any:
    """Return a compiled function that evaluates the formula of `rules[number]`.

    It takes the number, the tuple of the formula's arguments, and the current residue.

    Numba cannot index a list of functions and inline the call, so this builds a chain of ifs: use
    the first rule if `number` is 0, and otherwise ask the rest. One kernel then serves every rule.
    """
    # Call the formula once in Python. A typo then gives a short error, not Numba's very long one.
    rules[0]().largest_rise(1.0, 0.5, 1, 1)
    formula = inlined(rules[0].largest_rise)

    def only(number: int, arguments: tuple[Any, ...], current: int) -> Any:
        return rounded_down(formula(*arguments), current)

    if len(rules) == 1:
        return inlined(only)
    rest = _compile_formulas(rules[1:])

    def choose(number: int, arguments: tuple[Any, ...], current: int) -> Any:
        if number == 0:
            return rounded_down(formula(*arguments), current)
        return rest(number - 1, arguments, current)

    return inlined(choose)


_evaluate_formula = _compile_formulas(RULES)


@inlined
def largest_rise(rule: Acceptance, key: np.uint64, iteration: int, current: int) -> Any:
    """Return the largest rise in residue that this iteration accepts."""
    temperature = 0.0
    if len(rule.temperatures) > 0:
        temperature = rule.temperatures[np.uint64(iteration - rule.first)]
    earlier = rule.recent[_ring_index(rule, iteration - rule.lookback)]
    draw = uniform_draw(key, iteration)
    arguments = (rule.parameters, temperature, draw, current, earlier)
    return _evaluate_formula(rule.number, arguments, current)


@inlined
def accepts(rule: Acceptance, key: np.uint64, iteration: int, candidate: int, current: int) -> bool:
    """Whether the rule moves to the candidate."""
    accepted: bool = candidate - current <= largest_rise(rule, key, iteration, current)
    return accepted


@inlined
def finish_step(
    rule: Acceptance,
    rows: TraceRows | None,
    log: ImprovementLog,
    iteration: int,
    candidate: int,
    accepted: bool,
    current: int,
    best: int,
) -> Step:
    """Record a decision, and remember the resulting residue for late acceptance."""
    step: Step = record(rows, log, iteration, candidate, accepted, current, best)
    rule.recent[_ring_index(rule, iteration)] = step.current
    return step


@inlined
def accept_by_rule(
    rule: Acceptance,
    key: np.uint64,
    rows: TraceRows | None,
    log: ImprovementLog,
    iteration: int,
    candidate: int,
    current: int,
    best: int,
) -> Step:
    """Decide on a candidate and record the iteration. The caller updates the solution itself."""
    accepted = accepts(rule, key, iteration, candidate, current)
    step: Step = finish_step(rule, rows, log, iteration, candidate, accepted, current, best)
    return step


@inlined
def accept_if_better(
    rows: TraceRows, log: ImprovementLog, iteration: int, candidate: int, best: int
) -> Step:
    """The same step for RR and BubbleSearch, whose current solution is always their best."""
    step: Step = record(rows, log, iteration, candidate, candidate < best, best, best)
    return step
