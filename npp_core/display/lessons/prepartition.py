"""Prepartition: labels, merged numbers and KK; then a label move, compared with a sign flip."""

from collections.abc import Collection, Sequence
from functools import cache, partial

import plotly.graph_objects as go

from npp_core.display.colours import BLUE, GREEN
from npp_core.display.figures.strip_plots import Strip, residue_strips
from npp_core.display.lessons.nodes import Node, node_diagram
from npp_core.display.lessons.step import Step
from npp_core.display.lessons.sums import split_in_words, sum_in_words
from npp_core.experiments.statistics import median
from npp_core.heuristics.differencing import differences
from npp_core.heuristics.plain import PlainEngine
from npp_core.heuristics.representations import Prepartition, SignSequence
from npp_core.model.generators import generate
from npp_core.model.search import Search
from npp_core.model.text import rounded

NEIGHBOURS = 100
LETTERS = "abcdefghij"  # Labels are shown as letters, to tell them from the numbers.


def lesson(values: Sequence[int], seed: int) -> list[Step]:
    """Explain the prepartition representation on two to ten numbers."""
    prepartition = Prepartition(values)
    sequence = SignSequence(values)
    search = Search(method="hc", seed=seed)
    labels = _instructive_labels(values, search)
    signs = prepartition.signs(labels)

    moved = prepartition.neighbour(labels, search.stream, 1)
    (moved_item,) = _changed_items(labels, moved)
    flipped = sequence.neighbour(signs, search.stream, 1)
    flipped_items = _changed_items(signs, flipped)
    both_moves = [
        ("Before", signs, []),
        ("Label move", prepartition.signs(moved), [moved_item]),
        ("Sequence move", flipped, flipped_items),
    ]

    before = partial(_labels_picture, values, labels)
    after = partial(_labels_picture, values, moved, highlighted=[moved_item])
    return [
        Step(
            f"A prepartition gives each number one of {len(values)} labels, here letters drawn at "
            "random.",
            partial(before, show_merged=False, show_sets=False),
            Prepartition.random,
            ("words",),
        ),
        Step(
            "Numbers that share a label must stay together, so they are merged: "
            f"{_merging_in_words(values, labels)}.",
            partial(before, show_sets=False),
            Prepartition.merged,
            ("for label", "+="),
        ),
        Step(
            f"KK splits the merged numbers ({_kk_in_words(prepartition.merged(labels))}), "
            f"which leaves residue {prepartition.residue(labels)}.",
            before,
            Prepartition.residue,
            ("return",),
        ),
        Step(
            f"Each number takes its label's side: {split_in_words(values, signs)}.",
            before,
            Prepartition.signs,
            ("label_signs",),
        ),
        Step(
            f"A move changes one label: {values[moved_item]} goes from "
            f"{LETTERS[labels[moved_item]]} to {LETTERS[moved[moved_item]]}.",
            partial(after, show_sets=False),
            Prepartition.neighbour,
            ("two_below", "moved[i]"),
        ),
        Step(
            f"KK runs again ({_kk_in_words(prepartition.merged(moved))}) and is free to "
            f"rebalance every label, giving residue {prepartition.residue(moved)}.",
            after,
            Prepartition.residue,
            ("return",),
        ),
        Step(
            "A sequence move from the same split flips "
            f"{' and '.join(str(values[item]) for item in flipped_items)} and nothing rebalances: "
            "each flip shifts the difference by twice the number, giving residue "
            f"{sequence.residue(flipped)}.",
            partial(_splits_picture, values, both_moves),
            SignSequence.neighbour,
            ("moved[i]", "chance & 1", "moved[j]"),
        ),
        _neighbourhood_step(),
    ]


def _instructive_labels(values: Sequence[int], search: Search) -> list[int]:
    """Draw labels until some numbers share one and, if there are three or more, not all do."""
    prepartition = Prepartition(values)
    fewest_groups = 2 if len(values) > 2 else 1
    attempt = 0
    while True:
        labels = prepartition.random(search.start_stream, attempt)
        if fewest_groups <= len(set(labels)) < len(values):
            return labels
        attempt += 1


