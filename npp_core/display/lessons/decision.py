"""Annealing's decision: the rise, T, the chance exp(-rise / T), the draw and the outcome."""

import math
from collections.abc import Sequence
from functools import partial

import plotly.graph_objects as go

from npp_core.display.colours import GREEN, GREY, RED
from npp_core.display.figures.base import figure
from npp_core.display.lessons.step import Step
from npp_core.heuristics.plain import PlainEngine
from npp_core.model.rules import Annealing
from npp_core.model.search import Search
from npp_core.model.text import rounded

FEWEST_UPHILL = 4
MOST_ITERATIONS = 20
CURVE_POINTS = 200

# What to highlight in `PlainEngine.step` for each part of an iteration.
PROPOSING = ("neighbour(", "candidate = ")
DECIDING = ("draw = ", "accepted = ")
MOVING = ("solution, candidate",)


def chance(rise: float, temperature: float) -> float:
    """Return the probability that annealing accepts a move which raises the residue by `rise`."""
    if rise <= 0:
        return 1.0
    if temperature == 0:
        return 0.0
    return math.exp(-rise / temperature)


def lesson(values: Sequence[int], seed: int, temperature: float) -> list[Step]:
    """Follow a run until it has accepted one uphill move and refused another."""
    engine = PlainEngine(values, Search(representation="sequence", seed=seed))
    # A move flips two signs at most, and each flip shifts the residue by up to twice its number.
    two_largest = sorted(values)[-2:]
    largest_rise = max(2 * sum(two_largest), 1)
    curve = partial(_picture, temperature, largest_rise)
    opening = (
        f"Annealing starts from random signs with residue {engine.current}; at T = "
        f"{rounded(temperature)} the curve gives its chance of accepting each rise in residue."
    )
    steps = [
        Step(opening, curve, PlainEngine.__init__, ("representation.random", "self.current = "))
    ]
    uphill_accepted: list[bool] = []
    for iteration in range(1, MOST_ITERATIONS + 1):
        current = engine.current
        candidate, accepted, draw = engine.step(iteration, temperature)
        rise = candidate - current
        picture = partial(curve, rise)
        proposal = (
            f"Iteration {iteration}: the candidate has residue {candidate} against the current "
            f"{current}"
        )
        if rise <= 0:
            sentence = f"{proposal}, which is no worse, so annealing moves at once."
            steps.append(Step(sentence, picture, PlainEngine.step, PROPOSING + MOVING))
            continue

        steps.append(Step(f"{proposal}, a rise of {rise}.", picture, PlainEngine.step, PROPOSING))
        probability = rounded(chance(rise, temperature))
        sentence = (
            f"Its chance is exp(−{rise} / {rounded(temperature)}) = {probability}; the code makes "
            "the same test with logarithms."
        )
        steps.append(Step(sentence, picture, Annealing.largest_rise, ("return",)))
        if accepted:
            outcome = (
                f"within {probability}, so annealing moves uphill to {candidate}; its best stays "
                f"{engine.best}"
            )
        else:
            outcome = f"above {probability}, so annealing stays at {current}"
        sentence = f"The uniform draw is {rounded(draw)}, {outcome}."
        highlights = DECIDING + MOVING if accepted else DECIDING
        steps.append(Step(sentence, partial(picture, draw, accepted), PlainEngine.step, highlights))

        uphill_accepted.append(accepted)
        if _has_shown_enough(uphill_accepted, temperature):
            break
    return steps


def _has_shown_enough(uphill_accepted: Sequence[bool], temperature: float) -> bool:
    if len(uphill_accepted) < FEWEST_UPHILL:
        return False
    if temperature == 0:  # No uphill move will ever be accepted.
        return True
    return True in uphill_accepted and False in uphill_accepted


def _picture(
    temperature: float,
    largest_rise: int,
    rise: int | None = None,
    draw: float | None = None,
    accepted: bool = False,
) -> go.Figure:
    """Draw the chance of acceptance, and on it one move's `rise` and `draw`, if they are given."""
    left = -largest_rise / 8
    if rise is not None:
        left = min(left, 1.1 * rise)
    right = 1.05 * largest_rise
    top = 1.06
    fig = figure(
        "Rise in residue",
        "Chance, and the draw",
        xaxis={"range": [left, right], "fixedrange": True},
        yaxis={"range": [0, top], "fixedrange": True},
        hovermode=False,
    )
    # The curve is flat to the left of 0, so one point is enough there.
    rises = [left, *(right * point / CURVE_POINTS for point in range(CURVE_POINTS + 1))]
    fig.add_scatter(
        x=rises,
        y=[chance(each, temperature) for each in rises],
        fill="tozeroy",
        line={"color": GREEN, "width": 3},
    )
    if rise is None:
        return fig

    fig.add_scatter(x=[rise, rise], y=[0, top], mode="lines", line={"color": GREY, "dash": "dash"})
    fig.add_scatter(
        x=[rise], y=[chance(rise, temperature)], mode="markers", marker={"color": GREEN, "size": 12}
    )
    if draw is not None:
        fig.add_scatter(
            x=[rise],
            y=[draw],
            text=[" draw: taken" if accepted else " draw: refused"],
            textposition="middle right" if rise < 0.7 * largest_rise else "middle left",
            mode="markers+text",
            marker={
                "color": GREEN if accepted else RED,
                "size": 18,
                "symbol": "diamond" if accepted else "x",
            },
        )
    return fig
