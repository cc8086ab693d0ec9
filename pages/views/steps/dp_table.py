"""Dynamic programming: the table fills a row at a time, and a walk back finds the subset."""

from collections.abc import Sequence
from functools import partial
from itertools import accumulate

import plotly.graph_objects as go

from npp_core.exact.dp import FIRST_ROW, next_row, search, walk_back
from pages.common.widgets.charts import GOLD, figure
from pages.views.steps.pictures import SET_A, SET_B
from pages.views.steps.step import Step, split_in_words

MOST_LISTED = 8
MOST_COLUMNS_WITH_GAPS = 60
EMPTY, INHERITED = "rgba(110, 120, 140, 0.15)", "#8fb8dc"


def lesson(values: Sequence[int]) -> list[Step]:
    half, n = sum(values) // 2, len(values)
    rows = list(
        accumulate(values, lambda row, value: next_row(row, value, half), initial=FIRST_ROW)
    )
    picture = partial(_picture, values, rows, half)
    opening = (
        f"Cell (i, k) says whether some of the first i numbers add up to k, for k up to {half}, "
        "half the total; with no numbers, only 0 can be made."
    )
    steps = [Step(opening, partial(picture, 0), search, ("half, stride =", "FIRST_ROW"))]
    for i, value in enumerate(values, 1):
        new = [k for k in range(half + 1) if (rows[i] & ~rows[i - 1]) >> k & 1]
        listed = ", ".join(map(str, new[:MOST_LISTED])) + f" and {len(new) - MOST_LISTED} more" * (
            len(new) > MOST_LISTED
        )
        sentence = (
            f"The row for {value} keeps every sum above it and adds {value} to each, which brings "
            f"{listed or 'nothing new'}."
        )
        steps.append(
            Step(
                sentence,
                partial(picture, i),
                next_row,
                ("value > limit",) if value > half else ("|=",),
            )
        )

    nearest = rows[-1].bit_length() - 1
    residue, path, signs = sum(values) - 2 * nearest, [(n, nearest)], [1] * n
    found = (
        f"The largest sum in the last row is {nearest}, so the optimum is {sum(values)} − 2 × "
        f"{nearest} = {residue}."
    )
    steps.append(Step(found, partial(picture, n, tuple(path)), search, ("nearest = ",)))
    for item, target, taken in walk_back(values, rows, nearest):
        value = values[item]
        sentence = f"The row above can make {target} already, so {value} is not needed."
        if taken:
            sentence = (
                f"The row above cannot make {target}, so {value} is in the subset, and "
                f"{target - value} is left to make."
            )
            signs[item] = -1
        path.append((item, target - value * taken))
        marks = ("taken = ", "target -=") if taken else ("taken = ",)
        steps.append(Step(sentence, partial(picture, n, tuple(path)), walk_back, marks))
    end = (
        f"The subset is one side and the rest are the other: {split_in_words(values, signs)}, "
        f"residue {residue}, proven optimal."
    )
    return [
        *steps,
        Step(end, partial(picture, n, tuple(path)), search, ("best.offer", "best.exhausted")),
    ]


def _picture(
    values: Sequence[int],
    rows: list[int],
    half: int,
    filled: int,
    path: Sequence[tuple[int, int]] = (),
) -> go.Figure:
    """Sums that a row is the first to make are dark; those that it inherits are pale."""
    before = [0, *rows]
    cells = [
        [
            (row >> k & 1) * (2 - (before[i] >> k & 1)) if i <= filled else None
            for k in range(half + 1)
        ]
        for i, row in enumerate(rows)
    ]
    still = {"showgrid": False, "zeroline": False, "fixedrange": True}
    y_axis = {
        "tickvals": list(range(len(rows))),
        "ticktext": ["none", *(f"+ {value}" for value in values)],
    }
    made = figure(
        "Sum k (dark: new in this row)",
        xaxis={
            **still,
            "range": [-0.5, half + 0.5],
            "dtick": 1 if half <= 20 else None,
            "tickangle": 0,
        },
        yaxis={**still, **y_axis, "range": [len(rows) - 0.5, -0.5]},
        hovermode=False,
    )
    colours = [[0, EMPTY], [0.5, INHERITED], [1, SET_A]]
    made.add_heatmap(
        z=cells,
        zmin=0,
        zmax=2,
        colorscale=colours,
        showscale=False,
        ygap=3,
        xgap=3 * (half <= MOST_COLUMNS_WITH_GAPS),
    )
    made.add_scatter(
        x=[k for _, k in path],
        y=[i for i, _ in path],
        mode="lines+markers",
        line={"color": SET_B, "width": 4},
        marker={"size": 14, "color": GOLD, "line": {"color": SET_B, "width": 3}},
    )
    return made