def _changed_items(before: list[int], after: list[int]) -> list[int]:
    return [item for item in range(len(before)) if before[item] != after[item]]


def _merging_in_words(values: Sequence[int], labels: list[int]) -> str:
    parts = []
    for label in sorted(set(labels)):
        group = [value for item, value in enumerate(values) if labels[item] == label]
        parts.append(f"{LETTERS[label]} is {sum_in_words(group)}")
    return "; ".join(parts)


def _kk_in_words(merged: list[int]) -> str:
    subtractions = [
        f"{step.larger} − {step.smaller} = {step.larger - step.smaller}"
        for step in differences(merged)
        if step.smaller > 0  # An unused label has the sum 0.
    ]
    return ", ".join(subtractions) or "there is nothing to subtract"


def _labels_picture(
    values: Sequence[int],
    labels: list[int],
    *,
    show_merged: bool = True,
    show_sets: bool = True,
    highlighted: Collection[int] = (),
) -> go.Figure:
    """Draw three rows: the numbers, their labels, and the sum for each label."""
    prepartition = Prepartition(values)
    signs = prepartition.signs(labels) if show_sets else [0] * len(values)
    number_nodes, label_nodes = [], []
    for item, value in enumerate(values):
        sign, is_highlighted = signs[item], item in highlighted
        number_nodes.append(Node(item, 0, str(value), sign, is_highlighted))
        label_nodes.append(Node(item, 1, LETTERS[labels[item]], sign, is_highlighted))
    edges = list(zip(number_nodes, label_nodes, strict=True))

    merged_nodes = {}
    if show_merged:
        merged = prepartition.merged(labels)
        for item, label in enumerate(labels):
            merged_nodes[label] = Node(label, 2, str(merged[label]), signs[item])
            edges.append((label_nodes[item], merged_nodes[label]))
    nodes = [*number_nodes, *label_nodes, *merged_nodes.values()]
    return node_diagram(nodes, edges, len(values), ["Number", "Label", "Merged"])


def _splits_picture(
    values: Sequence[int], splits: Sequence[tuple[str, list[int], Collection[int]]]
) -> go.Figure:
    """Draw a row for each split, which is given as its name, its signs and what to highlight."""
    sequence = SignSequence(values)
    nodes, row_names = [], []
    for row, (name, signs, highlighted) in enumerate(splits):
        row_names.append(f"{name}: residue {sequence.residue(signs)}")
        for item, value in enumerate(values):
            nodes.append(Node(item, row, str(value), signs[item], item in highlighted))
    return node_diagram(nodes, [], len(values), row_names)


@cache
def _neighbourhood_step() -> Step:
    """Compare the two kinds of move on 100 numbers. A short list does not show the difference."""
    sequence = _neighbour_strip("sequence", BLUE)
    prepartition = _neighbour_strip("prepartition", GREEN)
    sentence = (
        "On 100 numbers up to 10¹² the gap is vast: from KK's split, the median sequence move "
        f"lands at {rounded(median(sequence.values), 2)}, the size of the numbers, and the median "
        f"label move at {rounded(median(prepartition.values), 2)}."
    )
    picture = partial(residue_strips, [sequence, prepartition], None)
    return Step(sentence, picture, PlainEngine.step, ("neighbour(", "candidate = "))


def _neighbour_strip(representation: str, colour: str) -> Strip:
    """Return the residues of random neighbours of KK's split."""
    search = Search(method="hc", representation=representation, start="kk")
    engine = PlainEngine(generate().values, search)
    residues, names = [], []
    for move in range(1, NEIGHBOURS + 1):
        neighbour = engine.representation.neighbour(engine.solution, engine.stream, move)
        residues.append(engine.representation.residue(neighbour))
        names.append(f"Move {move}")
    return Strip(f"{representation.capitalize()}<br>moves", colour, residues, names)
