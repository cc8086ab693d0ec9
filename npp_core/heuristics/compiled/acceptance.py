"""The rules of rules.py, compiled from their own source, behind one call."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from npp_core.heuristics.compiled.draws import uniform_draw
from npp_core.heuristics.compiled.engine import RULES, Acceptance
from npp_core.heuristics.compiled.words import rounded_down
from npp_core.jit import inlined
from npp_core.rules import Rule


def _one_of(rules: Sequence[type[Rule]]) -> Any:
    """Chain the rules' formulas, so that one kernel serves them all and compiles once."""
    formula = inlined(rules[0].largest_rise)
    others = _one_of(rules[1:]) if rules[1:] else None

    def last(place: int, temperature: float, draw: float, current: int, earlier: int) -> Any:
        return rounded_down(formula(temperature, draw, current, earlier), current)

    def pick(place: int, temperature: float, draw: float, current: int, earlier: int) -> Any:
        if place == 0:
            return rounded_down(formula(temperature, draw, current, earlier), current)
        return others(place - 1, temperature, draw, current, earlier)  # type: ignore[misc]

    return inlined(pick if others else last)


_formula_number = _one_of(RULES)


@inlined
def largest_rise(rule: Acceptance, key: np.uint64, iteration: int, current: int) -> Any:
    """Return the largest rise that an iteration accepts."""
    place, first, temperatures, lookback, recent = rule
    temperature = temperatures[np.uint64(iteration - first)] if len(temperatures) else 0.0
    earlier = recent[np.uint64((iteration - lookback) & (len(recent) - 1))]
    return _formula_number(place, temperature, uniform_draw(key, iteration), current, earlier)


@inlined
def remember(rule: Acceptance, iteration: int, current: int) -> None:
    recent = rule[4]
    recent[np.uint64(iteration & (len(recent) - 1))] = current
