"""Slow, obviously right answers that share no code with the product."""

from itertools import combinations_with_replacement, product


def residue_of(values, signs):
    assert set(signs) <= {1, -1}
    return abs(sum(sign * value for sign, value in zip(signs, values, strict=True)))


def brute_force(values):
    sums = {0}
    for value in values:
        sums = {total + sign * value for total in sums for sign in (1, -1)}
    return min(map(abs, sums))


def kk_by_sorting(values):
    values = list(values)
    while len(values) > 1:
        values.sort()
        values.append(values.pop() - values.pop())
    return values[0]


def neighbour_residues(values, form, solution):
    """The residue of every neighbour, straight from the definition of a move."""
    places = range(len(values))
    if form == "sequence":
        flips = combinations_with_replacement(places, 2)
        moved = (
            [-sign if at in pair else sign for at, sign in enumerate(solution)] for pair in flips
        )
        return [residue_of(values, signs) for signs in moved]
    moves = ((item, label) for item, label in product(places, places) if label != solution[item])
    moved = ([*solution[:item], label, *solution[item + 1 :]] for item, label in moves)
    return [kk_by_sorting(group_sums(values, labels)) for labels in moved]


def group_sums(values, labels):
    sums = [0] * len(values)
    for value, label in zip(values, labels, strict=True):
        sums[label] += value
    return sums
