"""Slow, obviously right answers that share no code with the product."""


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
