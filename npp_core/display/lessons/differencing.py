"""Karmarkar-Karp: a tree grows one difference at a time, and is then coloured from its root."""

from collections.abc import Collection, Sequence
from functools import partial

import plotly.graph_objects as go

from npp_core.display.lessons.nodes import Node, node_diagram
from npp_core.display.lessons.step import Step
from npp_core.display.lessons.sums import split_in_words
from npp_core.heuristics.differencing import differences, kk_residue, kk_signs, two_colour

SET_NAMES = {1: "A", -1: "B"}


class Tree:
    """KK's differencing tree. Nodes 0 to n - 1 are the numbers, and node n + k is difference k.

    Attributes:
        children: For each difference, the nodes of its larger and its smaller number.
        values: Each node's number.
        signs: Each node's set, as 1 or -1.
        positions: Each node's column and row in the picture.
    """

    def __init__(self, values: Sequence[int]) -> None:
        self.n = len(values)
        self.differences = list(differences(values))
        self.children: list[tuple[int, int]] = []
        self.values = list(values)
        self.signs = list(kk_signs(values))
        node_of_item = list(range(self.n))
        for step in self.differences:
            larger, smaller = node_of_item[step.larger_item], node_of_item[step.smaller_item]
            self.children.append((larger, smaller))
            # The difference takes the larger number's place, and is in the same set.
            node_of_item[step.larger_item] = len(self.values)
            self.values.append(step.larger - step.smaller)
            self.signs.append(self.signs[larger])
        self.root = len(self.values) - 1
        self.positions = self._lay_out()

    def _lay_out(self) -> list[tuple[float, int]]:
        """Order the top row so that no edges cross, and put each difference below its children."""
        leaves = self._leaves(self.root)
        positions = [(float(leaves.index(node)), 0) for node in range(self.n)]
        for left, right in self.children:
            left_x, left_y = positions[left]
            right_x, right_y = positions[right]
            positions.append(((left_x + right_x) / 2, max(left_y, right_y) + 1))
        return positions

    def _leaves(self, node: int) -> list[int]:
        if node < self.n:
            return [node]
        left, right = self.children[node - self.n]
        return self._leaves(left) + self._leaves(right)

    @property
    def is_drawn_in_order(self) -> bool:
        row = [self.values[node] for node in self._leaves(self.root)]
        return row == sorted(row, reverse=True)

    def sorted_picture(self) -> go.Figure:
        """Draw the numbers in the order in which the heap would hand them back."""
        ordered = sorted(self.values[: self.n], reverse=True)
        nodes = [Node(column, 0, str(value)) for column, value in enumerate(ordered)]
        _, root_row = self.positions[self.root]
        return node_diagram(nodes, [], self.n, root_row + 1)

    def picture(
        self, steps_done: int, highlighted: Collection[int] = (), coloured: Collection[int] = ()
    ) -> go.Figure:
        """Draw the numbers and the first `steps_done` differences."""
        used_up = {child for pair in self.children[:steps_done] for child in pair}
        nodes = []
        for node in range(self.n + steps_done):
            x, y = self.positions[node]
            sign = self.signs[node] if node in coloured else 0
            text = str(self.values[node])
            nodes.append(Node(x, y, text, sign, node in highlighted, node in used_up))
        edges = [
            (nodes[self.n + k], nodes[child])
            for k in range(steps_done)
            for child in self.children[k]
        ]
        _, root_row = self.positions[self.root]
        return node_diagram(nodes, edges, self.n, root_row + 1)


def lesson(values: Sequence[int]) -> list[Step]:
    """Explain Karmarkar-Karp on two or more numbers."""
    tree = Tree(values)
    sentence = (
        f"The top row is the split: {split_in_words(values, kk_signs(values))}, residue "
        f"{kk_residue(values)}."
    )
    picture = partial(tree.picture, len(tree.differences), coloured=range(tree.n))
    last = Step(sentence, picture, two_colour, ("return",))
    return [*_differencing_steps(tree), *_colouring_steps(tree), last]


def _differencing_steps(tree: Tree) -> list[Step]:
    opening = (
        f"Karmarkar-Karp starts by putting all {tree.n} numbers in a heap, which hands back the "
        "largest first."
    )
    steps = [Step(opening, tree.sorted_picture, differences, ("heap = [", "heapify"))]
    for k, difference in enumerate(tree.differences):
        larger, smaller = difference.larger, difference.smaller
        node = tree.n + k
        take = f"The two largest are {larger} and {smaller}, and they will go on opposite sides."
        if k == 0 and not tree.is_drawn_in_order:
            take += " The row is rearranged, so that no lines will cross."
        put = f"Their difference, {larger} − {smaller} = {larger - smaller}, takes their place"
        put += ": it is the only number left, so it is the residue." if node == tree.root else "."
        steps += [
            Step(take, partial(tree.picture, k, tree.children[k]), differences, ("heappop(",)),
            Step(put, partial(tree.picture, k + 1, [node]), differences, ("heappush(",)),
        ]
    return steps


def _colouring_steps(tree: Tree) -> list[Step]:
    whole_tree = partial(tree.picture, len(tree.differences))
    coloured = [tree.root]
    opening = (
        "To find the sets, put that last number in set A (blue circles) and work back up the tree."
    )
    steps = [Step(opening, partial(whole_tree, coloured, coloured), two_colour, ("signs = [1]",))]
    for k in reversed(range(len(tree.differences))):
        larger, smaller = tree.differences[k].larger, tree.differences[k].smaller
        sign = tree.signs[tree.n + k]
        sentence = (
            f"{larger - smaller} came from {larger} − {smaller}, so {larger} stays in set "
            f"{SET_NAMES[sign]} and {smaller} goes to set {SET_NAMES[-sign]}."
        )
        coloured = [*coloured, *tree.children[k]]  # A new list: earlier pictures keep theirs.
        picture = partial(whole_tree, tree.children[k], coloured)
        steps.append(Step(sentence, picture, two_colour, ("for step", "signs[step")))
    return steps
