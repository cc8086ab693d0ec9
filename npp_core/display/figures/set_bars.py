"""Sets as stacked bars, with a segment for each number, largest first.

An item is a number's index in `instance.values`.
"""

import heapq
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import cycle

import plotly.graph_objects as go

from npp_core.display.colours import BLUE, GOLD, GREEN, PINK, PURPLE, RED
from npp_core.display.figures.base import figure, literal
from npp_core.model.instance import Instance
from npp_core.model.result import Result, members
from npp_core.model.text import one_line

MOST_SEGMENTS = 100
MOST_LABELLED = 20
MOST_TALL_BARS = 8
TALL_BAR_PIXELS = 52
LOW_BAR_PIXELS = 28
LETTERS_IN_A_BAR = 110
FEWEST_LETTERS = 8
COLOURS = (BLUE, RED, GREEN, PURPLE, GOLD, PINK)


def sets_of(result: Result) -> dict[str, list[int]]:
    return {"Set A": list(members(result, 1)), "Set B": list(members(result, -1))}


def two_sets(result: Result) -> go.Figure:
    """Draw the two sets of a solver's result."""
    instance = result.instance
    label = partial(_item_text, instance) if len(instance) <= MOST_LABELLED else None
    return _bars(instance, sets_of(result), label)


def many_sets(instance: Instance, sets: Mapping[str, Sequence[int]]) -> tuple[go.Figure, int]:
    """Return the figure, with each set's sum beside its bar, and the height that it needs."""
    is_tall = len(sets) <= MOST_TALL_BARS
    separator = "<br>" if is_tall else ": "
    sums = {name: _sum(instance, items) for name, items in sets.items()}
    largest_sum = max(sums.values()) or 1

    def label(item: int) -> str:
        letters = LETTERS_IN_A_BAR * instance.values[item] // largest_sum
        return _item_text(instance, item, separator, max(letters, FEWEST_LETTERS) + 1)

    by_heading = {
        f"<b>{name}</b>{separator}{instance.unit.brief(sums[name])}": items
        for name, items in sets.items()
    }
    is_labelled = all(len(items) <= MOST_LABELLED for items in sets.values())
    fig = _bars(instance, by_heading, label if is_labelled else None)
    bar_pixels = TALL_BAR_PIXELS if is_tall else LOW_BAR_PIXELS
    return fig, 10 + len(sets) * bar_pixels


def _sum(instance: Instance, items: Sequence[int]) -> int:
    return sum(instance.values[item] for item in items)


def _item_text(
    instance: Instance, item: int, separator: str = ": ", most_letters: int | None = None
) -> str:
    """Write a number with its name, if it has one."""
    amount = instance.unit.brief(instance.values[item])
    if not instance.names:
        return amount
    # The middle is cut out, because similar names may differ at either end.
    name = one_line(instance.names[item], most_letters)
    return literal(name) + separator + amount


def _bars(
    instance: Instance, sets: Mapping[str, Sequence[int]], label: Callable[[int], str] | None
) -> go.Figure:
    """`label` gives the text to write in an item's segment. With None, segments stay blank."""
    fig = figure(
        barmode="stack",
        bargap=0.25,
        # A label that does not fit its segment is hidden. The hover text still has it.
        uniformtext={"mode": "hide", "minsize": 11},
        xaxis={"visible": False},
        yaxis={"autorange": "reversed", "showgrid": False},
    )
    for (heading, items), colour in zip(sets.items(), cycle(COLOURS)):
        largest = heapq.nlargest(MOST_SEGMENTS, items, key=lambda item: instance.values[item])
        sizes = [instance.values[item] for item in largest]
        hover_texts = [_item_text(instance, item) for item in largest]
        if len(items) > len(largest):
            sizes.append(_sum(instance, items) - sum(sizes))
            hover_texts.append(f"{len(items) - len(largest):,} smaller numbers")
        widths = [size / (instance.total or 1) for size in sizes]
        if not widths:
            widths = [0]  # An empty set still gets a row.
        fig.add_bar(
            x=widths,
            y=[heading] * len(widths),
            orientation="h",
            hovertext=hover_texts,
            hoverinfo="text",
            text=[label(item) for item in largest] if label else None,
            textposition="inside",
            textangle=0,
            insidetextanchor="middle",
            textfont={"color": "black"},
            marker={"color": colour, "line": {"color": "white", "width": 1}},
        )
    return fig
