"""Dynamic programming: the table fills a row at a time, and a traceback finds the subset."""

from collections.abc import Sequence
from functools import partial

import plotly.graph_objects as go

from npp_core.display.colours import GOLD, INHERITED_SUM, SET_A, SET_B, UNREACHABLE_SUM
from npp_core.display.figures.base import FIXED_AXIS, figure
from npp_core.display.lessons.step import Step
from npp_core.display.lessons.sums import split_in_words
from npp_core.exact.textbook_dp import Table, best_split, subset_sums

MOST_LISTED = 8
MOST_TICKS = 10
MOST_COLUMNS_WITH_GAPS = 60
UNREACHABLE, INHERITED, NEW = range(3)  # The kinds of cell, in the order of `COLOUR_SCALE`.
COLOUR_SCALE = [[0, UNREACHABLE_SUM], [0.5, INHERITED_SUM], [1, SET_A]]


def lesson(values: Sequence[int]) -> list[Step]:
    """Explain the subset-sum table. It has a column for each sum, so keep the numbers small."""
    table = subset_sums(values)
    return [*_filling_steps(values, table), *_traceback_steps(values, table)]


def _filling_steps(values: Sequence[int], table: Table) -> list[Step]:
    half = len(table[0]) - 1
    picture = partial(_picture, values, table)
    opening = (
        f"D[i][k] says whether some of the first i numbers add up to k, for k up to {half}, half "
        "the total. With no numbers, only 0 can be made."
    )
    steps = [Step(opening, partial(picture, 0), subset_sums, ("half = ", "k == 0"))]
    for i, value in enumerate(values, 1):
        new_sums = [k for k in range(half + 1) if _cell_kind(table, i, k) == NEW]
        sentence = (
            f"The row for {value} keeps every sum above it and adds {value} to each, which brings "
            f"{_listed(new_sums)}."
        )
        steps.append(Step(sentence, partial(picture, i), subset_sums, ("without", "using")))
    return steps


def _traceback_steps(values: Sequence[int], table: Table) -> list[Step]:
    n = len(values)
    residue, signs = best_split(values)
    target = (sum(values) - residue) // 2
    path = [(n, target)]

    def step(sentence: str, *highlights: str) -> Step:
        """Make a step that shows the path as it is now."""
        picture = partial(_picture, values, table, n, path.copy())
        return Step(sentence, picture, best_split, highlights)

    opening = (
        f"The largest sum in the last row is {target}, so the optimum is {sum(values)} − 2 × "
        f"{target} = {residue}."
    )
    steps = [step(opening, "max(", "residue = ")]
    for item in reversed(range(n)):
        value = values[item]
        if signs[item] < 0:
            sentence = (
                f"The row above cannot make {target}, so {value} is in the subset, and "
                f"{target - value} is left to make."
            )
            target -= value
            highlights = ["if not", "= -1", "k -="]
        else:
            sentence = f"The row above can make {target} already, so {value} is not needed."
            highlights = ["if not"]
        path.append((item, target))
        steps.append(step(sentence, *highlights))
    ending = (
        f"The subset is one side and the rest are the other: {split_in_words(values, signs)}, "
        f"residue {residue}, proven optimal."
    )
    return [*steps, step(ending, "return")]


def _listed(new_sums: Sequence[int]) -> str:
    if not new_sums:
        return "nothing new"
    text = ", ".join(map(str, new_sums[:MOST_LISTED]))
    if len(new_sums) > MOST_LISTED:
        text += f" and {len(new_sums) - MOST_LISTED} more"
    return text


def _cell_kind(table: Table, i: int, k: int) -> int:
    if not table[i][k]:
        return UNREACHABLE
    if i > 0 and table[i - 1][k]:
        return INHERITED
    return NEW


def _picture(
    values: Sequence[int], table: Table, last_row: int, path: Sequence[tuple[int, int]] = ()
) -> go.Figure:
    """Draw the table down to `last_row`, and a path through it of (row, sum) cells."""
    half = len(table[0]) - 1
    cells = [
        [_cell_kind(table, i, k) if i <= last_row else None for k in range(half + 1)]
        for i in range(len(table))
    ]
    x_axis = {
        **FIXED_AXIS,
        "range": [-0.5, half + 0.5],
        "dtick": _tick_spacing(half),
        "tickangle": 0,
    }
    y_axis = {
        **FIXED_AXIS,
        "tickvals": list(range(len(table))),
        "ticktext": ["none", *(f"+ {value}" for value in values)],
        "range": [len(table) - 0.5, -0.5],
    }
    fig = figure("Sum k (deep blue: new in this row)", xaxis=x_axis, yaxis=y_axis, hovermode=False)
    fig.add_heatmap(
        z=cells,
        zmin=UNREACHABLE,
        zmax=NEW,
        colorscale=COLOUR_SCALE,
        showscale=False,
        ygap=3,
        xgap=3 if half <= MOST_COLUMNS_WITH_GAPS else 0,
    )
    fig.add_scatter(
        x=[k for _, k in path],
        y=[i for i, _ in path],
        mode="lines+markers",
        cliponaxis=False,
        line={"color": SET_B, "width": 4},
        marker={"size": 14, "color": GOLD, "line": {"color": SET_B, "width": 3}},
    )
    return fig


def _tick_spacing(largest_sum: int) -> int | None:
    """Keep the ticks of a narrow table on whole numbers. None leaves the choice to Plotly."""
    if largest_sum <= MOST_TICKS:
        return 1
    if largest_sum <= 2 * MOST_TICKS:
        return 2
    return None
